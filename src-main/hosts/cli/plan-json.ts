import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { networkOf } from '../../../src-shared/model/network.ts';
import { datesOf, feedingTasks } from '../../../src-shared/model/plan.ts';
import { byId, deviationOf } from '../../../src-shared/model/project.ts';
import { conflictsJson } from './conflicts.ts';
import { historyJson } from './history.ts';
import type { PlannedFile } from './plan-file.ts';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export type PlanJson = ReturnType<typeof planJson>;

/** People script against this: add fields freely, and never change or drop one. Times are working days. */
export function planJson({ file, project, plan, spread, search, warnings }: PlannedFile) {
  const calendar = calendarOf(project);
  const network = networkOf(project.tasks);
  const plannedTasks = byId(plan.tasks);
  const days = (minutes: number) => minutes / calendar.minutesPerDay;
  const { method, objective, chain, buffer, sigmas, confidence, correlation, seed } = project.settings;
  const conflicts = conflictsJson(project, plan);
  return {
    file,
    name: project.name,
    makespan: days(plan.makespan),
    projectBuffer: days(plan.projectBuffer),
    total: days(plan.makespan) + days(plan.projectBuffer),
    reference: days(plan.reference),
    lowerBound: days(plan.lowerBound),
    startDate: plan.startDate,
    finishDate: plan.finishDate,
    promiseDate: plan.promiseDate,
    criticalChain: plan.criticalChain,
    feedingChains: plan.feedingChains.map((chain) => ({
      tasks: feedingTasks(chain, plannedTasks),
      feeds: chain.feeds,
      buffer: days(chain.buffer),
      needed: days(chain.needed),
    })),
    order: plan.order,
    tasks: plan.tasks.map((planned, index) => {
      const task = network.tasks[index];
      const deadline = network.deadline[index];
      const choices = task.assignments.flatMap(({ resource, units, choice }) =>
        choice ? { ...choice, resource, units } : [],
      );
      return {
        id: task.id,
        name: task.name,
        estimate: days(task.estimate),
        sd: days(deviationOf(task)),
        start: days(planned.start),
        finish: days(planned.finish),
        ...datesOf(planned, calendar),
        predecessors: network.predecessors[index].map(({ from, type, lag, elapsed }) => ({
          id: network.tasks[from].id,
          type,
          lag: days(lag),
          ...(elapsed && { elapsed }),
        })),
        demands: Object.fromEntries(task.assignments.map(({ resource, units }) => [resource, units])),
        ...(choices.length > 0 && { choices }),
        ...(task.elapsed && { elapsed: true }),
        ...(task.on && { on: task.on }),
        ...(deadline && { deadline, margin: days(calendar.endOf(deadline) - planned.finish) }),
      };
    }),
    resources: project.resources.map(({ id, name, capacity, roles, days: week, focus = 1, from, until, leave }) => ({
      id,
      name,
      capacity,
      ...(roles?.length && { roles }),
      ...(week && { days: WEEKDAYS.filter((_, day) => week[day]) }),
      ...(focus < 1 && { focus }),
      ...(from && { from }),
      ...(until && { until }),
      ...(leave.length > 0 && { leave }),
    })),
    conflicts,
    settings: {
      method,
      objective,
      chain,
      schedule: plan.schedule,
      buffer,
      sigmas,
      spread,
      seed,
      ...(buffer === 'confidence' && { confidence, correlation }),
      ...(project.settings.record && { history: historyJson(project.settings) }),
    },
    search,
    warnings: [...warnings, ...conflicts.map(({ text }) => text)],
  };
}
