// What a project comes to by the app's own simulation. An offer shows this, so applying it brings what it showed.
import type { Comparison, Prospect } from '../../src-shared/api/projects.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { currentBaseline } from '../../src-shared/model/tracking.ts';
import type { Promised } from '../../src-shared/risk/buffer.ts';
import { chanceBy, type Distribution } from '../../src-shared/risk/distribution.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { simulateInBackground } from '../risk/background.ts';
import { confidentPromise } from '../risk/confidence.ts';
import { endDistribution, type Simulation } from '../risk/simulate.ts';
import { progressNow } from '../tracking/forecast.ts';

interface Measured {
  prospect: Prospect;
  end: Distribution;
  /** The buffer that would hold with the project's confidence. */
  confident: Promised;
}

const known = new WeakMap<Project, Measured>();

/** `plan` is of the work that is left. Its buffer counts only if the project's is neither simulated nor committed. */
export function keepProspect(project: Project, plan: Plan, simulation: Simulation): Measured {
  const [end, confident] = [endDistribution(simulation), confidentPromise(project, plan, simulation)];
  const { tracking, settings } = project;
  const { promiseDate } = tracking ? currentBaseline(tracking) : settings.buffer === 'confidence' ? confident : plan;
  const chance = chanceBy(end, calendarOf(project), promiseDate);
  const prospect = { promiseDate, chance, certain: end.certain, safeDate: confident.promiseDate };
  known.set(project, { prospect, end, confident });
  return { prospect, end, confident };
}

export async function measured(project: Project, signal?: AbortSignal): Promise<Measured> {
  const found = known.get(project);
  if (found) return found;
  const progress = progressNow(project);
  const simulation = await simulateInBackground(project, { progress, signal });
  return keepProspect(project, buildPlan(project, 'active', progress), simulation);
}

export async function comparisonOf(project: Project, offered: Project, signal?: AbortSignal): Promise<Comparison> {
  return { before: (await measured(project, signal)).prospect, after: (await measured(offered, signal)).prospect };
}
