// The default search where there are choices of people or deadlines.
import { Random } from '../../random.ts';
import type { AnnealingParams } from '../params.ts';
import type { SearchControl, SearchRequest, SearchResult } from '../request.ts';
import { runRounds, type Method, type Part, type Turn } from '../rounds.ts';
import type { Solution } from '../solution.ts';
import { Annealer } from './annealer.ts';
import { reopen, startAfresh } from './opening.ts';
import { Trials } from './trials.ts';

/** Each stage starts from the best solution so far. */
const [OPENING, ANNEALING, POLISHING] = [0, 1, 2];

export function annealingSearch(part: Part<AnnealingParams>, control: SearchControl): SearchResult {
  return runRounds(part, control, () => new Stages(part));
}

/** A solution's `people` hold its picks, and then the stage that it is in. */
class Stages implements Method {
  readonly firstTurn: number;
  readonly #request: SearchRequest<AnnealingParams>;
  readonly #random = new Random(0);
  readonly #trials: Trials;
  readonly #annealer: Annealer;

  constructor({ request, shared }: Part<AnnealingParams>) {
    const { problem, policy, params } = request;
    this.#request = request;
    this.#trials = new Trials(problem, policy);
    this.#annealer = new Annealer(problem, this.#trials, this.#random, params);
    // A pass with open choices tries every candidate, so a turn has fewer of them.
    const candidates = (problem.choices?.resource.length ?? 0) / problem.size;
    this.firstTurn = Math.max(9, Math.ceil(shared.turn / (1.5 + candidates / 4)));
  }

  first(best: Solution): void {
    const trials = this.#trials;
    const { incumbent } = this.#request;
    if (incumbent) {
      trials.list.set(incumbent);
      trials.decode();
    } else startAfresh(trials, false);
    trials.keep(best, 0, trials.buffer());
  }

  play(turn: Turn): number {
    const trials = this.#trials;
    const { round, progress, best } = turn;
    const { problem, params } = this.#request;
    const [current] = turn.solutions;
    const { people } = current;
    const { openShare, rounds, polishFrom } = params;
    const isOpening = round === 0 || (problem.choices && round < openShare * rounds && progress < 4 * openShare);
    const stage = isOpening ? OPENING : progress < polishFrom ? ANNEALING : POLISHING;
    const passes = isOpening ? Math.min(turn.passes, this.firstTurn) : turn.passes;
    if (round === 0 || stage !== people.at(-1)) current.copy(best);
    people[people.length - 1] = stage;
    if (passes === 0) return 0;
    this.#random.reseed(turn.seed);
    trials.best = best;
    trials.passesLeft = passes;
    trials.load(current);
    if (isOpening) this.#open(turn);
    else this.#annealer.run(turn);
    return passes - trials.passesLeft;
  }

  #open(turn: Turn): void {
    const trials = this.#trials;
    const { workCharge, lastLateness } = this.#request.params;
    if (turn.round === 0) startAfresh(trials, true);
    else trials.decode();
    trials.offer(0);
    while (trials.passesLeft > 1 && !turn.isOver()) reopen(trials, workCharge * this.#random.next());
    trials.keep(turn.solutions[0], trials.schedule.makespan + lastLateness * trials.lateness);
  }
}
