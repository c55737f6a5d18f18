// An event stands on its date whoever attends, so no decoder chooses for it. Its people are chosen here, before the rest.
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { eventSpan } from '../../src-shared/model/fixed-dates.ts';
import { shareADay, teamOf } from '../../src-shared/model/people.ts';
import type { Assignment, Project, Resource, Task } from '../../src-shared/model/project.ts';
import { workIn } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import { isAhead, NOT_STARTED } from './progress.ts';

/** How many people are tried for one event, which bounds the search where it has many needs. */
const MOST_TRIES = 5000;

interface Event {
  task: Task;
  start: number;
  finish: number;
}

/** The events that have yet to take place, and hold someone. */
function eventsOf(project: Project, progress = NOT_STARTED): Event[] {
  return project.tasks.flatMap((task) => {
    const isHeld = task.on && task.estimate > 0 && task.assignments.length > 0 && isAhead(progress, task.id);
    const span = isHeld && eventSpan(task, calendarOf(project), progress.floor);
    return span ? { task, ...span } : [];
  });
}

const hasChoice = ({ task }: Event) => task.assignments.some(({ choice }) => choice);

/**
 * Gives each open choice of an event to someone who is at work then and at no other event, and of those to whoever has
 * the least other work. With `mending`, a choice that was made is also changed if fewer people then cannot attend. What it
 * changes is left open, for `staffingOf` to report.
 */
export function withEventPeople(project: Project, progress = NOT_STARTED, mending = false): Project {
  const events = eventsOf(project, progress);
  const isFree = ({ choice, open }: Assignment) => choice && (open || mending);
  const due = events.filter(({ task }) => task.assignments.some(isFree));
  if (due.length === 0) return project;
  const [team, calendar, timeOff] = [teamOf(project), calendarOf(project), new TimeOff(project)];
  const load = expectedLoads(project, (id) => isAhead(progress, id));
  const booked = new Map(events.map((event) => [event, event.task.assignments.filter(({ open }) => !open)]));

  const cannotAttend = (event: Event, { id, until, capacity }: Resource, units: number) => {
    const { start, finish } = event;
    if (until && finish > calendar.endOf(until)) return true;
    if (workIn(timeOff.ofResource(id), start, finish) < finish - start) return true;
    const beside = events.filter((other) => other !== event && other.start < finish && start < other.finish);
    const own = beside.flatMap((other) => booked.get(other) ?? []).filter(({ resource }) => resource === id);
    return own.reduce((sum, other) => sum + other.units, units) > capacity + 1e-9;
  };

  /** The people with the fewest absences. Of equals, those who come first among the options. */
  const bestFor = (event: Event, mayChange: (assignment: Assignment) => unknown) => {
    const needs = event.task.assignments.map((assignment) => {
      const { resource, units, open } = assignment;
      const isKept = ({ id }: Resource) => Number(!open && id === resource);
      return team
        .candidatesFor(mayChange(assignment) ? assignment : { resource, units })
        .map((person) => ({ person, absent: Number(cannotAttend(event, person, units)) }))
        .sort(
          (a, b) =>
            a.absent - b.absent ||
            isKept(b.person) - isKept(a.person) ||
            (load.get(a.person.id) ?? 0) - (load.get(b.person.id) ?? 0),
        );
    });
    let best = { people: [] as Resource[], absent: Infinity };
    let tries = 0;
    const fill = (people: Resource[], absent: number): void => {
      if (absent >= best.absent || ++tries > MOST_TRIES || !shareADay(people, project.calendar)) return;
      if (people.length === needs.length) return void (best = { people, absent });
      for (const option of needs[people.length])
        if (!people.includes(option.person)) fill([...people, option.person], absent + option.absent);
    };
    fill([], 0);
    return best;
  };

  // An event with few to choose from goes first, so that another does not take them.
  const breadth = ({ task }: Event) =>
    Math.min(...task.assignments.filter(isFree).map((need) => team.candidatesFor(need).length));
  const changed = new Map<Task, Assignment[]>();
  for (const event of due.sort((a, b) => breadth(a) - breadth(b))) {
    const [kept, mended] = [bestFor(event, ({ open }) => open), bestFor(event, isFree)];
    const { people } = mended.absent < kept.absent ? mended : kept;
    const assignments = event.task.assignments.map((need, at): Assignment => {
      const resource = people.at(at)?.id ?? need.resource;
      return resource === need.resource ? need : { ...need, resource, open: true };
    });
    booked.set(event, assignments);
    if (assignments.some((need, at) => need !== event.task.assignments[at])) changed.set(event.task, assignments);
  }
  if (changed.size === 0) return project;
  const tasks = project.tasks.map((task) => {
    const assignments = changed.get(task);
    return assignments ? { ...task, assignments } : task;
  });
  return { ...project, tasks };
}

/** Each person's work outside events, if every choice were shared evenly among those who can fill it. */
function expectedLoads(project: Project, counts: (id: string) => boolean): Map<string, number> {
  const team = teamOf(project);
  const load = new Map<string, number>();
  for (const { id, on, estimate, assignments } of project.tasks) {
    for (const assignment of on || !counts(id) ? [] : assignments) {
      const people = team.candidatesFor(assignment);
      for (const person of people) {
        const share = (estimate * assignment.units) / people.length / person.capacity / (person.focus ?? 1);
        load.set(person.id, (load.get(person.id) ?? 0) + share);
      }
    }
  }
  return load;
}

/** For a bound that holds whoever attends: the project without its events' choices. Itself, if they have none. */
export function withoutEventChoices(project: Project, progress = NOT_STARTED): Project {
  const choosing = new Set(eventsOf(project, progress).flatMap((event) => (hasChoice(event) ? event.task : [])));
  if (choosing.size === 0) return project;
  const tasks = project.tasks.map((task) =>
    choosing.has(task) ? { ...task, assignments: task.assignments.filter(({ choice }) => !choice) } : task,
  );
  return { ...project, tasks };
}
