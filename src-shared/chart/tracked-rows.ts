import type { Snapshot } from '../api/projects.ts';
import { calendarOf } from '../model/calendar.ts';
import type { PlainDate } from '../model/dates.ts';
import { present } from '../model/errors.ts';
import type { Plan } from '../model/plan.ts';
import type { Project } from '../model/project.ts';
import { currentBaseline, type Baseline } from '../model/tracking.ts';
import { progressListOf } from '../tracking/news.ts';
import type { TaskProgress, TrackingView } from '../tracking/view.ts';
import { cover, scheduleRows, spanOf, type BufferSpan, type Row, type Span, type TrackedState } from './rows.ts';

/** The rows that a project is shown with: its forecast, or else its plan with any progress so far. */
export function rowsOf({ project, plan, tracking }: Pick<Snapshot, 'project' | 'plan' | 'tracking'>): Row[] {
  if (tracking && project.tracking) return trackedRows(project, tracking);
  if (!project.progress) return scheduleRows(project, plan);
  return rolledUp(progressRows(project, plan, progressListOf(project)));
}

/** The last status date, or that of the progress from before the first commit. */
export function statusDateOf({ tracking, progress }: Project): PlainDate | null {
  return (tracking?.statuses.at(-1) ?? progress)?.date ?? null;
}

/** The rows of a committed project: where things stand in the forecast, beside where they were committed. */
export function trackedRows(project: Project, view: TrackingView): Row[] {
  const baseline = currentBaseline(present(project.tracking));
  const calendar = calendarOf(baseline.scope);
  const chain = new Set(baseline.criticalChain);
  const committed = spansOf(baseline);
  const gauges = new Map(view.feeding.map((gauge) => [gauge.last, gauge]));

  // The buffers that count are the committed ones, not the forecast's float.
  const rows = progressRows(project, { ...view.forecast, feedingChains: [] }, view.progress);
  for (const { task, tracked } of rows) {
    const [then, gauge] = [committed.get(task.id), gauges.get(task.id)];
    if (!then) continue;
    tracked.baseline = then;
    tracked.onCommittedChain = chain.has(task.id);
    if (!gauge) continue;
    const [to, usedTo] = [gauge.buffer, gauge.closed ? 0 : gauge.used].map((days) =>
      days > 0 ? calendar.position(then.finish + days * calendar.minutesPerDay, 'finish') : then.to,
    );
    tracked.buffer = { gauge, from: then.to, to, usedTo };
  }
  return rolledUp(rows);
}

const baselineSpans = new WeakMap<Baseline, Map<string, Span>>();

/** A baseline never changes, so an edit need not place its tasks again. */
function spansOf(baseline: Baseline): Map<string, Span> {
  let spans = baselineSpans.get(baseline);
  if (!spans) {
    const calendar = calendarOf(baseline.scope);
    spans = new Map(
      baseline.tasks.map((task) => [task.id, spanOf({ ...task, cause: task.morning && { kind: 'date' } }, calendar)]),
    );
    baselineSpans.set(baseline, spans);
  }
  return spans;
}

type TrackedRow = Row & { tracked: TrackedState };

function progressRows(project: Project, plan: Plan, list: TaskProgress[]): TrackedRow[] {
  const calendar = calendarOf(project);
  const progress = new Map(list.map((news) => [news.task, news]));
  const tasks = plan.tasks.filter(({ id }) => !progress.get(id)?.unstarted);
  const [statusDate, pausedOn] = [statusDateOf(project), pauseDates(project)];
  return scheduleRows(project, { ...plan, tasks }).map((row) => {
    const { task, span, planned, kind } = row;
    const news = kind === 'summary' ? undefined : progress.get(task.id);
    const tracked: TrackedState = { state: 'waiting', complete: 0, onCommittedChain: false, news };
    if (!news) return Object.assign(row, { tracked });
    tracked.state = news.state ?? (news.finished ? 'done' : 'running');
    // Work may have been reported on a day off, which working time cannot tell.
    if (span) row.span = { ...span, startDate: news.started, finishDate: news.finished ?? span.finishDate };
    if (news.finished) [row.onChain, row.feeding, tracked.complete] = [false, undefined, Number(!news.state)];
    else if (task.estimate > 0) tracked.complete = Math.max(0, 1 - news.remaining / task.estimate);
    if (planned && statusDate && !news.finished) {
      const start = Math.max(planned.start, calendar.endOf(pausedOn.get(task.id) ?? statusDate));
      const finish = planned.resumes ?? calendar.endOf(statusDate);
      if (finish > start) tracked.idle = spanOf({ start, finish }, calendar);
    }
    return Object.assign(row, { tracked });
  });
}

/** For each paused task, the status that first said so. */
function pauseDates({ tracking }: Project): Map<string, PlainDate> {
  const dates = new Map<string, PlainDate>();
  for (const { date, reports } of tracking?.statuses ?? []) {
    for (const { task, state } of reports) {
      if (state !== 'paused') dates.delete(task);
      else if (!dates.has(task)) dates.set(task, date);
    }
  }
  return dates;
}

/** Gives each summary the state of its tasks. A cancelled one counts neither as work nor as done. */
function rolledUp(rows: TrackedRow[]): Row[] {
  const sums = new Map<number, { work: number; done: number; states: Set<TrackedState['state']> }>();
  for (let index = rows.length - 1; index >= 0; index--) {
    const { task, parent, tracked: own } = rows[index];
    const under = sums.get(index);
    if (under) {
      if (under.states.size > 1) under.states.delete('cancelled');
      own.state = under.states.size > 1 ? 'running' : [...under.states][0];
      own.complete = under.work > 0 ? under.done / under.work : Number(own.state === 'done');
    }
    if (parent < 0) continue;
    const sum = sums.get(parent) ?? { work: 0, done: 0, states: new Set() };
    sums.set(parent, sum);
    const work = own.state === 'cancelled' ? 0 : (under?.work ?? task.estimate);
    sum.work += work;
    sum.done += work * own.complete;
    sum.states.add(own.state);
    const above = rows[parent].tracked;
    if (own.baseline) above.baseline = cover(above.baseline ?? own.baseline, own.baseline);
  }
  return rows;
}

/** The committed project buffer, and how far into it the forecast ends. */
export function projectBufferSpan(project: Project, view: TrackingView): BufferSpan {
  const { scope, makespan, projectBuffer } = currentBaseline(present(project.tracking));
  const [from, to] = [makespan, makespan + projectBuffer].map((time) => calendarOf(scope).position(time, 'finish'));
  return { from, to, usedTo: Math.max(from, calendarOf(project).position(view.forecast.makespan, 'finish')) };
}
