// The threads of one search share its population in memory. Each round divides it into groups, and any thread may take
// any group. A group's turn depends only on its solutions and its seed, so the number of threads changes nothing.
import { Random } from '../random.ts';
import type { SearchRequest, Statistics } from './request.ts';
import type { PopulationSizes } from './sizing.ts';
import { isBetter, Solution } from './solution.ts';
import { isOptimal, isSpent, secondsSince, shareSpent } from './stopping.ts';

/** What every thread of a search is given. */
export interface SharedPopulation extends PopulationSizes {
  memory: SharedArrayBuffer;
}

const [TICKETS, TURNS_DONE, ROUNDS_OPENED, OVER, SIGNALS] = [0, 1, 2, 3, 4];
const [BEGAN, SCHEDULES, PROGRESS, SIZE, BOUND, ENDED, FIGURES] = [0, 1, 2, 3, 4, 5, 6];

export function allocatePopulation(size: number, sizes: PopulationSizes): SharedPopulation {
  const { groups, firstSize, people } = sizes;
  const slots = firstSize + groups + 1;
  const bytes = 4 * SIGNALS + slots * Solution.bytes(size, people) + 8 * (FIGURES + groups) + 4 * firstSize;
  return { ...sizes, memory: new SharedArrayBuffer(bytes) };
}

/** Stops every thread of the search, even if one of them has failed and will never release its group. */
export function stopThreads({ memory }: SharedPopulation): void {
  const signals = new Int32Array(memory, 0, SIGNALS);
  Atomics.store(signals, OVER, 1);
  wake(signals);
}

/** One thread's view of the shared search. */
export class Population {
  /** The best schedule of all finished rounds. */
  readonly best: Solution;
  readonly #request: SearchRequest<unknown>;
  readonly #shared: SharedPopulation;
  readonly #solutions: Solution[];
  readonly #groupBests: Solution[];
  readonly #figures: Float64Array;
  /** The passes that each group made in this round. */
  readonly #passes: Float64Array;
  readonly #signals: Int32Array;
  /** The slots of the solutions that are still in the population. Groups take them in rotation. */
  readonly #order: Int32Array;

  constructor(request: SearchRequest<unknown>, shared: SharedPopulation) {
    const { groups, firstSize, people, memory } = shared;
    const { size } = request.problem;
    this.#signals = new Int32Array(memory, 0, SIGNALS);
    this.#figures = new Float64Array(memory, after(this.#signals), FIGURES);
    this.#passes = new Float64Array(memory, after(this.#figures), groups);
    const offsetOf = (slot: number) => after(this.#passes) + slot * Solution.bytes(size, people);
    const slots = Array.from(
      { length: firstSize + groups + 1 },
      (_, slot) => new Solution(size, people, memory, offsetOf(slot)),
    );
    this.#order = new Int32Array(memory, offsetOf(slots.length), firstSize);
    this.#request = request;
    this.#shared = shared;
    this.#solutions = slots.slice(0, firstSize);
    this.#groupBests = slots.slice(firstSize, -1);
    this.best = slots[firstSize + groups];
  }

  get lowerBound(): number {
    return this.#figures[BOUND];
  }

  get progress(): number {
    return this.#figures[PROGRESS];
  }

  /** Starts the first round. One thread calls it, once `best` holds a schedule. */
  start(first: { began: number; schedules: number; lowerBound: number }, isStopped: boolean): void {
    this.#figures[BEGAN] = first.began;
    this.#figures[SCHEDULES] = first.schedules;
    this.#figures[BOUND] = first.lowerBound;
    this.#figures[SIZE] = this.#order.length;
    for (let slot = 0; slot < this.#order.length; slot++) this.#order[slot] = slot;
    this.#openRound(isStopped);
  }

  /** Waits for a group that is free to work on. Null once the search is over. */
  take(): { round: number; group: number } | null {
    const { groups } = this.#shared;
    const ticket = Atomics.add(this.#signals, TICKETS, 1);
    const round = Math.floor(ticket / groups);
    for (;;) {
      const opened = Atomics.load(this.#signals, ROUNDS_OPENED);
      if (Atomics.load(this.#signals, OVER)) return null;
      if (opened > round) return { round, group: ticket % groups };
      Atomics.wait(this.#signals, ROUNDS_OPENED, opened);
    }
  }

  solutionsOf(group: number): Solution[] {
    const solutions: Solution[] = [];
    for (let place = group; place < this.#figures[SIZE]; place += this.#shared.groups) {
      solutions.push(this.#solutions[this.#order[place]]);
    }
    return solutions;
  }

  bestOf(group: number): Solution {
    return this.#groupBests[group];
  }

  /** A group's part of the schedules that are left. */
  budgetOf(group: number): number {
    const { groups } = this.#shared;
    return Math.floor((this.#request.budget.schedules - this.#figures[SCHEDULES] + groups - 1 - group) / groups);
  }

  /** Whether the budget is spent, or nothing can beat `best`. Schedules count only once their round is closed. */
  shouldStop(best: Solution): boolean {
    const figures = this.#figures;
    return isOptimal(best, figures[BOUND]) || isSpent(this.#request.budget, figures[SCHEDULES], figures[BEGAN]);
  }

  /** Ends a group's turn. The thread that releases the last group closes the round and opens the next. */
  release(group: number, passes: number, isStopped: boolean): void {
    const { groups, firstSize, lastSize } = this.#shared;
    const figures = this.#figures;
    this.#passes[group] = passes;
    if ((Atomics.add(this.#signals, TURNS_DONE, 1) + 1) % groups !== 0) return;

    for (const groupBest of this.#groupBests) {
      if (isBetter(groupBest.lateness, groupBest.value, this.best)) this.best.copy(groupBest);
    }
    for (const made of this.#passes) figures[SCHEDULES] += made;
    const { budget, seed } = this.#request;
    figures[PROGRESS] = shareSpent(budget, figures[SCHEDULES], figures[BEGAN]);
    this.#order.subarray(0, figures[SIZE]).sort((a, b) => this.#solutions[a].cost - this.#solutions[b].cost);
    for (let place = 0; place < (this.#shared.culled ?? 0); place++) {
      this.#solutions[this.#order[figures[SIZE] - 1 - place]].copy(this.#solutions[this.#order[place]]);
    }
    figures[SIZE] = groups * Math.round((firstSize + (lastSize - firstSize) * figures[PROGRESS]) / groups);
    new Random(seed + figures[SCHEDULES]).shuffle(this.#order.subarray(0, figures[SIZE]));
    this.#openRound(isStopped);
  }

  /** Safe to call while the thread holds a group, or once the search is over. */
  statistics(): Statistics {
    const { makespan, buffer } = this.best;
    return { makespan, buffer, schedules: this.#figures[SCHEDULES], seconds: this.#figures[ENDED] || this.#seconds() };
  }

  #openRound(isStopped: boolean): void {
    for (const groupBest of this.#groupBests) groupBest.copy(this.best);
    if (isStopped || this.shouldStop(this.best)) {
      this.#figures[ENDED] = this.#seconds();
      stopThreads(this.#shared);
    } else wake(this.#signals);
  }

  #seconds(): number {
    return secondsSince(this.#figures[BEGAN]);
  }
}

function wake(signals: Int32Array): void {
  Atomics.add(signals, ROUNDS_OPENED, 1);
  Atomics.notify(signals, ROUNDS_OPENED);
}

function after({ byteOffset, byteLength }: ArrayBufferView): number {
  return byteOffset + byteLength;
}
