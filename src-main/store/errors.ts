import Database from 'better-sqlite3';
import { messageOf } from '../../src-shared/model/errors.ts';

/** The workspace could not be read or written. The message is shown as it is. */
export class StorageError extends Error {
  override name = 'StorageError';
}

/** The file is sound, but JSON in it is not what its schema says. */
export class DamagedRecordError extends Error {
  override name = 'DamagedRecordError';
}

/** A change was made against a revision that is no longer the latest. */
export class ConflictError extends Error {
  override name = 'ConflictError';

  constructor() {
    super(
      'This project was changed in another window or another running Tautline, so your last change was not stored. Look at it, and make your change again.',
    );
  }
}

const CAUSES: [code: RegExp, cause: string][] = [
  [/FULL|ENOSPC|EDQUOT|IOERR_SHMSIZE/, 'cannot grow, because the disk is full. Free some space and try again'],
  [/READONLY|PERM|EACCES|EROFS/, 'is read-only. Check the permissions of the file and its folder'],
  [/BUSY|LOCKED/, 'is held by another program. Close that program and try again'],
  [/NOTADB/, 'is not a Tautline workspace, or is damaged'],
  [/CORRUPT/, 'is damaged. Restart Tautline to set it aside and go back to the latest backup'],
  [/CANTOPEN|ENOENT|ENOTDIR|EEXIST/, 'cannot be opened. Check its path and the permissions of its folder'],
];

export function isDamage(error: unknown): boolean {
  return error instanceof Database.SqliteError && /CORRUPT|NOTADB/.test(error.code);
}

/** Runs `work`, and turns what SQLite or the file system throws into words that a user can act on. */
export function explainFaults<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof DamagedRecordError) {
      throw new StorageError(
        `A record of this project in ${path} is damaged (${error.message}). Restore the project from Backups.`,
        { cause: error },
      );
    }
    const isFault = error instanceof Database.SqliteError || (error instanceof Error && 'syscall' in error);
    if (!isFault) throw error;
    const code = 'code' in error ? String(error.code) : '';
    const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? `failed: ${messageOf(error)}`;
    throw new StorageError(`The workspace ${path} ${cause}. Nothing was changed.`, { cause: error });
  }
}
