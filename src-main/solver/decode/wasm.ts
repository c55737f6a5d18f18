// Just enough of the WebAssembly binary format to write one function as nested expressions, with no build step.

/** Instructions, with the operands before the operator. */
export type Code = number[];

const TYPES = { i32: 0x7f, i64: 0x7e, v128: 0x7b };
const [END, NO_RESULT, VECTOR] = [0x0b, 0x40, 0xfd];

/** LEB128. */
function leb(value: number): Code {
  return value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

const operator =
  (...opcode: Code) =>
  (...operands: Code[]): Code => [...operands.flat(), ...opcode];

/** An access at `address + offset`, which promises no alignment. */
const access =
  (...opcode: Code) =>
  (address: Code, offset: number, value: Code = []): Code => [...address, ...value, ...opcode, 0, ...leb(offset)];

export const i32 = {
  of: (value: number): Code => [0x41, ...signed(value)],
  load: access(0x28),
  loadByte: access(0x2d),
  store: access(0x36),
  equal: operator(0x46),
  lessThan: operator(0x48),
  add: operator(0x6a),
  subtract: operator(0x6b),
  multiply: operator(0x6c),
  and: operator(0x71),
  from64: operator(0xa7),
};

export const i64 = {
  of: (value: number): Code => [0x42, ...signed(value)],
  loadByte: access(0x31),
  isZero: operator(0x50),
  trailingZeros: operator(0x7a),
  and: operator(0x83),
  or: operator(0x84),
  shiftLeft: operator(0x86),
  shiftRight: operator(0x88),
  from32: operator(0xad),
};

/** Sixteen unsigned bytes. */
export const v128 = {
  load: access(VECTOR, 0x00),
  /** One byte into every lane. */
  loadSplat: access(VECTOR, 0x07),
  store: access(VECTOR, 0x0b),
  splat: operator(VECTOR, 0x0f),
  equal: operator(VECTOR, 0x23),
  and: operator(VECTOR, 0x4e),
  or: operator(VECTOR, 0x50),
  /** The top bit of each lane, as an i32. */
  bitmask: operator(VECTOR, 0x64),
  /** Stops at 0. */
  subtract: operator(VECTOR, 0x73),
};

/** The first operand if the third is not 0, else the second. */
export const select = operator(0x1b);

export function doWhile(body: Code[], condition: Code): Code {
  return [0x03, NO_RESULT, ...body.flat(), ...condition, 0x0d, 0, END];
}

export function when(condition: Code, body: Code): Code {
  return [...condition, 0x04, NO_RESULT, ...body, END];
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export interface Local {
  get: Code;
  set(value: Code): Code;
  /** Sets it, and stands for the value too. */
  tee(value: Code): Code;
}

/** A module that imports `env.memory` and exports one function, `run`, from i32 parameters to an i32. */
export class Assembler {
  readonly parameters: Local[];
  readonly #types: number[] = [];

  constructor(parameters: number) {
    this.parameters = Array.from({ length: parameters }, () => this.local('i32'));
  }

  local(type: keyof typeof TYPES): Local {
    const index = leb(this.#types.push(TYPES[type]) - 1);
    return {
      get: [0x20, ...index],
      set: (value) => [...value, 0x21, ...index],
      tee: (value) => [...value, 0x22, ...index],
    };
  }

  assemble(body: Code[]): Program {
    const sized = (bytes: Code) => [...leb(bytes.length), ...bytes];
    const name = (text: string) => sized([...new TextEncoder().encode(text)]);
    const sectionOfOne = (id: number, ...entry: Code) => [id, ...sized([1, ...entry])];
    const locals = this.#types.slice(this.parameters.length);
    const binary = Uint8Array.from([
      ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      ...sectionOfOne(1, 0x60, ...sized(this.parameters.map(() => TYPES.i32)), 1, TYPES.i32),
      ...sectionOfOne(2, ...name('env'), ...name('memory'), 0x02, 0, 1),
      ...sectionOfOne(3, 0),
      ...sectionOfOne(7, ...name('run'), 0x00, 0),
      ...sectionOfOne(
        10,
        ...sized([...leb(locals.length), ...locals.flatMap((type) => [1, type]), ...body.flat(), END]),
      ),
    ]);
    const module = new WebAssembly.Module(binary);
    return (memory) => new WebAssembly.Instance(module, { env: { memory } }).exports.run;
  }
}

/** Node has this global, but only the browser's types describe it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: { run: Run } };
};

export interface Memory {
  buffer: ArrayBuffer;
}

export type Run = (...values: number[]) => number;

/** Compiled code, which can be set to work on any memory. */
export type Program = (memory: Memory) => Run;

export function createMemory(bytes: number): Memory {
  const pages = Math.ceil(bytes / 2 ** 16);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}
