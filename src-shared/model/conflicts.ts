// What a plan cannot keep: deadlines, events and last days. It plans the work all the same, and says so.
import { calendarOf } from './calendar.ts';
import { formatDate, toDayNumber } from './dates.ts';
import { formatDays } from './durations.ts';
import { present } from './errors.ts';
import { afterLag } from './fixed-dates.ts';
import { networkOf } from './network.ts';
import { teamOf } from './people.ts';
import { datesOf, type Conflict, type Plan, type PlannedTask } from './plan.ts';
import type { Project } from './project.ts';
import { workIn } from './spans.ts';
import { TimeOff } from './time-off.ts';
import { namesIn } from './words.ts';

/** `planned` is in the network's order. `stageOf` says how far a task has got: nothing can be done about a closed one. */
export function conflictsOf(
  project: Project,
  planned: PlannedTask[],
  stageOf: (id: string) => 'ahead' | 'open' | 'closed',
): Conflict[] {
  const { tasks, predecessors, deadline } = networkOf(project.tasks);
  const [calendar, team, timeOff] = [calendarOf(project), teamOf(project), new TimeOff(project)];
  const conflicts: Conflict[] = [];
  const events: number[] = [];
  tasks.forEach(({ id: task, on, assignments, estimate }, index) => {
    if (stageOf(task) === 'closed') return;
    const span = planned[index];
    const ends = () => datesOf(span, calendar).finishDate;
    const lateFor = (date: string) => (ends() > date ? Math.max(1, span.finish - calendar.endOf(date)) : 0);
    const due = deadline[index];
    if (due && lateFor(due)) {
      const isByDaysOff = span.over !== undefined && span.finish <= calendar.endOf(due);
      const late = isByDaysOff ? { late: 0, ends: ends() } : { late: lateFor(due) };
      conflicts.push({ kind: 'deadline', task, date: due, ...late });
    }
    for (const { resource } of estimate > 0 ? assignments : []) {
      const until = team.get(resource)?.until;
      if (until && lateFor(until))
        conflicts.push({ kind: 'lastDay', task, resource, date: until, late: lateFor(until) });
    }

    if (!on || stageOf(task) !== 'ahead') return;
    if (span.cause.kind !== 'event') return void conflicts.push({ kind: 'missedEvent', task, date: on });
    if (!calendar.isWorkingDay(toDayNumber(on))) conflicts.push({ kind: 'dayOff', task, date: on });
    for (const link of predecessors[index]) {
      const before = planned[link.from];
      const over = link.elapsed && link.type[0] === 'F' ? before.over : undefined;
      const ready =
        over === undefined
          ? afterLag(calendar, link.type[0] === 'S' ? before.start : before.finish, link)
          : Math.round(calendar.timeAt(over + link.lag / calendar.minutesPerDay));
      const late = ready - (link.type[1] === 'S' ? span.start : span.finish);
      if (late > 0) conflicts.push({ kind: 'lateForEvent', task: before.id, event: task, date: on, late });
    }
    if (span.finish === span.start) return;
    events.push(index);
    for (const { resource } of assignments) {
      if (workIn(timeOff.ofResource(resource), span.start, span.finish) < span.finish - span.start)
        conflicts.push({ kind: 'away', task, resource, date: on });
    }
  });

  const bookings = events.flatMap((index) =>
    tasks[index].assignments.map((assignment) => ({
      ...assignment,
      ...planned[index],
      date: present(tasks[index].on),
    })),
  );
  for (const [resource, own] of Map.groupBy(bookings, ({ resource }) => resource)) {
    let running: typeof own = [];
    for (const booking of own.sort((a, b) => a.start - b.start)) {
      running = [...running.filter(({ finish }) => finish > booking.start), booking];
      if (running.reduce((load, { units }) => load + units, 0) <= present(team.get(resource)).capacity + 1e-9) continue;
      conflicts.push({ kind: 'clash', task: booking.id, event: running[0].id, resource, date: booking.date });
    }
  }
  return conflicts;
}

/** Makes the function that says a conflict in one sentence. */
export function conflictWords(project: Project): (conflict: Conflict) => string {
  const nameOf = namesIn(project.tasks);
  const person = (id: string) => teamOf(project).get(id)?.name ?? id;
  const days = (minutes: number) =>
    formatDays(Math.max(minutes, project.calendar.minutesPerDay / 10), project.calendar).replace(' ', ' working ');
  return (conflict) => {
    const [task, date] = [nameOf(conflict.task), formatDate(conflict.date)];
    switch (conflict.kind) {
      case 'deadline':
        if (conflict.ends) return `${task} ends on ${formatDate(conflict.ends)}, after its deadline, ${date}.`;
        return `${task} ends ${days(conflict.late)} after its deadline, ${date}.`;
      case 'lastDay':
        return `${task} ends ${days(conflict.late)} after ${person(conflict.resource)}'s last day, ${date}.`;
      case 'lateForEvent':
        return `${task} is ${days(conflict.late)} too late for ${nameOf(conflict.event)}, which stays on ${date}.`;
      case 'missedEvent':
        return `${task} was to be on ${date}, which has passed. It is planned as soon as it can be.`;
      case 'dayOff':
        return `${task} is on ${date}, a day off, so it is planned on the next working day. Add that date as an extra working day.`;
      case 'away':
        return `${person(conflict.resource)} is away during ${task}, on ${date}.`;
      case 'clash':
        return `${person(conflict.resource)} is needed for both ${nameOf(conflict.event)} and ${task} on ${date}.`;
    }
  };
}

/** What a search minimises first: how late the plan is for its deadlines, events and last days, in working minutes. */
export function latenessOf({ conflicts }: Pick<Plan, 'conflicts'>): number {
  const worst = new Map<string, number>();
  for (const conflict of conflicts)
    if ('late' in conflict) worst.set(conflict.task, Math.max(conflict.late, worst.get(conflict.task) ?? 0));
  return [...worst.values()].reduce((sum, late) => sum + late, 0);
}

/** How often someone is away during an event of theirs, or needed at two at once. A search minimises this next. */
export function absencesOf({ conflicts }: Pick<Plan, 'conflicts'>): number {
  return conflicts.filter(({ kind }) => kind === 'away' || kind === 'clash').length;
}
