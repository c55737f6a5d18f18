import { calendarOf, type WorkCalendar } from '../model/calendar.ts';
import type { PlainDate } from '../model/dates.ts';
import { isSummary, parentsOf } from '../model/outline.ts';
import { datesOf, milestoneEdge, type FeedingChain, type Plan, type PlannedTask } from '../model/plan.ts';
import { byId, type Project, type Task } from '../model/project.ts';
import type { FeedingGauge, TaskProgress } from '../tracking/view.ts';

/** Working time, and where it lies on a chart in fractional day numbers. */
export interface Span {
  start: number;
  finish: number;
  from: number;
  to: number;
  startDate: PlainDate;
  finishDate: PlainDate;
}

/** One line of the outline with its place in a plan: what the grid, the Gantt and a printed schedule show. */
export interface Row {
  task: Task;
  /** Its index in `Project.tasks`, and its parent's or −1. */
  index: number;
  parent: number;
  kind: 'task' | 'milestone' | 'summary';
  /** Rolled up for a summary. Missing for a task that is newer than the plan, or was cancelled before it began. */
  span?: Span;
  planned?: PlannedTask;
  onChain: boolean;
  /** One of the plan's conflicts is about it. */
  inConflict?: true;
  /** The feeding chain that ends here. */
  feeding?: FeedingChain;
  /** Set once the project is committed or has progress. `span` and `onChain` are then the forecast's. */
  tracked?: TrackedState;
}

export interface TrackedState {
  state: 'waiting' | 'running' | 'paused' | 'done' | 'cancelled';
  /** The share of its estimate that is no longer left to do, from 0 to 1. Weighted by estimates for a summary. */
  complete: number;
  news?: TaskProgress;
  /** The part of its span in which it is paused or set aside, and holds nobody. */
  idle?: Span;
  /** Missing for a task that was added after the commit. */
  baseline?: Span;
  onCommittedChain: boolean;
  /** The committed feeding buffer that follows its baseline. */
  buffer?: BufferSpan & { gauge: FeedingGauge };
}

/** A committed buffer in fractional day numbers. `usedTo` lies from `from` on, and past `to` once it is overrun. */
export interface BufferSpan {
  from: number;
  to: number;
  usedTo: number;
}

/** Nothing of it is left to do. */
export function isOver({ tracked }: Pick<Row, 'tracked'>): boolean {
  return tracked?.state === 'done' || tracked?.state === 'cancelled';
}

export function isEvent({ kind, task }: Row): boolean {
  return kind !== 'summary' && Boolean(task.on);
}

export function isWait({ kind, task }: Row): boolean {
  return kind === 'task' && Boolean(task.elapsed);
}

/** It ends, or ended, after its own deadline. */
export function missesDeadline({ task, span, tracked }: Row): boolean {
  return Boolean(task.deadline && span && span.finishDate > task.deadline) && tracked?.state !== 'cancelled';
}

export function spanOf(times: Parameters<typeof datesOf>[0], calendar: WorkCalendar): Span {
  const { start, finish } = times;
  const isMorning = finish > start || milestoneEdge(times) === 'start';
  const from = isMorning ? calendar.position(start, 'start') : (times.over ?? calendar.position(start, 'finish'));
  const to = finish > start ? (times.over ?? calendar.position(finish, 'finish')) : from;
  return { start, finish, from, to, ...datesOf(times, calendar) };
}

export function scheduleRows(
  project: Project,
  plan: Pick<Plan, 'tasks' | 'criticalChain' | 'feedingChains'> & Partial<Pick<Plan, 'conflicts'>>,
): Row[] {
  const conflicted = new Set(
    plan.conflicts?.flatMap((each) => (each.kind === 'clash' ? [each.task, each.event] : each.task)),
  );
  const calendar = calendarOf(project);
  const plannedTasks = byId(plan.tasks);
  const chain = new Set(plan.criticalChain);
  const feeding = new Map(plan.feedingChains.map((feeder) => [feeder.last, feeder]));
  const parents = parentsOf(project.tasks);
  const rows = project.tasks.map((task, index): Row => {
    const kind = isSummary(project.tasks, index) ? 'summary' : task.estimate === 0 ? 'milestone' : 'task';
    const planned = kind === 'summary' ? undefined : plannedTasks.get(task.id);
    const span = planned && spanOf(planned, calendar);
    const onChain = planned !== undefined && chain.has(task.id);
    return {
      task,
      index,
      parent: parents[index],
      kind,
      span,
      planned,
      onChain,
      ...(conflicted.has(task.id) && { inConflict: true }),
      feeding: planned && feeding.get(task.id),
    };
  });
  for (let index = rows.length - 1; index >= 0; index--) {
    const { span, parent } = rows[index];
    if (span && parent >= 0) rows[parent].span = cover(rows[parent].span ?? span, span);
  }
  return rows;
}

export function cover(a: Span, b: Span): Span {
  const { start, from, startDate } = a.from <= b.from ? a : b;
  const { finish, to, finishDate } = a.to >= b.to ? a : b;
  return { start, finish, from, to, startDate, finishDate };
}

/** The rows that pass a test, with the summaries above them. */
export function filterRows(rows: readonly Row[], test: (row: Row) => boolean): Row[] {
  const kept = new Uint8Array(rows.length);
  for (let index = rows.length - 1; index >= 0; index--) {
    if (!kept[index] && !test(rows[index])) continue;
    kept[index] = 1;
    if (rows[index].parent >= 0) kept[rows[index].parent] = 1;
  }
  return rows.filter((_, index) => kept[index]);
}
