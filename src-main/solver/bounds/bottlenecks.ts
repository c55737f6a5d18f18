import { intersectionOf, NO_SPANS, workIn, type Spans } from '../../../src-shared/model/spans.ts';
import { hasOnlyForwardLinks, NONE, usersOf, type Problem } from '../problem/problem.ts';

/** Tasks that share something of which there is only so much in each tick. */
interface Bottleneck {
  tasks: number[];
  units: number[];
  capacity: number;
  /** When none of the tasks can be worked on. */
  closed: Spans;
}

/** Finding tasks that exclude each other compares every pair. */
const MAX_CLIQUE_TASKS = 400;
const CLIQUES = 8;

/** Tests whether the work on each bottleneck fits its tasks' time windows, even if tasks could be cut up at will. */
export class Bottlenecks {
  readonly #duration: Int32Array;
  readonly #all: Bottleneck[];

  constructor(problem: Problem) {
    // Pinned tasks may overload a resource, so they are left out.
    const free = problem.topological.filter((task) => !problem.pinned[task] && problem.duration[task] > 0);
    const resources = usersOf(problem, free)
      .map((users, index) => ({
        ...users,
        capacity: problem.capacity[index],
        closed: commonLeave(problem, users.tasks),
      }))
      .filter(({ tasks }) => tasks.length > 1);
    this.#duration = problem.duration;
    this.#all = [
      ...resources,
      ...resources.flatMap(rounded),
      ...(problem.size <= MAX_CLIQUE_TASKS ? cliques(problem, free, resources) : []),
    ];
  }

  overflow(earliestStart: Int32Array, latestFinish: Int32Array): boolean {
    return this.#all.some((bottleneck) => this.#overflows(bottleneck, earliestStart, latestFinish));
  }

  /** Always working on what is due first meets every deadline, if any order does. Time is counted in units of work. */
  #overflows({ tasks, units, capacity, closed }: Bottleneck, from: Int32Array, to: Int32Array): boolean {
    const jobs = tasks
      .map((task, place) => ({
        release: workIn(closed, 0, from[task]) * capacity,
        due: workIn(closed, 0, to[task]) * capacity,
        work: this.#duration[task] * units[place],
      }))
      .sort((a, b) => a.release - b.release);
    /** By falling due time. */
    const waiting: typeof jobs = [];
    for (let next = 0; next < jobs.length;) {
      let now = jobs[next].release;
      const job = jobs[next++];
      let low = 0;
      for (let high = waiting.length; low < high;) {
        const middle = (low + high) >> 1;
        if (waiting[middle].due >= job.due) low = middle + 1;
        else high = middle;
      }
      waiting.splice(low, 0, job);
      for (const until = next < jobs.length ? jobs[next].release : Infinity; waiting.length > 0 && now < until;) {
        const urgent = waiting[waiting.length - 1];
        if (now + urgent.work > urgent.due) return true;
        const done = Math.min(urgent.work, until - now);
        now += done;
        urgent.work -= done;
        if (urgent.work === 0) waiting.pop();
      }
    }
    return false;
  }
}

/**
 * The same resource in coarser units, which counts the room that large demands waste. At most one task can take more
 * than half of it, at most two more than a third, and so on.
 */
function rounded(resource: Bottleneck): Bottleneck[] {
  return [1, 2, 3]
    .filter((capacity) => capacity < resource.capacity)
    .map((capacity) => {
      const units = resource.units.map((taken) => Math.floor(((capacity + 1) * taken) / (resource.capacity + 1)));
      const counts = (_: number, place: number) => units[place] > 0;
      return { ...resource, capacity, tasks: resource.tasks.filter(counts), units: units.filter(counts) };
    });
}

/** Sets of tasks of which no two can run at once, each grown greedily from one of the tasks that exclude the most work. */
function cliques(problem: Problem, free: Int32Array, resources: Bottleneck[]): Bottleneck[] {
  const { size, duration, successors } = problem;
  const excludes = Array.from({ length: size }, () => new Uint8Array(size));
  if (hasOnlyForwardLinks(problem)) {
    for (const task of problem.topological.toReversed()) {
      const row = excludes[task];
      for (const next of successors.task.subarray(successors.first[task], successors.first[task + 1])) {
        row[next] = 1;
        for (let later = 0, onward = excludes[next]; later < size; later++) row[later] |= onward[later];
      }
    }
  }
  for (const { tasks, units, capacity } of resources) {
    for (let a = 0; a < tasks.length; a++) {
      for (let b = 0; b < a; b++) if (units[a] + units[b] > capacity) excludes[tasks[a]][tasks[b]] = 1;
    }
  }
  const areExclusive = (a: number, b: number) => excludes[a][b] + excludes[b][a] > 0;
  const weight = new Float64Array(size);
  for (const a of free) for (const b of free) if (a === b || areExclusive(a, b)) weight[a] += duration[b];
  const ranked = [...free].sort((a, b) => weight[b] * duration[b] - weight[a] * duration[a]);
  const covered = new Set<number>();
  const found: Bottleneck[] = [];
  for (const seed of ranked) {
    if (covered.has(seed) || found.length === CLIQUES) continue;
    const tasks = [seed];
    for (const task of ranked) if (tasks.every((other) => areExclusive(task, other))) tasks.push(task);
    for (const task of tasks) covered.add(task);
    found.push({ tasks, units: tasks.map(() => 1), capacity: 1, closed: NO_SPANS });
  }
  return found;
}

/** The leave that all of the tasks share, which includes that of any resource that they all use. */
function commonLeave({ leaveOf, leaves }: Problem, tasks: number[]): Spans {
  const entries = [...new Set(tasks.map((task) => leaveOf[task]))];
  if (entries.length === 0 || entries.includes(NONE)) return NO_SPANS;
  return entries.map((entry) => leaves[entry]).reduce(intersectionOf);
}
