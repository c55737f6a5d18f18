import { isChoice, penaltyOf, Staffing, type ChoosingProblem } from '../problem/choices.ts';
import { NONE } from '../problem/problem.ts';
import { finishFrom } from '../problem/timing.ts';
import { StepDecoder } from './decoder.ts';
import { Profile } from './profile.ts';
import { TeamDecoder } from './team-decoder.ts';

/** Once a task with several open demands has people, this many other combinations are tried. */
const MORE_TRIES = 200;

/**
 * The serial scheme, giving each open demand to whoever ends the task first. Someone who would have left by then comes
 * last, and of equals the first candidate is taken. It handles every problem with choices, and is plain rather than fast.
 */
export class ChoosingDecoder extends StepDecoder {
  /** After a decode, the problem with the people that it took. Their picks are in its `choices`. */
  readonly problem: ChoosingProblem;
  /** For each demand, the candidate that must fill it, or `NONE` to leave it open. All are open at first. */
  readonly wanted: Int32Array;
  readonly #staffing: Staffing;
  readonly #trial: Int32Array;
  #best = { cost: Infinity, picks: new Int32Array() };
  #tries = 0;

  constructor(given: ChoosingProblem) {
    const staffing = new Staffing(given);
    super(staffing.problem, new Profile(given.capacity, given.choices.resource));
    this.#staffing = staffing;
    this.problem = staffing.problem;
    this.wanted = given.choices.picks.map(() => NONE);
    this.#trial = this.wanted.slice();
  }

  get picks(): Int32Array {
    return this.problem.choices.picks;
  }

  staffed(): ChoosingProblem {
    return this.problem;
  }

  protected override earliestStart(task: number): number {
    const { demands, choices } = this.problem;
    const [from, to] = [demands.first[task], demands.first[task + 1]];
    const open: number[] = [];
    for (let demand = from; demand < to; demand++) {
      this.#trial[demand] = isChoice(choices, demand) ? this.wanted[demand] : choices.first[demand];
      if (this.#trial[demand] === NONE) open.push(demand);
    }
    if (open.length > 0) {
      // If what is wanted leaves nobody for an open demand, the task keeps the people that it had.
      this.#best = { cost: Infinity, picks: choices.picks.slice(from, to) };
      this.#tries = 0;
      this.#choose(task, open);
      this.#trial.set(this.#best.picks, from);
    }
    this.#staffing.give(task, this.#trial);
    return super.earliestStart(task);
  }

  /** Branch and bound: another resource never lets a task end sooner. */
  #choose(task: number, [demand, ...rest]: number[]): void {
    const { demands, choices } = this.problem;
    const trial = this.#trial;
    const own = trial.subarray(demands.first[task], demands.first[task + 1]);
    const options: { pick: number; cost: number }[] = [];
    for (let pick = choices.first[demand]; pick < choices.first[demand + 1]; pick++) {
      trial[demand] = NONE;
      if (own.some((other) => other !== NONE && choices.resource[other] === choices.resource[pick])) continue;
      trial[demand] = pick;
      options.push({ pick, cost: this.#costOf(task, own) });
    }
    for (const { pick, cost } of options.sort((a, b) => a.cost - b.cost)) {
      if (cost >= this.#best.cost || (this.#best.cost < Infinity && this.#tries > MORE_TRIES)) break;
      trial[demand] = pick;
      if (rest.length > 0) this.#choose(task, rest);
      else this.#best = { cost, picks: own.slice() };
    }
    trial[demand] = NONE;
  }

  #costOf(task: number, own: Int32Array): number {
    const { problem } = this;
    const { choices } = problem;
    if (this.#best.cost < Infinity) this.#tries++;
    this.#staffing.give(task, this.#trial);
    const finish = finishFrom(problem, task, super.earliestStart(task));
    const penalty = (pick: number) => (pick === NONE ? 0 : penaltyOf(choices, choices.resource[pick], finish));
    return finish + Math.max(...Array.from(own, penalty));
  }
}

/** The fastest decoder that gives each open demand to whoever ends first. Its caller fills `wanted`. */
export function createChoosingDecoder(problem: ChoosingProblem): ChoosingDecoder | TeamDecoder {
  const { size, demands, choices } = problem;
  for (let task = 0; task < size; task++) {
    let open = 0;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      if (isChoice(choices, demand) && ++open > 1) return new ChoosingDecoder(problem);
    }
  }
  return new TeamDecoder(problem);
}
