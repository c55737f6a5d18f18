import { present } from '../../src-shared/model/errors.ts';
import {
  assignmentSchema,
  byId,
  calendarSchema,
  DEFAULT_SETTINGS,
  linkSchema,
  projectSchema,
  resourceSchema,
  settingsSchema,
  taskSchema,
  type Assignment,
  type Holiday,
  type Leave,
  type Link,
  type Project,
  type Resource,
  type Task,
  type Uncertainty,
} from '../../src-shared/model/project.ts';
import type { Connection } from './connection.ts';
import { readDetails, type Details } from './stored-json.ts';
import { selectTracking } from './tracking-tables.ts';

interface ProjectRow extends Pick<Project, 'name' | 'startDate' | 'deadline'> {
  workdays: string;
  minutesPerDay: number;
  settings: string;
  details: Details;
  calendarDetails: Details;
}

interface TaskRow extends Pick<Task, 'id' | 'name' | 'level' | 'estimate' | 'notBefore' | 'notes'> {
  details: Details;
  assumed: number;
  kind: Uncertainty['kind'];
  minutes: number;
  preset: Extract<Uncertainty, { kind: 'preset' }>['level'];
}

/** The project must exist. */
export function selectProject(sql: Connection, id: number): Project {
  const [{ workdays, minutesPerDay, settings, details, calendarDetails, ...fields }] = sql.all<ProjectRow>(
    `SELECT name, start_date AS startDate, deadline, workdays, minutes_per_day AS minutesPerDay, settings,
       details, calendar_details AS calendarDetails
     FROM projects WHERE id = ?`,
    id,
  );
  const holidays = sql
    .all<Holiday>('SELECT date, name, yearly FROM holidays WHERE project_id = ? ORDER BY position', id)
    .map((holiday) => ({ ...holiday, yearly: Boolean(holiday.yearly) }));
  return {
    ...fields,
    ...readDetails(projectSchema, details),
    calendar: {
      workdays: [...workdays].map((digit) => digit === '1'),
      minutesPerDay,
      holidays,
      ...readDetails(calendarSchema, calendarDetails),
    },
    settings: { ...DEFAULT_SETTINGS, ...readDetails(settingsSchema, settings) },
    tracking: selectTracking(sql, id),
    tasks: selectTasks(sql, id),
    resources: selectResources(sql, id),
    order: sql
      .all<{ id: string }>('SELECT id FROM activity_list WHERE project_id = ? ORDER BY position', id)
      .map((row) => row.id),
  };
}

function selectResources(sql: Connection, projectId: number): Resource[] {
  const resources = sql
    .all<Omit<Resource, 'leave'> & { details: Details }>(
      'SELECT id, name, capacity, details FROM resources WHERE project_id = ? ORDER BY position',
      projectId,
    )
    .map(({ details, ...row }): Resource => ({ ...row, leave: [], ...readDetails(resourceSchema, details) }));
  const owners = byId(resources);
  for (const { owner, from, to } of sql.all<Leave & { owner: string }>(
    `SELECT resource_id AS owner, first_day AS "from", last_day AS "to"
     FROM leave WHERE project_id = ? ORDER BY resource_id, position`,
    projectId,
  )) {
    present(owners.get(owner)).leave.push({ from, to });
  }
  return resources;
}

function selectTasks(sql: Connection, projectId: number): Task[] {
  const tasks = sql
    .all<TaskRow>(
      `SELECT id, name, level, estimate, estimate_assumed AS assumed, uncertainty AS kind,
         uncertainty_minutes AS minutes, uncertainty_level AS preset, not_before AS notBefore, notes, details
       FROM tasks WHERE project_id = ? ORDER BY position`,
      projectId,
    )
    .map(toTask);
  const owners = byId(tasks);
  for (const { owner, task, type, lag, details } of sql.all<Link & { owner: string; details: Details }>(
    `SELECT task_id AS owner, predecessor_id AS task, type, lag, details
     FROM links WHERE project_id = ? ORDER BY task_id, position`,
    projectId,
  )) {
    present(owners.get(owner)).links.push({ task, type, lag, ...readDetails(linkSchema, details) });
  }
  for (const { owner, resource, units, details } of sql.all<Assignment & { owner: string; details: Details }>(
    `SELECT task_id AS owner, resource_id AS resource, units, details
     FROM assignments WHERE project_id = ? ORDER BY task_id, position`,
    projectId,
  )) {
    present(owners.get(owner)).assignments.push({ resource, units, ...readDetails(assignmentSchema, details) });
  }
  return tasks;
}

function toTask({
  id,
  name,
  level,
  estimate,
  assumed,
  kind,
  minutes,
  preset,
  notBefore,
  notes,
  details,
}: TaskRow): Task {
  return {
    id,
    name,
    level,
    estimate,
    estimateAssumed: assumed === 1,
    uncertainty: kind === 'assumed' ? { kind } : kind === 'preset' ? { kind, level: preset } : { kind, minutes },
    links: [],
    assignments: [],
    notBefore,
    notes,
    ...readDetails(taskSchema, details),
  };
}
