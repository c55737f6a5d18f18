// The dates inside a project that a run either keeps or misses: deadlines, and the work before each event.
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { beforeLag } from '../../src-shared/model/fixed-dates.ts';
import { branchEnd } from '../../src-shared/model/outline.ts';
import type { Project } from '../../src-shared/model/project.ts';
import type { Compiled } from '../planning/compile.ts';

/** It is kept if every one of its limits is. Times are ticks. */
export interface Target {
  kind: 'deadline' | 'event';
  /** The row that has the date. One with a deadline may be a summary. */
  id: string;
  limits: { task: number; edge: 'start' | 'finish'; by: number }[];
}

export function targetsOf(project: Project, { network, events, tick }: Compiled): Target[] {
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
    targets.push({ kind: 'deadline', id, limits });
  });
  for (const [event, { start, finish }] of events) {
    const limits = network.predecessors[event].map((link) => ({
      task: link.from,
      edge: link.type[0] === 'S' ? ('start' as const) : ('finish' as const),
      by: beforeLag(calendar, link.type[1] === 'S' ? start : finish, link) / tick,
    }));
    if (limits.length > 0) targets.push({ kind: 'event', id: network.tasks[event].id, limits });
  }
  return targets;
}

/** Absorbs the rounding error of a time that should be equal to another. */
const EPSILON = 1e-6;

export function isKept({ limits }: Target, run: Record<'start' | 'finish', Float64Array>): boolean {
  return limits.every(({ task, edge, by }) => run[edge][task] <= by + EPSILON);
}
