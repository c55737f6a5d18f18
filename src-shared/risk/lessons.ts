import type { TaskChange } from '../model/edits.ts';
import { networkOf } from '../model/network.ts';
import { deviationOf, type Calendar, type Project, type Task } from '../model/project.ts';
import { lastReports, statusesOf } from '../tracking/news.ts';

/** Fewer finished tasks than this say too little to act on. */
export const ENOUGH_ACTUALS = 10;

/** A finished task. Lengths are working days. */
export interface Actual {
  name: string;
  estimate: number;
  actual: number;
}

/** The lognormal that fits actual over estimate. */
export interface Fit {
  /** What a typical task takes, as a multiple of its estimate. */
  bias: number;
  /** The standard deviation, as a share of the estimate once that is corrected. */
  spread: number;
}

export interface Lessons {
  count: number;
  projects: number;
  /** Enough of them to draw, taken evenly from all. */
  sample: Actual[];
  /** Null until there are enough. */
  fit: Fit | null;
}

export function fitOf(actuals: Actual[]): Fit | null {
  if (actuals.length < ENOUGH_ACTUALS) return null;
  const logs = actuals.map(({ estimate, actual }) => Math.log(actual / estimate));
  const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  const growth = Math.exp(logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (logs.length - 1));
  return { bias: Math.exp(mean), spread: Math.sqrt(growth * (growth - 1)) };
}

/** To a figure that a person might have typed: quarter days, or below a day, quarter hours. */
export function roundEstimate(minutes: number, { minutesPerDay }: Calendar): number {
  const step = minutes >= minutesPerDay ? minutesPerDay / 4 : minutes >= 60 ? 15 : 1;
  return Math.max(1, Math.round(Math.round(minutes / step) * step));
}

// A corrected task says so in its notes, where it is seen, undone, saved and exported with the task. That line is what
// keeps corrections from compounding: both learning and correcting go back to the estimate that it names.
const NOTE = /^Estimate corrected from actuals: (\d+(?:\.\d+)?)d to (\d+(?:\.\d+)?)d\.$/m;

/** The estimate that a person gave, in minutes. One that was typed over a correction is theirs again. */
export function givenEstimate({ estimate, notes }: Task, { minutesPerDay }: Calendar): number {
  const [, from, to] = NOTE.exec(notes) ?? [];
  const isCorrected = Number(from) > 0 && Math.abs(Number(to) * minutesPerDay - estimate) <= 1;
  return isCorrected ? Number(from) * minutesPerDay : estimate;
}

/** What a fit changes in the tasks that have not started. Once that is applied, the same fit changes nothing. */
export function correctionsOf(project: Project, { bias, spread }: Fit): TaskChange[] {
  const { calendar } = project;
  const started = lastReports(statusesOf(project));
  const inDays = (minutes: number) => `${Number((minutes / calendar.minutesPerDay).toFixed(4))}d`;
  return networkOf(project.tasks).tasks.flatMap((task): TaskChange[] => {
    // A default is nobody's estimate, so it has nobody's bias.
    if (task.estimate === 0 || task.estimateAssumed || started.has(task.id)) return [];
    const given = Math.max(1, Math.round(givenEstimate(task, calendar)));
    const estimate = roundEstimate(given * bias, calendar);
    const minutes = spread < 0.005 ? 0 : roundEstimate(estimate * spread, calendar);
    if (estimate === task.estimate && minutes === deviationOf(task)) return [];
    const note = `Estimate corrected from actuals: ${inDays(given)} to ${inDays(estimate)}.`;
    const notes = NOTE.test(task.notes) ? task.notes.replace(NOTE, note) : `${task.notes}\n${note}`.trimStart();
    return [{ id: task.id, estimate, uncertainty: { kind: 'deviation', minutes }, notes }];
  });
}
