import type { VectorDecoder } from '../decode/vector-decoder.ts';
import { INLINE_LINKS, LINK_BYTES, MEMORY, RECORD } from '../decode/vector-kernel.ts';
import { Assembler, doWhile, i32, select, times, when, type Code, type Program, type Run } from '../decode/wasm.ts';
import type { Problem, Schedule } from '../problem/problem.ts';

/** By rows. */
const programs: Program[] = [];

/**
 * The variance of the critical chain under the `variance` rule, without the chain itself, for a plain problem. It works
 * in the vector decoder's memory, in whole numbers and without branches, since it is unpredictable which links are
 * tight. Rounding may leave the result a little low, but never high.
 */
export class RiskiestChain {
  readonly #decoder: VectorDecoder;
  readonly #scale: number;
  readonly #run: Run;
  readonly #list: Int32Array;
  /** By time and row, the largest variance of a tight path whose last task releases that resource at that time. */
  readonly #handedOver: Int32Array;
  readonly #handedOverAt: number;

  constructor({ size, deviation }: Problem, decoder: VectorDecoder) {
    const { memory, rows, at } = decoder;
    const total = deviation.reduce((sum, ticks) => sum + ticks ** 2, 1);
    this.#decoder = decoder;
    this.#scale = 2 ** (30 - Math.ceil(Math.log2(total)));
    this.#run = (programs[rows] ??= assembleChainKernel(rows))(memory);
    this.#list = new Int32Array(memory.buffer, at.order, size);
    // The scratch space shadows the starts, the finishes and the zero word: with path variances, task variances and 0.
    new Int32Array(memory.buffer, at.scratch + 4 * size, size).set(deviation.map((ticks) => ticks ** 2 * this.#scale));
    this.#handedOverAt = at.scratch + 8 * size + 4;
    this.#handedOver = new Int32Array(memory.buffer, this.#handedOverAt);
  }

  /** `schedule` must be the decoder's last. `byFinish` has the latest first, and each task before its predecessors. */
  varianceOf({ makespan }: Schedule, byFinish: Int32Array): number {
    const { rows, at } = this.#decoder;
    this.#list.set(byFinish);
    this.#handedOver.fill(0, 0, (makespan + 1) * rows);
    const shadow = at.scratch - at.starts;
    return this.#run(at.order, at.records, at.starts, at.finishes, shadow, this.#handedOverAt, makespan) / this.#scale;
  }
}

/** Walks the list from its end, which is where the starts begin. */
function assembleChainKernel(rows: number): Program {
  const assembler = new Assembler(7);
  const [list, records, starts, finishes, shadow, handedOver, makespan] = assembler.parameters;
  const [place, task, record, link, begin, end, sum, largest, cells, spare] = times(10, () => assembler.local('i32'));

  const larger = (a: Code, b: Code) => select(spare.tee(b), a, i32.lessThan(a, spare.get));
  const onlyIf = (condition: Code, value: Code) => select(value, i32.of(0), condition);
  const raiseSum = (condition: Code, value: Code) => sum.set(larger(sum.get, onlyIf(condition, value)));
  const entryOf = (array: Code, index: Code, bytes: number) => i32.add(array, i32.multiply(index, i32.of(bytes)));
  const [startEntry, finishEntry] = [starts, finishes].map((array) => entryOf(array.get, task.get, 4));
  const shadowOf = (address: Code) => i32.add(address, shadow.get);
  const need = (row: number) => i32.loadByte(record.get, RECORD.needs + row);
  const freeBefore = (row: number) => i32.loadByte(begin.get, MEMORY.rows + row * MEMORY.rowBytes - 1);
  const cell = (row: number) => i32.load(cells.get, 4 * row);
  const followLink = (at: Code, offset: number) => {
    const bound = i32.add(i32.load(i32.load(at, offset), 0), i32.load(at, offset + 4));
    return raiseSum(i32.equal(bound, begin.get), i32.load(shadowOf(i32.load(at, offset)), 0));
  };
  const hasMoreLinks = i32.lessThan(link.get, i32.load(record.get, RECORD.linksEnd));

  const visitTask = [
    task.set(i32.load(place.tee(i32.subtract(place.get, i32.of(4))), 0)),
    record.set(entryOf(records.get, task.get, RECORD.bytes)),
    begin.set(i32.load(startEntry, 0)),
    end.set(i32.load(finishEntry, 0)),
    sum.set(i32.of(0)),
    ...times(INLINE_LINKS, (slot) => followLink(record.get, RECORD.links + slot * LINK_BYTES)),
    link.set(i32.load(record.get, RECORD.moreLinks)),
    when(
      hasMoreLinks,
      doWhile([followLink(link.get, 0), link.set(i32.add(link.get, i32.of(LINK_BYTES)))], hasMoreLinks),
    ),
    cells.set(entryOf(handedOver.get, begin.get, 4 * rows)),
    ...times(rows, (row) => raiseSum(i32.lessThan(freeBefore(row), need(row)), cell(row))),
    i32.store(shadowOf(startEntry), 0, sum.tee(i32.add(sum.get, i32.load(shadowOf(finishEntry), 0)))),
    cells.set(entryOf(handedOver.get, end.get, 4 * rows)),
    ...times(rows, (row) => i32.store(cells.get, 4 * row, larger(cell(row), onlyIf(need(row), sum.get)))),
    largest.set(larger(largest.get, onlyIf(i32.equal(end.get, makespan.get), sum.get))),
  ];
  return assembler.assemble([
    place.set(starts.get),
    doWhile(visitTask, i32.lessThan(list.get, place.get)),
    largest.get,
  ]);
}
