import { byId, newProject, type Project, type Resource, type Task } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import type { Connection } from './connection.ts';
import { ConflictError } from './errors.ts';
import { arrange } from './positions.ts';
import { writeDetails } from './stored-json.ts';
import { writeTracking } from './tracking-tables.ts';

/** Returns the new project's id. Its revision is 1. */
export function insertProject(sql: Connection, project: Project, wantedId: number | null = null): number {
  const { lastInsertRowid } = sql.run(
    `INSERT INTO projects (id, name, start_date, deadline, workdays, minutes_per_day, settings, details, calendar_details)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    wantedId,
    ...header(project),
  );
  const id = Number(lastInsertRowid);
  writeContents(sql, id, newProject(project.name, project.startDate), project);
  return id;
}

/** Writes what differs from `old`, which is the project as stored at `revision`. Unchanged parts are shared. */
export function updateProject(sql: Connection, id: number, revision: number, old: Project, next: Project): void {
  // The details can hold a row for each task of the project's file, which most edits have no cause to write again.
  const keepsDetails = isSame(detailsOf(old), detailsOf(next));
  const { changes } = sql.run(
    `UPDATE projects SET revision = revision + 1,
       name = ?, start_date = ?, deadline = ?, workdays = ?, minutes_per_day = ?, settings = ?,
       details = ${keepsDetails ? 'coalesce(details, ?)' : '?'}, calendar_details = ?
     WHERE id = ? AND revision = ?`,
    ...header(next, keepsDetails ? {} : detailsOf(next)),
    id,
    revision,
  );
  if (changes === 0) throw new ConflictError();
  writeContents(sql, id, old, next);
}

function detailsOf(project: Project): object {
  const { name, startDate, deadline, calendar, settings, tasks, resources, order, tracking, ...details } = project;
  return details;
}

function header(project: Project, details = detailsOf(project)): unknown[] {
  const { name, startDate, deadline, calendar, settings } = project;
  const { workdays, minutesPerDay, holidays, ...calendarDetails } = calendar;
  const week = workdays.map(Number).join('');
  return [name, startDate, deadline, week, minutesPerDay, ...[settings, details, calendarDetails].map(writeDetails)];
}

function writeContents(sql: Connection, projectId: number, old: Project, next: Project): void {
  if (old.calendar.holidays !== next.calendar.holidays) {
    sql.run('DELETE FROM holidays WHERE project_id = ?', projectId);
    next.calendar.holidays.forEach(({ date, name, yearly }, position) => {
      sql.run('INSERT INTO holidays VALUES (?, ?, ?, ?, ?)', projectId, position, date, name, Number(yearly));
    });
  }
  writeList(sql, projectId, RESOURCES, old.resources, next.resources);
  writeList(sql, projectId, TASKS, old.tasks, next.tasks);
  writeTracking(sql, projectId, old.tracking, next.tracking);
  if (old.order !== next.order) {
    const entries = (order: string[]) => order.map((id) => ({ id }));
    writeList(sql, projectId, ACTIVITY_LIST, entries(old.order), entries(next.order));
  }
}

/** A table that holds an ordered list for each project, with the columns `project_id`, `id` and `position`. */
interface ListTable<Item> {
  name: string;
  /** Inserts the item or, given `old`, updates it and leaves its position alone. */
  write(sql: Connection, projectId: number, item: Item, position: number, old: Item | undefined): void;
}

function writeList<Item extends { id: string }>(
  sql: Connection,
  projectId: number,
  table: ListTable<Item>,
  old: readonly Item[],
  next: readonly Item[],
): void {
  if (old === next) return;
  if (old.length === next.length && old.every((item, index) => item.id === next[index].id)) {
    next.forEach((item, index) => {
      if (item !== old[index]) table.write(sql, projectId, item, 0, old[index]);
    });
    return;
  }

  const leaving = byId(old);
  const stored = byId(
    sql.all<{ id: string; position: number }>(`SELECT id, position FROM ${table.name} WHERE project_id = ?`, projectId),
  );
  const oldPositions = next.map(({ id }) => stored.get(id)?.position);
  const move = `UPDATE ${table.name} SET position = ? WHERE project_id = ? AND id = ?`;
  arrange(oldPositions).forEach((position, index) => {
    const item = next[index];
    const before = leaving.get(item.id);
    leaving.delete(item.id);
    if (item !== before) table.write(sql, projectId, item, position, before);
    if (before && position !== oldPositions[index]) sql.run(move, position, projectId, item.id);
  });
  const remove = `DELETE FROM ${table.name} WHERE project_id = ? AND id = ?`;
  for (const id of leaving.keys()) sql.run(remove, projectId, id);
}

const RESOURCES: ListTable<Resource> = {
  name: 'resources',
  write(sql, projectId, { id, name, capacity, leave, ...details }, position, old) {
    sql.run(
      `INSERT INTO resources VALUES (?, ?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET name = excluded.name, capacity = excluded.capacity, details = excluded.details`,
      ...[projectId, id, position, name, capacity, writeDetails(details)],
    );
    if (leave === old?.leave) return;
    if (old) sql.run('DELETE FROM leave WHERE project_id = ? AND resource_id = ?', projectId, id);
    leave.forEach(({ from, to }, index) => {
      sql.run('INSERT INTO leave VALUES (?, ?, ?, ?, ?)', projectId, id, index, from, to);
    });
  },
};

const TASKS: ListTable<Task> = {
  name: 'tasks',
  write(sql, projectId, task, position, old) {
    const {
      id,
      name,
      level,
      estimate,
      estimateAssumed,
      uncertainty,
      links,
      assignments,
      notBefore,
      notes,
      ...details
    } = task;
    sql.run(
      `INSERT INTO tasks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET name = excluded.name, level = excluded.level, estimate = excluded.estimate,
         estimate_assumed = excluded.estimate_assumed, uncertainty = excluded.uncertainty,
         uncertainty_minutes = excluded.uncertainty_minutes, uncertainty_level = excluded.uncertainty_level,
         not_before = excluded.not_before, notes = excluded.notes, details = excluded.details`,
      ...[projectId, id, position, name, level, estimate, Number(estimateAssumed)],
      uncertainty.kind,
      'minutes' in uncertainty ? uncertainty.minutes : null,
      'level' in uncertainty ? uncertainty.level : null,
      ...[notBefore, notes, writeDetails(details)],
    );
    if (links !== old?.links) {
      if (old) sql.run('DELETE FROM links WHERE project_id = ? AND task_id = ?', projectId, id);
      links.forEach(({ task: from, type, lag, ...details }, index) => {
        sql.run(
          'INSERT INTO links VALUES (?, ?, ?, ?, ?, ?, ?)',
          ...[projectId, id, index, from, type, lag, writeDetails(details)],
        );
      });
    }
    if (assignments !== old?.assignments) {
      if (old) sql.run('DELETE FROM assignments WHERE project_id = ? AND task_id = ?', projectId, id);
      assignments.forEach(({ resource, units, ...details }, index) => {
        sql.run(
          'INSERT INTO assignments VALUES (?, ?, ?, ?, ?, ?)',
          ...[projectId, id, index, resource, units, writeDetails(details)],
        );
      });
    }
  },
};

const ACTIVITY_LIST: ListTable<{ id: string }> = {
  name: 'activity_list',
  write(sql, projectId, { id }, position, old) {
    if (!old) sql.run('INSERT INTO activity_list VALUES (?, ?, ?)', projectId, id, position);
  },
};
