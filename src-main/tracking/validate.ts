import { InputError, located, TaskError } from '../../src-shared/model/errors.ts';
import { byId, type Project, type Scope, type Task } from '../../src-shared/model/project.ts';
import { applyScopeChange } from '../../src-shared/model/scope-changes.ts';
import type { Baseline, Status } from '../../src-shared/model/tracking.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { completeReport, inputOf } from './reports.ts';

/** Checks a history that came from a file, beyond its schema. Throws the first fault that it finds. */
export function validateTracking(project: Project): void {
  const { tracking, progress } = project;
  const within = (place: string, check: () => void) => {
    try {
      check();
    } catch (error) {
      throw located(error, { at: `in ${place}` });
    }
  };
  const checkScope = (scope: Scope) => validateProject({ ...project, ...scope });

  if (tracking && progress) throw new InputError('A committed project keeps its progress in its statuses.');
  if (progress) within('the progress', () => checkReports(progress, byId(project.tasks), project));
  if (!tracking) return;

  tracking.baselines.forEach((baseline, index) =>
    within(`baseline ${index + 1}`, () => {
      checkScope(baseline.scope);
      checkChains(baseline);
    }),
  );
  let { scope } = tracking.baselines[0];
  const known = byId(tracking.baselines.flatMap((baseline) => baseline.scope.tasks));
  tracking.statuses.forEach((status, index) =>
    within(`the status of ${status.date}`, () => {
      if (index > 0 && status.date <= tracking.statuses[index - 1].date)
        throw new InputError('It is out of date order.');
      scope = applyScopeChange(scope, status.change);
      if (Object.keys(status.change).length > 0) checkScope(scope);
      for (const task of status.change.tasks?.put ?? []) known.set(task.id, task);
      checkReports(status, known, scope);
    }),
  );
}

/** `tasks` may hold some that have since been dropped, since a status keeps its news of those. */
function checkReports(
  { date, reports }: Pick<Status, 'date' | 'reports'>,
  tasks: Map<string, Task>,
  scope: Scope,
): void {
  if (new Set(reports.map(({ task }) => task)).size < reports.length) throw new InputError('A task is reported twice.');
  for (const report of reports) {
    const task = tasks.get(report.task);
    if (!task) throw new InputError(`There is no task "${report.task}".`, { kind: 'missing' });
    const { finished } = completeReport(inputOf(report), task, undefined, date, scope);
    if (finished !== report.finished)
      throw new TaskError(task, 'progress', 'has nothing remaining, and no finish date.');
  }
}

function checkChains({ tasks }: Baseline): void {
  const planned = byId(tasks);
  const sound = new Set<string>();
  for (const task of tasks) {
    const path = new Set<string>();
    for (let id: string | undefined = task.id; id !== undefined && !sound.has(id); id = planned.get(id)?.fedBy) {
      if (path.has(id)) throw new InputError(`The feeding chain through task ${id} runs in a circle.`);
      path.add(id);
    }
    for (const id of path) sound.add(id);
  }
}
