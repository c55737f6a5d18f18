// The default search: a genetic algorithm whose every child is improved by forward-backward justification.
import { Evolution } from './evolution.ts';
import { Improver } from './improver.ts';
import { listByRule } from './paper/priority-rules.ts';
import type { MemeticParams } from './params.ts';
import type { SearchControl, SearchResult } from './request.ts';
import { runRounds, type Part } from './rounds.ts';

/** The most that justifying one initial list takes. */
const INITIAL_PASSES = 3;

export function memeticSearch(part: Part<MemeticParams>, control: SearchControl): SearchResult {
  const { problem, policy, incumbent, params } = part.request;
  return runRounds(part, control, () => {
    const improver = new Improver(problem, policy, params);
    const evolution = new Evolution(problem, improver, params);
    return {
      first: (best) => improver.evaluateFirst(incumbent ?? listByRule(problem, 'lst'), best),
      firstTurn: INITIAL_PASSES * part.shared.firstSize,
      play: (turn) => (turn.round === 0 ? evolution.initialise(turn, turn.group === 0) : evolution.evolve(turn)),
    };
  });
}
