import { toDayNumber, type PlainDate } from './dates.ts';
import { formatDuration } from './durations.ts';
import { InputError, TaskError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { networkOf } from './network.ts';
import { shareADay } from './people.ts';
import { byId, deviationOf, type Calendar, type Project, type Resource, type Task } from './project.ts';

const HORIZON = `the ${LIMITS.horizonYears}-year limit of a plan`;
const HORIZON_DAYS = Math.ceil(LIMITS.horizonYears * 365.25);
const MAX_CAPACITY = 1_000_000;

/** Checks what the schema cannot: references, cycles, capacities and limits. Throws the first fault that it finds. */
export function validateProject(project: Project): void {
  checkCount(project.tasks.length, 'tasks');
  checkCount(project.resources.length, 'resources');
  if (!project.calendar.workdays.includes(true)) throw new InputError('The working week needs at least one day.');
  const resources = byId(project.resources);
  if (resources.size < project.resources.length) throw new InputError('Two resources have the same id.');
  for (const resource of project.resources) checkResource(resource, project);

  const horizon = horizonMinutes(project);
  const ids = new Set<string>();
  let deepest = 0;
  for (const task of project.tasks) {
    if (ids.has(task.id)) throw new TaskError(task, 'id', 'has the same id as an earlier task.');
    ids.add(task.id);
    if (task.level > deepest) throw new TaskError(task, 'level', 'skips a level of the outline.');
    if (task.level >= LIMITS.outlineDepth) {
      throw new TaskError(
        task,
        'level',
        `is deeper in the outline than the limit of ${LIMITS.outlineDepth} levels.`,
        'limit',
      );
    }
    deepest = task.level + 1;
    checkTimes(task, project, horizon);
    checkAssignments(task, resources, project.calendar);
  }
  networkOf(project.tasks);
}

/** The most working time that a plan may span. */
export function horizonMinutes({ calendar }: Pick<Project, 'calendar'>): number {
  return Math.ceil((HORIZON_DAYS * calendar.workdays.filter(Boolean).length) / 7) * calendar.minutesPerDay;
}

export function checkCount(count: number, what: 'tasks' | 'resources'): void {
  if (count > LIMITS[what]) {
    throw new InputError(`There are more ${what} than the limit of ${LIMITS[what].toLocaleString('en')}.`, {
      kind: 'limit',
    });
  }
}

export function checkResource(resource: Resource, { calendar, startDate }: Project): void {
  const { name, capacity, leave, from, until } = resource;
  if (!shareADay([resource], calendar)) throw new InputError(`${name} works on none of the project's working days.`);
  if (from && until && until < from)
    throw new InputError(`The last day of ${name}, ${until}, is before their first, ${from}.`);
  if (from && isPastHorizon(from, startDate))
    throw new InputError(`The first day of ${name}, ${from}, is past ${HORIZON}.`, { kind: 'limit' });
  if (capacity < 0.01 || capacity > MAX_CAPACITY) {
    throw new InputError(
      `${name} has a capacity of ${capacity}. It must be from 0.01 to ${MAX_CAPACITY.toLocaleString('en')}.`,
    );
  }
  for (const { from, to } of leave) {
    if (to < from) throw new InputError(`The leave of ${name} from ${from} ends before it starts, on ${to}.`);
  }
}

function isPastHorizon(date: PlainDate, startDate: PlainDate): boolean {
  return toDayNumber(date) - toDayNumber(startDate) > HORIZON_DAYS;
}

function checkTimes(task: Task, project: Project, horizon: number): void {
  if (task.on && isPastHorizon(task.on, project.startDate))
    throw new TaskError(task, 'on', `is on ${task.on}, which is past ${HORIZON}.`, 'limit');
  const estimate = () => formatDuration(task.estimate, project.calendar);
  if (task.estimate < 0) throw new TaskError(task, 'estimate', `has a negative duration, ${estimate()}.`);
  if (task.estimate > horizon)
    throw new TaskError(task, 'estimate', `takes ${estimate()}, more than ${HORIZON}.`, 'limit');
  const deviation = deviationOf(task);
  if (deviation < 0) {
    const cause =
      task.uncertainty.kind === 'safe' ? `safe estimate under its 50% estimate of ${estimate()}` : 'negative deviation';
    throw new TaskError(task, 'uncertainty', `has a ${cause}.`);
  }
  if (deviation > horizon) throw new TaskError(task, 'uncertainty', `has a deviation longer than ${HORIZON}.`, 'limit');
  if (task.links.some(({ lag }) => Math.abs(lag) > horizon)) {
    throw new TaskError(task, 'links', `has a lag longer than ${HORIZON}.`, 'limit');
  }
  if (task.notBefore && isPastHorizon(task.notBefore, project.startDate)) {
    throw new TaskError(task, 'notBefore', `cannot start before ${task.notBefore}, which is past ${HORIZON}.`, 'limit');
  }
}

function checkAssignments(task: Task, resources: Map<string, Resource>, calendar: Calendar): void {
  if (task.elapsed && task.assignments.length > 0) {
    throw new TaskError(
      task,
      'assignments',
      'is a wait in calendar days, so nobody can be on it. Give its length in working days, or take the people off.',
    );
  }
  task.assignments.forEach(({ resource: id, units, choice }, index) => {
    const unknown = choice && 'among' in choice ? choice.among.find((other) => !resources.has(other)) : undefined;
    if (unknown) throw new TaskError(task, 'assignments', `uses the unknown resource "${unknown}".`, 'missing');
    const resource = resources.get(id);
    if (!resource) throw new TaskError(task, 'assignments', `uses the unknown resource "${id}".`, 'missing');
    if (units < 0.01) throw new TaskError(task, 'assignments', `needs ${units} of ${resource.name}. The least is 1%.`);
    if (units > resource.capacity) {
      throw new TaskError(
        task,
        'assignments',
        `needs ${units} of ${resource.name}, whose capacity is ${resource.capacity}.`,
      );
    }
    if (task.assignments.findIndex((other) => other.resource === id) < index) {
      throw new TaskError(task, 'assignments', `lists ${resource.name} twice.`);
    }
  });
  const people =
    task.assignments.length > 1 ? task.assignments.flatMap(({ resource }) => resources.get(resource) ?? []) : [];
  if (people.length > 0 && !shareADay(people, calendar)) {
    const names = new Intl.ListFormat('en-GB').format(people.filter(({ days }) => days).map(({ name }) => name));
    throw new TaskError(task, 'assignments', `needs ${names} together, but they share no working day.`);
  }
}
