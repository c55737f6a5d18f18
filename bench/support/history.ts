import { buildPlan } from '../../src-main/planning/build-plan.ts';
import { commit } from '../../src-main/tracking/commit.ts';
import { reportsToPlan } from '../../src-main/tracking/testing/tracked.ts';
import { recordStatus } from '../../src-main/tracking/updates.ts';
import { addDays, today } from '../../src-shared/model/dates.ts';
import type { Project } from '../../src-shared/model/project.ts';

/** The project as if committed some weeks ago, with a status each week up to yesterday. One task in five ran a day over. */
export function underWay(draft: Project, weeks: number): Project {
  const startDate = addDays(today(), -7 * weeks);
  let project = commit({ ...draft, startDate }, startDate);
  const tasks = project.tasks.map((task, row) => (row % 5 === 1 ? { ...task, estimate: task.estimate + 480 } : task));
  const slower = { ...project, tasks };
  const actual = buildPlan(slower);
  for (let week = 1; week <= weeks; week++) {
    const date = addDays(startDate, 7 * week - 1);
    const reports = reportsToPlan(slower, actual, date).filter(
      ({ finished }) => !finished || finished > addDays(date, -7),
    );
    project = recordStatus(project, { date, reports }, 'replace');
  }
  return project;
}
