// How long a running task is expected to take, given how long it has run. Its length is `median · exp(logSpread · z)` for
// a normal z, so this is the median of z above the score that it has reached.

const [LOWEST, HIGHEST, STEPS] = [-6, 6, 64];

/** For each score from `LOWEST` on, the one that halves the tail above it. The tail is summed by the trapezoid rule. */
function halvingScores(): Float64Array {
  const FINE = 8 * STEPS;
  const scoreAt = (at: number) => LOWEST + at / FINE;
  const density = (at: number) => Math.exp(-(scoreAt(at) ** 2) / 2);
  const tail = new Float64Array((HIGHEST + 3 - LOWEST) * FINE + 1);
  for (let at = tail.length - 2; at >= 0; at--) tail[at] = tail[at + 1] + density(at) + density(at + 1);
  let at = 0;
  return Float64Array.from({ length: (HIGHEST - LOWEST) * STEPS + 1 }, (_, step) => {
    const half = tail[8 * step] / 2;
    while (tail[at + 1] > half) at++;
    return scoreAt(at + (tail[at] - half) / (tail[at] - tail[at + 1]));
  });
}

const HALVING = halvingScores();

/** The median of the work that is left after `worked`. */
export function medianLeft(median: number, logSpread: number, worked: number): number {
  if (logSpread === 0 || worked <= 0) return Math.max(0, median - Math.max(0, worked));
  const score = Math.log(worked / median) / logSpread;
  if (score <= LOWEST) return median - worked;
  // Far out, the tail falls like an exponential.
  if (score >= HIGHEST) return worked * Math.expm1((logSpread * Math.LN2) / score);
  const place = (score - LOWEST) * STEPS;
  const below = Math.floor(place);
  return (
    median * Math.exp(logSpread * (HALVING[below] + (place - below) * (HALVING[below + 1] - HALVING[below]))) - worked
  );
}
