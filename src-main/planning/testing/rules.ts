import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { toDayNumber, weekdayOf } from '../../../src-shared/model/dates.ts';
import { networkOf, type NetworkLink } from '../../../src-shared/model/network.ts';
import { deviationOf, type Project } from '../../../src-shared/model/project.ts';

/** A start and finish for each task of the network, in minutes. Tasks not yet placed have none. */
export type Timing = { start: number; finish: number }[];

const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

/** The rules of a schedule, applied one period at a time. Slow and plain, and sharing nothing with the solver. */
export function rulesOf(project: Project) {
  const { tasks, predecessors, notBefore } = networkOf(project.tasks);
  const calendar = calendarOf(project);
  const day = calendar.minutesPerDay;
  const resourceOf = (id: string) => project.resources.find((resource) => resource.id === id)!;
  const assignments = tasks.map((task) => (task.estimate > 0 ? task.assignments : []));
  const focusOn = (task: number) =>
    tasks[task].on ? 1 : Math.min(1, ...assignments[task].map(({ resource }) => resourceOf(resource).focus ?? 1));
  const works = tasks.map(({ estimate }, task) => Math.round(estimate / focusOn(task)));
  const step = [...works, ...tasks.flatMap(({ links }) => links.map(({ lag }) => lag))].reduce(gcd, day);
  const unitsOf = (task: number, id: string) => assignments[task].find(({ resource }) => resource === id)?.units ?? 0;
  const release = notBefore.map((date, task) => {
    const from = tasks[task].on ?? date;
    return Math.max(0, from ? calendar.startOf(from) : 0);
  });
  const deviations = tasks.map((task, index) =>
    task.on ? 0 : deviationOf(task) * (task.elapsed ? calendar.daysPerWeek / 7 : 1 / focusOn(index)),
  );

  const dates: string[] = [];
  const isOnLeave = (id: string, time: number) => {
    const date = (dates[Math.floor(time / day)] ??= calendar.startDate(time));
    const { leave, days, from: first } = resourceOf(id);
    if ((first && date < first) || (days && !days[weekdayOf(toDayNumber(date))])) return true;
    return leave.some(({ from, to }) => from <= date && date <= to);
  };
  const isAway = (task: number, time: number) =>
    !tasks[task].on && assignments[task].some(({ resource }) => isOnLeave(resource, time));

  /** Minutes on an axis where every calendar day is as long as a working day. */
  const instantOf = (time: number, isEvening: boolean) => {
    const index = Math.floor((isEvening && time > 0 ? time - 1 : time) / day);
    return (calendar.dayNumberAt(index) - index) * day + time;
  };
  const afterWait = (time: number, length: number, isEvening: boolean) => {
    let end = time + Math.min(0, length);
    while (instantOf(end, false) < instantOf(time, isEvening) + length) end += step;
    return end;
  };
  /** A wait begins on the evening before only if nothing but the end of some work can be what holds it. */
  const followsWork = (task: number): boolean =>
    predecessors[task].length > 0 &&
    predecessors[task].every(({ from, type, elapsed }) => type[0] === 'F' && !elapsed && endsInEvening(from));
  const endsInEvening = (task: number) =>
    tasks[task].estimate > 0 ? !tasks[task].elapsed : followsWork(task) && !notBefore[task] && !tasks[task].on;

  const spanFrom = (task: number, start: number, work = works[task]) => {
    if (tasks[task].elapsed)
      return { start, finish: afterWait(start, work, start > release[task] && followsWork(task)) };
    let finish = start;
    for (; work > 0; finish += step) if (!isAway(task, finish)) work -= step;
    return { start, finish };
  };

  const keepsLink = (timing: Timing, span: Timing[number], { from, type, lag, elapsed }: NetworkLink) => {
    const time = timing[from][type[0] === 'S' ? 'start' : 'finish'];
    const bound = elapsed && lag !== 0 ? afterWait(time, lag, type[0] === 'F' && endsInEvening(from)) : time + lag;
    return span[type[1] === 'S' ? 'start' : 'finish'] >= bound;
  };

  const hasRoom = (timing: Timing, task: number, id: string, time: number) =>
    timing.reduce(
      (load, { start, finish }, other) =>
        load + (other !== task && start <= time && time < finish ? unitsOf(other, id) : 0),
      unitsOf(task, id),
    ) <=
    resourceOf(id).capacity + 1e-9;

  /** Whether a task may stand at `span` while the others stand as in `timing`. */
  const allows = (timing: Timing, task: number, span: Timing[number]) => {
    if (tasks[task].on) return span.start === release[task];
    if (span.start < release[task] || isAway(task, span.start)) return false;
    if (!predecessors[task].every((link) => keepsLink(timing, span, link))) return false;
    for (let time = span.start; time < span.finish; time += step) {
      if (!assignments[task].every(({ resource }) => hasRoom(timing, task, resource, time))) return false;
    }
    return true;
  };

  const earliestSpan = (timing: Timing, task: number, from = 0) => {
    let start = from;
    while (!allows(timing, task, spanFrom(task, start))) start += step;
    return spanFrom(task, start);
  };

  /** The serial scheme. Events stand first. */
  const timingOf = (order: string[]) => {
    const timing: Timing = [];
    tasks.forEach(({ on }, task) => on && (timing[task] = spanFrom(task, release[task])));
    for (const task of order.map(indexOf)) timing[task] ??= earliestSpan(timing, task);
    return timing;
  };

  const isFeasible = (timing: Timing) => timing.every((span, task) => allows(timing, task, span));
  const indexOf = (id: string) => tasks.findIndex((task) => task.id === id);

  return {
    ...{ tasks, predecessors, release, step, indexOf, unitsOf, isOnLeave, isAway, spanFrom, works, deviations },
    ...{ keepsLink, hasRoom, allows, earliestSpan, timingOf, isFeasible },
  };
}

/** Every precedence-feasible list of a tiny project, as ids. */
export function* allOrders(project: Project, head: number[] = []): Generator<string[]> {
  const { tasks, predecessors } = networkOf(project.tasks);
  if (head.length === tasks.length) yield head.map((task) => tasks[task].id);
  for (const [task, links] of predecessors.entries()) {
    if (!head.includes(task) && links.every(({ from }) => head.includes(from))) {
      yield* allOrders(project, [...head, task]);
    }
  }
}
