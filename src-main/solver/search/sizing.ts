// What a search costs, and how large its population is. These are formulas and not measurements, so plans repeat.
import type { BufferPolicy } from '../chains/evaluator.ts';
import { VectorDecoder } from '../decode/vector-decoder.ts';
import type { Problem } from '../problem/problem.ts';
import type { AnnealingParams, MemeticParams } from './params.ts';
import type { SearchRequest } from './request.ts';

export interface PopulationSizes {
  /** The population is divided into this many groups, and a search can use no more threads than that. */
  groups: number;
  /** The population shrinks from one size to the other as the budget is spent. Both divide by `groups`. */
  firstSize: number;
  lastSize: number;
  /** The schedules that a group gets in one round. */
  turn: number;
  /** The length of each solution's `people`. */
  people?: number;
  /** After each round, this many of the worst solutions become copies of the best ones. */
  culled?: number;
}

/** Whether `best` anneals. The memetic search knows neither choices nor deadlines. */
export function isAnnealed({ size, choices, deadline }: Problem): boolean {
  return size > 0 && (choices !== undefined || deadline !== undefined);
}

/** About how long a schedule takes on one core. */
export function secondsPerSchedule(problem: Problem, policy: BufferPolicy | null): number {
  const { size, predecessors, demands } = problem;
  if (isAnnealed(problem)) {
    const others =
      demands.units.length - demands.first.filter((from, task) => demands.first[task + 1] === from + 1).length;
    return ((policy ? 1.3 : 1) * (500 + 45 * size + 3 * predecessors.task.length + 150 * others)) / 1e9;
  }
  const nanoseconds = VectorDecoder.suits(problem)
    ? 30 * size + 2 * predecessors.task.length
    : 100 * size + 10 * predecessors.task.length + 90 * demands.units.length;
  return ((policy ? 1.3 : 1) * (500 + nanoseconds)) / 1e9;
}

/** The threads count only where the time limit will end the search, since its plans differ anyway. */
export function populationSizes(request: SearchRequest<MemeticParams>, threads: number): PopulationSizes {
  const { problem, policy, budget, params } = request;
  const { minGroup } = params;
  const cost = secondsPerSchedule(problem, policy);
  const expected = Math.min(budget.schedules, Math.ceil((budget.seconds * threads) / cost));
  const wanted = Math.min(Math.sqrt(expected), params.maxPopulation, params.maxPopulationTasks / problem.size);
  const most = Math.max(1, Math.floor(Math.min((expected * cost) / params.groupSeconds, wanted / minGroup / 2)));
  const groups =
    expected < budget.schedules ? Math.min(threads, most) : Math.min(params.maxGroups, 2 ** (31 - Math.clz32(most)));
  const groupSize = Math.max(minGroup, Math.round(wanted / groups));
  const turn = Math.min(expected / groups / params.minRounds, 2 * params.roundGenerations * groupSize);
  return {
    groups,
    firstSize: groups * groupSize,
    lastSize: groups * Math.min(groupSize, Math.max(minGroup, Math.round(params.lastPopulation / groups))),
    turn: Math.ceil(Math.max(12, turn)),
  };
}

/** Annealing has one solution in each group. */
export function annealingSizes(request: SearchRequest<AnnealingParams>, threads: number): PopulationSizes {
  const { problem, policy, budget, params } = request;
  const cost = secondsPerSchedule(problem, policy);
  const expected = Math.min(budget.schedules, Math.ceil((budget.seconds * threads) / cost));
  const worthwhile = 1 + params.groupSeconds.filter((seconds) => expected * cost >= seconds).length;
  const groups = expected < budget.schedules ? threads : 2 ** (worthwhile - 1);
  return {
    groups,
    firstSize: groups,
    lastSize: groups,
    turn: Math.ceil(Math.max(12, Math.min(expected / groups / params.rounds, params.turnSeconds / cost))),
    people: problem.demands.units.length + 1,
    culled: groups >> 1,
  };
}
