import { setImmediate } from 'node:timers/promises';
import type { Effect, PersonTrial, staffingJobs } from '../../src-shared/api/staffing.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { InputError, present } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { openedToRoles, reassigned, staffingEdit } from '../../src-shared/model/people-edits.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import { datesOf, type Plan } from '../../src-shared/model/plan.ts';
import type { Project, Task } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { lastReports, statusesOf } from '../../src-shared/tracking/news.ts';
import { buildPlan, latenessOf } from '../planning/build-plan.ts';
import { editsFor, withFound } from '../planning/search-order.ts';
import { progressNow } from '../tracking/forecast.ts';
import type { JobHandlers, Services } from './handlers.ts';
import { findOrder, withPeople } from './planner.ts';
import { comparisonOf } from './prospects.ts';
import { BUDGETS } from './search.ts';

/** The user waits for this search, so it is longer than a quick look and much shorter than Optimise. */
const ROLES_BUDGET = { ...BUDGETS.long, seconds: 3, effort: 8 };

const planOf = (project: Project) => buildPlan(project, 'active', progressNow(project));

function effectOf(trial: Plan, current: Plan): Effect {
  return {
    delay: trial.makespan - current.makespan,
    lateness: latenessOf(trial) - latenessOf(current),
    conflicts: trial.conflicts.length - current.conflicts.length,
    finishDate: trial.finishDate,
  };
}

/** What other people on a task would do to the plan. */
export function staffingHandlers({ projects }: Services): JobHandlers<typeof staffingJobs> {
  return {
    async 'staffing.tryPeople'({ id, task: taskId, need, people }, { signal }) {
      const { project, plan, tracking } = projects.open(id);
      const task = networkOf(project.tasks).tasks.find((each) => each.id === taskId);
      if (!task?.assignments[need]) throw new InputError(`Task ${taskId} has no such need.`, { kind: 'missing' });
      const trials: PersonTrial[] = [];
      for (const resource of people) {
        // A large plan takes a while, and an edit must not wait for all of them.
        await setImmediate();
        if (signal.aborted) break;
        try {
          const edit = staffingEdit([reassigned(task, need, resource, teamOf(project))]);
          const trial = planOf(withPeople(applyEdits(project, [edit])).project);
          const { finishDate } = datesOf(present(trial.tasks.find((each) => each.id === taskId)), calendarOf(project));
          trials.push({ resource, ...effectOf(trial, tracking?.forecast ?? plan), taskFinishDate: finishDate });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          trials.push({ resource, refusal: error.message });
        }
      }
      return trials;
    },

    async 'staffing.tryRoles'({ id, tasks }, { signal }) {
      const { revision, project, plan, tracking } = projects.open(id);
      const [wanted, started] = [new Set(tasks), lastReports(statusesOf(project))];
      const ahead = networkOf(project.tasks).tasks.filter((task) => wanted.has(task.id) && !started.has(task.id));
      const changes = openedToRoles(ahead, teamOf(project));
      if (changes.length === 0) {
        throw new InputError(
          'None of these tasks is still to start and names someone who shares a role. Give people roles under People.',
        );
      }
      // The search is short, so it starts from the better of today's people and whoever ends each task first.
      const reopened = changes.map(({ id, assignments = [] }) => ({
        id,
        assignments: assignments.map((need) => (need.choice ? { ...need, open: true as const } : need)),
      }));
      const [kept, chosen] = [changes, reopened].map(
        (each) => withPeople(applyEdits(project, [staffingEdit(each)])).project,
      );
      const { lateness, delay } = effectOf(planOf(chosen), planOf(kept));
      const start = (lateness || delay) < 0 ? chosen : kept;
      const best = withFound(start, await findOrder(start, { ...ROLES_BUDGET, signal }));

      const staffing = best.tasks
        .filter(({ assignments }, row) => !isSame(assignments, project.tasks[row].assignments))
        .map(({ id, assignments }) => ({ id, assignments }));
      const peopleOf = ({ assignments }: Task) => assignments.map(({ resource }) => resource).sort();
      return {
        revision,
        ...effectOf(planOf(best), tracking?.forecast ?? plan),
        comparison: await comparisonOf(project, best, signal),
        opened: changes.length,
        moved: best.tasks.filter((task, row) => !isSame(peopleOf(task), peopleOf(project.tasks[row]))).length,
        edits: editsFor({ order: best.order, staffing }),
      };
    },
  };
}
