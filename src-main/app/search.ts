import { availableParallelism } from 'node:os';
import type { projectJobs } from '../../src-shared/api/projects.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { buildPlan, latenessOf, objectiveOf } from '../planning/build-plan.ts';
import { editsFor, withFound } from '../planning/search-order.ts';
import { progressNow } from '../tracking/forecast.ts';
import type { JobHandlers, Services } from './handlers.ts';
import { findOrder, promisedPlan, searchSettingsOf } from './planner.ts';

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
      const { revision, project, plan } = opened.tracking ? opened : await projects.sized(id);
      const [settings, progress] = [searchSettingsOf(project), progressNow(project)];
      // A search counts an RSEM buffer. Its progress starts from the plan on screen, so that this passes for no gain.
      const isSimulated = settings.buffer === 'confidence' && settings.objective === 'accm';
      const offset = isSimulated ? plan.projectBuffer - buildPlan(project, 'active', progress).projectBuffer : 0;
      const found = await findOrder(project, {
        ...BUDGETS[effort],
        signal,
        onProgress: ({ schedules, seconds, best }) => report({ schedules, seconds, best: best + offset }),
      });

      const { lowerBound, schedules, seconds } = found;
      const result = { revision, lowerBound, schedules, seconds };
      // A stopped quick look is out of date. Stopping Optimise asks for its best so far, which still has to be sized.
      const isDropped = effort === 'quick' && signal.aborted && settings.buffer === 'confidence';
      const planOf = async (version: Project) =>
        isDropped ? plan : (await promisedPlan({ ...version, settings }, { progress })).plan;
      const [current, next] = [await planOf(project), await planOf(withFound(project, found))];
      const [lateness, gain] = [
        latenessOf(current) - latenessOf(next),
        objectiveOf(current, settings) - objectiveOf(next, settings),
      ];
      const isBetter = lateness > 0 || (lateness === 0 && gain > 0);
      const offered = isBetter ? next : current;
      return {
        ...result,
        ...(isBetter
          ? { order: found.order, edits: editsFor(found), lateness, gain }
          : { order: project.order, edits: [], lateness: 0, gain: 0 }),
        best: objectiveOf(offered, settings),
        makespan: offered.makespan,
        promiseDate: offered.promiseDate,
      };
    },
  };
}
