import type Database from 'better-sqlite3';
import { takeBackup, type BackupReason } from './backups.ts';
import { explainFaults } from './errors.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { openDatabase } from './open.ts';

/** An open, migrated workspace file. Statements run inside `read` or `write`. */
export class Connection {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  /** What had to be done to open it, for the user to read. */
  readonly recovery: string | null;

  constructor(path: string, migrations = MIGRATIONS) {
    const { database, recovery } = explainFaults(path, () => openDatabase(path, migrations));
    this.#database = database;
    this.recovery = recovery;
  }

  /** Sees one consistent state, whatever other processes write meanwhile. */
  read<T>(work: () => T): T {
    return explainFaults(this.#database.name, () => this.#database.transaction(work).deferred());
  }

  /** All or nothing, and on the disk when it returns. */
  write<T>(work: () => T): T {
    return explainFaults(this.#database.name, () => this.#database.transaction(work).immediate());
  }

  run(sql: string, ...values: unknown[]): Database.RunResult {
    return this.#prepare(sql).run(...values);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[];
  }

  backUp(reason: BackupReason): void {
    explainFaults(this.#database.name, () => takeBackup(this.#database, reason));
  }

  close(): void {
    this.#database.close();
  }

  #prepare(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
