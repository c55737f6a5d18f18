import type { Update } from '../../src-shared/api/tracking.ts';
import { withStaffing } from '../../src-shared/model/edits.ts';
import { located, TaskError } from '../../src-shared/model/errors.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';

/** Gives tasks to the people that an update names. It need not be someone whom the task could choose: it is what happened. */
export function withReportedPeople<Whole extends Project>(project: Whole, { reports }: Update): Whole {
  const named = reports.filter(({ people }) => people?.length);
  const tasks = byId(named.length > 0 ? project.tasks : []);
  const changes = named.flatMap(({ task: id, people = [], place = {} }) => {
    const task = tasks.get(id);
    if (!task) return [];
    const needs = task.assignments.length > 0 ? task.assignments : people.map(() => ({ resource: '', units: 1 }));
    if (needs.length !== people.length) {
      const count = `${needs.length} ${needs.length === 1 ? 'need' : 'needs'}`;
      throw located(
        new TaskError(
          task,
          'assignments',
          `has ${count}, and ${people.length} ${people.length === 1 ? 'person is' : 'people are'} named.`,
        ),
        place,
      );
    }
    // Whoever was planned and is named keeps their own need, in whatever order they are named.
    const others = people.filter((person) => !needs.some(({ resource }) => resource === person));
    if (others.length === 0) return [];
    return {
      id,
      assignments: needs.map((need) =>
        people.includes(need.resource) ? need : { ...need, resource: others.shift() ?? need.resource },
      ),
    };
  });
  if (changes.length === 0) return project;
  const next = { ...project, tasks: withStaffing(project, changes).tasks };
  try {
    validateProject(next);
  } catch (error) {
    throw located(
      error,
      named.find(({ task }) => error instanceof TaskError && error.place.task === task)?.place ?? {},
    );
  }
  return next;
}
