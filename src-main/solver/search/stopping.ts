// Every rule that ends a search.
import { EPSILON, isBufferOfSchedule, type BufferPolicy } from '../chains/evaluator.ts';
import { earlySchedule } from '../problem/critical-path.ts';
import { MIRROR } from '../problem/mirror.ts';
import type { Problem } from '../problem/problem.ts';
import { isAnnealed, secondsPerSchedule } from './sizing.ts';
import type { Solution } from './solution.ts';

/** A search ends at whichever of these comes first. With no limit given, it takes its method's default. */
export interface Stop {
  schedules?: number;
  seconds?: number;
  /** In place of `schedules`: as many as `best` tries in about this many seconds of one core, at most. */
  effort?: number;
  /** Ends the search early, with the best so far. */
  signal?: AbortSignal;
}

/** The limits of a `Stop` for one problem. Either may be infinite. */
export interface Budget {
  schedules: number;
  seconds: number;
}

export const DEFAULT_STOP = { memetic: { effort: 1 }, paper: { schedules: 1000 } } satisfies Record<string, Stop>;

export function budgetOf(problem: Problem, policy: BufferPolicy | null, stop: Stop, fallback: Stop): Budget {
  const hasLimit = (stop.schedules ?? stop.seconds ?? stop.effort) !== undefined;
  const { schedules, seconds = Infinity, effort } = hasLimit ? stop : fallback;
  return { schedules: schedules ?? (effort === undefined ? Infinity : schedulesFor(problem, policy, effort)), seconds };
}

/** A small problem gets fewer schedules than the effort pays for, since it has fewer lists worth trying. */
function schedulesFor(problem: Problem, policy: BufferPolicy | null, effort: number): number {
  const enough = Math.sqrt(effort) * (200 + 30 * problem.size ** 2) * (isAnnealed(problem) ? 10 : 1);
  return Math.max(20, Number(Math.min(effort / secondsPerSchedule(problem, policy), enough).toPrecision(2)));
}

const ORIGIN = performance.timeOrigin;

/** Milliseconds on a clock that all threads share. */
export function clock(): number {
  return ORIGIN + performance.now();
}

export function secondsSince(began: number): number {
  return (clock() - began) / 1000;
}

/** Reads the clock only if there is a time limit, since it is asked after every schedule. */
export function isSpent(budget: Budget, schedules: number, began: number): boolean {
  return schedules >= budget.schedules || (budget.seconds < Infinity && secondsSince(began) >= budget.seconds);
}

/** From 0 to 1. */
export function shareSpent(budget: Budget, schedules: number, began: number): number {
  return Math.min(1, Math.max(schedules / budget.schedules, secondsSince(began) / budget.seconds));
}

export function isOptimal({ lateness, value }: Solution, lowerBound: number): boolean {
  return lateness === 0 && value <= lowerBound + EPSILON;
}

/**
 * Whether the first solution is also the last. Either it is too long to justify, or no task in it waits for a resource,
 * so that every list gives the same schedule. The buffer must then not depend on the list, and there must be no choice of people.
 */
export function cannotImprove(problem: Problem, policy: BufferPolicy | null, { makespan, start }: Solution): boolean {
  if (problem.choices) return false;
  if (makespan >= MIRROR) return true;
  const isBufferFixed = !policy || isBufferOfSchedule(problem, policy);
  return isBufferFixed && earlySchedule(problem).start.every((early, task) => early === start[task]);
}
