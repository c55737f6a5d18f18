import { InputError, located, present } from '../../src-shared/model/errors.ts';
import { byId, type Project, type Scope } from '../../src-shared/model/project.ts';
import { baselineIndexOn, type Baseline } from '../../src-shared/model/tracking.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { scopeAt } from '../../src-shared/tracking/scopes.ts';
import { completeReport } from './updates.ts';

/** Checks a history that came from a file, beyond its schema. Throws the first fault that it finds. */
export function validateTracking(project: Project): void {
  const { tracking } = project;
  const within = (place: string, check: () => void) => {
    try {
      check();
    } catch (error) {
      throw located(error, { at: `in ${place}` });
    }
  };
  const checkScope = (scope: Scope) => validateProject({ ...project, ...scope });

  tracking?.baselines.forEach((baseline, index) =>
    within(`baseline ${index + 1}`, () => {
      checkScope(baseline.scope);
      checkChains(baseline);
    }),
  );
  tracking?.statuses.forEach((status, index) =>
    within(`the status of ${status.date}`, () => {
      if (index > 0 && status.date <= tracking.statuses[index - 1].date)
        throw new InputError('It is out of date order.');
      const base = tracking.baselines[baselineIndexOn(tracking, status.date)].scope;
      const tasks = byId(base.tasks.concat(status.scope.tasks ?? []));
      const unknown = [...(status.scope.rows ?? []), ...status.reports.map(({ task }) => task)].find(
        (id) => !tasks.has(id),
      );
      if (unknown !== undefined) throw new InputError(`There is no task "${unknown}".`);
      if (new Set(status.reports.map(({ task }) => task)).size < status.reports.length)
        throw new InputError('A task is reported twice.');
      const scope = scopeAt(tracking, status);
      checkScope(scope);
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
