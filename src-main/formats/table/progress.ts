import { isSummary } from '../../../src-shared/model/outline.ts';
import type { Task } from '../../../src-shared/model/project.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import { listSome, quote, type Warning } from '../reader.ts';
import { isDate } from './date-cells.ts';
import { shareReader, stateOf, type State } from './progress-cells.ts';
import type { TaskSheet } from './task-sheet.ts';

/** How far each row has come, by its status, its per cent complete and its actual dates. */
export function statesOf(sheet: TaskSheet): State[] {
  const readShare = shareReader(sheet.texts('percent'));
  return sheet.rows.map((row) => {
    const said = sheet.readAll(row, 'status', (text) => [stateOf(text)]);
    const share = readShare(sheet.text(row, 'percent')) ?? 0;
    if (said.includes('cancelled')) return 'cancelled';
    if (said.includes('done') || share === 1 || isDate(sheet.text(row, 'actual-finish'))) return 'done';
    return said.includes('started') || share > 0 || isDate(sheet.text(row, 'actual-start')) ? 'started' : 'waiting';
  });
}

const WORDS = { done: 'finished', started: 'under way', cancelled: 'cancelled' };

/** Counts and names the tasks whose progress the plan does not take into account. */
export function progressWarnings(outline: readonly Task[], states: ReadonlyMap<string, State>): Warning[] {
  const work = outline.filter((_, index) => !isSummary(outline, index));
  return Object.entries(WORDS).flatMap(([state, word]) => {
    const names = work.filter(({ id }) => states.get(id) === state).map((task) => quote(nameOf(task)));
    const count = names.length === 1 ? '1 task is' : `${names.length.toLocaleString('en')} tasks are`;
    return names.length > 0 ? [`${count} ${word} in the file, but planned in full: ${listSome(names)}.`] : [];
  });
}
