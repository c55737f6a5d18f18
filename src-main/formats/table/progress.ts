import { partsOf } from '../../../src-shared/model/dates.ts';
import type { Task } from '../../../src-shared/model/project.ts';
import type { Figures, FileProgress, FileState } from '../progress.ts';
import { Findings, quote } from '../reader.ts';
import { dateRangeOf, dateReader, isDate } from './date-cells.ts';
import { meaningsOf } from './headers.ts';
import type { LengthReader } from './lengths.ts';
import { isPause, shareReader, stateOf } from './progress-cells.ts';
import { ACTUAL_FIELDS, DATE_FIELDS } from './row-dates.ts';
import type { TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { numberOf } from './time-cells.ts';

/** The `Interruption` of our own exports, as `interruptionWords` writes it. */
const INTERRUPTION = /^(Paused|Cancelled)(?: (?:on|until) (\d+ \p{L}+))?(?: \((.*)\))?/su;

const STATUSES = {
  unknown: 'These statuses are not known, and count as not finished',
  resolved: 'These statuses are not known, and count as finished beside a resolution, an actual finish or 100%',
  open: 'These tasks have an actual finish or 100%, but their status is open, so they count as not finished',
};

/** How far each row has come, by its status, its per cent complete, its actual dates and what is left of it. */
export function progressIn(sheet: TaskSheet, tasks: readonly Task[], lengths: LengthReader): FileProgress | undefined {
  const hasStates = (['status', 'percent', ...ACTUAL_FIELDS] as const).some((field) => sheet.has(field));
  if (!hasStates && !sheet.has('remaining')) return undefined;
  const readShare = shareReader(sheet.texts('percent'));
  const remarks = sheet.columnsOf('none').find((at) => sheet.isExport && sheet.title(at) === '"Interruption"');
  const interruptionOf = ({ cells }: TableRow) => INTERRUPTION.exec(cells[remarks ?? -1] ?? '') ?? [];
  const findings = new Findings();

  const stateIn = (row: TableRow, id: string): FileState => {
    const words = [...sheet.readAll(row, 'status', (text) => [text]), interruptionOf(row)[1] ?? ''].filter(Boolean);
    const said = words.map(stateOf);
    const share = readShare(sheet.text(row, 'percent')) ?? 0;
    // A tracker may keep the date of a resolution that was taken back.
    const isOpen = sheet.tracker && (said[0] === 'started' || said[0] === 'waiting');
    if (!isOpen && said.includes('cancelled')) return 'cancelled';
    if (!isOpen && (said.includes('done') || share === 1 || isDate(sheet.text(row, 'actual-finish')))) {
      // Whoever reopens a row of a sheet changes its status, and may leave the other cells.
      const isReopened = !said.includes('done') && (said[0] === 'started' || words.some(isPause));
      if (words.length > 0 && !said[0]) findings.add(STATUSES.resolved, quote(words[0]));
      if (!isReopened) return 'done';
      findings.add(STATUSES.open, id);
    }
    if (!hasStates) {
      const [left, whole] = (['remaining', 'estimate'] as const).map((field) => numberOf(sheet.text(row, field)));
      // Beside finish dates, "Days left" may as well count down to them.
      if (left === undefined || whole === undefined || left >= whole || sheet.has('finish')) return 'unknown';
      return left === 0 ? 'done' : 'started';
    }
    const hasBegun = share > 0 || isDate(sheet.text(row, 'actual-start'));
    if (words.some(isPause)) return hasBegun ? 'paused' : 'blocked';
    if (said.includes('started') || hasBegun) return 'started';
    if (words.length === 0 || said.some(Boolean)) return 'waiting';
    findings.add(STATUSES.unknown, quote(words[0]));
    return 'unknown';
  };

  const states = new Map(tasks.map(({ id }, index) => [id, stateIn(sheet.rows[index], id)]));
  const indices = new Map(tasks.map(({ id }, index) => [id, index]));
  const estimatesRemain = meaningsOf(sheet.header('estimate'))[0]?.field === 'remaining';
  let readDate: ReturnType<typeof dateReader> | undefined;
  const dateIn = (cell?: string) => {
    readDate ??= dateReader(
      [...DATE_FIELDS, ...ACTUAL_FIELDS].flatMap((field) => sheet.texts(field)).flatMap((it) => dateRangeOf(it) ?? it),
      sheet.options.dateOrder,
      partsOf(sheet.startDate).year,
    );
    return cell && /\p{N}/u.test(cell) ? readDate(cell) : undefined;
  };
  return {
    states,
    estimatesRemain,
    warnings: findings.warnings,
    figures(id): Figures {
      const index = indices.get(id);
      if (index === undefined) return {};
      const [row, task] = [sheet.rows[index], tasks[index]];
      const [, , day, reason] = interruptionOf(row);
      const isOver = states.get(id) === 'done' || states.get(id) === 'cancelled';
      const isCountdown = sheet.has('finish') && !sheet.isExport && /^days|left$/i.test(sheet.header('remaining'));
      const stated = isOver || isCountdown ? undefined : lengths.remaining(index, id);
      return {
        started: sheet.read(row, 'actual-start', dateIn),
        finished: isOver ? sheet.read(row, 'actual-finish', dateIn) : undefined,
        remaining: estimatesRemain && !task.estimateAssumed ? task.estimate : stated && Math.max(0, stated),
        share: readShare(sheet.text(row, 'percent')),
        reason,
        resumes: isOver ? undefined : dateIn(day),
      };
    },
  };
}
