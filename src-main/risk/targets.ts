// The dates inside a project that a run either keeps or misses: deadlines, and the work before each event.
import { calendarOf, type WorkCalendar } from '../../src-shared/model/calendar.ts';
import { toDayNumber } from '../../src-shared/model/dates.ts';
import { beforeLag } from '../../src-shared/model/fixed-dates.ts';
import { branchEnd } from '../../src-shared/model/outline.ts';
import { deviationOf, type Project } from '../../src-shared/model/project.ts';
import type { Compiled } from '../planning/compile.ts';
import { stageOf } from '../planning/progress.ts';
import { EPSILON } from './runs/kept.ts';

/** It is kept if every one of its limits is. Times are ticks. */
export interface Target {
  kind: 'deadline' | 'event';
  /** The row that has the date. One with a deadline may be a summary. */
  id: string;
  limits: { task: number; edge: 'start' | 'finish'; by: number }[];
}

export function targetsOf(project: Project, compiled: Compiled): Target[] {
  const { network, events, tick } = compiled;
  const calendar = calendarOf(project);
  const rows = project.tasks;
  const targets: Target[] = [];
  let indexOf: Map<string, number> | undefined;
  rows.forEach(({ id, deadline }, row) => {
    if (!deadline) return;
    indexOf ??= new Map(network.tasks.map((task, index) => [task.id, index]));
    const tasks = rows.slice(row, branchEnd(rows, row)).flatMap((under) => indexOf?.get(under.id) ?? []);
    // A milestone that its date holds is on that date, although it stands where the day before ends.
    const isHeldPast = (task: number) =>
      ((events.has(task) ? network.tasks[task].on : network.notBefore[task]) ?? '') > deadline;
    const limits = tasks.map((task) => ({
      task,
      edge: 'finish' as const,
      by: isHeldPast(task) ? -Infinity : calendar.endOf(deadline) / tick,
    }));
    const waits = limitsOnWaits(compiled, calendar, tasks, toDayNumber(deadline) + 1);
    targets.push({ kind: 'deadline', id, limits: [...limits, ...waits] });
  });
  for (const [event, { start, finish }] of events) {
    const limits = network.predecessors[event].map((link) => ({
      task: link.from,
      edge: link.type[0] === 'S' ? ('start' as const) : ('finish' as const),
      by: beforeLag(calendar, link.type[1] === 'S' ? start : finish, link) / tick,
    }));
    const waits = network.predecessors[event].flatMap(({ from, type, lag, elapsed }) => {
      const end = calendar.position(type[1] === 'S' ? start : finish, 'start') - lag / calendar.minutesPerDay;
      return elapsed && type[0] === 'F' ? limitsOnWaits(compiled, calendar, [from], end) : [];
    });
    if (limits.length > 0) targets.push({ kind: 'event', id: network.tasks[event].id, limits: [...limits, ...waits] });
  }
  return targets;
}

/**
 * What else it takes for tasks to be over by `end`, a fractional day number, where days off follow it. A wait that ends
 * on those has the same finish in working time as one that ends before them.
 */
function limitsOnWaits(
  { network, placement, tick }: Compiled,
  calendar: WorkCalendar,
  due: number[],
  end: number,
): Target['limits'] {
  const limits: Target['limits'] = [];
  const days = (minutes: number) => minutes / calendar.minutesPerDay;
  const open = due.map((task) => ({ task, edge: 'finish' as 'start' | 'finish', place: end }));
  const seen = new Set<string>();
  for (let next; (next = open.pop());) {
    const { task, edge, place } = next;
    const own = network.tasks[task];
    const [time, stage, key] = [calendar.timeAt(place), stageOf(placement, own.id), `${task} ${edge} ${place}`];
    if (seen.has(key)) continue;
    seen.add(key);
    const limit = (by: number) => limits.push({ task, edge, by });
    if (place < end) limit(time / tick);
    if (stage === 'closed' || calendar.position(time, 'start') <= place + EPSILON) continue;
    const [isWait, links] = [own.elapsed && own.estimate > 0, network.predecessors[task]];
    const before = time / tick - 2 * EPSILON;
    if (isWait && edge === 'finish') {
      // A drawn length never ends on the stroke of the evening.
      const over = placement.running?.get(own.id)?.over;
      if (deviationOf(own) > 0 || (over ?? place) > place) limit(before);
      else if (stage === 'ahead') open.push({ task, edge: 'start', place: place - days(own.estimate) });
    } else if (own.estimate > 0 && !(isWait && links.length > 0 && !own.on)) {
      if (edge === 'start') limit(before);
    } else {
      for (const { from, type, lag, elapsed } of own.on ? [] : links) {
        if (elapsed ? lag > 0 : lag === 0 && (isWait || type[0] === 'F'))
          open.push({ task: from, edge: type[0] === 'S' ? 'start' : 'finish', place: place - days(lag) });
      }
    }
  }
  return limits;
}
