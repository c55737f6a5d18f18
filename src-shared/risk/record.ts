import type { TeamRecord } from '../model/project.ts';
import { counted } from '../model/words.ts';

/** What is believed before any record: totals overrun by a tenth, give or take this much between teams. */
const PRIOR = { ratio: 1.1, doubt: 0.15, spread: 0.5, tasks: 5 };
/** Beyond this, a record says more about its typing than about its work. */
const MOST_SPREAD = 2;
/** Below this, a record is calmer than real work tends to be. */
const CALM_SPREAD = 0.2;
const SCORE_90 = 1.2816;

/** How often the 90% figure held on real work, in percent. `npm run bench -- back-test` fails if these go out of date. */
export const BACK_TEST = { projects: 53, without: 92, with: 98, worstWithout: 76, worstWith: 86 };

/** What a record teaches. All but `weight` are on the scale of the logarithm of actual over estimate. */
export interface Learnt {
  /** What work takes in total, against its estimates. */
  level: number;
  /** The standard deviation of `level`, which all tasks of a run share. */
  doubt: number;
  /** The standard deviation of a typical task. */
  spread: number;
  /** How far the record counts against the prior, from 0 to 1. */
  weight: number;
}

/** Both lengths of each task are above 0, in any one unit. Null if there are no tasks. */
export function recordOf(tasks: readonly { estimate: number; actual: number }[]): TeamRecord | null {
  if (tasks.length === 0) return null;
  const sum = (term: (task: (typeof tasks)[number]) => number) => tasks.reduce((total, task) => total + term(task), 0);
  const estimated = sum(({ estimate }) => estimate);
  const mean = sum(({ estimate, actual }) => Math.log(actual / estimate)) / tasks.length;
  // Rounded, so that the same tasks in another order are the same record.
  const rounded = (figure: number) => Number(figure.toPrecision(8));
  return {
    tasks: tasks.length,
    ratio: rounded(sum(({ actual }) => actual) / estimated),
    concentration: rounded(sum(({ estimate }) => (estimate / estimated) ** 2)),
    scatter: Number(sum(({ estimate, actual }) => (Math.log(actual / estimate) - mean) ** 2).toFixed(8)),
  };
}

/** Pulls the record towards the prior, the more so the fewer, the more uneven and the more scattered its tasks are. */
export function learntFrom({ tasks, ratio, concentration, scatter }: TeamRecord, correlation: number): Learnt {
  const variance = Math.min(MOST_SPREAD ** 2, (PRIOR.tasks * PRIOR.spread ** 2 + scatter) / (PRIOR.tasks + tasks - 1));
  const noise = Math.log1p(concentration * Math.expm1((1 - correlation) * variance));
  const weight = PRIOR.doubt ** 2 / (PRIOR.doubt ** 2 + correlation * variance + noise);
  return {
    level: Math.log(PRIOR.ratio) + weight * (Math.log(ratio / PRIOR.ratio) + noise / 2),
    doubt: PRIOR.doubt * Math.sqrt(1 - weight),
    spread: Math.sqrt(variance),
    weight,
  };
}

/** Where the simulation under a record may be too hopeful, in sentences. */
export function recordCautions(record: TeamRecord, correlation: number): string[] {
  const { level, doubt, spread } = learntFrom(record, correlation);
  const times = (ratio: number) => Number(ratio.toPrecision(2));
  const cautions: string[] = [];
  // The 90% figure of a project so long that only the luck that its tasks share is left.
  if (Math.log(record.ratio) > level + SCORE_90 * Math.hypot(Math.sqrt(correlation) * spread, doubt)) {
    cautions.push(
      `The work in the record took ${times(record.ratio)} times its estimates. The simulation puts part of that down to bad luck, and expects ${times(Math.exp(level))}. If such overruns are usual, the chances are too high.`,
    );
  }
  if (spread < CALM_SPREAD) {
    cautions.push(
      'The record shows almost no uncertainty, so the simulation has almost none. If its actuals were copied from the estimates, the chances are too high.',
    );
  }
  return cautions;
}

/** Such as "a record of 40 finished tasks from jira.csv". */
export function recordWords({ tasks, file }: TeamRecord): string {
  return `a record of ${counted(tasks, 'finished task')}${file ? ` from ${file}` : ''}`;
}
