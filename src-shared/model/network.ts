import type { PlainDate } from './dates.ts';
import { InputError, TaskError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { branchEnd, isSummary, parentsOf } from './outline.ts';
import type { LinkType, Task } from './project.ts';

export interface NetworkLink {
  /** The predecessor's index in `Network.tasks`. */
  from: number;
  type: LinkType;
  lag: number;
  elapsed?: boolean;
}

/** The tasks that take time, in outline order, with what their summaries impose on them folded in. */
export interface Network {
  tasks: Task[];
  predecessors: NetworkLink[][];
  /** The latest "start no earlier than" of the task and its summaries. */
  notBefore: (PlainDate | null)[];
  /** The earliest deadline of the task and its summaries. */
  deadline: (PlainDate | null)[];
  /** Indexes into `tasks`, each after all its predecessors. */
  topological: number[];
}

const networks = new WeakMap<readonly Task[], Network>();

/** Throws for an unknown predecessor or a cycle. Remembered for each list of rows, which must not be changed after. */
export function networkOf(rows: readonly Task[]): Network {
  let network = networks.get(rows);
  if (!network) networks.set(rows, (network = buildNetwork(rows)));
  return network;
}

function buildNetwork(rows: readonly Task[]): Network {
  const rowOf = new Map<string, number>();
  const tasks: Task[] = [];
  // The tasks under the rows from a up to b are tasks[tasksBefore[a]] up to tasks[tasksBefore[b]].
  const tasksBefore = new Int32Array(rows.length + 1);
  const parents = parentsOf(rows);
  const rowDates: (PlainDate | null)[] = [];
  const notBefore: (PlainDate | null)[] = [];
  const rowDeadlines: (PlainDate | null)[] = [];
  const deadline: (PlainDate | null)[] = [];
  rows.forEach((row, index) => {
    rowOf.set(row.id, index);
    const inherited = parents[index] < 0 ? null : rowDates[parents[index]];
    rowDates.push(inherited && (!row.notBefore || inherited > row.notBefore) ? inherited : row.notBefore);
    const above = parents[index] < 0 ? null : rowDeadlines[parents[index]];
    rowDeadlines.push(row.deadline && (!above || row.deadline < above) ? row.deadline : above);
    if (!isSummary(rows, index)) {
      deadline.push(rowDeadlines[index]);
      tasks.push(row);
      notBefore.push(rowDates[index]);
    }
    tasksBefore[index + 1] = tasks.length;
  });

  const predecessors = tasks.map((): NetworkLink[] => []);
  let count = 0;
  rows.forEach((row, index) => {
    const [first, end] = [tasksBefore[index], tasksBefore[branchEnd(rows, index)]];
    for (const { task, type, lag, elapsed } of row.links) {
      const source = rowOf.get(task);
      if (source === undefined) throw new TaskError(row, 'links', `has the unknown predecessor "${task}".`);
      if (source === index) throw new TaskError(row, 'links', 'cannot be its own predecessor.');
      const [sourceFirst, sourceEnd] = [tasksBefore[source], tasksBefore[branchEnd(rows, source)]];
      if (sourceFirst < end && first < sourceEnd) {
        throw new TaskError(
          row,
          'links',
          `cannot follow ${label(rows[source])}: one is under the other in the outline.`,
        );
      }
      count += (end - first) * (sourceEnd - sourceFirst);
      if (count > LIMITS.links) {
        throw new InputError(
          `Spread over the tasks under their summaries, the links pass the limit of ${LIMITS.links.toLocaleString('en')}. Link large summaries through a milestone.`,
          { kind: 'limit' },
        );
      }
      for (let to = first; to < end; to++) {
        for (let from = sourceFirst; from < sourceEnd; from++)
          predecessors[to].push(elapsed ? { from, type, lag, elapsed } : { from, type, lag });
      }
    }
  });
  return { tasks, predecessors, notBefore, deadline, topological: sortTopologically(tasks, predecessors) };
}

/** Depth first without recursion, since a chain may be 50,000 tasks long. */
function sortTopologically(tasks: Task[], predecessors: NetworkLink[][]): number[] {
  const [OPEN, DONE] = [1, 2];
  const state = new Uint8Array(tasks.length);
  const nextLink = new Int32Array(tasks.length);
  const sorted: number[] = [];
  const path: number[] = [];
  for (let root = 0; root < tasks.length; root++) {
    if (state[root] !== DONE) path.push(root);
    while (path.length > 0) {
      const task = path[path.length - 1];
      state[task] = OPEN;
      if (nextLink[task] === predecessors[task].length) {
        state[task] = DONE;
        sorted.push(task);
        path.pop();
        continue;
      }
      const { from } = predecessors[task][nextLink[task]++];
      if (state[from] === OPEN)
        throw new CycleError([from, ...path.slice(path.indexOf(from)).reverse()].map((i) => tasks[i]));
      if (state[from] !== DONE) path.push(from);
    }
  }
  return sorted;
}

export class CycleError extends TaskError {
  readonly cycle: Task[];

  constructor(cycle: Task[]) {
    const names = cycle.map(label);
    if (names.length > 30) names.splice(15, names.length - 29, `… ${names.length - 29} more …`);
    super(cycle[0], 'links', `is in a cycle of links: ${names.join(' → ')}.`);
    this.cycle = cycle;
  }
}

function label(task: Task): string {
  return task.name || task.id;
}
