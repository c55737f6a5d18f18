// Two ways to learn when a candidate would end with some luck: a quick guess, and a real run.
import { createDecoder, type Decoder } from '../../solver/decode/decoder.ts';
import { TeamDecoder } from '../../solver/decode/team-decoder.ts';
import { VectorDecoder } from '../../solver/decode/vector-decoder.ts';
import type { ChoosingProblem } from '../../solver/problem/choices.ts';
import type { Problem } from '../../solver/problem/problem.ts';
import { runOf } from '../batches.ts';
import { drawWork } from '../draws.ts';
import type { Model } from '../model.ts';
import { isSameList, type Candidate, type Candidates } from './candidates.ts';

/** Keeps a wild draw within the solver's integers. */
const MOST_STRETCH = 20;

export interface Judge {
  /** Takes up new luck: the draws of these runs of the picking stream. */
  draw(runs: number[]): void;
  /** The candidate's end with each of those draws, in a unit of the judge's own. It holds until the next call. */
  endsOf(candidate: Candidate): (luck: number) => number;
}

/**
 * Schedules the list with every drawn length known in advance. No team could, so its ends are too early. But it ranks lists
 * much as runs that follow the plan do, at a small part of their cost. Started tasks and waits keep their lengths.
 */
export class Hindsight implements Judge {
  readonly #problem: Problem;
  readonly #model: Model;
  /** All draws share this decoder and its tables, by writing their lengths into its problem. */
  readonly #decoder: TeamDecoder;
  readonly #timed: ChoosingProblem;
  readonly #work: Int32Array;
  /** In each draw, what every task's length is multiplied by. */
  #draws: { stretch: Float64Array; fast?: Decoder }[] = [];

  /** `model` gives the draws, and may have any people. */
  constructor(problem: Problem, model: Model) {
    const { choices } = problem;
    this.#problem = problem;
    this.#model = model;
    this.#decoder = new TeamDecoder({ ...problem, choices: choices && { ...choices, work: choices.work.slice() } });
    this.#timed = this.#decoder.staffed();
    this.#work = this.#timed.choices.work.slice();
  }

  draw(runs: number[]): void {
    const problem = this.#problem;
    const { size, pinned, elapsed, duration, choices } = problem;
    const { median } = this.#model;
    const drawn = new Float64Array(size);
    this.#draws = runs.map((run) => {
      drawWork(this.#model, 'picking', run, drawn);
      const stretch = drawn.map((work, task) =>
        pinned[task] || elapsed?.length[task] || median[task] === 0 ? 1 : Math.min(MOST_STRETCH, work / median[task]),
      );
      const whole = { ...problem, duration: duration.map((ticks, task) => stretched(ticks, stretch[task])) };
      return { stretch, fast: !choices && VectorDecoder.suits(whole) ? new VectorDecoder(whole) : undefined };
    });
  }

  endsOf({ order, picks }: Candidate): (luck: number) => number {
    const { size, demands, choices, duration, pinned } = this.#timed;
    const [{ wanted }, work, planned] = [this.#decoder, this.#work, this.#problem.duration];
    if (picks) wanted.set(picks);
    return (luck) => {
      const { stretch, fast } = this.#draws[luck];
      if (fast) return fast.decode(order).makespan;
      for (let task = 0; task < size; task++) {
        if (pinned[task]) continue;
        let longest = 0;
        for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
          const pick = wanted[demand];
          longest = Math.max(longest, (choices.work[pick] = stretched(work[pick], stretch[task])));
        }
        duration[task] = longest || stretched(planned[task], stretch[task]);
      }
      return this.#decoder.decode(order).makespan;
    };
  }
}

function stretched(ticks: number, stretch: number): number {
  return ticks && Math.max(1, (ticks * stretch + 0.5) | 0);
}

/** Plays real runs. */
export class Playing implements Judge {
  readonly #candidates: Candidates;
  /** The last two staffings: most moves keep the people, and most others are taken back. */
  #known: { picks?: Int32Array; model: Model }[] = [];
  #runs: number[] = [];

  constructor(candidates: Candidates) {
    this.#candidates = candidates;
  }

  draw(runs: number[]): void {
    this.#runs = runs;
  }

  endsOf(candidate: Candidate): (luck: number) => number {
    const { order, picks } = candidate;
    const known = this.#known.find((each) => isSameList(each.picks, picks)) ?? {
      picks: picks?.slice(),
      model: this.#candidates.model(candidate),
    };
    this.#known = [known, ...this.#known.filter((each) => each !== known)].slice(0, 2);
    const model = { ...known.model, order, planned: createDecoder(known.model.problem).decode(order) };
    const [played, work] = [runOf(model), new Float64Array(model.size)];
    return (luck) => {
      drawWork(model, 'picking', this.#runs[luck], work);
      return played.run(work) * model.tick;
    };
  }
}
