// What a forecast must keep to, written from the manual. It imports only types, so it shares no code with the forecast.
import type { Plan } from '../../../src-shared/model/plan.ts';
import type { Link, Resource, Scope, Task } from '../../../src-shared/model/project.ts';

/** What the team has said of a task. `left` is in working minutes of the current day length. */
export interface Said {
  started: string | null;
  finished: string | null;
  left: number;
  paused?: boolean;
  resumes?: string;
  cancelled?: boolean;
}

export function dayAfter(date: string, days = 1): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

export function isWorkday({ calendar }: Scope, date: string): boolean {
  const isHoliday = calendar.holidays.some((day) =>
    day.yearly ? day.date.slice(5) === date.slice(5) : day.date === date,
  );
  return calendar.workdays[(new Date(date).getUTCDay() + 6) % 7] && !isHoliday;
}

export function isAway({ leave }: Resource, date: string): boolean {
  return leave.some(({ from, to }) => from <= date && date <= to);
}

/** Walks the calendar a day at a time from the project's start. */
export function plainCalendar(scope: Scope) {
  const { minutesPerDay } = scope.calendar;
  const days: string[] = [];
  let next = scope.startDate;
  const day = (index: number) => {
    for (; days.length <= index; next = dayAfter(next)) if (isWorkday(scope, next)) days.push(next);
    return days[index];
  };
  const morning = (date: string) => {
    let index = 0;
    while (day(index) < date) index++;
    return index * minutesPerDay;
  };
  const dateAt = (time: number) => day(Math.floor(time / minutesPerDay));
  /** The minutes between two times in which all of these people are at work. */
  const atWork = (people: Resource[], from: number, to: number) => {
    let minutes = 0;
    for (let time = from; time < to;) {
      const end = Math.min(to, (Math.floor(time / minutesPerDay) + 1) * minutesPerDay);
      if (!people.some((person) => isAway(person, dateAt(time)))) minutes += end - time;
      time = end;
    }
    return minutes;
  };
  return { morning, evening: (date: string) => morning(dayAfter(date)), dateAt, atWork };
}

/** The tasks at or under a row that are not summaries. */
export function leavesUnder(rows: Task[], id?: string): Task[] {
  const at = rows.findIndex((row) => row.id === id);
  const end = at < 0 ? -1 : rows.findIndex((row, index) => index > at && row.level <= rows[at].level);
  const range = rows.slice(Math.max(0, at), end < 0 ? undefined : end);
  return range.filter((row, index) => (range[index + 1]?.level ?? 0) <= row.level);
}

/** A task's own links, and those of each summary above it. */
export function linksInto(rows: Task[], task: Task): Link[] {
  return rows
    .filter(({ id, links }) => links.length > 0 && leavesUnder(rows, id).includes(task))
    .flatMap(({ links }) => links);
}

export function peopleOf({ resources }: Scope, { assignments }: Task): Resource[] {
  return resources.filter(({ id }) => assignments.some(({ resource }) => resource === id));
}

