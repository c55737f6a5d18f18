import { addDays, dateFrom, isPlainDate, type PlainDate } from '../../src-shared/model/dates.ts';
import {
  byId,
  DEFAULT_CALENDAR,
  idSchema,
  newResource,
  newTask,
  type Calendar,
  type LinkType,
  type Resource,
  type Task,
} from '../../src-shared/model/project.ts';
import type { FileProgress } from './progress.ts';
import { Findings, FOUND, quote, type Draft, type FileDates } from './reader.ts';
import type { XmlElement } from './xml.ts';

const DAY = DEFAULT_CALENDAR.minutesPerDay;
const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
/** By GanttProject's number, from 1. */
const LINK_TYPES: LinkType[] = ['SS', 'FS', 'FF', 'SF'];
/** The roles that GanttProject comes with. "Undefined" and "no specific role" are none. */
const BUILT_IN_ROLES: [string, string][] = [
  ['Default:1', 'Project manager'],
  ...[
    'Developer',
    'Doc writer',
    'Tester',
    'Graphic designer',
    'Doc translator',
    'Packager',
    'Analyst',
    'Web designer',
  ].map((role, at): [string, string] => [`SoftwareDevelopment:${at + 2}`, role]),
];
/** Any leap year, for a holiday that names none. */
const EVERY_YEAR = 2000;

/** Reads a GanttProject file. Its lengths are working days, and a link is written inside its predecessor. */
export function readGan(root: XmlElement): Draft {
  const findings = new Findings();
  const elements = new Map<string, XmlElement>();
  const tasks: Task[] = [];
  const starts = new Map<string, PlainDate>();
  const visit = (element: XmlElement, level: number) => {
    const task = taskOf(element, level, findings);
    if (elements.has(task.id)) throw element.fault(`The id ${quote(task.id)} is used twice.`);
    elements.set(task.id, element);
    tasks.push(task);
    const start = element.date('start');
    if (start) starts.set(task.id, start);
    for (const child of element.all('task')) visit(child, level + 1);
  };
  for (const element of root.all('tasks', 'task')) visit(element, 0);

  const known = byId(tasks);
  const pinned = new Set<string>();
  for (const [id, element] of elements) {
    for (const depend of element.all('depend')) {
      const type = depend.read('type', 'a link type from 1 to 4', (text) => LINK_TYPES[Number(text) - 1]) ?? 'FS';
      const successor = known.get(depend.text('id'));
      if (!successor) findings.add(FOUND.strayLink, id);
      // A rubber link lets its successor stand later than it must.
      if (successor && depend.text('hardness') === 'Rubber') pinned.add(successor.id);
      successor?.links.push({ task: id, type, lag: Math.round((depend.number('difference') ?? 0) * DAY) });
    }
  }
  const resources = resourcesOf(root, findings);
  assign(root, known, byId(resources), findings);
  for (const property of root.all('tasks', 'taskproperties', 'taskproperty')) {
    if (property.text('type') === 'custom') findings.add(FOUND.customFields, property.text('name'));
  }
  if (root.all('previous', 'previous-tasks').length > 0) findings.add(FOUND.baselines);

  const name = root.text('name').replace(/^Untitled Gantt Project$/, '');
  const startDate = [...starts.values()].sort().at(0);
  const calendar = calendarIn(root, findings);
  return {
    content: { tasks, resources, calendar, ...(name && { name }), ...(startDate && { startDate }) },
    starts,
    pinned,
    progress: progressIn(elements),
    keys: new Map(Array.from(elements, ([id, element]) => [id, element.text('uid') || id])),
    dates: new Map(Array.from(starts, ([id, start]): [string, FileDates] => [id, { start }])),
    warnings: findings.warnings,
    placeOf: (id) => elements.get(id)?.place,
  };
}

/** GanttProject has a per cent complete, and no actual dates. */
function progressIn(elements: ReadonlyMap<string, XmlElement>): FileProgress {
  const shareOf = (id: string) => (elements.get(id)?.number('complete') ?? 0) / 100;
  const stateOf = (share: number) => (share >= 1 ? 'done' : share > 0 ? 'started' : 'waiting');
  return {
    states: new Map(elements.keys().map((id) => [id, stateOf(shareOf(id))])),
    figures: (id) => ({ share: Math.max(0, shareOf(id)) }),
  };
}

