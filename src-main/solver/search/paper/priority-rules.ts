import { ListBuilder } from '../../problem/activity-list.ts';
import { earlySchedule, tails } from '../../problem/critical-path.ts';
import { NONE, type Problem } from '../../problem/problem.ts';

/** Each rule gives every task a key, and the lowest goes first. */
const RULES = {
  grd: (problem) => resourceDemands(problem).map(negate),
  lft: (problem) => tails(problem).map((tail, task) => problem.duration[task] - tail),
  lst: (problem) => tails(problem).map(negate),
  spt: (problem) => Float64Array.from(problem.duration),
  grpw: (problem) => positionalWeights(problem).map(negate),
  est: (problem) => Float64Array.from(earlySchedule(problem).start),
  mts: (problem) => successorCounts(problem).map(negate),
} satisfies Record<string, (problem: Problem) => Float64Array>;

export type PriorityRule = keyof typeof RULES;

export function listByRule(problem: Problem, rule: PriorityRule): Int32Array {
  return new ListBuilder(problem).byKey(RULES[rule](problem));
}

/**
 * A whole, precedence-feasible list from some of the tasks, none of them twice. A task that is missing goes in as far
 * down as the LST rule would put it, but not so far that it holds its successors back.
 */
export function completeList(problem: Problem, partial: readonly number[]): Int32Array {
  const { size, successors } = problem;
  const key = new Float64Array(size).fill(NaN);
  partial.forEach((task, place) => (key[task] = place));
  if (partial.length < size) {
    const byRule = listByRule(problem, 'lst');
    let knownBefore = partial.length;
    for (let place = size - 1; place >= 0; place--) {
      const task = byRule[place];
      if (!Number.isNaN(key[task])) {
        knownBefore--;
        continue;
      }
      key[task] = knownBefore - 1 + (place + 1) / (size + 1);
      for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
        key[task] = Math.min(key[task], key[successors.task[link]]);
      }
    }
  }
  return new ListBuilder(problem).byKey(key);
}

function negate(value: number): number {
  return -value;
}

function resourceDemands({ duration, demands, unitSize }: Problem): Float64Array {
  return Float64Array.from(duration, (ticks, task) => {
    let units = 0;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      units += demands.units[demand] * unitSize[demands.resource[demand]];
    }
    return ticks * units;
  });
}

function positionalWeights({ size, duration, successors }: Problem): Float64Array {
  const countedFor = new Int32Array(size).fill(NONE);
  return Float64Array.from(duration, (weight, task) => {
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      const next = successors.task[link];
      if (countedFor[next] !== task) weight += duration[next];
      countedFor[next] = task;
    }
    return weight;
  });
}

/** Follows 32 tasks at a time, a bit each, since the whole closure of a large project would not fit in memory. */
function successorCounts({ size, successors, topological }: Problem): Float64Array {
  const counts = new Float64Array(size);
  const reaches = new Int32Array(size);
  for (let block = 0; block < size; block += 32) {
    for (let place = Math.min(size, block + 32) - 1; place >= 0; place--) {
      const task = topological[place];
      let bits = 0;
      for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
        bits |= reaches[successors.task[link]];
      }
      reaches[task] = place >= block ? bits | (1 << (place - block)) : bits;
      for (; bits !== 0; bits &= bits - 1) counts[task]++;
    }
  }
  return counts;
}
