import { calendarOf } from '../../src-shared/model/calendar.ts';
import type { PlainDate } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { milestoneEdge, promiseDateOf } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { DEFAULT_ZONES, type Baseline } from '../../src-shared/model/tracking.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';
import { scopeOf } from '../../src-shared/model/scope-changes.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { latestSituation, progressOf, type TrackedProject } from './forecast.ts';
import { UNMEASURED, withPoints } from './points.ts';

/**
 * Freezes the plan as the baseline. For a committed project it freezes the forecast, as a new baseline after the old.
 * Progress from before the first commit becomes the first status.
 * `buffer` is in working minutes; without it, the project's settings size the buffer for the work that is left.
 */
export function commit(draft: Project, committedOn: PlainDate, buffer?: number): TrackedProject {
  const { progress, ...project } = { ...draft, order: buildPlan(draft).order };
  const situation = latestSituation({ ...project, progress });
  const plan = buildPlan(project, 'active', situation && progressOf(situation));
  const { tasks } = networkOf(project.tasks);
  const isOpen = (id: string) => !situation?.reports.get(id)?.finished;
  if (!tasks.some(({ id }) => isOpen(id))) throw new InputError('There is no work left to commit to.');
  const { makespan, finishDate, criticalChain } = plan;
  const projectBuffer = buffer ?? plan.projectBuffer;
  if (makespan + projectBuffer > horizonMinutes(project))
    throw new InputError('That buffer runs past the limit of a plan.', { kind: 'limit' });

  const baseline: Baseline = {
    committedOn,
    asOf: situation?.date ?? null,
    scope: scopeOf(project),
    makespan,
    projectBuffer,
    finishDate,
    promiseDate: promiseDateOf(plan, projectBuffer, calendarOf(project)),
    criticalChain,
    feedingChains: plan.feedingChains.filter(({ last }) => isOpen(last)),
    tasks: plan.tasks.map((planned, index) => {
      const { id, start, finish, fedBy } = planned;
      const work = situation?.reports.get(id)?.remaining ?? tasks[index].estimate;
      const morning = start === finish && (start === 0 || milestoneEdge(planned) === 'start');
      return { id, start, finish, work, ...(fedBy !== undefined && { fedBy }), ...(morning && { morning }) };
    }),
  };
  const { baselines = [], statuses = [], zones = DEFAULT_ZONES } = project.tracking ?? {};
  if (!progress) return { ...project, tracking: { baselines: [...baselines, baseline], statuses, zones } };
  const first = { ...progress, change: {}, point: UNMEASURED };
  return withPoints({ ...project, tracking: { baselines: [baseline], statuses: [first], zones } }, () => true);
}
