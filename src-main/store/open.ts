import Database from 'better-sqlite3';
import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Backup } from '../../src-shared/api/workspace.ts';
import { formatMoment } from '../../src-shared/model/dates.ts';
import { backupFolder, fileTime, listBackups, publish, takeBackup } from './backups.ts';
import { isDamage } from './errors.ts';
import { APPLICATION_ID, checkVersion, migrate, type Migration } from './migrations/index.ts';

/** How long to wait for another process to finish its write. */
const BUSY_MILLISECONDS = 3000;
/** Where SQLite's header keeps the application id. */
const APPLICATION_ID_OFFSET = 68;

/** Opens a workspace at the latest version. A damaged one is set aside first, and `recovery` says so. */
export function openDatabase(
  path: string,
  migrations: readonly Migration[],
): { database: Database.Database; recovery: string | null } {
  mkdirSync(dirname(path), { recursive: true });
  // SQLite would open a read-only file and fail only at the first edit.
  for (const place of [dirname(path), path].filter(existsSync)) accessSync(place, constants.W_OK);
  const recovery = isOurs(path) && isDamaged(path, migrations.length) ? recover(path, migrations.length) : null;
  const database = new Database(path, { timeout: BUSY_MILLISECONDS });
  try {
    // Before the journal mode, which writes to the file.
    const version = checkVersion(database, migrations.length);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (version > 0 && version < migrations.length) takeBackup(database, 'upgrade');
    const offer = version === 0 ? keepLatestBackup(path, migrations.length) : undefined;
    // One transaction, so that no crash leaves a new workspace without its offer.
    const upgrade = database.transaction(() => {
      migrate(database, migrations);
      if (offer) database.prepare('INSERT INTO offered_backup VALUES (?)').run(offer);
    });
    if (version < migrations.length) upgrade.immediate();
    const isLost = version === 0 && !offer && listBackups(path).length > 0;
    return { database, recovery: recovery ?? (isLost ? lostWithItsBackups(path) : null) };
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Someone may name any file as their workspace by mistake, and such a file must not be moved. */
function isOurs(path: string): boolean {
  if (!existsSync(path)) return false;
  if (listBackups(path).length > 0) return true;
  const owner = Buffer.alloc(4);
  const file = openSync(path, 'r');
  try {
    return readSync(file, owner, 0, 4, APPLICATION_ID_OFFSET) === 4 && owner.readUInt32BE() === APPLICATION_ID;
  } finally {
    closeSync(file);
  }
}

function isDamaged(path: string, latest: number): boolean {
  // SQLite takes an empty file for a new database. One that has backups was cut off.
  if (statSync(path).size === 0) return true;
  // Closing a connection that may write moves the log into the file, so a log is only ever looked at read-only.
  const database = new Database(path, { readonly: existsSync(`${path}-wal`), timeout: BUSY_MILLISECONDS });
  try {
    checkVersion(database, latest);
    return database.pragma('quick_check(1)', { simple: true }) !== 'ok';
  } catch (error) {
    // Opening it for real meets any other fault again, and reports it.
    return isDamage(error);
  } finally {
    database.close();
  }
}

function latestSoundBackup(path: string, latest: number): Backup | undefined {
  return listBackups(path).find(({ name }) => !isDamaged(join(backupFolder(path), name), latest));
}

/**
 * A workspace that is new although it has backups was lost, or was removed on purpose, so the backup is offered and not
 * put back. It is renamed, so that routine backups of the new workspace never push it out. Returns its name.
 */
function keepLatestBackup(path: string, latest: number): string | undefined {
  const backup = latestSoundBackup(path, latest);
  if (backup?.reason !== 'routine') return backup?.name;
  const name = backup.name.replace('-routine.', '-lost.');
  renameSync(join(backupFolder(path), backup.name), join(backupFolder(path), name));
  return name;
}

function lostWithItsBackups(path: string): string {
  return `The workspace ${path} was missing, and every backup in ${backupFolder(path)} is damaged, so this is an empty one.`;
}

function recover(path: string, latest: number): string {
  const aside = `${path}-damaged-${fileTime()}`;
  const backup = latestSoundBackup(path, latest);
  // The copy comes first: if there is no room for it, nothing has moved yet.
  if (backup) copyFileSync(join(backupFolder(path), backup.name), `${path}.partial`);
  for (const ending of ['-wal', '-shm', '']) if (existsSync(path + ending)) renameSync(path + ending, aside + ending);
  if (backup) publish(`${path}.partial`, path);
  const outcome = backup
    ? `Your projects are back as they were on ${formatMoment(backup.takenAt)}, from the latest backup.`
    : 'There was no backup, so this is an empty one.';
  return `The workspace was damaged. It has been set aside, unchanged, as ${aside}. ${outcome}`;
}
