import type { SearchProgress } from '../../src-shared/api/projects.ts';
import { withStaffing, type Edit, type TaskChange } from '../../src-shared/model/edits.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { solve, type SolveParams, type Statistics, type Stop } from '../solver/solve.ts';
import { boundOf } from './build-plan.ts';
import { policyOf } from './compile.ts';
import { withEventPeople, withoutEventChoices } from './event-people.ts';
import type { Progress } from './progress.ts';
import { compileForChoosing } from './resume.ts';
import { staffed, staffingOf } from './staffing.ts';

/** With no limit given, `best` has an effort of 1 and `ga` 1,000 schedules. */
export interface SearchOptions extends Stop, Pick<SolveParams, 'threads' | 'genetic'> {
  /** What has already happened, for a search over the work that is left. */
  progress?: Progress;
  onProgress?: (progress: SearchProgress) => void;
}

/** Times are working minutes. */
export interface FoundOrder extends SearchProgress {
  order: string[];
  /** The tasks that it gives to other people, or whose people had yet to be chosen. */
  staffing: TaskChange[];
  lowerBound: number;
  threads: number;
}

/**
 * Looks for the best activity list and people by the project's settings. It is no worse than the project's own, if it has
 * one and the people chosen for its events can attend.
 */
export async function searchOrder(given: Project, options: SearchOptions = {}): Promise<FoundOrder> {
  const { progress, onProgress, threads, genetic, ...stop } = options;
  const project = withEventPeople(given, progress, true);
  const { settings } = project;
  // A project's own order has to be judged with people. Without one, the search makes the first choices too.
  const own = project.order.length > 0 ? staffed(project, progress) : { project, staffing: [] };
  const compiled = compileForChoosing(own.project, progress);
  const { problem, tick, network, order } = compiled;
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
    staffing: [...own.staffing, ...staffingOf(own.project, compiled, result.picks)],
    // The solver's bound takes the people of events as given.
    lowerBound:
      withoutEventChoices(project, progress) === project ? result.lowerBound * tick : boundOf(own.project, progress),
    threads: result.threads,
  };
}

export type Found = Pick<FoundOrder, 'order' | 'staffing'>;

export function withFound(project: Project, { order, staffing }: Found): Project {
  return { ...withStaffing(project, staffing), order };
}

/** The same, as the edits of one user action. */
export function editsFor({ order, staffing }: Found): Edit[] {
  const people: Edit[] = staffing.length > 0 ? [{ type: 'updateTasks', changes: staffing, whole: true }] : [];
  return [...people, { type: 'updateProject', changes: { order } }];
}
