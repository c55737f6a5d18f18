// The default search: a genetic algorithm whose every child is improved by forward-backward justification.
import { provenBound } from '../bounds/lower-bound.ts';
import { FORWARD } from '../decode/justifier.ts';
import { Evolution, type Turn } from './evolution.ts';
import { Improver } from './improver.ts';
import { listByRule } from './paper/priority-rules.ts';
import type { MemeticParams } from './params.ts';
import { Population, type SharedPopulation } from './population.ts';
import { REPORT_SECONDS, type SearchControl, type SearchRequest, type SearchResult } from './request.ts';
import { cannotImprove, clock } from './stopping.ts';

/** The most that justifying one initial list takes. */
const INITIAL_PASSES = 3;

/** One thread's part in a search. Exactly one is the leader: it starts the search, reports, and gives the result. */
export function memeticSearch(
  { request, shared, isLeader }: { request: SearchRequest<MemeticParams>; shared: SharedPopulation; isLeader: boolean },
  control: SearchControl,
): SearchResult {
  const began = clock();
  const { problem, policy, incumbent, params } = request;
  const population = new Population(request, shared);
  const improver = new Improver(problem, policy, params);
  const evolution = new Evolution(problem, improver, params);
  if (isLeader) {
    const { best } = population;
    improver.evaluateFirst(incumbent ?? listByRule(problem, 'lst'), best);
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
      solutions: population.solutionsOf(group),
      best,
      seed: (request.seed % 2 ** 31) * 2 ** 22 + ((round * shared.groups + group) % 2 ** 22),
      passes: Math.min(population.budgetOf(group), round === 0 ? INITIAL_PASSES * shared.firstSize : shared.turn),
      progress: population.progress,
      isOver: () => population.shouldStop(best) || control.isStopped(),
    };
    const passes = round === 0 ? evolution.initialise(turn, group === 0) : evolution.evolve(turn);
    population.release(group, passes, control.isStopped());
  }
  const order = population.best.lists[FORWARD].slice();
  return { ...population.statistics(), order, lowerBound: population.lowerBound };
}
