import { z } from 'zod';
import { scaledRemainder, withDayLength } from './day-length.ts';
import { InputError } from './errors.ts';
import { normaliseLevels } from './outline.ts';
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
  z.object({ type: z.literal('updateTasks'), changes: z.array(taskSchema.partial().required({ id: true })) }),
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
  validateProject(next);
  return next;
}

function applyEdit(project: Project, edit: Edit): Project {
  const { tasks, resources } = project;
  switch (edit.type) {
    case 'insertTasks':
      return { ...project, tasks: insert(tasks, edit.tasks, edit.before) };
    case 'updateTasks':
      return { ...project, tasks: update(tasks, edit.changes) };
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
      const release = (task: Task) =>
        task.assignments.some(({ resource }) => resource === edit.id)
          ? { ...task, assignments: task.assignments.filter(({ resource }) => resource !== edit.id) }
          : task;
      return { ...project, resources: resources.filter(({ id }) => id !== edit.id), tasks: tasks.map(release) };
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

function update(tasks: Task[], changes: TaskChange[]): Task[] {
  const pending = Map.groupBy(changes, ({ id }) => id);
  const updated = tasks.map((task) => {
    const own = pending.get(task.id) ?? [];
    pending.delete(task.id);
    return own.reduce<Task>((changed, change) => ({ ...changed, ...change }), task);
  });
  if (pending.size > 0) throw new InputError(`There is no task ${[...pending.keys()][0]}.`, { kind: 'missing' });
  return updated;
}
