import type { Spans } from '../../../src-shared/model/spans.ts';

/** The entries of one table, over all resources. Times outside the tables are found by bisection. */
const MAX_ENTRIES = 2 ** 21;

/** Converts between the project's time and each resource's own, which stands still during its leave. */
export class OwnTime {
  /** Whether a time outside the tables was asked for since `cover`. */
  hasMissed = false;
  readonly #leave: Spans[];
  /** For each resource and span, the ticks of leave before it. One more entry holds them all. */
  readonly #offBefore: Int32Array[];
  /** Each resource's row in the tables. Those without leave share row 0. */
  readonly rows: Int32Array;
  readonly #rowCount: number;
  /** Own time is counted from the start of the tables. This is what that takes off. */
  readonly #zero: Int32Array;
  /** The tables have `width` entries in a row. `toOwn` begins at the time `from`, and `toProject` at own time 0. */
  from = 0;
  width = 0;
  toOwn = new Int32Array();
  toProject = new Int32Array();

  constructor(leave: Spans[]) {
    let rows = 1;
    this.#leave = leave;
    this.rows = Int32Array.from(leave, (spans) => (spans.length > 0 ? rows++ : 0));
    this.#rowCount = rows;
    this.#zero = new Int32Array(leave.length);
    this.#offBefore = leave.map((spans) => {
      const sums = new Int32Array(spans.length / 2 + 1);
      for (let span = 1; span < sums.length; span++) {
        sums[span] = sums[span - 1] + spans[2 * span - 1] - spans[2 * span - 2];
      }
      return sums;
    });
  }

  /** A time in leave counts as the end of that leave. */
  own(resource: number, time: number): number {
    const entry = time - this.from;
    if (entry < 0 || entry >= this.width) return this.#findOwn(resource, time);
    return this.toOwn[Math.imul(this.rows[resource], this.width) + entry];
  }

  /** When a tick of own time begins. */
  startOf(resource: number, own: number): number {
    if (own < 0 || own >= this.width) return this.#findStart(resource, own);
    return this.toProject[Math.imul(this.rows[resource], this.width) + own];
  }

  /** Makes tables for these times and some more, as far as they fit. Own times from before no longer hold. */
  cover(from: number, to: number): void {
    const most = Math.floor(MAX_ENTRIES / this.#rowCount);
    const width = Math.min(most, 2 * (to - from) + 2);
    const isCovered = from >= this.from && to < this.from + this.width;
    if (!isCovered && this.width < most) this.#fill(from - Math.max(0, (width - to + from) >> 2), width);
    this.hasMissed = false;
  }

  #fill(from: number, width: number): void {
    const toOwn = (this.toOwn = new Int32Array(this.#rowCount * width));
    const toProject = (this.toProject = new Int32Array(this.#rowCount * width));
    this.from = from;
    this.width = width;
    for (let entry = 0; entry < width; entry++) toProject[(toOwn[entry] = entry)] = from + entry;
    this.#leave.forEach((spans, resource) => {
      this.#zero[resource] += this.#findOwn(resource, from);
      if (spans.length === 0) return;
      const row = this.rows[resource] * width;
      for (let own = 0, time = from, span = 0, filled = 0; own < width; own++, time++) {
        for (; span < spans.length && spans[span] <= time; span += 2) time = Math.max(time, spans[span + 1]);
        toProject[row + own] = time;
        while (filled < width && filled <= time - from) toOwn[row + filled++] = own;
      }
    });
  }

  #findOwn(resource: number, time: number): number {
    const spans = this.#leave[resource];
    let low = 0;
    for (let high = spans.length >> 1; low < high;) {
      const middle = (low + high) >> 1;
      if (spans[2 * middle + 1] <= time) low = middle + 1;
      else high = middle;
    }
    this.hasMissed = true;
    const worked = 2 * low < spans.length ? Math.min(time, spans[2 * low]) : time;
    return (worked - this.#offBefore[resource][low] - this.#zero[resource]) | 0;
  }

  #findStart(resource: number, own: number): number {
    const spans = this.#leave[resource];
    const offBefore = this.#offBefore[resource];
    const worked = own + this.#zero[resource];
    let low = 0;
    for (let high = spans.length >> 1; low < high;) {
      const middle = (low + high) >> 1;
      if (spans[2 * middle] - offBefore[middle] <= worked) low = middle + 1;
      else high = middle;
    }
    this.hasMissed = true;
    return (worked + offBefore[low]) | 0;
  }
}
