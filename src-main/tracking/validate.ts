import { InputError, located, present } from '../../src-shared/model/errors.ts';
import { byId, type Project, type Scope } from '../../src-shared/model/project.ts';
import { applyScopeChange } from '../../src-shared/model/scope-changes.ts';
import type { Baseline } from '../../src-shared/model/tracking.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { completeReport } from './updates.ts';

/** Checks a history that came from a file, beyond its schema. Throws the first fault that it finds. */
export function validateTracking(project: Project): void {
  const { tracking } = project;
  if (!tracking) return;
  const within = (place: string, check: () => void) => {
    try {
      check();
    } catch (error) {
      throw located(error, { at: `in ${place}` });
    }
  };
  const checkScope = (scope: Scope) => validateProject({ ...project, ...scope });

  tracking.baselines.forEach((baseline, index) =>
    within(`baseline ${index + 1}`, () => {
      checkScope(baseline.scope);
      checkChains(baseline);
    }),
  );
  let { scope } = tracking.baselines[0];
  tracking.statuses.forEach((status, index) =>
    within(`the status of ${status.date}`, () => {
      if (index > 0 && status.date <= tracking.statuses[index - 1].date)
        throw new InputError('It is out of date order.');
      scope = applyScopeChange(scope, status.change);
      const tasks = byId(scope.tasks);
      const unknown = status.reports.find(({ task }) => !tasks.has(task))?.task;
      if (unknown !== undefined) throw new InputError(`There is no task "${unknown}".`);
      if (new Set(status.reports.map(({ task }) => task)).size < status.reports.length)
        throw new InputError('A task is reported twice.');
      if (Object.keys(status.change).length > 0) checkScope(scope);
      for (const report of status.reports)
        completeReport(report, present(tasks.get(report.task)), undefined, status.date, scope);
    }),
  );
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
