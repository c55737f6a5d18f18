import { calendarOf, type WorkCalendar } from '../../src-shared/model/calendar.ts';
import { formatDate, type PlainDate } from '../../src-shared/model/dates.ts';
import { formatDays } from '../../src-shared/model/durations.ts';
import { afterElapsed, afterLag, eventSpan } from '../../src-shared/model/fixed-dates.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import type { Project, Task } from '../../src-shared/model/project.ts';
import { backAtWork, finishOver, startOver } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import { horizonMinutes, validateProject } from '../../src-shared/model/validate.ts';
import { nameOf } from '../../src-shared/model/words.ts';
import { listSome, quote, type Draft, type FileDates, type ReadOptions, type Warning } from './reader.ts';

/** A list of moved tasks is read name by name, so it runs longer than others. */
const MOST_NAMED = 100;

const CAUSES = {
  projectStart: 'the project starts after their dates',
  early: 'nothing holds them to their dates',
  ignored: 'start dates were left out',
  late: 'their predecessors do not allow their dates',
  loose: 'their links let them start sooner',
  notBefore: 'a "start no earlier than" date holds them',
  event: 'they are events on other dates',
  away: 'their people are away',
  shorter: 'their estimates are shorter than their dates, as when work is split or part-time',
  longer: 'their estimates are longer than the working time between their dates',
};
const FLAGS: Partial<Record<Move['cause'], string>> = { projectStart: '--start DATE with an earlier date' };

interface Move {
  task: Task;
  cause: keyof typeof CAUSES;
  detail: string;
}

/** Where a task stands before levelling. */
interface Span {
  start: number;
  finish: number;
  /** The predecessor that puts it there. */
  after?: Task;
  /** What puts it there instead. */
  cause?: 'event' | 'away';
}

/**
 * Holds a task to its start date where no link places it, or where its author fixed it. Then compares the plan before
 * levelling with the file's dates, and says why each task that differs does.
 */
export function placeOnDates(
  project: Project,
  { starts, pinned, dates, content }: Draft,
  { taskStarts }: ReadOptions,
): { tasks: Task[]; warnings: Warning[]; moved?: Map<string, string> } {
  if (!starts?.size && !dates?.size) return { tasks: project.tasks, warnings: [] };
  // A duplicate id or a skipped level must get its own message before the network is built.
  validateProject(project);
  const { tasks, predecessors, notBefore, topological } = networkOf(project.tasks);
  const calendar = calendarOf(project);
  const [first] = [project.startDate, content.startDate ?? project.startDate].sort();
  // A plan past the horizon is refused later, and its dates cannot be counted.
  const horizon = horizonMinutes(project);
  const timeOff = new TimeOff(project);
  const held = new Map<string, PlainDate>();
  const spans: Span[] = [];
  for (const index of topological) {
    const task = tasks[index];
    const { id, estimate, notBefore: own } = task;
    const [limit, date] = [notBefore[index], taskStarts === 'ignore' ? undefined : starts?.get(id)];
    const span: Span = { start: Math.max(0, limit ? calendar.startOf(limit) : 0), finish: 0 };
    const named = { assignments: task.assignments.filter(({ open }) => !open) };
    const [off, work] = [timeOff.ofTask(named), atFocus(estimate, teamOf(project).focusOn(named))];
    for (const { from, ...link } of predecessors[index]) {
      const time = Math.min(horizon + 1, spans[from][link.type[0] === 'F' ? 'finish' : 'start']);
      const allowed = afterLag(calendar, time, link);
      const start = link.type[1] === 'F' ? startOver(off, allowed, work) : allowed;
      if (start >= span.start) [span.start, span.after] = [start, tasks[from]];
    }
    const isFree = predecessors[index].length === 0;
    const event = eventSpan(task, calendar, 0);
    if (date && !event && (isFree ? !own && date > first : pinned?.has(id) && calendar.startOf(date) > span.start)) {
      held.set(id, date);
      span.start = Math.max(span.start, calendar.startOf(date));
    }
    const start = work > 0 ? backAtWork(off, span.start) : span.start;
    const finish =
      task.elapsed && start <= horizon
        ? afterElapsed(calendar, start, 'finish', estimate)
        : finishOver(off, start, work);
    spans[index] = event
      ? { ...event, cause: 'event' }
      : { ...span, start, finish, ...(start > span.start && { cause: 'away' }) };
  }

  const moves = tasks.flatMap((task, index) => {
    const [stated, span] = [dates?.get(task.id), spans[index]];
    const move = stated && span.finish <= horizon ? moveOf(task, span, stated, calendar) : undefined;
    return move?.cause === 'early' && taskStarts === 'ignore' ? { ...move, cause: 'ignored' as const } : (move ?? []);
  });
  const warnings: Warning[] = [];
  if (held.size > 0) {
    const text = `These tasks start no earlier than their date in the file, since no link puts them there: ${listSome(tasks.filter(({ id }) => held.has(id)).map(({ id }) => id))}.`;
    warnings.push({ text, flags: '--task-starts ignore to plan them freely' });
  }
  for (const [cause, group] of Map.groupBy(moves, (move) => move.cause)) {
    const names = group.map(({ task, detail }) => `${quote(nameOf(task))} (${detail})`);
    const text = `Moved from the file's dates, since ${CAUSES[cause]}: ${listSome(names, MOST_NAMED)}.`;
    warnings.push(FLAGS[cause] ? { text, flags: FLAGS[cause] } : text);
  }
  return {
    tasks: project.tasks.map((task) => (held.has(task.id) ? { ...task, notBefore: held.get(task.id) ?? null } : task)),
    warnings,
    moved: new Map(moves.map(({ task, detail }) => [task.id, detail])),
  };
}

/** Compares whole working days, so a start on a Sunday is the Monday's. */
function moveOf(task: Task, span: Span, { start, finish }: FileDates, calendar: WorkCalendar): Move | undefined {
  const isPoint = task.estimate === 0;
  // A milestone between two days may be dated by either, and files begin some tasks on the evening before.
  const isOn = (date: PlainDate, time: number, edge: 'start' | 'finish') => {
    const [from, to] = [calendar.startOf(date), calendar.endOf(date)];
    if (isPoint) return from <= time && time <= to;
    return edge === 'start'
      ? from <= time && time < from + calendar.minutesPerDay
      : to - calendar.minutesPerDay < time && time <= to;
  };
  // A wait may begin and end outside working time, so the tasks after it show whether it was read right.
  if (task.elapsed) return undefined;
  if (start && !isOn(start, span.start, 'start')) {
    const isLater = span.start > calendar.startOf(start);
    const free = isLater ? (span.start === 0 ? 'projectStart' : 'notBefore') : 'early';
    const after = span.after ? `, after ${quote(nameOf(span.after))}` : '';
    return {
      task,
      cause:
        (isLater || span.cause === 'event' ? span.cause : undefined) ??
        (span.after ? (isLater ? 'late' : 'loose') : free),
      detail: `starts ${formatDate(calendar.startDate(span.start))}, not ${formatDate(start)}${after}`,
    };
  }
  if (!start || !finish || finish < start || isOn(finish, span.finish, 'finish')) return undefined;
  const end = isPoint ? calendar.startDate(span.finish) : calendar.finishDate(span.finish);
  return {
    task,
    cause: span.finish > calendar.endOf(finish) ? 'longer' : 'shorter',
    detail: `takes ${formatDays(task.estimate, calendar)} and ends ${formatDate(end)}, not ${formatDate(finish)}`,
  };
}
