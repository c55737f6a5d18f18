import type { ProjectState, ProjectSummary } from '../../src-shared/api/projects.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import type { Project } from '../../src-shared/model/project.ts';
import type { BackupReason } from './backups.ts';
import { Connection } from './connection.ts';
import { selectProject } from './read-project.ts';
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

  constructor(path: string, migrations?: readonly string[]) {
    this.path = path;
    this.#sql = new Connection(path, migrations);
  }

  /** Set if the file was damaged, to what was done about it. */
  get recovery(): string | null {
    return this.#sql.recovery;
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
    return { id: this.#sql.write(() => insertProject(this.#sql, project)), revision: 1, project };
  }

  /** Throws a ConflictError unless `old` is still the stored revision. */
  save(old: StoredProject, project: Project): StoredProject {
    this.#sql.write(() => updateProject(this.#sql, old.id, old.revision, old.project, project));
    return { id: old.id, revision: old.revision + 1, project };
  }

  setState(id: number, state: ProjectState): void {
    const { changes } = this.#sql.write(() => this.#sql.run('UPDATE projects SET state = ? WHERE id = ?', state, id));
    if (changes === 0) throw unknownProject(id);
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

  #revisionOf(id: number): number {
    const [row] = this.#sql.all<{ revision: number }>('SELECT revision FROM projects WHERE id = ?', id);
    if (!row) throw unknownProject(id);
    return row.revision;
  }
}

function unknownProject(id: number): InputError {
  return new InputError(`There is no project ${id} in this workspace.`, { kind: 'missing' });
}
