import type { ProjectState, ProjectSummary } from '../../src-shared/api/projects.ts';
import type { Backup } from '../../src-shared/api/workspace.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { listBackups, type BackupReason } from './backups.ts';
import { Connection } from './connection.ts';
import type { Migration } from './migrations/index.ts';
import { selectProject } from './read-project.ts';
import { clearSteps, nextStep, stepLabels, writeStep, type Direction, type Step } from './steps.ts';
import { insertProject, updateProject } from './write-project.ts';

export interface StoredProject {
  id: number;
  revision: number;
  project: Project;
}

/** Every project and preference of one user. Each method is one transaction, and may throw a StorageError. */
export class Workspace {
  readonly path: string;
  readonly #sql: Connection;
  /** Each project's revision as this process found it or left it. Undo never takes back what another has done since. */
  readonly #ownRevisions: Map<number, number>;

  constructor(path: string, migrations?: readonly Migration[]) {
    this.path = path;
    this.#sql = new Connection(path, migrations);
    this.#ownRevisions = this.revisions();
  }

  /** Set if the file was damaged, to what was done about it. */
  get recovery(): string | null {
    return this.#sql.recovery;
  }

  /** The backup that is on offer because the workspace's file was missing. It stays so until `withdrawOffer`. */
  offeredBackup(): Backup | null {
    const [row] = this.#sql.read(() => this.#sql.all<{ name: string }>('SELECT name FROM offered_backup'));
    return (row && listBackups(this.path).find(({ name }) => name === row.name)) ?? null;
  }

  withdrawOffer(): void {
    this.#sql.write(() => this.#sql.run('DELETE FROM offered_backup'));
  }

  /** Changes whenever another process has written. */
  outsideWrites(): number {
    return this.#sql.read(() => this.#sql.all<{ data_version: number }>('PRAGMA data_version'))[0].data_version;
  }

  revisions(): Map<number, number> {
    const rows = this.#sql.read(() =>
      this.#sql.all<{ id: number; revision: number }>('SELECT id, revision FROM projects'),
    );
    return new Map(rows.map(({ id, revision }) => [id, revision]));
  }

  backUp(reason: BackupReason): void {
    this.#sql.backUp(reason);
  }

  /** Removes the projects in the bin. They live on in a backup. */
  emptyBin(): void {
    this.backUp('bin');
    this.#sql.write(() => this.#sql.run("DELETE FROM projects WHERE state = 'deleted'"));
  }

  list(): ProjectSummary[] {
    return this.#sql.read(() => this.#sql.all('SELECT id, name, state FROM projects ORDER BY id'));
  }

  /** The ids of the active projects that have a baseline. */
  committedProjects(): number[] {
    const query = "SELECT id FROM projects JOIN tracking ON project_id = id WHERE state = 'active' ORDER BY id";
    return this.#sql.read(() => this.#sql.all<{ id: number }>(query)).map(({ id }) => id);
  }

  revisionOf(id: number): number {
    return this.#sql.read(() => this.#revisionOf(id));
  }

  load(id: number): StoredProject {
    return this.#sql.read(() => ({ id, revision: this.#revisionOf(id), project: selectProject(this.#sql, id) }));
  }

  add(project: Project): StoredProject {
    const id = this.#sql.write(() => insertProject(this.#sql, project));
    this.#ownRevisions.set(id, 1);
    return { id, revision: 1, project };
  }

  /** Adds every project of another workspace, each in the state that it has there. An unused workspace becomes its copy. */
  addAllOf(other: Workspace): void {
    const added = this.#sql.write(() => {
      // Preferences refer to projects by id, so they come along only if the ids do.
      const isUnused = this.#sql.all("SELECT 1 FROM sqlite_sequence WHERE name = 'projects'").length === 0;
      for (const [key, value] of Object.entries(isUnused ? other.preferences() : {})) this.setPreference(key, value);
      this.withdrawOffer();
      return other.list().map(({ id: theirs, state }) => {
        const id = insertProject(this.#sql, other.load(theirs).project, isUnused ? theirs : null);
        this.setState(id, state);
        return id;
      });
    });
    for (const id of added) this.#ownRevisions.set(id, 1);
  }

  /** Stores a change with its step of undo. Throws a ConflictError unless `old` is still the stored revision. */
  save(old: StoredProject, project: Project, step: Step): StoredProject {
    const { id } = old;
    this.#sql.write(() => {
      updateProject(this.#sql, id, old.revision, old.project, project);
      if (!this.#isOwn(old)) clearSteps(this.#sql, id);
      writeStep(this.#sql, id, step, old.project, project);
    });
    this.#ownRevisions.set(id, old.revision + 1);
    return { id, revision: old.revision + 1, project };
  }

  /** The labels of the actions that undo and redo would take back or repeat. */
  stepLabels(stored: StoredProject): Record<Direction, string | null> {
    return this.#isOwn(stored) ? this.#sql.read(() => stepLabels(this.#sql, stored.id)) : { undo: null, redo: null };
  }

  /** The project that undo or redo leads to, with the step to save it by. Null if there is none that way. */
  nextStep(stored: StoredProject, direction: Direction): { project: Project; step: Step } | null {
    return this.#isOwn(stored) ? this.#sql.read(() => nextStep(this.#sql, stored.id, direction, stored.project)) : null;
  }

  setState(id: number, state: ProjectState): void {
    const { changes } = this.#sql.write(() => this.#sql.run('UPDATE projects SET state = ? WHERE id = ?', state, id));
    if (changes === 0) throw unknownProject(id);
  }

  /** The confidence buffer that was simulated for this revision, in working minutes. */
  simulatedBuffer({ id, revision }: StoredProject): number | undefined {
    const query = 'SELECT minutes FROM simulated_buffers WHERE project_id = ? AND revision = ?';
    return this.#sql.read(() => this.#sql.all<{ minutes: number }>(query, id, revision))[0]?.minutes;
  }

  setSimulatedBuffer({ id, revision }: StoredProject, minutes: number): void {
    this.#sql.write(() =>
      this.#sql.run('INSERT OR REPLACE INTO simulated_buffers VALUES (?, ?, ?)', id, revision, minutes),
    );
  }

  preferences(): Record<string, string> {
    const rows = this.#sql.read(() => this.#sql.all<{ key: string; value: string }>('SELECT * FROM preferences'));
    return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  }

  setPreference(key: string, value: string): void {
    this.#sql.write(() => this.#sql.run('INSERT OR REPLACE INTO preferences VALUES (?, ?)', key, value));
  }

  close(): void {
    this.#sql.close();
  }

  #isOwn({ id, revision }: StoredProject): boolean {
    return this.#ownRevisions.get(id) === revision;
  }

  #revisionOf(id: number): number {
    const [row] = this.#sql.all<{ revision: number }>('SELECT revision FROM projects WHERE id = ?', id);
    if (!row) throw unknownProject(id);
    return row.revision;
  }
}

function unknownProject(id: number): InputError {
  return new InputError(`There is no project ${id} in this workspace.`, { kind: 'missing' });
}