/** Everything in a forecast that cannot be true, in words. */
export function faultsOf(scope: Scope, said: ReadonlyMap<string, Said>, date: string, forecast: Plan): string[] {
  const faults: string[] = [];
  const calendar = plainCalendar(scope);
  const now = calendar.evening(date);
  const planned = new Map(forecast.tasks.map((task) => [task.id, task]));
  const at = (id: string) => planned.get(id) ?? { start: NaN, finish: NaN, resumes: undefined };
  const leaves = leavesUnder(scope.tasks);
  /** Until one of them has news, subtasks are stretched to the remainder of the task that they were split from. */
  const estimateOf = (task: Task) => {
    const isUnder = (row: Task, above: Task) =>
      row.level > above.level && leavesUnder(scope.tasks, above.id).includes(leavesUnder(scope.tasks, row.id)[0]);
    const reported = scope.tasks.filter(({ id }) => said.has(id));
    const split = reported.find(
      (row) => !said.get(row.id)!.finished && isUnder(task, row) && !reported.some((part) => isUnder(part, row)),
    );
    if (!split) return task.estimate;
    const sum = leavesUnder(scope.tasks, split.id).reduce((all, { estimate }) => all + estimate, 0);
    return Math.ceil(task.estimate * Math.max(1, sum && said.get(split.id)!.left / sum));
  };
  const open = leaves
    .filter(({ id }) => !said.get(id)?.finished)
    .map((task) => {
      const { start, finish, resumes } = at(task.id);
      const news = said.get(task.id);
      const from = news?.started ? Math.max(now, resumes ?? start) : start;
      return { task, news, from, finish, left: news?.started ? news.left : estimateOf(task) };
    });

  for (const { id } of leaves) {
    const { started, finished } = said.get(id) ?? {};
    const isOn = (time: number, day: string) => calendar.morning(day) <= time && time <= calendar.evening(day);
    if (started && !isOn(at(id).start, started)) faults.push(`${id} has left its reported start`);
    if (started && finished && !isOn(at(id).finish, finished)) faults.push(`${id} has left its reported finish`);
  }

  const isSkipped = (id: string) => said.get(id)?.cancelled && !said.get(id)?.started;
  /** The earliest time that a link allows, before its lag. */
  const edgeOf = ({ task, type }: Link) => {
    const times = leavesUnder(scope.tasks, task)
      .filter(({ id }) => !isSkipped(id))
      .map(({ id }) => at(id));
    if (times.length === 0) return -Infinity;
    return type[0] === 'F'
      ? Math.max(...times.map(({ finish }) => finish))
      : Math.min(...times.map(({ start }) => start));
  };
  /** What a task follows through tasks that were cancelled before they began. */
  const behindSkipped = (link: Link): Link[] =>
    leavesUnder(scope.tasks, link.task)
      .filter(({ id }) => link.type === 'FS' && isSkipped(id))
      .flatMap((skipped) => linksInto(scope.tasks, skipped).filter(({ type }) => type === 'FS'))
      .flatMap((earlier) => [{ ...earlier, lag: Math.min(0, earlier.lag) + Math.min(0, link.lag) }]);

  for (const { task, news, from, finish, left } of open) {
    const people = left > 0 ? peopleOf(scope, task) : [];
    if (!(from >= now)) faults.push(`${task.id} starts before the status date`);
    if (!(finish <= forecast.makespan)) faults.push(`${task.id} ends after the project`);
    const worked = calendar.atWork(people, from, finish);
    if (worked !== left) faults.push(`${task.id} has ${worked} minutes at work for ${left} left`);
    if (!news?.started && people.some((person) => isAway(person, calendar.dateAt(from))))
      faults.push(`${task.id} starts during leave`);
    if (!news?.started && task.notBefore && from < calendar.morning(task.notBefore))
      faults.push(`${task.id} starts before its date`);
    if (news?.paused && news.resumes && from < calendar.morning(news.resumes))
      faults.push(`${task.id} works while paused`);
    if (news?.paused && !news.resumes && from < calendar.morning(dayAfter(date, 7)))
      faults.push(`${task.id} is paused for under a week`);
    for (const link of linksInto(scope.tasks, task).flatMap((each) => [each, ...behindSkipped(each)])) {
      const bound = link.type[1] === 'F' ? finish : news?.started ? Infinity : from;
      if (bound < edgeOf(link) + link.lag) faults.push(`${task.id} breaks its ${link.type} link from ${link.task}`);
    }
  }

  for (const person of scope.resources) {
    const units = ({ task }: { task: Task }) =>
      task.assignments.find(({ resource }) => resource === person.id)?.units ?? 0;
    for (const { from: time } of open) {
      const busy = open.filter(({ from, finish }) => from <= time && time < finish);
      if (busy.reduce((sum, each) => sum + units(each), 0) > person.capacity + 1e-9)
        faults.push(`${person.id} is overloaded at ${time}`);
    }
    const work = open.reduce((sum, each) => sum + units(each) * each.left, 0);
    if (calendar.atWork([person], now, forecast.makespan) * person.capacity < work - 1e-6)
      faults.push(`${person.id} cannot finish by the end`);
  }
  if (forecast.makespan > 0 && forecast.finishDate < calendar.dateAt(forecast.makespan - 1))
    faults.push('the finish date is before the end');
  return faults;
}
