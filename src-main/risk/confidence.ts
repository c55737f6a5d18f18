import type { SearchProgress } from '../../src-shared/api/projects.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { promiseWith, type Promised } from '../../src-shared/risk/buffer.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { buildPlan, latenessOf } from '../planning/build-plan.ts';
import type { Progress } from '../planning/progress.ts';
import { searchOrder, withFound, type FoundOrder, type SearchOptions } from '../planning/search-order.ts';
import { backgroundRuns } from './background.ts';
import { modelOf } from './model.ts';
import { percentileOf, simulate, type Simulation, type SimulationOptions } from './simulate.ts';

type PickOptions = Pick<SimulationOptions, 'threads' | 'signal'> & { progress?: Progress };

const SEARCHES = 4;
/** A plan whose objective is within this share of another's is as good, as far as a search can tell. */
const NEAR = 0.02;
/** Picking needs only to tell plans apart on the same draws, which takes fewer runs than sizing. */
const PICKING_SHARE = 0.2;

/** The buffer that holds with the project's confidence. */
export function confidentPromise(project: Project, plan: Plan, simulation: Simulation): Promised {
  return promiseWith(project, plan, percentileOf(simulation, project.settings.confidence) - plan.makespan);
}

/**
 * For `ga`, which knows no simulation. Searches several times, each with a seed of its own and a share of the budget, and takes the safest of the plans
 * that are nearly as good as the best. If it is stopped, it gives the best so far.
 */
export async function searchSafestOrder(project: Project, options: SearchOptions = {}): Promise<FoundOrder> {
  const { settings } = project;
  const count = Math.min(SEARCHES, options.schedules ?? SEARCHES);
  const share = {
    schedules: options.schedules && Math.floor(options.schedules / count),
    seconds: options.seconds && options.seconds / count,
    effort: options.effort && options.effort / count,
  };
  const found: FoundOrder[] = [];
  const withEarlier = (step: SearchProgress): SearchProgress => ({
    best: Math.min(step.best, ...found.map(({ best }) => best)),
    schedules: found.reduce((sum, { schedules }) => sum + schedules, step.schedules),
    seconds: found.reduce((sum, { seconds }) => sum + seconds, step.seconds),
  });
  const onProgress = (step: SearchProgress) => options.onProgress?.(withEarlier(step));
  for (let search = 0; search < count && !(search > 0 && options.signal?.aborted); search++) {
    const seeded = { ...project, settings: { ...settings, seed: settings.seed + search } };
    found.push(await searchOrder(seeded, { ...options, ...share, onProgress }));
  }
  const lateness = found.map((each) => latenessOf(buildPlan(withFound(project, each), 'active', options.progress)));
  const inTime = found.filter((_, at) => lateness[at] === Math.min(...lateness)).sort((a, b) => a.best - b.best);
  const near = inTime.filter(({ best }) => best <= inTime[0].best * (1 + NEAR));
  const { progress, threads, signal } = options;
  const safest = signal?.aborted ? near[0] : await safestOf(project, near, { progress, threads });
  const { schedules, seconds } = withEarlier({ best: 0, schedules: 0, seconds: 0 });
  return { ...safest, schedules, seconds };
}

/** The plan with the earliest date at the project's confidence; of equals, the first. It uses draws of its own. */
export async function safestOf<Found extends Pick<FoundOrder, 'order' | 'staffing'>>(
  project: Project,
  plans: Found[],
  { progress, threads, signal }: PickOptions = {},
): Promise<Found> {
  const isAlike = (one: Found, other: Found) => isSame([one.order, one.staffing], [other.order, other.staffing]);
  const distinct = plans.filter((plan, index) => plans.findIndex((other) => isAlike(plan, other)) === index);
  if (distinct.length === 1) return distinct[0];
  let best = { plan: distinct[0], end: Infinity };
  for (const plan of distinct) {
    const model = modelOf(withFound(project, plan), progress);
    const simulation = await simulate(model, {
      threads,
      signal,
      runs: Math.ceil(backgroundRuns(model) * PICKING_SHARE),
      stream: 'picking',
    });
    const end = percentileOf(simulation, project.settings.confidence);
    if (end < best.end) best = { plan, end };
  }
  return best.plan;
}
