import { located } from '../../../src-shared/model/errors.ts';
import type { Plan } from '../../../src-shared/model/plan.ts';
import { findOrder, promisedPlan, withPeople } from '../../app/planner.ts';
import { withFound } from '../../planning/search-order.ts';
import { DEFAULT_RUNS, type Simulation } from '../../risk/simulate.ts';
import { progressOfPlan } from '../../tracking/forecast.ts';
import { withHistory } from './history.ts';
import { overrideSettings, type PlanOptions } from './options.ts';
import { searching, simulating } from './progress.ts';
import { readFile, type ReadFile } from './read-file.ts';

export interface PlannedFile extends ReadFile {
  /** The argument as it was given. */
  file: string;
  plan: Plan;
  search: { schedules: number; seconds: number; threads: number };
  /** The simulation that sized a confidence buffer. */
  sizing?: Simulation;
}

/** Reads a file, searches for its best order, and builds that plan. */
export async function planFile(file: string, options: PlanOptions): Promise<PlannedFile> {
  const read = await readFile(file, options);
  const settings = await withHistory(read.project.settings, options.history);
  try {
    const given = { ...read.project, settings: overrideSettings(settings, options) };
    const { schedules, time: seconds, threads, method, objective, runs = DEFAULT_RUNS } = options;
    // A project that brings its own order keeps it unless a search is asked for, and a committed one always does.
    const wantsSearch = given.order.length === 0 || (schedules ?? seconds ?? method ?? objective) !== undefined;
    const found =
      wantsSearch && !given.tracking
        ? await searching(file, (onProgress) => findOrder(given, { schedules, seconds, threads, onProgress }))
        : { order: given.order, staffing: [], lowerBound: 0, schedules: 0, seconds: 0, threads: 0 };
    const { project } = withPeople(withFound(given, found));
    const { plan, sizing } = await simulating(file, (onProgress) =>
      promisedPlan(project, {
        schedule: options.schedule,
        progress: progressOfPlan(project),
        runs,
        threads,
        onProgress,
      }),
    );
    return {
      ...read,
      file,
      project,
      plan: { ...plan, lowerBound: Math.max(plan.lowerBound, found.lowerBound) },
      sizing,
      search: { schedules: found.schedules, seconds: found.seconds, threads: found.threads },
    };
  } catch (error) {
    throw located(error, { file });
  }
}
