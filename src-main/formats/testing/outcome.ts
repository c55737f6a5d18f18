import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { networkOf } from '../../../src-shared/model/network.ts';
import { datesOf } from '../../../src-shared/model/plan.ts';
import { byId, deviationOf } from '../../../src-shared/model/project.ts';
import { buildPlan } from '../../planning/build-plan.ts';
import { read } from './files.ts';

const DAY = 480;

/** What a file gives, in the terms that a person would check: names, working days, and dates without their year. */
export async function outcomeOf(content, options = {}, name = 'a.csv') {
  const { project, warnings } = await read(name, content, options);
  const [plan, { tasks }, known] = [buildPlan(project), networkOf(project.tasks), byId(project.tasks)];
  const lagOf = (lag) => (lag ? `${lag > 0 ? '+' : ''}${lag / DAY}` : '');
  return {
    outline: project.tasks.map((task) => '.'.repeat(task.level) + task.name).join(' '),
    days: tasks.map(({ estimate }) => estimate / DAY),
    deviations: tasks.map((task) => deviationOf(task) / DAY),
    links: project.tasks.flatMap((to) =>
      to.links.map(({ task, type, lag }) => `${known.get(task).name} ${type}${lagOf(lag)} ${to.name}`),
    ),
    people: project.resources.map((resource) => resource.name),
    starts: plan.tasks.map((span) => datesOf(span, calendarOf(project)).startDate.slice(5)),
    finish: plan.finishDate.slice(5),
    makespan: plan.makespan / DAY,
    warnings,
  };
}
