// Arithmetic on stretches of time in which no work is done. It knows numbers only and imports nothing, so that the
// solver can use it. The spans are whole numbers in any one unit; times and amounts of work need not be whole.

/** Sorted spans that do not touch, as `from, to, from, to…`. A span holds `from`, and ends just before `to`. */
export type Spans = Int32Array;

export type Pair = readonly [from: number, to: number];

export const NO_SPANS: Spans = new Int32Array();

/** From pairs in any order, which may overlap, touch or be empty. */
export function spansOf(pairs: readonly Pair[]): Spans {
  const merged: number[] = [];
  for (const [from, to] of pairs.toSorted((a, b) => a[0] - b[0])) {
    if (from >= to) continue;
    const last = merged.length - 1;
    if (last > 0 && from <= merged[last]) merged[last] = Math.max(merged[last], to);
    else merged.push(from, to);
  }
  return merged.length > 0 ? Int32Array.from(merged) : NO_SPANS;
}

export function pairsOf(spans: Spans): Pair[] {
  const pairs: Pair[] = [];
  for (let span = 0; span < spans.length; span += 2) pairs.push([spans[span], spans[span + 1]]);
  return pairs;
}

export function unionOf(lists: readonly Spans[]): Spans {
  return lists.reduce(merge, NO_SPANS);
}

/** In one pass, since a part-timer has a span in every week. */
function merge(a: Spans, b: Spans): Spans {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const merged = new Int32Array(a.length + b.length);
  let length = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const takesA = j === b.length || (i < a.length && a[i] <= b[j]);
    const from = takesA ? a[i++] : b[j++];
    const to = takesA ? a[i++] : b[j++];
    if (length > 0 && from <= merged[length - 1]) merged[length - 1] = Math.max(merged[length - 1], to);
    else {
      merged[length++] = from;
      merged[length++] = to;
    }
  }
  return merged.slice(0, length);
}

export function intersectionOf(a: Spans, b: Spans): Spans {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const [from, to] = [Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1])];
    if (from < to) both.push(from, to);
    if (a[i + 1] === to) i += 2;
    else j += 2;
  }
  return Int32Array.from(both);
}

/** The place of the first span that ends after `time`. */
function spanAfter(off: Spans, time: number): number {
  let low = 0;
  let high = off.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (off[2 * middle + 1] <= time) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** The first time from `time` on at which work can start. */
export function backAtWork(off: Spans, time: number): number {
  const span = spanAfter(off, time);
  return span < off.length && off[span] <= time ? off[span + 1] : time;
}

/** The last time up to `time` at which work can finish: the start of the span that runs up to it, or else `time`. */
export function lastAtWork(off: Spans, time: number): number {
  const span = spanAfter(off, Math.ceil(time) - 1);
  return span < off.length && off[span] < time ? off[span] : time;
}

/** The time from `from` up to `to` that can be worked. */
export function workIn(off: Spans, from: number, to: number): number {
  let work = to - from;
  for (let span = spanAfter(off, from); span < off.length && off[span] < to; span += 2) {
    work -= Math.min(to, off[span + 1]) - Math.max(from, off[span]);
  }
  return work;
}

/** When work that is taken up at `start` is done. With no work, that is `start`, even inside a span. */
export function finishOver(off: Spans, start: number, work: number): number {
  let finish = start + work;
  for (let span = spanAfter(off, start); span < off.length; span += 2) {
    const from = Math.max(start, off[span]);
    if (from >= finish) break;
    finish += off[span + 1] - from;
  }
  return finish;
}

/** The latest start from which the work is done by `finish`. With no work, that is `finish`. */
export function startOver(off: Spans, finish: number, work: number): number {
  let start = finish - work;
  let span = spanAfter(off, finish);
  if (span === off.length || off[span] >= finish) span -= 2;
  for (; span >= 0; span -= 2) {
    const to = Math.min(finish, off[span + 1]);
    if (to <= start) break;
    start -= to - off[span];
  }
  return start;
}
