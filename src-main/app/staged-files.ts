import type { FileData } from '../../src-shared/api/files.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { openFile, type InputFile, type OpenedFile, type ReadResult } from '../formats/read-project.ts';

/** A window that closes during a preview never discards its file. */
const STAGED_FILES = 3;

export interface StagedFile {
  encoding?: string;
  opened: OpenedFile;
  /** The last preview's project, so that the import gives the plan that was shown and does not search again. */
  shown?: { choices: string; read: ReadResult };
}

/** The files that are being previewed. A file is sent once, and its number stands for it after that. */
export class StagedFiles {
  readonly #files = new Map<number, StagedFile>();
  #lastNumber = 0;

  async open(file: FileData | number, encoding?: string): Promise<StagedFile> {
    const known = typeof file === 'number' ? this.#files.get(file) : undefined;
    if (known && known.encoding === encoding) return known;
    const source = typeof file === 'number' ? known?.opened : inputOf(file);
    if (!source) throw new InputError('The file is no longer at hand. Open it again.');
    return { encoding, opened: await openFile(source, encoding) };
  }

  keep(file: FileData | number, entry: StagedFile): number {
    const number = typeof file === 'number' ? file : ++this.#lastNumber;
    this.#files.set(number, entry);
    for (const old of [...this.#files.keys()].slice(0, -STAGED_FILES)) this.#files.delete(old);
    return number;
  }

  discard(number: number): void {
    this.#files.delete(number);
  }
}

export function inputOf({ name, base64 }: FileData): InputFile {
  return { name, bytes: Buffer.from(base64, 'base64') };
}
