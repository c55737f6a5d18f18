import { FORWARD } from '../../decode/justifier.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Random } from '../../random.ts';
import type { AnnealingParams } from '../params.ts';
import type { Turn } from '../rounds.ts';
import { Moves } from './moves.ts';
import type { Trials } from './trials.ts';

/** A move is not expected to leave less than this share of the buffer. */
const LEAST_BUFFER = 0.85;

/** Simulated annealing over the list and the people, at the one temperature that a turn's progress calls for. */
export class Annealer {
  readonly #problem: Problem;
  readonly #trials: Trials;
  readonly #random: Random;
  readonly #params: AnnealingParams;
  readonly #moves: Moves;
  readonly #lastFinish: Int32Array;
  readonly #picks: Int32Array;
  #softness = 1;
  #latenessWeight = 1;

  constructor(problem: Problem, trials: Trials, random: Random, params: AnnealingParams) {
    this.#problem = problem;
    this.#trials = trials;
    this.#random = random;
    this.#params = params;
    this.#moves = new Moves(problem, trials, random, params);
    this.#lastFinish = new Int32Array(problem.capacity.length);
    this.#picks = trials.decoder.picks.slice();
  }

  /** Goes on from the group's solution, which the trials must have loaded, and leaves its last state there. */
  run(turn: Turn): void {
    const trials = this.#trials;
    const params = this.#params;
    const { list, decoder, meanDuration } = trials;
    const { progress, solutions } = turn;
    const [current] = solutions;
    const picks = this.#picks;
    const temperature = ((params.temperature * meanDuration) / Math.max(list.length, 30)) * params.cooling ** progress;
    const countsBuffer = trials.hasBuffer && progress >= params.bufferFrom;
    this.#softness = params.softness * meanDuration * (1 - 0.7 * progress);
    this.#latenessWeight = params.firstLateness * (params.lastLateness / params.firstLateness) ** progress;

    let cost = Infinity;
    let buffer = 0;
    let isCurrent = false;
    for (let step = 0, justifyAt = 1; trials.passesLeft > 0 && (step % 16 > 0 || !turn.isOver()); step++) {
      // Justifying starts from the last schedule, so it waits for one that was accepted.
      if (step >= justifyAt && isCurrent && trials.passesLeft > 1) {
        trials.turnBack();
        justifyAt = step + params.justifyEvery;
      } else if (step > 0) this.#moves.make(picks);
      trials.decode();
      const limit = cost + buffer - temperature * Math.log(1 - this.#random.next());
      const tried = this.#cost(limit - LEAST_BUFFER * buffer);
      const isSame =
        tried === cost && !trials.listCounts && current.hasStarts(trials.schedule.start) && this.#hasSamePeople();
      const triedBuffer = isSame ? buffer : countsBuffer && tried < Infinity ? trials.buffer() : 0;
      isCurrent = tried + triedBuffer <= limit;
      if (!isSame && tried < Infinity) trials.offer(countsBuffer ? 0 : 1);
      if (isCurrent) {
        cost = tried;
        buffer = triedBuffer;
        trials.keep(current, cost + buffer);
        picks.set(decoder.picks);
      } else {
        list.set(current.lists[FORWARD]);
        decoder.wanted.set(picks);
      }
    }
  }

  #hasSamePeople(): boolean {
    const { picks } = this.#trials.decoder;
    let demand = picks.length - 1;
    while (demand >= 0 && picks[demand] === this.#picks[demand]) demand--;
    return demand < 0;
  }

  /**
   * The makespan alone is level under most moves. This is a soft maximum of every resource's last finish, with a little for
   * work that is done late, and the lateness. It is infinite if it would be over `limit`.
   */
  #cost(limit: number): number {
    const { schedule, lateness, decoder } = this.#trials;
    const { finish, makespan } = schedule;
    const hard = makespan + this.#latenessWeight * lateness;
    if (hard > limit) return Infinity;
    const { size, demands, choices } = this.#problem;
    const { first } = demands;
    const { picks } = decoder;
    const resourceOf = (choices ?? demands).resource;
    const last = this.#lastFinish.fill(0);
    let sum = 0;
    for (let task = 0; task < size; task++) {
      const time = finish[task];
      sum += time;
      for (let demand = first[task]; demand < first[task + 1]; demand++) {
        const resource = resourceOf[picks[demand]];
        const later = time - last[resource];
        last[resource] += later & ~(later >> 31);
      }
    }
    let weight = 1;
    for (let resource = 0; resource < last.length; resource++)
      weight += Math.exp((last[resource] - makespan) / this.#softness);
    const cost = hard + this.#softness * Math.log(weight) + (this.#params.delay * sum) / size;
    return cost > limit ? Infinity : cost;
  }
}
