import { createDecoder, type Decoder } from '../decode/decoder.ts';
import { hasOnlyForwardLinks, MAX_TIME, NONE, type Problem, type Schedule } from '../problem/problem.ts';
import { ChainFinder, type ChainRule } from './chain-finder.ts';
import { TightLinks } from './tight-links.ts';

export interface BufferPolicy {
  chain: ChainRule;
  buffer: 'rsem' | 'cut-and-paste';
  /** How many deviations an RSEM buffer holds. */
  sigmas: number;
}

/** Whether the buffer follows from the schedule alone, whichever list gave it. */
export function isBufferOfSchedule(problem: Problem, { chain, buffer }: BufferPolicy): boolean {
  return chain === 'variance' && buffer === 'rsem' && hasOnlyForwardLinks(problem);
}

/** Sums of the same variances in another order differ by less than this, and are no gain. */
export const EPSILON = 1e-7;

/** Takes an activity list to its schedule, critical chain and project buffer. Each call overwrites the last. */
export class Evaluator {
  readonly tight: TightLinks;
  readonly chains: ChainFinder;
  /** The last task of the critical chain that `projectBuffer` traced, or `NONE`. */
  chainEnd = NONE;
  readonly #problem: Problem;
  readonly #policy: BufferPolicy;
  readonly #decoder: Decoder;

  constructor(problem: Problem, policy: BufferPolicy, decoder = createDecoder(problem)) {
    this.#problem = problem;
    this.#policy = policy;
    this.#decoder = decoder;
    this.tight = new TightLinks(problem, this.#decoder);
    this.chains = new ChainFinder(problem, this.tight, policy.chain);
  }

  decode(order: Int32Array): Schedule {
    return this.#decoder.decode(order);
  }

  /** `schedule` must be the last one decoded, from `order`. */
  projectBuffer(order: Int32Array, schedule: Schedule): number {
    if (schedule.makespan === MAX_TIME) return 0;
    this.tight.load(order, schedule);
    const last = (this.chainEnd = this.chains.traceCritical());
    if (last === NONE) return 0;
    if (this.#policy.buffer === 'rsem') return this.rsemTo(last);
    let safety = 0;
    for (let task = last; task !== NONE; task = this.chains.previous[task]) safety += this.#problem.deviation[task];
    return safety / 2;
  }

  /** RSEM over the chain that ends at a traced task. */
  rsemTo(last: number): number {
    return this.#policy.sigmas * Math.sqrt(this.chains.variance[last]);
  }
}
