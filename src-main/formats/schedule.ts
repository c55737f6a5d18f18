import { scheduleRows, spanOf, type Row, type Span } from '../../src-shared/chart/rows.ts';
import { statusDateOf } from '../../src-shared/chart/tracked-rows.ts';
import { calendarOf, type WorkCalendar } from '../../src-shared/model/calendar.ts';
import { formatDate, type PlainDate } from '../../src-shared/model/dates.ts';
import { present } from '../../src-shared/model/errors.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { currentBaseline } from '../../src-shared/model/tracking.ts';
import { progressListOf } from '../../src-shared/tracking/news.ts';
import type { TaskProgress } from '../../src-shared/tracking/view.ts';
import { capitalised, interruptionWords } from '../../src-shared/tracking/wording.ts';
import { trackingViewOf } from '../tracking/standing.ts';

export interface ScheduleRow extends Row {
  span: Span;
  /** Missing until the task starts. `percent` is the share of its estimate that is no longer left, unless it is cancelled. */
  progress?: TaskProgress & { percent?: number };
  /** It was cancelled before it began, so its span is only its place among its links. */
  skipped?: true;
  /** That it is paused, set aside or cancelled, in words. */
  remark?: string;
}

export interface ScheduledBuffer {
  kind: 'project buffer' | 'feeding buffer';
  name: string;
  /** The task that it follows. */
  after: string | undefined;
  span: Span;
}

/** What every export tells of a plan. For a committed project, that is the forecast and what is left of the buffer. */
export interface ExportedPlan {
  project: Project;
  calendar: WorkCalendar;
  rows: ScheduleRow[];
  /** The project buffer is last. */
  buffers: ScheduledBuffer[];
  promiseDate: PlainDate;
  statusDate: PlainDate | null;
}

/** A file's content, with what its format cannot hold. */
export interface Written {
  content: string | Uint8Array;
  warnings: string[];
}

export function scheduleOf(project: Project, untracked: Plan): ExportedPlan {
  const calendar = calendarOf(project);
  const tracking = trackingViewOf(project);
  const plan = tracking?.forecast ?? untracked;
  const news = new Map(progressListOf(project).map((progress) => [progress.task, progress]));
  const rows = scheduleRows(project, plan).map((row): ScheduleRow => {
    const [span, progress] = [present(row.span), news.get(row.task.id)];
    if (!progress) return { ...row, span };
    const { started, finished, remaining, state } = progress;
    const resumes = row.planned?.resumes;
    const aside = resumes === undefined ? '' : `set aside until ${formatDate(calendar.startDate(resumes), 'short')}`;
    const remark = capitalised(interruptionWords(progress) || aside) || undefined;
    if (progress.unstarted) return { ...row, span, remark, onChain: false, skipped: true };
    const share = row.task.estimate > 0 ? Math.max(0, 1 - remaining / row.task.estimate) : 0;
    const percent = finished ? 100 : Math.min(99, Math.round(100 * share));
    return {
      ...row,
      span: { ...span, startDate: started, finishDate: finished ?? span.finishDate },
      remark,
      progress: { ...progress, percent: state === 'cancelled' ? undefined : percent },
    };
  });

  const [tasks, planned] = [byId(project.tasks), byId(plan.tasks)];
  const from = (start: number, length: number) => spanOf({ start, finish: start + length }, calendar);
  const buffers = plan.feedingChains
    .filter(({ last, buffer }) => buffer > 0 && !news.get(last)?.finished)
    .map(({ last, buffer }): ScheduledBuffer => ({
      kind: 'feeding buffer',
      name: `Feeding buffer after ${tasks.get(last)?.name || last}`,
      after: last,
      span: from(present(planned.get(last)).finish, buffer),
    }));
  const left = tracking
    ? Math.max(0, tracking.now.buffer - tracking.now.used) * calendar.minutesPerDay
    : plan.projectBuffer;
  buffers.push({
    kind: 'project buffer',
    name: 'Project buffer',
    after: plan.criticalChain.at(-1),
    span: from(plan.makespan, left),
  });
  const { promiseDate } = project.tracking ? currentBaseline(project.tracking) : plan;
  return { project, calendar, rows, buffers, promiseDate, statusDate: statusDateOf(project) };
}

export function hasChecklists({ tasks }: Project): boolean {
  return tasks.some(({ checklist }) => checklist?.length);
}

/** One sentence on those of the things that the project has. */
export function notHeld(format: string, things: Record<string, unknown>): string[] {
  const lost = Object.keys(things).filter((thing) => things[thing]);
  return lost.length > 0
    ? [`${format} does not hold ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lost)}.`]
    : [];
}
