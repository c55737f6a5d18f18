// The app's simulations run while the user types, so they are kept short and leave a core to the window.
import { availableParallelism } from 'node:os';
import type { Policy, Project } from '../../src-shared/model/project.ts';
import type { Progress } from '../planning/progress.ts';
import { modelOf, type Model } from './model.ts';
import { DEFAULT_RUNS, simulate, type Simulation } from './simulate.ts';

export const BACKGROUND_THREADS = Math.max(1, Math.min(4, availableParallelism() - 1));

/** About a second and a half of one core. */
const TASKS_PLAYED: Record<Policy, number> = { plan: 300_000, relay: 2_000_000 };
const LEAST_RUNS = 300;

/** As many runs as take about the same time at any size. */
export function backgroundRuns({ size, policy }: Pick<Model, 'size' | 'policy'>): number {
  return Math.max(LEAST_RUNS, Math.min(DEFAULT_RUNS, 100 * Math.round(TASKS_PLAYED[policy] / size / 100)));
}

export function simulateInBackground(
  project: Project,
  { progress, ...options }: { progress?: Progress; signal?: AbortSignal; milestones?: boolean },
): Promise<Simulation> {
  const model = modelOf(project, progress);
  return simulate(model, { ...options, runs: backgroundRuns(model), threads: BACKGROUND_THREADS });
}
