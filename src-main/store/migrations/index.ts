import type { Database } from 'better-sqlite3';
import { StorageError } from '../errors.ts';
import { toVersion1 } from './to-version-1.ts';
import { toVersion2 } from './to-version-2.ts';

/** "Taut" in ASCII. SQLite keeps it in the file's header. */
export const APPLICATION_ID = 0x54617574;

/** SQL, or code for what SQL cannot do. It runs inside the upgrade's transaction. */
export type Migration = string | ((database: Database) => void);

/** Entry n takes a workspace from version n to n + 1. A released entry never changes: add another. */
export const MIGRATIONS: readonly Migration[] = [toVersion1, toVersion2];

/** The workspace's version, 0 for an empty file. Only reads, and throws unless this release may write to it. */
export function checkVersion(database: Database, latest: number): number {
  const { owner, version, tables } = database
    .prepare(
      `SELECT application_id AS owner, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { owner: number; version: number; tables: number };
  if (owner === 0 && version === 0 && tables === 0) return 0;
  if (owner !== APPLICATION_ID || version < 1) {
    throw new StorageError(`${database.name} is not a Tautline workspace. It was left as it is.`);
  }
  if (version > latest) {
    throw new StorageError(
      `The workspace ${database.name} was written by a newer Tautline, and was left as it is. Update Tautline to open it.`,
    );
  }
  return version;
}

/** Runs inside one transaction, so an interrupted upgrade leaves the old version whole. */
export function migrate(database: Database, migrations: readonly Migration[]): void {
  // Read under the write lock: another process may have just done this.
  for (const migration of migrations.slice(checkVersion(database, migrations.length))) {
    if (typeof migration === 'string') database.exec(migration);
    else migration(database);
  }
  database.pragma(`application_id = ${APPLICATION_ID}`);
  database.pragma(`user_version = ${migrations.length}`);
}
