import { availableParallelism } from 'node:os';
import type { projectJobs } from '../../src-shared/api/projects.ts';
import { absencesOf } from '../../src-shared/model/conflicts.ts';
import { StoppedError } from '../../src-shared/model/errors.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project, Settings } from '../../src-shared/model/project.ts';
import { seeksSimulatedDate } from '../../src-shared/risk/buffer.ts';
import { buildPlan, latenessOf, objectiveOf } from '../planning/build-plan.ts';
import { editsFor, withFound } from '../planning/search-order.ts';
import { progressNow } from '../tracking/forecast.ts';
import type { JobHandlers, Services } from './handlers.ts';
import { findOrder, searchSettingsOf } from './planner.ts';
import { comparisonOf, measured } from './prospects.ts';

/** The effort ends the search of a small project before its time is up. */
export const BUDGETS = {
  /** It runs while the user types, so it leaves a core to the window. */
  quick: { seconds: 1, effort: 4, threads: Math.max(1, Math.min(4, availableParallelism() - 1)) },
  long: { seconds: 30, effort: 30 * availableParallelism(), threads: availableParallelism() },
};

/** A search is an offer: the order that it found, and what that gains over the project's own. */
export function searchHandlers({ projects }: Services): JobHandlers<typeof projectJobs> {
  return {
    async search({ id, effort }, { signal, report }) {
      const opened = projects.open(id);
      const { revision, project } = opened.tracking ? opened : await projects.sized(id);
      const settings = searchSettingsOf(project);
      const current = await planOf(project, settings);
      const from = objectiveOf(current, settings);
      report({ schedules: 0, seconds: 0, best: from });
      // The paper's methods count an RSEM buffer. Their progress starts from the plan on screen, so that this passes for no gain.
      const isRsem = settings.buffer === 'confidence' && !seeksSimulatedDate(project);
      const offset = isRsem ? from - objectiveOf(buildPlan(project, 'active', progressNow(project)), settings) : 0;
      const found = await findOrder(project, {
        ...BUDGETS[effort],
        signal,
        from,
        onProgress: ({ schedules, seconds, best }) => report({ schedules, seconds, best: best + offset }),
      });

      const { lowerBound, schedules, seconds } = found;
      const figuresOf = (plan: Plan) => ({
        ...{ revision, lowerBound, schedules, seconds },
        best: objectiveOf(plan, settings),
        makespan: plan.makespan,
        promiseDate: plan.promiseDate,
      });
      const noGain = { lateness: 0, absences: 0, gain: 0 };
      const none = { ...figuresOf(current), ...noGain, order: project.order, edits: [], comparison: null };
      if (found.staffing.length === 0 && found.order.every((task, at) => task === project.order[at])) return none;
      // A stopped quick look is out of date. Stopping Optimise asks for its best so far, which still has to be simulated.
      const [offered, stop] = [withFound(project, found), effort === 'quick' ? signal : undefined];
      try {
        const next = await planOf(offered, settings, stop);
        const [lateness, gain] = [latenessOf(current) - latenessOf(next), from - objectiveOf(next, settings)];
        const absences = absencesOf(current) - absencesOf(next);
        if ((lateness || absences || gain) <= 0) return none;
        const comparison = await comparisonOf(project, offered, stop);
        if (effort === 'quick' && comparison.after.safeDate > comparison.before.safeDate) return none;
        return { ...figuresOf(next), order: found.order, edits: editsFor(found), lateness, absences, gain, comparison };
      } catch (error) {
        if (error instanceof StoppedError) return none;
        throw error;
      }
    },
  };
}

/** Of the work that is left, with the buffer that a search under these settings goes by. */
async function planOf(project: Project, settings: Settings, signal?: AbortSignal): Promise<Plan> {
  const plan = buildPlan({ ...project, settings }, 'active', progressNow(project));
  return settings.buffer === 'confidence' ? { ...plan, ...(await measured(project, signal)).confident } : plan;
}
