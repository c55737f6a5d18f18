// A draw is a hash of the seed, the run and the task's id, not the next number of a generator. So runs can be shared
// out among threads in any way, one can be repeated alone, and adding a task changes no other task's draws.

/** Independent sets of runs. A plan looks too good on the runs that picked it, so it is sized on others. */
const STREAMS = { sizing: 0, picking: 1, checking: 2 } as const;
export type Stream = keyof typeof STREAMS;

/** Under a team's record, a task takes `median · exp(shift + shared · Z + own · ε)`. */
export type Adjusted = Record<'shift' | 'shared' | 'own', Float64Array>;

interface Uncertain {
  adjusted?: Adjusted;
  median: Float64Array;
  logSpread: Float64Array;
  key: Int32Array;
  correlation: number;
  seed: number;
}

/** For the lognormal with this median and standard deviation, the standard deviation of its logarithm. */
export function logSpreadOf(median: number, deviation: number): number {
  if (median === 0) return 0;
  return Math.sqrt(Math.log((1 + Math.sqrt(1 + 4 * (deviation / median) ** 2)) / 2));
}

export function keyOf(id: string): number {
  let key = id.length;
  for (let at = 0; at < id.length; at++) key = scramble(scramble(key) + id.charCodeAt(at));
  return key;
}

/** Fills `work` with each task's length in one run. */
export function drawWork(model: Uncertain, stream: Stream, run: number, work: Float64Array): void {
  const { median, logSpread, key, correlation, seed, adjusted } = model;
  const series = scramble(scramble(scramble(seed | 0) + Math.floor(seed / 2 ** 32)) + STREAMS[stream] + 1);
  const first = scramble(scramble(series + run) ^ series);
  const second = scramble(first + 0x9e3779b9);
  const luck = normal(scramble(second + 1), scramble(second + 2));
  const shared = Math.sqrt(correlation) * luck;
  const own = Math.sqrt(1 - correlation);
  for (let task = 0; task < work.length; task++) {
    if (logSpread[task] === 0) work[task] = median[task];
    else {
      const bits = scramble(key[task] ^ first);
      const score = normal(scramble(bits + second), scramble(bits ^ series));
      const growth = adjusted
        ? adjusted.shift[task] + adjusted.shared[task] * luck + adjusted.own[task] * score
        : logSpread[task] * (shared + own * score);
      work[task] = median[task] * Math.exp(growth);
    }
  }
}

/** Box and Muller's transform of two sets of 32 random bits. */
function normal(radius: number, angle: number): number {
  return Math.sqrt(-2 * Math.log(((radius >>> 0) + 0.5) / 2 ** 32)) * Math.cos((angle * Math.PI) / 2 ** 31);
}

/** MurmurHash3's finaliser: each bit in changes about half the bits out. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
