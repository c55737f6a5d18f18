import { Staffing, type ChoosingProblem } from '../problem/choices.ts';
import { MAX_TIME, NONE } from '../problem/problem.ts';
import { finishFrom } from '../problem/timing.ts';
import { StepDecoder } from './decoder.ts';
import { Profile } from './profile.ts';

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

  protected override earliestStart(task: number): number {
    const { demands, choices } = this.problem;
    const [from, to] = [demands.first[task], demands.first[task + 1]];
    const open: number[] = [];
    for (let demand = from; demand < to; demand++) {
      const isOnly = choices.first[demand + 1] - choices.first[demand] === 1;
      this.#trial[demand] = isOnly ? choices.first[demand] : this.wanted[demand];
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
    const { lastDay, resource } = problem.choices;
    if (this.#best.cost < Infinity) this.#tries++;
    this.#staffing.give(task, this.#trial);
    const finish = finishFrom(problem, task, super.earliestStart(task));
    return own.some((pick) => pick !== NONE && finish > lastDay[resource[pick]]) ? finish + MAX_TIME : finish;
  }
}
