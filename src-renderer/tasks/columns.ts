import type { Row } from '../../src-shared/chart/rows.ts';
import { formatDate } from '../../src-shared/model/dates.ts';
import { formatDuration, formatLength, formatUncertainty, type TimeUnits } from '../../src-shared/model/durations.ts';
import { formatLinks } from '../../src-shared/model/notation.ts';
import { formatAssignments, needsOf } from '../../src-shared/model/people-notation.ts';
import type { Team } from '../../src-shared/model/people.ts';

export type Field = 'name' | 'estimate' | 'uncertainty' | 'links' | 'assignments' | 'notBefore' | 'on' | 'deadline';

export interface CellContext {
  units: TimeUnits;
  resources: Team;
}

export interface Column {
  key: Field | 'left' | 'start' | 'finish';
  title: string;
  width: number;
  /** What to type, or what the column shows. */
  hint: string;
  /** What is edited and copied. */
  text: (row: Row, context: CellContext) => string;
}

const unlessSummary =
  (text: Column['text']): Column['text'] =>
  (row, context) =>
    row.kind === 'summary' ? '' : text(row, context);

export const COLUMNS: Column[] = [
  {
    key: 'name',
    title: 'Task',
    width: 220,
    hint: 'The task’s name',
    text: ({ task }) => task.name,
  },
  {
    key: 'estimate',
    title: 'Estimate',
    width: 68,
    hint: 'As likely to be over as under: 3, 2.5d, 4h, 1w, a range 5-8, or 2/4/9. 0 makes a milestone, and 7ed a wait in calendar days',
    text: unlessSummary(({ task }, { units }) =>
      task.estimateAssumed ? '' : formatLength(task.estimate, task.elapsed, units),
    ),
  },
  {
    key: 'uncertainty',
    title: 'Uncertainty',
    width: 84,
    hint: 'A deviation such as 1d, a safe estimate such as “safe 5d”, or low, medium or high',
    text: unlessSummary(({ task }, { units }) => formatUncertainty(task.uncertainty, units)),
  },
  {
    key: 'links',
    title: 'After',
    width: 80,
    hint: 'Predecessors, by number or name: 4, 4SS+2d, 7FF-1d, or 4+7ed in calendar days',
    text: ({ task }, { units }) => formatLinks(task.links, units),
  },
  {
    key: 'assignments',
    title: 'People',
    width: 150,
    hint: 'Who does it: Ana, Ben 50%, Testers ×2, Ana or Ben, any Backend. A new name adds a person',
    text: unlessSummary(({ task }, { resources }) => formatAssignments(needsOf(task.assignments, resources))),
  },
  {
    key: 'left',
    title: 'Left',
    width: 76,
    hint: 'What is left at the end of today: 2d, 4h, or 0 if it is done. It adds to today’s update',
    text: unlessSummary(({ tracked }, { units }) => {
      if (!tracked?.news) return '';
      const { state, finished, remaining } = tracked.news;
      if (finished) return state ? 'Cancelled' : 'Done';
      return formatDuration(remaining, units);
    }),
  },
  {
    key: 'start',
    title: 'Start',
    width: 104,
    hint: 'Set by the plan. To hold a task back, give it a “Not before” date',
    text: ({ span }) => span?.startDate ?? '',
  },
  {
    key: 'finish',
    title: 'Finish',
    width: 104,
    hint: 'Set by the plan: the last day worked',
    text: ({ span }) => span?.finishDate ?? '',
  },
  {
    key: 'notBefore',
    title: 'Not before',
    width: 104,
    hint: 'Start no earlier than: 2027-03-24 or 24 Mar',
    text: ({ task }) => task.notBefore ?? '',
  },
  {
    key: 'on',
    title: 'On',
    width: 104,
    hint: 'Makes it an event, which stays on this date: 2027-03-24 or 24 Mar',
    text: unlessSummary(({ task }) => task.on ?? ''),
  },
  {
    key: 'deadline',
    title: 'Deadline',
    width: 104,
    hint: 'To be done by the end of this date: 2027-03-24 or 24 Mar',
    text: ({ task }) => task.deadline ?? '',
  },
];

/** Tab runs through the columns that every task needs, then on to the next row. */
export const LAST_ENTRY_COLUMN = COLUMNS.findIndex(({ key }) => key === 'assignments');

/** The field that a cell edits, if it edits one. The blank row has no `row`. */
export function fieldOf({ key }: Column, row?: Pick<Row, 'kind'>): Field | null {
  if (key === 'left' || key === 'start' || key === 'finish') return null;
  return row?.kind === 'summary' && ['estimate', 'uncertainty', 'assignments', 'on'].includes(key) ? null : key;
}

/** What typing in a cell changes: a field of the task or, under Left, its progress, which is never pasted or filled. */
export function typedField(column: Column, row?: Pick<Row, 'kind'>): Field | 'left' | null {
  return column.key === 'left' && row && row.kind !== 'summary' ? 'left' : fieldOf(column, row);
}

/** What a cell shows. A value that was assumed or worked out is `derived`. */
export function display(column: Column, row: Row, context: CellContext): { text: string; derived?: string } {
  const { task, span, kind } = row;
  const text = column.text(row, context);
  switch (column.key) {
    case 'estimate':
      if (kind === 'summary') {
        return {
          text: span ? formatDuration(span.finish - span.start, context.units) : '',
          derived: 'From the tasks under it',
        };
      }
      return text
        ? { text }
        : {
            text: `${formatLength(task.estimate, task.elapsed, context.units)}?`,
            derived: 'Assumed: type an estimate',
          };
    case 'uncertainty':
      if (text || kind !== 'task') return { text };
      return {
        text: `±${formatLength(task.estimate / 2, task.elapsed, context.units)}?`,
        derived: 'Assumed: half the estimate',
      };
    case 'left':
      return row.tracked?.news?.stale
        ? { text: `${text}?`, derived: `No news since ${formatDate(row.tracked.news.reportedOn)}` }
        : { text };
    case 'start':
    case 'finish':
      return { text: text && formatDate(text), derived: column.hint };
    case 'notBefore':
    case 'on':
    case 'deadline':
      return { text: text && formatDate(text) };
    default:
      return { text };
  }
}
