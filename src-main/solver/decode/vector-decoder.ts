import { FROM_START, isReversible, NONE, TO_FINISH, type Problem, type Schedule } from '../problem/problem.ts';
import { createDecoder, type Decoder } from './decoder.ts';
import { TeamDecoder } from './team-decoder.ts';
import {
  assembleKernel,
  INLINE_LINKS,
  LANES,
  LINK_BYTES,
  MAX_HORIZON,
  MAX_ROWS,
  MAX_SPAN,
  MEMORY,
  RECORD,
  shiftCount,
  WINDOW,
  type Kernel,
} from './vector-kernel.ts';
import { createMemory, type Memory, type Program } from './wasm.ts';

const MAX_CAPACITY = 255;
/** Beyond this, the team decoder's tables outgrow the processor's cache, and the plain decoder is the faster. */
const MOST_TEAM_TASKS = 3000;

/** By rows and span. A program that is used again stays optimised. */
const programs = new Map<string, Program>();

/** For decoding many lists. It takes longer to make than `createDecoder`'s, and gives the same schedules. */
export function createFastDecoder(problem: Problem): Decoder {
  if (VectorDecoder.suits(problem)) return new VectorDecoder(problem);
  return problem.size > MOST_TEAM_TASKS ? createDecoder(problem) : new TeamDecoder(problem);
}

/** The serial scheme for short tasks and few resources, with nothing tied to a date. */
export class VectorDecoder implements Decoder {
  readonly rows: number;
  /** Laid out as `MEMORY` and `at` say. */
  readonly memory: Memory;
  /** Where the arrays begin. `scratch` is for other kernels: two words a task, one more, and one a tick and row. */
  readonly at: { records: number; order: number; starts: number; finishes: number; scratch: number };
  readonly #bytes: Uint8Array;
  readonly #capacity: Int32Array;
  /** Each resource's row, or `NONE` if no task uses it. */
  readonly #rowOf: Int32Array;
  readonly #kernel: Kernel;
  readonly #order: Int32Array;
  readonly #schedule: Schedule;

  static suits(problem: Problem): boolean {
    const used = [...new Set(problem.demands.resource)];
    return (
      used.length > 0 &&
      used.length <= MAX_ROWS &&
      used.every((resource) => problem.capacity[resource] <= MAX_CAPACITY) &&
      spanOf(problem) <= MAX_SPAN &&
      horizonOf(problem) <= MAX_HORIZON &&
      isReversible(problem)
    );
  }

  constructor(problem: Problem) {
    const { size, capacity, demands, predecessors } = problem;
    const used = [...new Set(demands.resource)];
    const records = MEMORY.rows + used.length * MEMORY.rowBytes;
    const order = records + size * RECORD.bytes;
    const zero = order + 12 * size;
    const scratch = zero + 4 + predecessors.task.length * LINK_BYTES;
    const at = (this.at = { records, order, starts: order + 4 * size, finishes: order + 8 * size, scratch });
    this.memory = createMemory(scratch + 4 * (2 * size + 1 + (horizonOf(problem) + 1) * used.length));
    const { buffer } = this.memory;
    const array = (address: number) => new Int32Array(buffer, address, size);
    this.rows = used.length;
    this.#capacity = capacity;
    this.#rowOf = capacity.map((_, resource) => used.indexOf(resource));
    this.#kernel = programFor(used.length, spanOf(problem))(this.memory);
    this.#bytes = new Uint8Array(buffer).fill(0xff, MEMORY.ramp, MEMORY.ramp + WINDOW * LANES);
    this.#bytes.set(
      used.map((resource) => capacity[resource]),
      MEMORY.capacities,
    );
    this.#order = array(at.order);
    // The first call clears the rows this far.
    this.#schedule = { start: array(at.starts), finish: array(at.finishes), makespan: horizonOf(problem) + 1 };
    this.#writeTasks(problem);
    this.#writeLinks(problem, zero);
  }

  decode(order: Int32Array): Schedule {
    const at = this.at;
    const schedule = this.#schedule;
    this.#order.set(order);
    schedule.makespan = this.#kernel(at.order, at.starts, at.records, at.starts, at.finishes, schedule.makespan);
    return schedule;
  }

  loadAt(resource: number, time: number): number {
    const row = this.#rowOf[resource];
    if (row === NONE || time < 0 || time >= this.#schedule.makespan) return 0;
    return this.#capacity[resource] - this.#bytes[MEMORY.rows + row * MEMORY.rowBytes + time];
  }

  #writeTasks(problem: Problem): void {
    const { size, duration, demands } = problem;
    const bytes = this.#bytes;
    const shifts = shiftCount(spanOf(problem));
    for (let task = 0, record = this.at.records; task < size; task++, record += RECORD.bytes) {
      bytes[record + RECORD.duration] = duration[task];
      for (let shift = 0, run = 1; shift < shifts && run < duration[task]; shift++) {
        run += bytes[record + RECORD.shifts + shift] = Math.min(run, duration[task] - run);
      }
      for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
        const row = this.#rowOf[demands.resource[demand]];
        bytes[record + RECORD.needs + row] = demands.units[demand];
      }
    }
  }

  /** Inline links that a task does not need lead to the word at `zero`. Those that do not fit follow that word. */
  #writeLinks({ size, duration, predecessors }: Problem, zero: number): void {
    const words = new Int32Array(this.#bytes.buffer);
    let spill = zero + 4;
    for (let task = 0, record = this.at.records; task < size; task++, record += RECORD.bytes) {
      const inline = (slot: number) => record + RECORD.links + slot * LINK_BYTES;
      for (let slot = 0; slot < INLINE_LINKS; slot++) words[inline(slot) / 4] = zero;
      words[(record + RECORD.moreLinks) / 4] = spill;
      for (let slot = 0, link = predecessors.first[task]; link < predecessors.first[task + 1]; slot++, link++) {
        const [from, type] = [predecessors.task[link], predecessors.type[link]];
        const address = slot < INLINE_LINKS ? inline(slot) : spill;
        if (address === spill) spill += LINK_BYTES;
        words[address / 4] = this.at.starts + 4 * from;
        words[address / 4 + 1] =
          (type & FROM_START ? 0 : duration[from]) + predecessors.lag[link] - (type & TO_FINISH ? duration[task] : 0);
      }
      words[(record + RECORD.linksEnd) / 4] = spill;
    }
  }
}

function programFor(rows: number, span: number): Program {
  const key = `${rows} ${span}`;
  const program = programs.get(key) ?? assembleKernel(rows, span);
  programs.set(key, program);
  return program;
}

function spanOf({ duration }: Problem): number {
  return Math.ceil(duration.reduce((most, ticks) => Math.max(most, ticks), 1) / LANES);
}

/** No schedule is longer than all tasks and lags end to end. */
function horizonOf({ duration, predecessors }: Problem): number {
  const add = (sum: number, ticks: number) => sum + Math.max(0, ticks);
  return duration.reduce(add, 0) + predecessors.lag.reduce(add, 0);
}
