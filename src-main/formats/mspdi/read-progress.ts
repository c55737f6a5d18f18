import type { Figures, FileProgress, FileState } from '../progress.ts';
import { isoDateOf } from '../reader.ts';
import type { XmlElement } from '../xml.ts';

/** `remainingOf` reads a task's `RemainingDuration` in the project's minutes. */
export function progressIn(
  root: XmlElement,
  elements: ReadonlyMap<string, XmlElement>,
  remainingOf: (element: XmlElement) => number | undefined,
): FileProgress {
  const dateIn = (element: XmlElement, field: string) => isoDateOf(element.text(field));
  const stateOf = (element: XmlElement): FileState => {
    const percent = element.number('PercentComplete') ?? 0;
    if (percent >= 100 || dateIn(element, 'ActualFinish')) return 'done';
    return percent > 0 || dateIn(element, 'ActualStart') ? 'started' : 'waiting';
  };
  const states = new Map(Array.from(elements, ([id, element]) => [id, stateOf(element)]));
  const date = dateIn(root, 'StatusDate');
  return {
    states,
    date,
    figures(id): Figures {
      const element = elements.get(id);
      if (!element || states.get(id) === 'waiting') return {};
      // Every started task has a `Resume`. Only a split puts it days after the `Stop`, where no weekend explains it.
      const [stop, resume] = [dateIn(element, 'Stop'), dateIn(element, 'Resume')];
      const isSplit = stop && resume && date && resume > date && Date.parse(resume) - Date.parse(stop) > 3 * 864e5;
      return {
        started: dateIn(element, 'ActualStart'),
        finished: dateIn(element, 'ActualFinish'),
        remaining: remainingOf(element),
        share: (element.number('PercentComplete') ?? 0) / 100,
        resumes: isSplit ? resume : undefined,
      };
    },
  };
}
