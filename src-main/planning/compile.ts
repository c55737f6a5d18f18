import { calendarOf } from '../../src-shared/model/calendar.ts';
import { present } from '../../src-shared/model/errors.ts';
import { networkOf, type Network, type NetworkLink } from '../../src-shared/model/network.ts';
import { deviationOf, LINK_TYPES, type Project, type Settings } from '../../src-shared/model/project.ts';
import { startOver, unionOf, type Spans } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import type { BufferPolicy } from '../solver/chains/evaluator.ts';
import { NONE, reverseLinks, type Links, type Problem } from '../solver/problem/problem.ts';
import { completeList } from '../solver/search/paper/priority-rules.ts';
import { NOT_STARTED, type Progress, type Running } from './progress.ts';

/** A started task that does not go on at once. If it `keepsLinks`, those to its finish bind its remaining work. */
export type Waiting = Running & { keepsLinks: boolean };

/** Progress in which each running task is either pinned or waiting. `resume.ts` decides which. */
export interface Placement extends Progress {
  waiting: ReadonlyMap<string, Waiting>;
}

/** A problem, and what it takes to read its results. Tasks are indexed as in `network`, resources as in the project. */
export interface Compiled {
  problem: Problem;
  /** Working minutes in a tick. */
  tick: number;
  network: Network;
  /** Each resource's own leave, in ticks. */
  leave: Spans[];
  placement: Placement;
  /** By task, the link from a waiting task's actual start that gives it its release. The problem lacks such links. */
  releasedBy: Map<number, NetworkLink>;
}

/** The project must be valid. */
export function compile(project: Project, placement: Placement = { ...NOT_STARTED, waiting: new Map() }): Compiled {
  const network = networkOf(project.tasks);
  const calendar = calendarOf(project);
  const timeOff = new TimeOff(project);
  const size = network.tasks.length;
  const duration = new Int32Array(size);
  const release = new Int32Array(size);
  const pinned = new Uint8Array(size);
  const deviation = new Float64Array(size);
  network.tasks.forEach((task, index) => {
    const [pin, waiting] = [placement.pinned.get(task.id), placement.waiting.get(task.id)];
    if (pin) {
      pinned[index] = 1;
      [release[index], duration[index], deviation[index]] = [pin.start, pin.finish - pin.start, pin.deviation ?? 0];
    } else if (waiting) {
      [release[index], duration[index], deviation[index]] = [waiting.from, waiting.work, waiting.deviation];
    } else if (!placement.skipped?.has(task.id)) {
      const date = network.notBefore[index];
      release[index] = Math.max(date && date > project.startDate ? calendar.startOf(date) : 0, placement.floor);
      duration[index] = task.estimate;
      deviation[index] = deviationOf(task);
    }
  });

  const links = linksThatApply(network, placement);
  const releasedBy = new Map<number, NetworkLink>();
  // To the solver, a waiting task starts when it resumes. Its real start is known, so a link from that is a release.
  for (let task = 0; task < size && placement.waiting.size > 0; task++) {
    links[task] = links[task].filter((link) => {
      const source = link.type[0] === 'S' ? placement.waiting.get(network.tasks[link.from].id) : undefined;
      if (!source) return true;
      const time = source.start + link.lag;
      const bound = link.type[1] === 'S' ? time : startOver(timeOff.ofTask(network.tasks[task]), time, duration[task]);
      if (bound > release[task]) releasedBy.set(task, link);
      release[task] = Math.max(release[task], bound);
      return false;
    });
  }
  const predecessors = compileLinks(links);

  // Leave comes in whole days, so a tick that divides the day divides it too.
  const times = [duration, release, predecessors.lag];
  const tick = times.reduce((common, values) => values.reduce(gcd, common), calendar.minutesPerDay);
  for (const values of [...times, deviation]) {
    for (let index = 0; index < values.length; index++) values[index] /= tick;
  }

  const resources = compileResources(project, network, duration);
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
  return { problem, tick, network, leave, placement, releasedBy };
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

/** A task that has started is past the links to its start. There is nothing to wait out around one that was skipped. */
function linksThatApply({ tasks, predecessors }: Network, { pinned, waiting, skipped }: Placement): NetworkLink[][] {
  return predecessors.map((all, task) => {
    const { id } = tasks[task];
    const started = waiting.get(id);
    if (pinned.has(id) || started?.keepsLinks === false) return [];
    const links = started ? all.filter(({ type }) => type[1] === 'F') : all;
    if (!skipped?.size) return links;
    return links.map((link) =>
      link.lag > 0 && (skipped.has(id) || skipped.has(tasks[link.from].id)) ? { ...link, lag: 0 } : link,
    );
  });
}

function compileLinks(predecessors: NetworkLink[][]): Links {
  const size = predecessors.length;
  const first = new Int32Array(size + 1);
  predecessors.forEach(({ length }, task) => (first[task + 1] = first[task] + length));
  const count = first[size];
  const links = { first, task: new Int32Array(count), type: new Uint8Array(count), lag: new Int32Array(count) };
  for (let task = 0; task < size; task++) {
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

export function hundredths(units: number): number {
  return Math.round(units * 100);
}

function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}
