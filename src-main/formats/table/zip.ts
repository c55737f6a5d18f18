import { StringDecoder } from 'node:string_decoder';
import { crc32, createInflateRaw } from 'node:zlib';
import { InputError } from '../../../src-shared/model/errors.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';

const END_MARK = Buffer.from('504b0506', 'hex');
const ENTRY_MARK = 0x02014b50;
const IN_ZIP64 = 0xffffffff;

interface Entry {
  deflated: boolean;
  checksum: number;
  size: number;
  data: Buffer;
}

const damaged = () => new InputError('The workbook is damaged or cut off.');

/** Unpacks as it is read, off the main thread, so that a reader can stop early and no entry can outgrow its stated size. */
export class Zip {
  readonly #entries: Map<string, Entry>;

  constructor(bytes: Buffer) {
    try {
      this.#entries = readDirectory(bytes);
    } catch (error) {
      throw error instanceof RangeError ? damaged() : error;
    }
    if (this.#entries.values().reduce((sum, { size }) => sum + size, 0) > LIMITS.unpackedBytes) {
      throw new InputError(`Unpacked, the file is larger than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB.`, {
        kind: 'limit',
      });
    }
  }

  has(name: string): boolean {
    return this.#entries.has(name.toLowerCase());
  }

  /** The text of an entry, piece by piece. */
  async *read(name: string): AsyncGenerator<string> {
    const entry = this.#entries.get(name.toLowerCase());
    if (!entry) throw damaged();
    const decoder = new StringDecoder();
    let [size, checksum] = [0, 0];
    try {
      for await (const piece of entry.deflated
        ? createInflateRaw({ chunkSize: 2 ** 17 }).end(entry.data)
        : [entry.data]) {
        size += (piece as Buffer).length;
        if (size > entry.size) break;
        checksum = crc32(piece as Buffer, checksum);
        yield decoder.write(piece as Buffer);
      }
    } catch {
      throw damaged();
    }
    if (size !== entry.size || checksum !== entry.checksum) throw damaged();
  }
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf(END_MARK);
  if (end < 0) throw damaged();
  const long = (at: number) => Number(bytes.readBigUInt64LE(at));
  let at = bytes.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = long(long(end - 12) + 48);
  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === ENTRY_MARK) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + bytes.readUInt16LE(at + 30);
    // Numbers that do not fit stand, in this order, in the extra field with the tag 1.
    let extra = nameEnd;
    while (extra < extrasEnd && bytes.readUInt16LE(extra) !== 1) extra += 4 + bytes.readUInt16LE(extra + 2);
    extra -= 4;
    const [size, packed, header] = [24, 20, 42]
      .map((offset) => bytes.readUInt32LE(at + offset))
      .map((value) => (value === IN_ZIP64 ? long((extra += 8)) : value));
    const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    entries.set(
      bytes
        .toString('utf8', at + 46, nameEnd)
        .replaceAll('\\', '/')
        .toLowerCase(),
      {
        deflated: bytes.readUInt16LE(at + 10) !== 0,
        checksum: bytes.readUInt32LE(at + 16),
        size,
        data: bytes.subarray(start, start + packed),
      },
    );
    at = extrasEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}
