// Working time stands still on days off, so a wait that ends on Sunday has the same finish as work that ends on Friday.
// Dates and deadlines have to tell them apart. Places here are fractional day numbers, as on a chart.
import type { WorkCalendar } from './calendar.ts';
import type { Network } from './network.ts';
import type { PlannedTask } from './plan.ts';

/**
 * By task, the place at which it is over, for the waits and the milestones after waits that end on a day off. `planned`
 * is in the network's order. `knownEnd` gives the end of a wait that is under way, and null for any other task that has begun.
 */
export function endsOnDaysOff(
  { tasks, predecessors, topological }: Network,
  planned: readonly PlannedTask[],
  calendar: WorkCalendar,
  knownEnd: (id: string) => number | null | undefined,
): Map<number, number> {
  const ends = new Map<number, number>();
  const days = (minutes: number) => minutes / calendar.minutesPerDay;
  const endOf = (task: number) => ends.get(task) ?? calendar.position(planned[task].finish, 'finish');
  const starts = new Map<number, number>();
  const startOf = (task: number) => starts.get(task) ?? calendar.position(planned[task].start, 'start');

  for (const task of topological) {
    const { id, estimate, elapsed } = tasks[task];
    const { start, finish, cause } = planned[task];
    if (estimate > 0 && !elapsed) continue;
    const known = knownEnd(id);
    const after = (edge: string) =>
      predecessors[task].reduce((latest, { from, type, lag, elapsed }) => {
        const counts = type[1] === edge && (elapsed ? lag > 0 : lag === 0 && (estimate > 0 || type[0] === 'F'));
        return counts ? Math.max(latest, (type[0] === 'S' ? startOf(from) : endOf(from)) + days(lag)) : latest;
      }, -Infinity);
    const [evening, morning] = [calendar.position(start, 'finish'), calendar.position(start, 'start')];
    const isDated = predecessors[task].length === 0 || cause.kind === 'date' || cause.kind === 'event';
    const begins = estimate > 0 && isDated ? morning : Math.min(morning, Math.max(evening, after('S')));
    const end = Math.min(
      calendar.position(finish, 'start'),
      known === undefined ? Math.max(begins + days(estimate), after('F')) : (known ?? -Infinity),
    );
    if (known === undefined) starts.set(task, estimate > 0 ? begins : end);
    if (end > calendar.position(finish, 'finish') + 1e-6) ends.set(task, end);
  }
  return ends;
}
