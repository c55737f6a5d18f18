import type { Database } from 'better-sqlite3';
import { InputError } from '../../../src-shared/model/errors.ts';
import { DEFAULT_ZONES } from '../../../src-shared/model/tracking.ts';
import { version1TrackingSchema } from '../../../src-shared/tracking/version-1.ts';
import { upgradeTracking } from '../../tracking/upgrade.ts';
import { DamagedRecordError } from '../errors.ts';
import { readJson } from '../stored-json.ts';
import { selectBaselines, selectReports } from '../tracking-tables.ts';

const TABLES = `
  ALTER TABLE projects ADD COLUMN details TEXT;
  ALTER TABLE projects ADD COLUMN calendar_details TEXT;
  ALTER TABLE resources ADD COLUMN details TEXT;
  ALTER TABLE tasks ADD COLUMN details TEXT;
  ALTER TABLE links ADD COLUMN details TEXT;
  ALTER TABLE assignments ADD COLUMN details TEXT;
  ALTER TABLE reports ADD COLUMN details TEXT;

  ALTER TABLE statuses RENAME COLUMN scope TO change;
  ALTER TABLE statuses ADD COLUMN point TEXT NOT NULL DEFAULT '';

  CREATE TABLE steps (
    project_id INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
    direction TEXT NOT NULL, -- undo or redo
    position INTEGER NOT NULL,
    label TEXT NOT NULL,
    change TEXT NOT NULL,
    PRIMARY KEY (project_id, direction, position)
  ) STRICT;

  CREATE TABLE simulated_buffers (
    project_id INTEGER PRIMARY KEY REFERENCES projects ON DELETE CASCADE,
    revision INTEGER NOT NULL,
    minutes REAL NOT NULL
  ) STRICT;

  CREATE TABLE offered_backup (name TEXT NOT NULL) STRICT;

  -- These did not say which revision they were sized for.
  DELETE FROM preferences WHERE key LIKE 'confidenceBuffer.%';
`;

const differenceSchema = version1TrackingSchema.shape.statuses.element.shape.scope;

/** Each status gets its point, and holds only what changed since the one before it. */
export function toVersion2(database: Database): void {
  database.exec(TABLES);
  const sql = { all: <Row>(query: string, ...values: unknown[]) => database.prepare(query).all(...values) as Row[] };
  const update = database.prepare('UPDATE statuses SET change = ?, point = ? WHERE project_id = ? AND date = ?');
  for (const { id } of sql.all<{ id: number }>('SELECT DISTINCT project_id AS id FROM statuses')) {
    try {
      const reports = selectReports(sql, id);
      const statuses = sql
        .all<{ date: string; change: string }>(
          'SELECT date, change FROM statuses WHERE project_id = ? ORDER BY date',
          id,
        )
        .map(({ date, change }) => ({
          date,
          reports: reports.get(date) ?? [],
          scope: readJson(differenceSchema, change),
        }));
      const upgraded = upgradeTracking({ baselines: selectBaselines(sql, id), statuses, zones: DEFAULT_ZONES });
      for (const { date, change, point } of upgraded.statuses)
        update.run(JSON.stringify(change), JSON.stringify(point), id, date);
    } catch (error) {
      // One damaged history must not lock the other projects away. Its rows stay, and opening it says that it is damaged.
      if (!(error instanceof DamagedRecordError || error instanceof InputError)) throw error;
    }
  }
}
