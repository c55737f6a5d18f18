// What the team decoder works out about a problem before it decodes.
import { backAtWork, NO_SPANS } from '../../../src-shared/model/spans.ts';
import type { Choices, ChoosingProblem } from '../problem/choices.ts';
import { MAX_TIME, NONE, TO_FINISH, type Problem } from '../problem/problem.ts';

/** A `SIMPLE` task has one demand, and its links bear on its start in working time. */
export const SIMPLE = 0;
export const GENERAL = 1;
export const PINNED = 2;

export function kindOf(problem: ChoosingProblem, task: number, loadedInLeave: ReadonlySet<number>): number {
  const { pinned, predecessors, demands, choices, elapsed } = problem;
  const demand = demands.first[task];
  if (pinned[task]) return PINNED;
  if (demands.first[task + 1] !== demand + 1) return GENERAL;
  for (let link = predecessors.first[task]; link < predecessors.first[task + 1]; link++) {
    if (predecessors.type[link] & TO_FINISH || (elapsed && predecessors.elapsed?.[link])) return GENERAL;
  }
  for (let pick = choices.first[demand]; loadedInLeave.size > 0 && pick < choices.first[demand + 1]; pick++) {
    if (loadedInLeave.has(choices.resource[pick])) return GENERAL;
  }
  return SIMPLE;
}

/** 1 for each resource that may have room for two tasks at once. */
export function sharedResources({ demands, capacity, choices }: ChoosingProblem): Uint8Array {
  const isShared = new Uint8Array(capacity.length);
  demands.units.forEach((units, demand) => {
    for (let pick = choices.first[demand]; pick < choices.first[demand + 1]; pick++) {
      if (2 * units <= capacity[choices.resource[pick]]) isShared[choices.resource[pick]] = 1;
    }
  });
  return isShared;
}

/** The shared resources on which a pinned task starts or ends during leave. Their own time could not hold that load. */
export function resourcesLoadedInLeave(
  { demands, release, duration, choices }: ChoosingProblem,
  pinned: Int32Array,
  isShared: Uint8Array,
): Set<number> {
  const found = new Set<number>();
  for (const task of pinned) {
    for (const resource of demands.resource.subarray(demands.first[task], demands.first[task + 1])) {
      const isAway = (time: number) => backAtWork(choices.leave[resource], time) > time;
      if (isShared[resource] && (isAway(release[task]) || isAway(release[task] + duration[task] - 1)))
        found.add(resource);
    }
  }
  return found;
}

/** A problem's own resources as its only candidates. A resource's leave is that of a task that needs it alone. */
export function ownPeople({ size, demands, duration, capacity, pinned, leaveOf, leaves }: Problem): Choices {
  const { first, resource } = demands;
  const leave = Array.from(capacity, () => NO_SPANS);
  const work = new Int32Array(resource.length);
  for (let task = 0; task < size; task++) {
    work.fill(duration[task], first[task], first[task + 1]);
    if (pinned[task] || first[task + 1] - first[task] !== 1 || leaveOf[task] === NONE) continue;
    leave[resource[first[task]]] = leaves[leaveOf[task]];
  }
  return {
    first: new Int32Array(resource.length + 1).map((_, demand) => demand),
    picks: resource.map((_, demand) => demand),
    ...{ resource, work, leave, horizon: MAX_TIME },
    pace: new Float64Array(capacity.length).fill(1),
    lastDay: capacity.map(() => MAX_TIME),
    // These are read only when a task changes hands.
    deviation: new Float64Array(),
    deadline: new Int32Array(),
  };
}
