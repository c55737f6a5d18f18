// How a project gets its order and its promise. The app and the command line both go through this.
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project, Settings } from '../../src-shared/model/project.ts';
import { seeksSimulatedDate } from '../../src-shared/risk/buffer.ts';
import { buildPlan } from '../planning/build-plan.ts';
import type { Progress } from '../planning/progress.ts';
import { searchOrder, withFound, type FoundOrder } from '../planning/search-order.ts';
import { staffed } from '../planning/staffing.ts';
import { BACKGROUND_THREADS, backgroundRuns } from '../risk/background.ts';
import { confidentPromise, searchSafestOrder } from '../risk/confidence.ts';
import { modelOf } from '../risk/model.ts';
import { searchSimulatedDate, type SafestOptions } from '../risk/optimise/search.ts';
import { simulate, type Simulation, type SimulationOptions } from '../risk/simulate.ts';
import { progressNow, progressOfPlan } from '../tracking/forecast.ts';

/** The first search decodes about this many tasks, so that it stays short at any size. */
const FIRST_SEARCH_TASKS = 150_000;

/** What a search goes by. Once the project is committed its buffer is fixed, so only the end of the work counts. */
export function searchSettingsOf(project: Project): Settings {
  const { settings, tracking } = project;
  return tracking && !seeksSimulatedDate(project) ? { ...settings, objective: 'makespan', buffer: 'rsem' } : settings;
}

/** The best order and people that the budget finds for the work that is left. */
export async function findOrder(stored: Project, budget: SafestOptions): Promise<FoundOrder> {
  const settings = searchSettingsOf(stored);
  const [project, progress] = [{ ...stored, settings }, progressNow(stored)];
  const isPicked = settings.buffer === 'confidence' && settings.method === 'ga';
  const search = seeksSimulatedDate(project) ? searchSimulatedDate : isPicked ? searchSafestOrder : searchOrder;
  const found = await search(project, { ...budget, progress });
  // A forecast ignores the links into work that has started. The order that is stored does not.
  return progress ? { ...found, order: buildPlan(withFound(project, found)).order } : found;
}

/** Gives a project that came without an order a good one. The budget is a count, so a file always gets one plan. */
export async function withFirstOrder(project: Project): Promise<Project> {
  if (project.order.length > 0 || project.tasks.length < 2) return project;
  const schedules = Math.max(10, Math.min(2000, Math.round(FIRST_SEARCH_TASKS / project.tasks.length)));
  const progress = progressOfPlan(project);
  return withFound(project, await searchOrder(project, { schedules, threads: 1, progress }));
}

/** Fills the choices of people that are open, going by the work that is left. */
export function withPeople(project: Project): ReturnType<typeof staffed> {
  const isOpen = project.tasks.some(({ assignments }) => assignments.some(({ open }) => open));
  return isOpen ? staffed(project, progressNow(project)) : { project, staffing: [] };
}

interface PromiseOptions extends Partial<SimulationOptions> {
  schedule?: Plan['schedule'];
  progress?: Progress;
}

/**
 * The plan with the buffer that its settings call for. A confidence buffer comes with the simulation that sized it,
 * which is the app's unless `runs` and `threads` say otherwise.
 */
export async function promisedPlan(
  project: Project,
  { schedule = 'active', progress, ...options }: PromiseOptions = {},
): Promise<{ plan: Plan; sizing?: Simulation }> {
  const plan = buildPlan(project, schedule, progress);
  if (project.settings.buffer !== 'confidence') return { plan };
  const model = modelOf(project, progress);
  const sizing = await simulate(model, { runs: backgroundRuns(model), threads: BACKGROUND_THREADS, ...options });
  return { plan: { ...plan, ...confidentPromise(project, plan, sizing) }, sizing };
}
