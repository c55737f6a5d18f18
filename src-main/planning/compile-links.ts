import type { WorkCalendar } from '../../src-shared/model/calendar.ts';
import { beforeLag } from '../../src-shared/model/fixed-dates.ts';
import type { Network, NetworkLink } from '../../src-shared/model/network.ts';
import { LINK_TYPES } from '../../src-shared/model/project.ts';
import { MAX_TIME, type Links } from '../solver/problem/problem.ts';
import type { Placement } from './progress.ts';

/**
 * A pinned task is past its links, and one that has started is past those to its start. There is nothing to wait out
 * around one that was skipped.
 */
export function linksThatApply(
  { tasks, predecessors }: Network,
  { waiting, skipped }: Placement,
  pinned: Uint8Array,
): NetworkLink[][] {
  if (waiting.size === 0 && !skipped?.size) return predecessors.map((all, task) => (pinned[task] ? [] : all));
  return predecessors.map((all, task) => {
    const { id } = tasks[task];
    const started = waiting.get(id);
    if (pinned[task] || started?.keepsLinks === false) return [];
    const links = started ? all.filter(({ type }) => type[1] === 'F') : all;
    if (!skipped?.size) return links;
    return links.map((link) =>
      link.lag > 0 && (skipped.has(id) || skipped.has(tasks[link.from].id))
        ? { from: link.from, type: link.type, lag: 0 }
        : link,
    );
  });
}

/** Lags are still in minutes, and one in calendar days is in `elapsed` alone. */
export function compileLinks(predecessors: NetworkLink[][]): Links {
  const size = predecessors.length;
  const first = new Int32Array(size + 1);
  predecessors.forEach(({ length }, task) => (first[task + 1] = first[task] + length));
  const count = first[size];
  const links: Links = { first, task: new Int32Array(count), type: new Uint8Array(count), lag: new Int32Array(count) };
  for (let task = 0; task < size; task++) {
    for (let link = first[task]; link < first[task + 1]; link++) {
      const { from, type, lag, elapsed } = predecessors[task][link - first[task]];
      links.task[link] = from;
      // A type's place in this list is its `FROM_START` and `TO_FINISH` bits.
      links.type[link] = LINK_TYPES.indexOf(type);
      (elapsed && lag !== 0 ? (links.elapsed ??= new Int32Array(count)) : links.lag)[link] = lag;
    }
  }
  return links;
}

/** In minutes, by when each task should finish: for its own deadline, and for the events that follow it. Undefined if none has one. */
export function deadlinesOf(
  { tasks, predecessors, deadline: dates }: Network,
  calendar: WorkCalendar,
  events: ReadonlyMap<number, { start: number; finish: number }>,
  duration: Int32Array,
): Int32Array | undefined {
  let deadline: Int32Array | undefined;
  const limit = (task: number, time: number) => {
    deadline ??= new Int32Array(tasks.length).fill(MAX_TIME);
    deadline[task] = Math.min(deadline[task], time);
  };
  dates.forEach((date, task) => date && limit(task, calendar.endOf(date)));
  for (const [event, { start, finish }] of events) {
    for (const link of predecessors[event]) {
      const time = beforeLag(calendar, link.type[1] === 'S' ? start : finish, link);
      // A limit on a start is held as one on the finish, which is stricter only where the task stretches over leave.
      limit(link.from, link.type[0] === 'S' ? time + duration[link.from] : time);
    }
  }
  return deadline;
}
