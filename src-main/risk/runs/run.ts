import { NONE } from '../../solver/problem/problem.ts';

/** Plays runs of one model, one after another. Its fields are of the last run, in ticks. */
export abstract class Run {
  readonly start: Float64Array;
  readonly finish: Float64Array;
  /** The task that each one waited for last, or `NONE`. */
  readonly cause: Int32Array;
  /** The task that finished last, or `NONE`. */
  last = NONE;
  readonly #isOnChain: Uint8Array;

  constructor(size: number) {
    this.start = new Float64Array(size);
    this.finish = new Float64Array(size);
    this.cause = new Int32Array(size);
    this.#isOnChain = new Uint8Array(size);
  }

  /** `work` is what each task really takes. Returns when the last task finishes. */
  abstract run(work: Float64Array): number;

  /** The tasks that decided the end, from the last one back. */
  chain(): number[] {
    const chain: number[] = [];
    // A task may be held by a predecessor that waited for its resource, which closes a loop.
    for (let task = this.last; task !== NONE && !this.#isOnChain[task]; task = this.cause[task]) {
      this.#isOnChain[task] = 1;
      chain.push(task);
    }
    for (const task of chain) this.#isOnChain[task] = 0;
    return chain;
  }
}
