import type { SearchProgress } from '../../src-shared/api/projects.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { solve, type SolveParams, type Statistics, type Stop } from '../solver/solve.ts';
import { policyOf } from './compile.ts';
import type { Progress } from './progress.ts';
import { compileRest } from './resume.ts';

/** With no limit given, `best` has an effort of 1 and `ga` 1,000 schedules. */
export interface SearchOptions extends Stop, Pick<SolveParams, 'threads' | 'genetic'> {
  /** What has already happened, for a search over the work that is left. */
  progress?: Progress;
  onProgress?: (progress: SearchProgress) => void;
}

/** Times are working minutes. */
export interface FoundOrder extends SearchProgress {
  order: string[];
  lowerBound: number;
  threads: number;
}

/** Looks for the best activity list by the project's settings. It is no worse than the project's own, if it has one. */
export async function searchOrder(project: Project, options: SearchOptions = {}): Promise<FoundOrder> {
  const { progress, onProgress, threads, genetic, ...stop } = options;
  const { settings } = project;
  const { problem, tick, network, order } = compileRest(project, progress);
  const inMinutes = ({ makespan, buffer, schedules, seconds }: Statistics): SearchProgress => ({
    best: makespan * tick + buffer * tick,
    schedules,
    seconds,
  });
  const result = await solve(problem, stop, settings.seed, {
    method: settings.method,
    policy: settings.objective === 'makespan' ? null : policyOf(settings),
    incumbent: project.order.length > 0 ? order : null,
    ticksPerDay: project.calendar.minutesPerDay / tick,
    threads,
    genetic,
    onProgress: (statistics) => onProgress?.(inMinutes(statistics)),
  });
  return {
    ...inMinutes(result),
    order: Array.from(result.order, (task) => network.tasks[task].id),
    lowerBound: result.lowerBound * tick,
    threads: result.threads,
  };
}
