import type { Calendar, Task, TeamRecord } from '../model/project.ts';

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
  /** The standard deviation, as a share of that typical time. */
  spread: number;
}

export interface Lessons {
  count: number;
  projects: number;
  /** Enough of them to draw, taken evenly from all. */
  sample: Actual[];
  /** Null until there are enough. */
  fit: Fit | null;
  /** What a project can take in. Null until there are enough, though a file may bring fewer. */
  record: TeamRecord | null;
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

// Version 1 could multiply estimates by the bias, and said so in each task's notes. Both learning and drawing go back to
// the estimate that this line names, so that nothing is corrected twice.
const NOTE = /^Estimate corrected from actuals: (\d+(?:\.\d+)?)d to (\d+(?:\.\d+)?)d\.$/m;

/** The estimate that a person gave, in minutes. One that was typed over a correction is theirs again. */
export function givenEstimate({ estimate, notes }: Task, { minutesPerDay }: Calendar): number {
  const [, from, to] = NOTE.exec(notes) ?? [];
  const isCorrected = Number(from) > 0 && Math.abs(Number(to) * minutesPerDay - estimate) <= 1;
  return isCorrected ? Number(from) * minutesPerDay : estimate;
}
