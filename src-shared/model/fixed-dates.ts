// Dates that do not move with the work: waits in calendar days, events and deadlines. Times are working minutes.
import type { WorkCalendar } from './calendar.ts';
import type { Link, Task } from './project.ts';

type Edge = 'start' | 'finish';

/** When a wait in calendar days is over. Between two working days, `edge` says whether it began on the later or the earlier. */
export function afterElapsed(calendar: WorkCalendar, time: number, edge: Edge, length: number): number {
  return Math.round(calendar.timeAt(calendar.position(time, edge) + length / calendar.minutesPerDay));
}

/** The earliest time that a link allows, from the start or finish of its predecessor. */
export function afterLag(calendar: WorkCalendar, time: number, { type, lag, elapsed }: Omit<Link, 'task'>): number {
  return elapsed ? afterElapsed(calendar, time, type[0] === 'S' ? 'start' : 'finish', lag) : time + lag;
}

/** The latest start or finish of a link's predecessor that lets its successor keep `time`. */
export function beforeLag(calendar: WorkCalendar, time: number, link: Omit<Link, 'task'>): number {
  if (!link.elapsed) return time - link.lag;
  const latest = afterElapsed(calendar, time, 'start', -link.lag);
  return afterLag(calendar, latest, link) > time ? latest - 1 : latest;
}

/**
 * Where an event stands: from the morning of its date, for as long as its estimate says, whoever attends. Undefined for
 * other tasks, and for an event whose date is before `floor`, which has to find a new one like any task.
 */
export function eventSpan(
  { on, estimate, elapsed }: Task,
  calendar: WorkCalendar,
  floor = -Infinity,
): { start: number; finish: number } | undefined {
  if (!on) return undefined;
  const start = calendar.startOf(on);
  if (start < floor) return undefined;
  return { start, finish: elapsed ? afterElapsed(calendar, start, 'start', estimate) : start + estimate };
}
