// The fields of a task that a refresh merges, each with a short text to compare and words to show.
import { createHash } from 'node:crypto';
import type { Field } from '../../../src-shared/api/files.ts';
import type { ChangeKind, Side } from '../../../src-shared/api/refresh.ts';
import { formatDate } from '../../../src-shared/model/dates.ts';
import { formatLength, formatUncertainty, type TimeUnits } from '../../../src-shared/model/durations.ts';
import { parentsOf } from '../../../src-shared/model/outline.ts';
import { formatAssignments, needsOf } from '../../../src-shared/model/people-notation.ts';
import type { Team } from '../../../src-shared/model/people.ts';
import type { Link, Task } from '../../../src-shared/model/project.ts';

/** A task with its summary's id in place of a level. */
export type Row = Task & { parent?: string };

export interface MergedField {
  label: string;
  kind: ChangeKind;
  /** A table says nothing of the field unless it has one of these columns. */
  columns?: Field[];
  /** Who wins a clash unless the user says. The file if left out. */
  side?: Side;
  /** Empty for a blank. Lengths are in days, which a change of the day's length leaves as they are. */
  mark(row: Row, units: TimeUnits): string;
  show(row: Row, units: TimeUnits, team: Team): string;
  pick(row: Row): Partial<Row>;
}

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64url').slice(0, 12);
}

export function inDays(minutes: number, { minutesPerDay }: TimeUnits): string {
  return String(Number((minutes / minutesPerDay).toFixed(2)) || Math.sign(minutes) / 1000);
}

function dateField(key: 'notBefore' | 'on' | 'deadline', label: string, columns: Field[]): MergedField {
  return {
    label,
    columns,
    kind: 'changed',
    mark: (row) => row[key] ?? '',
    show: ({ [key]: date }) => (date ? formatDate(date) : ''),
    pick: (row) => ({ [key]: row[key] ?? null }),
  };
}

export const MERGED = {
  name: {
    label: 'Name',
    kind: 'renamed',
    mark: ({ name }) => name,
    show: ({ name }) => name,
    pick: ({ name }) => ({ name }),
  },
  estimate: {
    label: 'Estimate',
    kind: 'reestimated',
    mark: (row, units) => (row.estimateAssumed ? '' : inDays(row.estimate, units) + (row.elapsed ? 'e' : '')),
    show: ({ estimate, elapsed }, units) => formatLength(estimate, elapsed, units),
    pick: ({ estimate, estimateAssumed, elapsed }) => ({ estimate, estimateAssumed, elapsed }),
  },
  deviation: {
    label: 'Deviation',
    kind: 'changed',
    side: 'project',
    mark: ({ uncertainty: it }, units) =>
      it.kind === 'assumed' ? '' : it.kind === 'preset' ? it.level : `${it.kind} ${inDays(it.minutes, units)}`,
    show: ({ uncertainty }, units) => formatUncertainty(uncertainty, units),
    pick: ({ uncertainty }) => ({ uncertainty }),
  },
  people: {
    label: 'People',
    kind: 'reassigned',
    columns: ['resources'],
    mark: ({ assignments }) =>
      assignments
        .map(({ resource, choice, units }) => {
          const who = !choice
            ? resource
            : 'role' in choice
              ? `any ${choice.role.toLowerCase()}`
              : choice.among.join('|');
          return units === 1 ? who : `${who}*${units}`;
        })
        .sort()
        .join(),
    show: ({ assignments }, _, team) => formatAssignments(needsOf(assignments, team)),
    pick: ({ assignments }) => ({ assignments }),
  },
  notes: {
    label: 'Notes',
    kind: 'changed',
    side: 'project',
    columns: ['notes'],
    mark: ({ notes }) => notes && digestOf(notes),
    show: ({ notes }) => notes,
    pick: ({ notes }) => ({ notes }),
  },
  notBefore: dateField('notBefore', 'Not before', ['not-before', 'start']),
  on: dateField('on', 'On', ['on']),
  deadline: dateField('deadline', 'Deadline', ['deadline']),
  parent: {
    label: 'Summary',
    kind: 'changed',
    mark: ({ parent }) => parent ?? '',
    show: ({ parent }) => parent ?? '',
    pick: ({ parent }) => ({ parent }),
  },
} satisfies Record<string, MergedField>;

export const MERGED_FIELDS: [string, MergedField][] = Object.entries(MERGED);

export function marksOf(row: Row, units: TimeUnits): Record<string, string> {
  const marks: Record<string, string> = {};
  for (const [key, field] of MERGED_FIELDS) {
    const mark = key === 'name' ? '' : field.mark(row, units);
    if (mark) marks[key] = mark;
  }
  return marks;
}

/** The predecessor comes last, since an id may hold spaces. */
export function linkMark({ task, type, lag, elapsed }: Link, units: TimeUnits): string {
  return `${type}${lag ? inDays(lag, units) : ''}${elapsed ? 'e' : ''} ${task}`;
}

export function predecessorIn(mark: string): string {
  return mark.slice(mark.indexOf(' ') + 1);
}

export function rowsOf(tasks: readonly Task[]): Row[] {
  const parents = parentsOf(tasks);
  return tasks.map((task, index) => (parents[index] < 0 ? task : { ...task, parent: tasks[parents[index]].id }));
}

/** Puts each row under its summary, in the given order. One whose summary is gone, or is under it, goes to the top. */
export function outlineOf(rows: readonly Row[]): Task[] {
  const ids = new Set(rows.map(({ id }) => id));
  const children = Map.groupBy(rows, ({ parent }) => (parent !== undefined && ids.has(parent) ? parent : null));
  const tasks: Task[] = [];
  const place = (row: Row, level: number) => {
    if (!ids.delete(row.id)) return;
    const { parent, ...task } = row;
    tasks.push('parent' in row || row.level !== level ? { ...task, level } : row);
    for (const child of children.get(row.id) ?? []) place(child, level + 1);
  };
  for (const row of [...(children.get(null) ?? []), ...rows]) place(row, 0);
  return tasks;
}
