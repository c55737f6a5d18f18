import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import type { workspaceCalls } from '../../src-shared/api/workspace.ts';
import { formatMoment } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { backupFolder, listBackups } from '../store/backups.ts';
import { explainFaults } from '../store/errors.ts';
import { Workspace } from '../store/workspace.ts';
import type { CallHandlers, Services } from './handlers.ts';
import type { Upkeep } from './upkeep.ts';

export function workspaceHandlers(
  { workspace, projects, emit }: Services,
  upkeep: Upkeep,
): CallHandlers<typeof workspaceCalls> {
  /** Reads a copy, since opening may upgrade it. The name is looked up, so it is never a path of the caller's. */
  function inBackup<T>(name: string, read: (backup: Workspace, takenAt: string) => T): T {
    const found = listBackups(workspace.path).find((backup) => backup.name === name);
    if (!found) throw new InputError('That backup is no longer there.', { kind: 'missing' });
    const folder = mkdtempSync(join(tmpdir(), 'tautline-'));
    let copy: Workspace | undefined;
    try {
      const path = join(folder, name);
      explainFaults(workspace.path, () => copyFileSync(join(backupFolder(workspace.path), name), path));
      copy = new Workspace(path);
      if (copy.recovery) throw new InputError('That backup is damaged. Try an earlier one.');
      return read(copy, found.takenAt);
    } finally {
      copy?.close();
      rmSync(folder, { recursive: true, force: true });
    }
  }

  return {
    'workspace.describe'() {
      const offer = workspace.offeredBackup();
      const missing =
        offer &&
        `The workspace ${workspace.path} was missing, so this is a new one. Your projects are in a backup of ${formatMoment(offer.takenAt)}.`;
      return { path: workspace.path, version: manifest.version, warning: missing ?? upkeep.warning, offer };
    },
    'workspace.dismissWarning'() {
      if (workspace.offeredBackup()) workspace.withdrawOffer();
      else upkeep.warning = null;
      emit({ type: 'workspaceWarning' });
      return null;
    },
    'workspace.emptyBin'() {
      workspace.emptyBin();
      emit({ type: 'projectsChanged' });
      return null;
    },
    'backups.list': () => listBackups(workspace.path),
    'backups.take'() {
      workspace.backUp('manual');
      return null;
    },
    'backups.projects': ({ name }) => inBackup(name, (backup) => backup.list()),
    'backups.restoreAll'({ name }) {
      inBackup(name, (backup) => workspace.addAllOf(backup));
      emit({ type: 'projectsChanged' });
      emit({ type: 'workspaceWarning' });
      return null;
    },
    'backups.restore': ({ name, id }) =>
      inBackup(name, (backup, takenAt) => {
        const { project } = backup.load(id);
        return projects.add({ ...project, name: `${project.name} (as of ${formatMoment(takenAt)})` });
      }),
  };
}
