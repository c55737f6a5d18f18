import type { WorkCalendar } from '../../src-shared/model/calendar.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import type { Network } from '../../src-shared/model/network.ts';
import { leastWork, type Elapsed } from '../solver/problem/elapsed.ts';
import { MAX_TIME, type Links } from '../solver/problem/problem.ts';

/** Work that is reported from before the project's start may be followed by a wait. */
const DAYS_BEHIND = 1000;

const workingDays = new WeakMap<WorkCalendar, Int32Array>();

function daysOf(calendar: WorkCalendar): Int32Array {
  let days = workingDays.get(calendar);
  if (!days) {
    const length = DAYS_BEHIND + (LIMITS.horizonYears + 1) * 53 * calendar.daysPerWeek;
    days = Int32Array.from({ length }, (_, day) => calendar.dayNumberAt(day - DAYS_BEHIND) - calendar.dayNumberAt(0));
    workingDays.set(calendar, days);
  }
  return days;
}

/**
 * For a project with waits in calendar days. `length` and the links' `elapsed` hold them, in ticks. This gives each the
 * least working time that it can hold, as its `duration` or `lag`.
 */
export function compileWaits(
  network: Network,
  calendar: WorkCalendar,
  tick: number,
  { length, duration, links }: { length: Int32Array; duration: Int32Array; links: Links },
): Elapsed {
  const clock = { ticksPerDay: calendar.minutesPerDay / tick, days: daysOf(calendar), behind: DAYS_BEHIND };
  const known = new Map<number, number>();
  const least = (ticks: number) => known.get(ticks) ?? (known.set(ticks, leastWork(clock, ticks)).get(ticks) as number);
  length.forEach((ticks, task) => ticks > 0 && (duration[task] = least(ticks)));
  links.elapsed?.forEach((ticks, link) => ticks !== 0 && (links.lag[link] = least(ticks)));

  // Where a wait or a start may be what holds a task, the morning is taken: that never ends a wait too soon.
  const { tasks, predecessors, notBefore, topological } = network;
  const eveningAfter = new Int32Array(tasks.length).fill(MAX_TIME);
  const endsInEvening = new Uint8Array(tasks.length);
  for (const task of topological) {
    const { estimate, elapsed, on } = tasks[task];
    const date = notBefore[task];
    const followsWork =
      predecessors[task].length > 0 &&
      predecessors[task].every((link) => link.type[0] === 'F' && !link.elapsed && endsInEvening[link.from]);
    if (followsWork) eveningAfter[task] = Math.max(0, date ? calendar.startOf(date) / tick : 0);
    endsInEvening[task] = Number(estimate > 0 ? !elapsed : followsWork && !date && !on);
  }
  return { clock, length, eveningAfter, endsInEvening };
}
