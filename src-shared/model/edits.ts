import { z } from 'zod';
import { lastReports, statusesOf, type LastReports } from '../tracking/news.ts';
import { scaledRemainder, withDayLength } from './day-length.ts';
import { InputError } from './errors.ts';
import { normaliseLevels } from './outline.ts';
import { mendChoices, teamOf, withoutResource } from './people.ts';
import { idSchema, projectSchema, resourceSchema, taskSchema, type Project, type Task } from './project.ts';
import type { Report } from './tracking.ts';
import { validateProject } from './validate.ts';

/**
 * A task, resource, calendar or settings object is laid over the stored one, so a caller that was written before a field
 * existed leaves that field as it is. Such fields are optional, and have a value that clears them.
 */
export const editSchema = z.discriminatedUnion('type', [
  /** `before` is the row that will follow them, or null for the end. */
  z.object({ type: z.literal('insertTasks'), before: idSchema.nullable(), tasks: z.array(taskSchema) }),
  /**
   * A link or an assignment that is sent as it was keeps its `elapsed` or `choice`, unless that is sent as false or null.
   * With `whole`, the caller knows those fields, and the lists are taken as they are.
   */
  z.object({
    type: z.literal('updateTasks'),
    changes: z.array(taskSchema.partial().required({ id: true })),
    whole: z.boolean().optional(),
  }),
  z.object({ type: z.literal('moveTasks'), before: idSchema.nullable(), ids: z.array(idSchema) }),
  /** Links from the removed tasks go with them. */
  z.object({ type: z.literal('removeTasks'), ids: z.array(idSchema) }),
  z.object({ type: z.literal('putResource'), resource: resourceSchema }),
  z.object({ type: z.literal('removeResource'), id: idSchema }),
  z.object({
    type: z.literal('updateProject'),
    changes: projectSchema
      .pick({ name: true, startDate: true, deadline: true, calendar: true, settings: true, order: true })
      .partial(),
  }),
]);
export type Edit = z.infer<typeof editSchema>;
export type TaskChange = Extract<Edit, { type: 'updateTasks' }>['changes'][number];

/** Applies the edits of one user action. Only the result has to be valid; if it is not, this throws. */
export function applyEdits(project: Project, edits: readonly Edit[]): Project {
  let next = edits.reduce(applyEdit, project);
  if (next.tasks !== project.tasks) next = { ...next, tasks: normaliseLevels(next.tasks) };
  let started: LastReports | undefined;
  next = mendChoices(next, (id) => (started ??= lastReports(statusesOf(project))).has(id));
  validateProject(next);
  return next;
}

/** With the people that a plan or a search chose, which need no checking. */
export function withStaffing(project: Project, staffing: TaskChange[]): Project {
  return staffing.length > 0 ? { ...project, tasks: update(project.tasks, staffing, true) } : project;
}

function applyEdit(project: Project, edit: Edit): Project {
  const { tasks, resources } = project;
  switch (edit.type) {
    case 'insertTasks':
      return { ...project, tasks: insert(tasks, edit.tasks, edit.before) };
    case 'updateTasks':
      return { ...project, tasks: update(tasks, edit.changes, edit.whole) };
    case 'moveTasks': {
      const ids = new Set(edit.ids);
      const staying = tasks.filter(({ id }) => !ids.has(id));
      return {
        ...project,
        tasks: insert(
          staying,
          tasks.filter(({ id }) => ids.has(id)),
          edit.before,
        ),
      };
    }
    case 'removeTasks': {
      const ids = new Set(edit.ids);
      const unlink = (task: Task) =>
        task.links.some((link) => ids.has(link.task))
          ? { ...task, links: task.links.filter((link) => !ids.has(link.task)) }
          : task;
      const order = project.order.filter((id) => !ids.has(id));
      const kept = withReports(project, (reports) => reports.filter(({ task }) => !ids.has(task)));
      return { ...kept, order, tasks: tasks.filter(({ id }) => !ids.has(id)).map(unlink) };
    }
    case 'putResource': {
      const index = resources.findIndex(({ id }) => id === edit.resource.id);
      return {
        ...project,
        resources:
          index < 0 ? [...resources, edit.resource] : resources.with(index, { ...resources[index], ...edit.resource }),
      };
    }
    case 'removeResource': {
      const remaining = resources.filter(({ id }) => id !== edit.id);
      const release = (task: Task) => {
        const assignments = withoutResource(task.assignments, edit.id, teamOf({ resources: remaining }));
        return assignments === task.assignments ? task : { ...task, assignments };
      };
      return { ...project, resources: remaining, tasks: tasks.map(release) };
    }
    case 'updateProject': {
      const { calendar, settings, ...fields } = edit.changes;
      const { minutesPerDay } = calendar ?? project.calendar;
      const scale = minutesPerDay / project.calendar.minutesPerDay;
      return {
        ...withReports(withDayLength(project, minutesPerDay), (reports) =>
          reports.map((each) => scaledRemainder(each, scale)),
        ),
        ...fields,
        ...(calendar && { calendar: { ...project.calendar, ...calendar } }),
        ...(settings && { settings: { ...project.settings, ...settings } }),
      };
    }
  }
}

/** Progress from before the first commit has no scope of its own, so it follows the project's. */
function withReports(project: Project, change: (reports: Report[]) => Report[]): Project {
  const { progress } = project;
  return progress ? { ...project, progress: { ...progress, reports: change(progress.reports) } } : project;
}

function insert(tasks: Task[], added: Task[], before: string | null): Task[] {
  const index = before === null ? tasks.length : tasks.findIndex(({ id }) => id === before);
  if (index < 0) throw new InputError(`There is no task ${before}.`, { kind: 'missing' });
  return tasks.slice(0, index).concat(added, tasks.slice(index));
}

function update(tasks: Task[], changes: TaskChange[], whole = false): Task[] {
  const pending = Map.groupBy(changes, ({ id }) => id);
  const updated = tasks.map((task) => {
    const own = pending.get(task.id) ?? [];
    pending.delete(task.id);
    return own.reduce<Task>(
      (changed, change) => ({ ...changed, ...change, ...(!whole && withUnknownKept(changed, change)) }),
      task,
    );
  });
  if (pending.size > 0) throw new InputError(`There is no task ${[...pending.keys()][0]}.`, { kind: 'missing' });
  return updated;
}

function withUnknownKept(old: Task, { links, assignments }: TaskChange): Partial<Task> {
  const keep = <Item extends object>(items: Item[], before: Item[], isEcho: (item: Item, old: Item) => boolean) =>
    items.map((item) => ({ ...before.find((each) => isEcho(item, each)), ...item }));
  return {
    ...(links && { links: keep(links, old.links, (a, b) => a.task === b.task && a.lag === b.lag) }),
    ...(assignments && { assignments: keep(assignments, old.assignments, (a, b) => a.resource === b.resource) }),
  };
}
