import { scopeSchema } from '../../src-shared/model/project.ts';
import { scopeChangeSchema } from '../../src-shared/model/scope-changes.ts';
import {
  baselineSchema,
  reportSchema,
  statusSchema,
  zonesSchema,
  type Baseline,
  type Report,
  type Status,
  type Tracking,
} from '../../src-shared/model/tracking.ts';
import type { Connection } from './connection.ts';
import { readDetails, readJson, writeDetails, type Details } from './stored-json.ts';

// A baseline's plan and a status's change of scope are frozen documents that are only ever read whole, so they are JSON.

const planSchema = baselineSchema.omit({ committedOn: true, asOf: true, promiseDate: true, scope: true });

/** Runs a query. A migration reads through this too, and has no `Connection`. */
type Reader = Pick<Connection, 'all'>;

export function selectBaselines(sql: Reader, projectId: number): Baseline[] {
  return sql
    .all<Pick<Baseline, 'committedOn' | 'asOf' | 'promiseDate'> & { scope: string; plan: string }>(
      `SELECT committed_on AS committedOn, as_of AS asOf, promise_date AS promiseDate, scope, plan
       FROM baselines WHERE project_id = ? ORDER BY position`,
      projectId,
    )
    .map(({ scope, plan, ...dates }) => ({
      ...dates,
      scope: readJson(scopeSchema, scope),
      ...readJson(planSchema, plan),
    }));
}

/** By the date of their status. */
export function selectReports(sql: Reader, projectId: number): Map<string, Report[]> {
  const rows = sql.all<Report & { date: string; details: Details }>(
    `SELECT date, task_id AS task, started, finished, remaining, details
     FROM reports WHERE project_id = ? ORDER BY date, position`,
    projectId,
  );
  const reports = new Map<string, Report[]>();
  for (const { date, details, ...report } of rows) {
    if (!reports.has(date)) reports.set(date, []);
    reports.get(date)?.push({ ...report, ...readDetails(reportSchema, details) });
  }
  return reports;
}

export function selectTracking(sql: Connection, projectId: number): Tracking | null {
  const [row] = sql.all<{ zones: string }>('SELECT zones FROM tracking WHERE project_id = ?', projectId);
  if (!row) return null;
  const reports = selectReports(sql, projectId);
  const statuses = sql
    .all<{ date: string; change: string; point: string }>(
      'SELECT date, change, point FROM statuses WHERE project_id = ? ORDER BY date',
      projectId,
    )
    .map(({ date, change, point }): Status => ({
      date,
      reports: reports.get(date) ?? [],
      change: readJson(scopeChangeSchema, change),
      point: readJson(statusSchema.shape.point, point),
    }));
  return { baselines: selectBaselines(sql, projectId), statuses, zones: readJson(zonesSchema, row.zones) };
}

export function writeTracking(sql: Connection, projectId: number, old: Tracking | null, next: Tracking | null): void {
  if (old === next) return;
  if (!next) return void sql.run('DELETE FROM tracking WHERE project_id = ?', projectId);
  sql.run(
    'INSERT INTO tracking VALUES (?, ?) ON CONFLICT DO UPDATE SET zones = excluded.zones',
    projectId,
    JSON.stringify(next.zones),
  );

  sql.run('DELETE FROM baselines WHERE project_id = ? AND position >= ?', projectId, next.baselines.length);
  next.baselines.forEach((baseline, position) => {
    if (baseline === old?.baselines[position]) return;
    const { committedOn, asOf, promiseDate, scope, ...plan } = baseline;
    sql.run(
      'INSERT OR REPLACE INTO baselines VALUES (?, ?, ?, ?, ?, ?, ?)',
      ...[projectId, position, committedOn, asOf, promiseDate, JSON.stringify(scope), JSON.stringify(plan)],
    );
  });

  const [before, after] = [new Set(old?.statuses), new Set(next.statuses)];
  for (const { date } of before.difference(after))
    sql.run('DELETE FROM statuses WHERE project_id = ? AND date = ?', projectId, date);
  for (const { date, change, point, reports } of after.difference(before)) {
    sql.run('INSERT INTO statuses VALUES (?, ?, ?, ?)', projectId, date, JSON.stringify(change), JSON.stringify(point));
    reports.forEach(({ task, started, finished, remaining, ...details }, position) => {
      const values = [projectId, date, position, task, started, finished, remaining, writeDetails(details)];
      sql.run('INSERT INTO reports VALUES (?, ?, ?, ?, ?, ?, ?, ?)', ...values);
    });
  }
}
