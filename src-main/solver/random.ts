/** A seeded generator (sfc32): the same seed gives the same numbers on every machine. */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number) {
    this.reseed(seed);
  }

  reseed(seed: number): void {
    this.#state.set([0x9e3779b9, seed, seed / 2 ** 32, 1]);
    // Seeds that are close give similar numbers at first, so those are discarded.
    for (let round = 0; round < 15; round++) this.next();
  }

  /** From 0 up to 1. */
  next(): number {
    const state = this.#state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to `count`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  shuffle(items: Int32Array): void {
    for (let place = items.length - 1; place > 0; place--) {
      const other = this.below(place + 1);
      const item = items[place];
      items[place] = items[other];
      items[other] = item;
    }
  }
}