function idOf(element: XmlElement): string {
  const { data } = idSchema.safeParse(element.text('id'));
  if (data === undefined) throw element.fault('Its id is missing or too long.');
  return data;
}

function taskOf(element: XmlElement, level: number, findings: Findings): Task {
  const id = idOf(element);
  const isSummary = element.all('task').length > 0;
  const days = isSummary ? 1 : element.flag('meeting') ? 0 : element.number('duration');
  if (element.number('cost-manual-value')) findings.add(FOUND.costs);
  if (element.text('priority')) findings.add('Priorities were left out');
  if (element.text('webLink')) findings.add('Web links were left out');
  return newTask(id, Math.round((days ?? 1) * DAY), {
    name: element.text('name'),
    level,
    estimateAssumed: days === undefined,
    notBefore: (element.text('thirdDate-constraint') === '1' && element.date('thirdDate')) || null,
    notes: element.text('notes'),
  });
}

function resourcesOf(root: XmlElement, findings: Findings): Resource[] {
  const own = root.all('roles', 'role').map((role): [string, string] => [role.text('id'), role.text('name')]);
  const roles = new Map([...BUILT_IN_ROLES, ...own]);
  const resources = root.all('resources', 'resource').map((element) => {
    if (element.all('rate').some((rate) => rate.number('value'))) findings.add(FOUND.costs);
    if (element.text('contacts') || element.text('phone')) findings.add('Contact details were left out');
    const role = roles.get(element.text('function'))?.slice(0, 100).trim();
    const resource = newResource(idOf(element), element.text('name') || `Resource ${idOf(element)}`);
    return role ? { ...resource, roles: [role] } : resource;
  });
  const known = byId(resources);
  for (const vacation of root.all('vacations', 'vacation')) {
    const [resource, from, back] = [
      known.get(vacation.text('resourceid')),
      vacation.date('start'),
      vacation.date('end'),
    ];
    if (!resource || !from || !back) throw vacation.fault('It needs a start, an end and a known resource.');
    // The end is the first day back.
    resource.leave.push({ from, to: back > from ? addDays(back, -1) : back });
  }
  return resources;
}

function assign(
  root: XmlElement,
  tasks: Map<string, Task>,
  resources: Map<string, Resource>,
  findings: Findings,
): void {
  for (const allocation of root.all('allocations', 'allocation')) {
    const [task, resource] = [tasks.get(allocation.text('task-id')), allocation.text('resource-id')];
    const units = Math.round(allocation.number('load') ?? 100) / 100;
    if (!task || !resources.has(resource)) {
      findings.add('Assignments of unknown tasks or resources were left out', `line ${allocation.line}`);
    } else if (units < 0.01) findings.add(FOUND.idleAssignment, task.id);
    else task.assignments.push({ resource, units });
  }
}

function calendarIn(root: XmlElement, findings: Findings): Calendar {
  const types = root.all('calendars', 'day-types').at(0);
  const week = types?.all('default-week').at(0);
  // With this set, weekends are drawn but worked.
  const worksWeekends = types?.all('only-show-weekends').at(0)?.flag('value');
  const workdays = WEEK.map((day, index) => worksWeekends || !(week?.flag(day) ?? index > 4));
  const extraDays: PlainDate[] = [];
  const holidays = root.all('calendars', 'date').flatMap((element) => {
    const year = element.number('year');
    const date = dateFrom(year ?? EVERY_YEAR, element.number('month') ?? 0, element.number('date') ?? 0);
    if (!isPlainDate(date)) throw element.fault(`${date} is not a date.`);
    const type = element.text('type') || 'HOLIDAY';
    if (type === 'WORKING_DAY') {
      if (year === undefined) findings.add('Extra working days that recur every year were left out', date.slice(5));
      else extraDays.push(date);
    }
    return type === 'HOLIDAY' ? [{ date, name: element.content.trim(), yearly: year === undefined }] : [];
  });
  return { ...DEFAULT_CALENDAR, workdays, holidays, ...(extraDays.length > 0 && { extraDays }) };
}
