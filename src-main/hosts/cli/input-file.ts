import { createReadStream } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError, messageOf } from '../../../src-shared/model/errors.ts';
import { sizeLimitOf } from '../../../src-shared/model/limits.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You do not have permission to read this file.',
};

/** Stops one byte past the size limit, which is enough for the reader to refuse a file or pipe of any length. */
export async function readInputFile(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  try {
    return { name: path, bytes: await buffer(createReadStream(path, { end: sizeLimitOf(path) })) };
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Reads nothing, so that a pipe keeps its content. */
export async function checkReadable(path: string): Promise<void> {
  try {
    await access(path, constants.R_OK);
    if (!(await stat(path)).isDirectory()) return;
  } catch (error) {
    throw unreadable(path, error);
  }
  throw unreadable(path, { code: 'EISDIR' });
}

function unreadable(path: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(cause, { kind: 'missing', place: { file: path }, cause: error });
}
