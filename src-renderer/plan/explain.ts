import type { Row, TrackedState } from '../../src-shared/chart/rows.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { formatDate } from '../../src-shared/model/dates.ts';
import { formatDays, type TimeUnits } from '../../src-shared/model/durations.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import { absenceWords } from '../../src-shared/model/people-words.ts';
import { isTooSmall, type PlannedTask, type StartCause } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { percent } from '../../src-shared/model/words.ts';
import { capitalised, interruptionWords, leftWords } from '../../src-shared/tracking/wording.ts';

/** A sentence in which a task can be a link. */
export type Sentence = (string | { task: string })[];

interface Context {
  units: TimeUnits;
}

const calendarDays = (minutes: number, units: TimeUnits) => formatDays(minutes, units).replace(' ', ' calendar ');

export function whyItStarts({ task }: Row, planned: PlannedTask, project: Project): Sentence {
  const [units, team] = [calendarOf(project), teamOf(project)];
  const nameOf = (id: string) => team.get(id)?.name ?? id;
  const awaited = team.get(planned.waitsForLeave ?? '');
  const absence =
    awaited && absenceWords(awaited, project.calendar, units.finishDate(planned.resumes ?? planned.start));
  const leave = absence ? [` Then it waits, because ${absence}.`] : [];
  const reason = (cause: StartCause): Sentence => {
    switch (cause.kind) {
      case 'projectStart':
        return ['Nothing comes before it, so it is ready when the project starts.'];
      case 'date':
        return [
          task.notBefore
            ? `It may not start before ${formatDate(task.notBefore, 'long')}.`
            : 'A summary above it has a “Not before” date.',
        ];
      case 'event':
        return ['It is an event, and stays on its date.'];
      case 'reported':
        return ['That is when it was reported to have started.'];
      case 'paused':
        return ['Its pause lasts until then. One with no date is taken to last a week from the last update.'];
      case 'statusDate':
        return ['It is ready, and had not started by the last update.'];
      case 'lateStart':
        return ['The classic plan starts it as late as its feeding buffer allows.'];
      case 'resource':
        return [`${nameOf(cause.resource)} is busy with `, { task: cause.task }, ' until then.'];
      case 'link': {
        const [theirs, ours] = [...cause.type].map((end) => (end === 'F' ? 'finish' : 'start'));
        const when =
          cause.lag === 0
            ? ''
            : `${(cause.elapsed ? calendarDays : formatDays)(Math.abs(cause.lag), units)} ${cause.lag > 0 ? 'after' : 'before'} `;
        return [
          `It cannot ${ours} until ${when}`,
          { task: cause.task },
          theirs === 'finish' ? ' finishes.' : ' starts.',
        ];
      }
    }
  };
  return [...reason(planned.cause), ...leave];
}

/** Why a task that has not started spans other than its estimate. Empty if it does not. */
export function whyItTakesLonger({ task, span, kind }: Row, planned: PlannedTask, project: Project): string {
  const [units, team] = [calendarOf(project), teamOf(project)];
  if (kind !== 'task' || !span) return '';
  if (task.elapsed) return `It is a wait of ${calendarDays(task.estimate, units)}, which runs through days off.`;
  if (planned.cause.kind === 'event') return '';
  const people = task.assignments.flatMap(({ resource }) => team.get(resource) ?? []);
  const focus = team.focusOn(task);
  const length = atFocus(task.estimate, focus);
  const slowest = people.find((person) => focus < 1 && person.focus === focus);
  const pause = planned.finish - planned.start - length;
  const absences = people
    .map((person) => absenceWords(person, project.calendar, span.startDate, span.finishDate))
    .filter(Boolean);
  return [
    slowest && `At ${slowest.name}’s ${percent(100 * focus)} focus it takes ${formatDays(length, units)}.`,
    pause > 0 && absences.length > 0 && `It stretches over ${formatDays(pause, units)} off: ${absences.join('; ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function howItStands(
  { span }: Row,
  { news, baseline }: TrackedState,
  { units }: Context,
  committed: boolean,
): Sentence {
  const words = news && capitalised(interruptionWords(news));
  const state = !news
    ? 'Not started.'
    : news.finished
      ? `${words || 'Done'}.`
      : `${words || 'Running'}: ${leftWords(news, units)} as of ${formatDate(news.reportedOn, 'short')}.`;
  if (!committed || news?.state === 'cancelled') return [state];
  if (!baseline) return [state, ' It was added after the commit.'];
  const asCommitted = span?.finishDate === baseline.finishDate;
  return [
    state,
    asCommitted
      ? ' Its end is as committed.'
      : ` It was committed to end on ${formatDate(baseline.finishDate, 'long')}.`,
  ];
}

export function howFarItCanSlip(
  { onChain, feeding }: Row,
  { float, freeFloat }: PlannedTask,
  { units }: Context,
  hasFixedDates: boolean,
): Sentence {
  if (onChain) return ['It is on the critical chain: any delay moves the end, and comes out of the project buffer.'];
  const days = (minutes: number) => formatDays(minutes, units);
  const limits = hasFixedDates ? 'the critical chain, the end or a fixed date' : 'the critical chain or the end';
  const sentence: Sentence = [
    float === 0 ? `Not at all: any delay holds up ${limits}.` : `${days(float)} before it holds up ${limits}.`,
  ];
  if (freeFloat < float)
    sentence.push(
      freeFloat === 0 ? ' Any delay moves the task after it.' : ` After ${days(freeFloat)} it moves another task.`,
    );
  if (feeding) {
    const size = isTooSmall(feeding)
      ? `is too small: the work before it calls for ${days(feeding.needed)}`
      : `covers the ${days(feeding.needed)} that the work before it calls for`;
    sentence.push(
      ' Its feeding buffer into ',
      feeding.feeds === null ? 'the end' : { task: feeding.feeds },
      ` ${size}.`,
    );
  }
  return sentence;
}
