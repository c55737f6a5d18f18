import { deviationOf, type Project, type Task } from '../../src-shared/model/project.ts';
import { givenEstimate } from '../../src-shared/risk/lessons.ts';
import { learntFrom } from '../../src-shared/risk/record.ts';
import { logSpreadOf, type Adjusted } from './draws.ts';

/** One uncertain task among nearly certain ones would otherwise be given the spread of them all. */
const MOST_TIMES_TYPICAL = 2;

/** A record says nothing of waits, events and default estimates. A task with no deviation was typed as fixed. */
function isTaught(task: Task): boolean {
  return deviationOf(task) > 0 && !task.elapsed && !task.on && !task.estimateAssumed;
}

/**
 * How each task is drawn under the project's record, or undefined without one. The typed spreads are scaled together
 * until their mean square, weighted by estimate, is the record's. Then the medians move together until the expected total
 * is the record's. Finished tasks count in both, so that the last task left is still as risky or as calm as it was typed.
 */
export function adjustedDraws(
  { settings: { record, correlation }, calendar }: Project,
  tasks: readonly Task[],
  logSpread: Float64Array,
  hasStarted: (task: Task) => boolean,
): Adjusted | undefined {
  if (!record) return undefined;
  const { level, doubt, spread } = learntFrom(record, correlation);
  const taught = tasks.flatMap((task, index) =>
    isTaught(task)
      ? { task, index, given: givenEstimate(task, calendar), typed: logSpreadOf(task.estimate, deviationOf(task)) }
      : [],
  );
  const total = taught.reduce((sum, { given }) => sum + given, 0);
  const mean = (term: (typed: number) => number) =>
    taught.reduce((sum, { given, typed }) => sum + given * term(typed), 0) / total;
  const scale = spread / (Math.sqrt(mean((typed) => typed ** 2)) || spread);
  const scaled = (typed: number) => Math.min(typed * scale, Math.max(typed, MOST_TIMES_TYPICAL * spread));
  const shift = level - Math.log(mean((typed) => Math.exp(((1 - correlation) * scaled(typed) ** 2) / 2)));

  const adjusted: Adjusted = {
    shift: new Float64Array(tasks.length),
    shared: logSpread.map((typed) => Math.sqrt(correlation) * typed),
    own: logSpread.map((typed) => Math.sqrt(1 - correlation) * typed),
  };
  for (const { task, index, given, typed } of taught) {
    const moved = shift + Math.log(given / task.estimate);
    // A remainder is the same people's estimate, so it overruns as theirs do. But any padding may have left it already.
    adjusted.shift[index] = hasStarted(task) ? Math.max(0, moved) : moved;
    adjusted.shared[index] = Math.hypot(Math.sqrt(correlation) * scaled(typed), doubt);
    adjusted.own[index] = Math.sqrt(1 - correlation) * scaled(typed);
  }
  return adjusted;
}
