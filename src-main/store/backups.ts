import type { Database } from 'better-sqlite3';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { Temporal } from 'temporal-polyfill';
import type { Backup } from '../../src-shared/api/workspace.ts';

export type BackupReason = Backup['reason'];

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)-(routine|manual|bin|upgrade|lost)\.sqlite$/;
const KEEP = { latest: 12, days: 30 };
/** An unfinished copy this old was left by a process that died. */
const ABANDONED_MS = 3_600_000;

export function backupFolder(workspace: string): string {
  return `${workspace}-backups`;
}

/** Newest first. */
export function listBackups(workspace: string): Backup[] {
  const folder = backupFolder(workspace);
  const names = existsSync(folder) ? readdirSync(folder).sort().reverse() : [];
  return names.flatMap((name) => {
    const parts = NAME.exec(name);
    return parts ? { name, takenAt: parts.slice(1, 4).join(':'), reason: parts[4] as BackupReason } : [];
  });
}

/** A copy gets its name only once it is whole and on the disk. */
export function takeBackup(database: Database, reason: BackupReason): void {
  // It has no file to stand beside.
  if (database.memory) return;
  const folder = backupFolder(database.name);
  const path = join(folder, `${fileTime()}-${reason}.sqlite`);
  const partial = `${path}.${process.pid}.partial`;
  mkdirSync(folder, { recursive: true });
  try {
    database.prepare('VACUUM INTO ?').run(partial);
    publish(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
  const abandoned = (name: string) =>
    name.includes('.partial') && Date.now() - statSync(join(folder, name)).mtimeMs > ABANDONED_MS;
  for (const name of [...expired(listBackups(database.name)), ...readdirSync(folder).filter(abandoned)]) {
    rmSync(join(folder, name), { force: true });
  }
}

/** Only routine backups expire. Of those, the latest few stay, with the last of each recent day of use. */
export function expired(backups: Backup[]): string[] {
  const rolling = backups.filter(({ reason }) => reason === 'routine');
  const daily = [...Map.groupBy(rolling, ({ takenAt }) => takenAt.slice(0, 10)).values()].map(([last]) => last);
  const kept = new Set([...rolling.slice(0, KEEP.latest), ...daily.slice(0, KEEP.days)]);
  return rolling.filter((backup) => !kept.has(backup)).map(({ name }) => name);
}

export function publish(partial: string, path: string): void {
  const file = openSync(partial, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
  renameSync(partial, path);
}

/** Now, in UTC, without the colons that Windows forbids. */
export function fileTime(): string {
  return Temporal.Now.instant().toString({ fractionalSecondDigits: 3 }).replaceAll(':', '-');
}
