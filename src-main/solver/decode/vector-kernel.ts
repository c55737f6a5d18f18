// The serial scheme in WebAssembly. Each resource has a row with a byte a tick for what is free, so one instruction
// tests or books sixteen ticks, and placing a task takes no branch that depends on the load.
import {
  Assembler,
  doWhile,
  i32,
  i64,
  select,
  times,
  v128,
  when,
  type Code,
  type Local,
  type Program,
} from './wasm.ts';

export const LANES = 16;
/** The most vectors that are tested at once, with a bit for each tick. */
export const WINDOW = 4;
/** The longest task, in vectors. It may straddle one more. */
export const MAX_SPAN = WINDOW - 1;
export const MAX_ROWS = 20;
export const MAX_HORIZON = 2 ** 14;
/** This many links of each task stand in its record, and are read without a loop. */
export const INLINE_LINKS = 3;
/** A link is the address of its predecessor's start, and the least gap from that start to the task's own. */
export const LINK_BYTES = 8;

/** Byte offsets in memory. A row has room for a window at its end, and is no power of two, to avoid cache conflicts. */
export const MEMORY = {
  /** `WINDOW` vectors of set bytes and as many of clear ones, to cut out the ticks of a task. */
  ramp: 0,
  capacities: 2 * WINDOW * LANES,
  rows: 192,
  rowBytes: MAX_HORIZON + 320,
};

/** Byte offsets in a task's record. */
export const RECORD = { duration: 0, moreLinks: 4, linksEnd: 8, links: 12, shifts: 36, needs: 44, bytes: 64 };

/** Takes addresses, apart from `dirty`: the makespan of the last call. Returns the makespan. */
export type Kernel = (
  order: number,
  orderEnd: number,
  records: number,
  starts: number,
  finishes: number,
  dirty: number,
) => number;

/** Each shift can double the length of the runs of free ticks that have been found. */
export function shiftCount(span: number): number {
  return Math.ceil(Math.log2(LANES * span));
}

/** Writes the kernel for `rows` resources, and tasks of at most `span` vectors. */
export function assembleKernel(rows: number, span: number): Program {
  const assembler = new Assembler(6);
  const [order, orderEnd, records, starts, finishes, dirty] = assembler.parameters;
  const [task, record, link, begin, base, length, makespan, time] = times(8, () => assembler.local('i32'));
  const [fits, allowed] = times(2, () => assembler.local('i64'));
  const ticks = assembler.local('v128');
  const needs = times(rows, () => assembler.local('v128'));

  const step = (local: Local, by: Code) => local.set(i32.add(local.get, by));
  const raise = (local: Local, value: Code) => [
    ...time.set(value),
    ...local.set(select(time.get, local.get, i32.lessThan(local.get, time.get))),
  ];
  const linkBound = (at: Code, offset: number) => i32.add(i32.load(i32.load(at, offset), 0), i32.load(at, offset + 4));
  const rowAt = (row: number, vector: number) => MEMORY.rows + row * MEMORY.rowBytes + vector * LANES;
  const free = (row: number, vector: number) => v128.load(base.get, rowAt(row, vector));

  const clear = doWhile(
    [
      ...times(rows, (row) => v128.store(time.get, rowAt(row, 0), v128.loadSplat(i32.of(row), MEMORY.capacities))),
      step(time, i32.of(LANES)),
    ],
    i32.lessThan(time.get, dirty.get),
  );

  const hasMoreLinks = i32.lessThan(link.get, i32.load(record.get, RECORD.linksEnd));
  const followLinks = [
    begin.set(i32.of(0)),
    ...times(INLINE_LINKS, (slot) => raise(begin, linkBound(record.get, RECORD.links + slot * LINK_BYTES))),
    link.set(i32.load(record.get, RECORD.moreLinks)),
    when(hasMoreLinks, doWhile([raise(begin, linkBound(link.get, 0)), step(link, i32.of(LINK_BYTES))], hasMoreLinks)),
  ];

  const ticksWithRoom = (vector: number) => {
    const shortfall = needs
      .map((need, row) => v128.subtract(need.get, free(row, vector)))
      .reduce((a, b) => v128.or(a, b));
    const bits = v128.bitmask(v128.equal(shortfall, v128.splat(i32.of(0))));
    return i64.shiftLeft(i64.from32(bits), i64.of(vector * LANES));
  };
  const window = Math.min(WINDOW, span + 2);
  // Every access is aligned. One that overlapped a recent store only in part would have to wait for it.
  const alignBase = base.set(i32.and(begin.get, i32.of(-LANES)));
  const phase = i32.subtract(begin.get, base.get);
  const findRoom = [
    alignBase,
    allowed.set(i64.shiftLeft(i64.of(-1), i64.from32(phase))),
    doWhile(
      [
        fits.set(
          i64.and(
            allowed.get,
            times(window, ticksWithRoom).reduce((a, b) => i64.or(a, b)),
          ),
        ),
        // After the shifts, a bit is set if there is room from its tick for the task's whole length.
        ...times(shiftCount(span), (shift) =>
          fits.set(i64.and(fits.get, i64.shiftRight(fits.get, i64.loadByte(record.get, RECORD.shifts + shift)))),
        ),
        when(i64.isZero(fits.get), [...step(base, i32.of((window - span) * LANES)), ...allowed.set(i64.of(-1))]),
      ],
      i64.isZero(fits.get),
    ),
    begin.set(i32.add(base.get, i32.from64(i64.trailingZeros(fits.get)))),
  ];

  const ticksBefore = (end: Code, vector: number) =>
    v128.load(i32.subtract(i32.of(WINDOW * LANES), end), MEMORY.ramp + vector * LANES);
  const book = times(span + 1, (vector) => [
    ticks.set(v128.subtract(ticksBefore(i32.add(phase, length.get), vector), ticksBefore(phase, vector))),
    ...needs.map((need, row) =>
      v128.store(base.get, rowAt(row, vector), v128.subtract(free(row, vector), v128.and(need.get, ticks.get))),
    ),
  ]).flat();

  const entryOf = (array: Local, bytes: number) => i32.add(array.get, i32.multiply(task.get, i32.of(bytes)));
  const finish = i32.add(begin.get, length.get);
  const placeTask = [
    task.set(i32.load(order.get, 0)),
    record.set(entryOf(records, RECORD.bytes)),
    length.set(i32.load(record.get, RECORD.duration)),
    ...needs.map((need, row) => need.set(v128.loadSplat(record.get, RECORD.needs + row))),
    ...followLinks,
    ...findRoom,
    alignBase,
    ...book,
    i32.store(entryOf(starts, 4), 0, begin.get),
    i32.store(entryOf(finishes, 4), 0, finish),
    raise(makespan, finish),
    step(order, i32.of(4)),
  ];
  return assembler.assemble([clear, doWhile(placeTask, i32.lessThan(order.get, orderEnd.get)), makespan.get]);
}
