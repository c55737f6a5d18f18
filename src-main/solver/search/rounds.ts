// One thread's part in a search whose population is shared.
import { provenBound } from '../bounds/lower-bound.ts';
import { FORWARD } from '../decode/justifier.ts';
import { Population, type SharedPopulation } from './population.ts';
import { REPORT_SECONDS, type SearchControl, type SearchRequest, type SearchResult } from './request.ts';
import type { Solution } from './solution.ts';
import { cannotImprove, clock } from './stopping.ts';

/** Exactly one thread is the leader: it starts the search, reports, and gives the result. */
export interface Part<Params> {
  request: SearchRequest<Params>;
  shared: SharedPopulation;
  isLeader: boolean;
}

/** One round of work on one group of the population. */
export interface Turn {
  round: number;
  group: number;
  solutions: Solution[];
  /** The best schedule so far, which the turn replaces if it finds a better one. */
  best: Solution;
  seed: number;
  /** The most passes that it may make. */
  passes: number;
  /** The share of the whole budget that is spent. */
  progress: number;
  isOver(): boolean;
}

export interface Method {
  /** Evaluates the incumbent, or else a list of its own, into `best`. */
  first(best: Solution): void;
  /** The most passes for a group in the first round. */
  firstTurn: number;
  /** Returns the passes made. What it does must not depend on the turns that this thread had before. */
  play(turn: Turn): number;
}

export function runRounds(
  { request, shared, isLeader }: Part<unknown>,
  control: SearchControl,
  createMethod: () => Method,
): SearchResult {
  const began = clock();
  const { problem, policy, incumbent } = request;
  const population = new Population(request, shared);
  const method = createMethod();
  if (isLeader) {
    const { best } = population;
    method.first(best);
    const lowerBound = provenBound(problem, best.makespan);
    const isStopped = cannotImprove(problem, policy, best) || control.isStopped();
    population.start({ began, schedules: incumbent ? 0 : 1, lowerBound }, isStopped);
  }

  let nextReport = 0;
  for (let next = population.take(); next; next = population.take()) {
    const { round, group } = next;
    if (isLeader && clock() >= nextReport) {
      nextReport = clock() + 1000 * REPORT_SECONDS;
      control.report(population.statistics());
    }
    const best = population.bestOf(group);
    const turn: Turn = {
      round,
      group,
      solutions: population.solutionsOf(group),
      best,
      seed: (request.seed % 2 ** 31) * 2 ** 22 + ((round * shared.groups + group) % 2 ** 22),
      passes: Math.min(population.budgetOf(group), round === 0 ? method.firstTurn : shared.turn),
      progress: population.progress,
      isOver: () => population.shouldStop(best) || control.isStopped(),
    };
    const passes = method.play(turn);
    population.release(group, passes, control.isStopped());
  }
  const order = population.best.lists[FORWARD].slice();
  const picks = problem.choices && population.best.people.slice(0, problem.choices.picks.length);
  return { ...population.statistics(), order, picks, lowerBound: population.lowerBound };
}
