import { Evaluator, isBufferOfSchedule, type BufferPolicy } from '../../chains/evaluator.ts';
import { BACKWARD, FORWARD, Justifier } from '../../decode/justifier.ts';
import { TeamDecoder } from '../../decode/team-decoder.ts';
import { beforeChoosing } from '../../problem/choices.ts';
import { MIRROR } from '../../problem/mirror.ts';
import { latenessOf, MAX_TIME, type Problem, type Schedule } from '../../problem/problem.ts';
import { isBetter, Solution } from '../solution.ts';

/** Decodes and justifies one list and its people at a time. It counts every pass, and keeps the best solution. */
export class Trials {
  /** What is tried: this list, with the decoder's `wanted`. */
  readonly list: Int32Array;
  readonly decoder: TeamDecoder;
  readonly #backward: TeamDecoder;
  /** The problem as it is whoever is chosen, and the mean duration of its work. */
  readonly neutral: Problem;
  readonly meanDuration: number;
  /** For each task, how much later the last backward pass put it. */
  readonly float: Int32Array;
  /** Whether two lists with one schedule may differ in their buffer. */
  readonly listCounts: boolean;
  /** Of the last forward pass. */
  schedule: Schedule;
  lateness = 0;
  passesLeft = 0;
  best: Solution;
  readonly #policy: BufferPolicy | null;
  readonly #evaluator: Evaluator | null;
  readonly #justifier: Justifier;
  readonly #turned: Int32Array;
  readonly #hasDeadlines: boolean;
  readonly #horizon: number;
  #buffer = NaN;

  constructor(problem: Problem, policy: BufferPolicy | null) {
    const { size, choices, deadline, pinned } = problem;
    const decoder = (this.decoder = new TeamDecoder(problem));
    let backward = decoder;
    this.#justifier = new Justifier(problem, decoder, (mirror) => (backward = new TeamDecoder(mirror)));
    this.#backward = backward;
    this.list = new Int32Array(size);
    this.float = new Int32Array(size);
    this.#turned = new Int32Array(size);
    this.schedule = { start: new Int32Array(), finish: new Int32Array(), makespan: 0 };
    this.best = new Solution(0);
    this.neutral = beforeChoosing(problem);
    const work = this.neutral.duration.filter((ticks, task) => ticks > 0 && !pinned[task]);
    this.meanDuration = work.reduce((sum, ticks) => sum + ticks, 0) / work.length || 1;
    this.#policy = policy;
    this.listCounts = policy !== null && !isBufferOfSchedule(problem, policy);
    this.#evaluator = policy && new Evaluator(decoder.staffed(), policy, decoder);
    this.#hasDeadlines = deadline !== undefined;
    this.#horizon = choices?.horizon ?? MAX_TIME;
  }

  get hasBuffer(): boolean {
    return this.#policy !== null;
  }

  decode(): void {
    this.passesLeft--;
    const schedule = (this.schedule = this.decoder.decode(this.list));
    const mayBeLate = this.#hasDeadlines || schedule.makespan > this.#horizon;
    this.lateness = mayBeLate ? latenessOf(this.decoder.staffed(), schedule) : 0;
    this.#buffer = NaN;
  }

  /** Of the last forward pass. It costs more than the pass, so it is worked out only when asked for. */
  buffer(): number {
    if (!this.#evaluator) return 0;
    if (Number.isNaN(this.#buffer)) {
      this.decoder.staffed();
      this.#buffer = this.#evaluator.projectBuffer(this.list, this.schedule);
    }
    return this.#buffer;
  }

  /** Reorders the list by a backward pass over the last schedule. It is left for the caller to decode. */
  turnBack(): void {
    const { list, schedule } = this;
    const backward = this.#backward;
    const justifier = this.#justifier;
    if (schedule.makespan >= MIRROR) return;
    this.passesLeft--;
    justifier.turn(FORWARD, list, schedule, this.#turned);
    backward.picks.set(this.decoder.picks);
    backward.wanted.set(this.decoder.wanted);
    backward.workCharge = this.decoder.workCharge;
    const late = justifier.pass(BACKWARD, this.#turned, schedule.makespan);
    if (late.makespan === MAX_TIME) return;
    justifier.turn(BACKWARD, this.#turned, late, list);
    for (let task = 0; task < list.length; task++) this.float[task] = MIRROR - late.finish[task] - schedule.start[task];
  }

  /** Keeps the last schedule if it is the best so far. It is not expected to have less than `share` of the best's buffer. */
  offer(share: number): void {
    const { best, lateness } = this;
    const { makespan } = this.schedule;
    if (!isBetter(lateness, makespan + share * best.buffer, best)) return;
    if (isBetter(lateness, makespan + this.buffer(), best)) this.keep(best, 0, this.buffer());
  }

  /** Writes the last schedule into a solution. */
  keep(solution: Solution, cost: number, buffer = 0): void {
    solution.lists[FORWARD].set(this.list);
    solution.start.set(this.schedule.start);
    solution.people.set(this.decoder.picks);
    solution.lateness = this.lateness;
    solution.setFigures(this.schedule.makespan, buffer, cost, 0, FORWARD);
  }

  /** Takes up a solution's list and people, without decoding them. */
  load({ lists, people }: Solution): void {
    const { wanted, picks } = this.decoder;
    this.list.set(lists[FORWARD]);
    picks.set(people.subarray(0, picks.length));
    wanted.set(picks);
    this.float.fill(0);
    this.decoder.workCharge = 0;
  }
}
