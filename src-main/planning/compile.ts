import { calendarOf } from '../../src-shared/model/calendar.ts';
import { present } from '../../src-shared/model/errors.ts';
import { networkOf, type Network } from '../../src-shared/model/network.ts';
import { deviationOf, LINK_TYPES, type Project, type Settings } from '../../src-shared/model/project.ts';
import { unionOf, type Spans } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import type { BufferPolicy } from '../solver/chains/evaluator.ts';
import { NONE, reverseLinks, type Links, type Problem } from '../solver/problem/problem.ts';
import { completeList } from '../solver/search/paper/priority-rules.ts';

export interface Pin {
  start: number;
  finish: number;
  /** What is still uncertain about it. None if left out. */
  deviation?: number;
  /** A milestone that falls at the start of its day, and not at the end of the day before. */
  morning?: boolean;
}

/** What has already happened, for planning the work that is left. Times are whole working minutes. */
export interface Progress {
  /** Running and finished tasks by id. They keep these times, whatever their links and resources allow. */
  pinned: ReadonlyMap<string, Pin>;
  /** No other task starts before this. */
  floor: number;
}

/** A problem, and what it takes to read its results. Tasks are indexed as in `network`, resources as in the project. */
export interface Compiled {
  problem: Problem;
  /** Working minutes in a tick. */
  tick: number;
  network: Network;
  /** Each resource's own leave, in ticks. */
  leave: Spans[];
}

const NOT_STARTED: Progress = { pinned: new Map(), floor: 0 };

/** The project must be valid. */
export function compile(project: Project, progress = NOT_STARTED): Compiled {
  const network = networkOf(project.tasks);
  const calendar = calendarOf(project);
  const size = network.tasks.length;
  const duration = new Int32Array(size);
  const release = new Int32Array(size);
  const pinned = new Uint8Array(size);
  const deviation = new Float64Array(size);
  network.tasks.forEach((task, index) => {
    const span = progress.pinned.get(task.id);
    const date = network.notBefore[index];
    const notBefore = date && date > project.startDate ? calendar.startOf(date) : 0;
    pinned[index] = span ? 1 : 0;
    duration[index] = span ? span.finish - span.start : task.estimate;
    release[index] = span ? span.start : Math.max(notBefore, progress.floor);
    deviation[index] = span ? (span.deviation ?? 0) : deviationOf(task);
  });
  const predecessors = compileLinks(network, pinned);

  // Leave comes in whole days, so a tick that divides the day divides it too.
  const times = [duration, release, predecessors.lag];
  const tick = times.reduce((common, values) => values.reduce(gcd, common), calendar.minutesPerDay);
  for (const values of [...times, deviation]) {
    for (let index = 0; index < values.length; index++) values[index] /= tick;
  }

  const resources = compileResources(project, network, duration);
  const timeOff = new TimeOff(project);
  const leave = project.resources.map(({ id }) => timeOff.ofResource(id).map((time) => time / tick));
  const problem: Problem = {
    size,
    duration,
    deviation,
    release,
    pinned,
    predecessors,
    successors: reverseLinks(predecessors),
    topological: Int32Array.from(network.topological),
    ...resources,
    ...jointLeave(resources.demands, pinned, leave),
  };
  return { problem, tick, network, leave };
}

/** The activity list that stored ids stand for: whole, precedence-feasible, and in their order wherever it can be. */
export function listOf({ problem, network }: Compiled, order: readonly string[]): Int32Array {
  const unlisted = new Map<string, number>();
  network.tasks.forEach(({ id }, index) => unlisted.set(id, index));
  const known: number[] = [];
  for (const id of order) {
    const task = unlisted.get(id);
    if (task !== undefined) known.push(task);
    unlisted.delete(id);
  }
  return completeList(problem, known);
}

/** A `confidence` buffer starts out as RSEM, and is resized by simulation afterwards. */
export function policyOf({ chain, buffer, sigmas }: Settings): BufferPolicy {
  return { chain, buffer: buffer === 'cut-and-paste' ? buffer : 'rsem', sigmas };
}

function compileLinks({ predecessors }: Network, pinned: Uint8Array): Links {
  const first = new Int32Array(pinned.length + 1);
  predecessors.forEach(({ length }, task) => (first[task + 1] = first[task] + (pinned[task] ? 0 : length)));
  const count = first[pinned.length];
  const links = { first, task: new Int32Array(count), type: new Uint8Array(count), lag: new Int32Array(count) };
  for (let task = 0; task < pinned.length; task++) {
    for (let link = first[task]; link < first[task + 1]; link++) {
      const { from, type, lag } = predecessors[task][link - first[task]];
      links.task[link] = from;
      // A type's place in this list is its `FROM_START` and `TO_FINISH` bits.
      links.type[link] = LINK_TYPES.indexOf(type);
      links.lag[link] = lag;
    }
  }
  return links;
}

function compileResources(
  { resources }: Project,
  { tasks }: Network,
  duration: Int32Array,
): Pick<Problem, 'demands' | 'capacity' | 'unitSize'> {
  const indexOf = new Map(resources.map(({ id }, index) => [id, index]));
  const first = new Int32Array(tasks.length + 1);
  tasks.forEach(({ assignments }, task) => (first[task + 1] = first[task] + (duration[task] ? assignments.length : 0)));
  const resource = new Int32Array(first[tasks.length]);
  const units = new Int32Array(first[tasks.length]);
  const unitSize = new Int32Array(resources.length);
  for (let task = 0; task < tasks.length; task++) {
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      const assignment = tasks[task].assignments[demand - first[task]];
      resource[demand] = present(indexOf.get(assignment.resource));
      units[demand] = hundredths(assignment.units);
      unitSize[resource[demand]] = gcd(unitSize[resource[demand]], units[demand]);
    }
  }
  for (let demand = 0; demand < units.length; demand++) units[demand] /= unitSize[resource[demand]];
  // What is left over after the last whole unit is of no use to any task.
  const capacity = unitSize.map((unit, index) => Math.floor(hundredths(resources[index].capacity) / (unit || 1)));
  return { demands: { first, resource, units }, capacity, unitSize };
}

function jointLeave(
  { first, resource }: Problem['demands'],
  pinned: Uint8Array,
  leave: Spans[],
): Pick<Problem, 'leaveOf' | 'leaves'> {
  const leaveOf = new Int32Array(pinned.length).fill(NONE);
  const leaves: Spans[] = [];
  const entries = new Map<string, number>();
  for (let task = 0; task < pinned.length; task++) {
    const away: number[] = [];
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      if (leave[resource[demand]].length > 0) away.push(resource[demand]);
    }
    if (pinned[task] || away.length === 0) continue;
    const key = away.join();
    leaveOf[task] = entries.get(key) ?? leaves.push(unionOf(away.map((index) => leave[index]))) - 1;
    entries.set(key, leaveOf[task]);
  }
  return { leaveOf, leaves };
}

function hundredths(units: number): number {
  return Math.round(units * 100);
}

function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}
