// The app's simulations run while the user types, so they are kept short and leave a core to the window.
import { availableParallelism } from 'node:os';
import type { Project } from '../../src-shared/model/project.ts';
import type { Progress } from '../planning/progress.ts';
import { modelOf } from './model.ts';
import { DEFAULT_RUNS, simulate, type Simulation } from './simulate.ts';

export const BACKGROUND_THREADS = Math.max(1, Math.min(4, availableParallelism() - 1));

const TASKS_PLAYED = 2_000_000;
const LEAST_RUNS = 300;

/** As many runs as take about the same time at any size. */
export function backgroundRuns(tasks: number): number {
  return Math.max(LEAST_RUNS, Math.min(DEFAULT_RUNS, 100 * Math.round(TASKS_PLAYED / tasks / 100)));
}

export function simulateInBackground(
  project: Project,
  { progress, ...options }: { progress?: Progress; signal?: AbortSignal; milestones?: boolean },
): Promise<Simulation> {
  const model = modelOf(project, progress);
  return simulate(model, { ...options, runs: backgroundRuns(model.size), threads: BACKGROUND_THREADS });
}
