import { z } from 'zod';
import { call } from './contract.ts';
import type { ProjectSummary, Snapshot } from './projects.ts';

export interface Backup {
  name: string;
  /** An ISO 8601 instant. */
  takenAt: string;
  /**
   * `bin` is from just before the bin was emptied, and `upgrade` from just before a migration. `lost` was the latest when
   * the workspace's file went missing.
   */
  reason: 'routine' | 'manual' | 'bin' | 'upgrade' | 'lost';
}

const backupRef = z.object({ name: z.string().max(100) });

export const workspaceCalls = {
  /**
   * `warning` is what the user must know about it: that it was recovered, was missing, or cannot be backed up. `offer` is
   * the backup to restore if it was missing.
   */
  'workspace.describe': call<{ path: string; version: string; warning: string | null; offer: Backup | null }>()(
    z.object({}),
  ),
  /** Also declines the offer. That backup is kept. */
  'workspace.dismissWarning': call<null>()(z.object({})),
  'workspace.emptyBin': call<null>()(z.object({})),
  /** Newest first. */
  'backups.list': call<Backup[]>()(z.object({})),
  'backups.take': call<null>()(z.object({})),
  'backups.projects': call<ProjectSummary[]>()(backupRef),
  /** Adds a copy of a project as it was. Nothing is overwritten. */
  'backups.restore': call<Snapshot>()(backupRef.extend({ id: z.int() })),
  /** Adds every project of a backup under its own name, in one transaction. Nothing is overwritten. */
  'backups.restoreAll': call<null>()(backupRef),
};
