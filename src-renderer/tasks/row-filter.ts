import { filterRows, type Row, type TrackedState } from '../../src-shared/chart/rows.ts';
import { isTooSmall } from '../../src-shared/model/plan.ts';
import type { CellContext } from './columns.ts';

interface StateFilter {
  label: string;
  /** Only for a project that is, or is not, committed. */
  tracked?: boolean;
  test: (row: Row) => boolean;
}

const inState = ({ kind, tracked }: Row, state: TrackedState['state']) =>
  kind !== 'summary' && tracked?.state === state;

const STATE_FILTERS = {
  chain: { label: 'On the critical chain', test: (row) => row.onChain },
  waiting: { label: 'Not started', tracked: true, test: (row) => inState(row, 'waiting') },
  running: { label: 'Running', tracked: true, test: (row) => inState(row, 'running') },
  paused: { label: 'Paused', tracked: true, test: (row) => inState(row, 'paused') },
  cancelled: { label: 'Cancelled', tracked: true, test: (row) => inState(row, 'cancelled') },
  done: { label: 'Done', tracked: true, test: (row) => inState(row, 'done') },
  stale: { label: 'No news', tracked: true, test: ({ tracked }) => tracked?.news?.stale ?? false },
  smallBuffer: {
    label: 'Feeding buffer too small',
    tracked: false,
    test: ({ feeding }) => feeding !== undefined && isTooSmall(feeding),
  },
  milestones: { label: 'Milestones', test: ({ kind }) => kind === 'milestone' },
  unassigned: { label: 'Nobody assigned', test: ({ kind, task }) => kind === 'task' && task.assignments.length === 0 },
  unestimated: { label: 'No estimate yet', test: ({ kind, task }) => kind === 'task' && task.estimateAssumed },
} satisfies Record<string, StateFilter>;

/** The filters that make sense before, or after, the commit. */
export function stateFilters(committed: boolean): [key: string, label: string][] {
  return Object.entries<StateFilter>(STATE_FILTERS)
    .filter(([, { tracked = committed }]) => tracked === committed)
    .map(([key, { label }]) => [key, label]);
}

export interface RowFilter {
  query: string;
  state: keyof typeof STATE_FILTERS | '';
  /** A resource's id, or nothing. */
  resource: string;
}

export const NO_FILTER: RowFilter = { query: '', state: '', resource: '' };

export function isFiltering({ query, state, resource }: RowFilter): boolean {
  return Boolean(query.trim() || state || resource);
}

/** `kept` rows stay whatever the filter says, so that a row does not vanish while it is being typed. */
export function matchingRows(
  rows: Row[],
  filter: RowFilter,
  kept: ReadonlySet<string>,
  { resources }: CellContext,
): Row[] {
  const words = filter.query.toLowerCase().split(/\s+/).filter(Boolean);
  const hasWords = ({ task }: Row) => {
    const people = task.assignments.map(({ resource }) => resources.get(resource)?.name);
    const text = [task.name, task.notes, ...people].join(' ').toLowerCase();
    return words.every((word) => text.includes(word) || word === task.id.toLowerCase());
  };
  return filterRows(
    rows,
    (row) =>
      kept.has(row.task.id) ||
      ((!filter.state || STATE_FILTERS[filter.state].test(row)) &&
        (!filter.resource || row.task.assignments.some(({ resource }) => resource === filter.resource)) &&
        (words.length === 0 || hasWords(row))),
  );
}

export function withoutCollapsed(rows: Row[], collapsed: ReadonlySet<string>): Row[] {
  if (collapsed.size === 0) return rows;
  let hideBelow = Infinity;
  return rows.filter(({ task }) => {
    if (task.level > hideBelow) return false;
    hideBelow = collapsed.has(task.id) ? task.level : Infinity;
    return true;
  });
}
