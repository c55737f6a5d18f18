import { addDays } from '../../../src-shared/model/dates.ts';
import { located } from '../../../src-shared/model/errors.ts';
import { shareADay } from '../../../src-shared/model/people.ts';
import { byId, idSchema, type Leave, type Resource, type Task } from '../../../src-shared/model/project.ts';
import { parseFocus, parseRoles } from '../table/person-cells.ts';
import { FOCUS_FIELD, WORK_RESOURCE } from './conventions.ts';
import { FOUND, type Findings } from '../reader.ts';
import type { XmlElement } from '../xml.ts';
import type { Calendars } from './read-calendars.ts';

/** MS Project's ways of saying "always". */
const OPEN_ENDS = /^(1984-01-01|2[01]49-12-31|$)/;

interface Context {
  calendars: Calendars;
  /** By UID. */
  tasks: Map<string, Task>;
  /** In our own exports, a resource's code is its id. */
  isExport: boolean;
  findings: Findings;
}

/** Reads the people and equipment, and adds their assignments to the tasks. */
export function readResources(root: XmlElement, { calendars, tasks, isExport, findings }: Context): Resource[] {
  const resources = new Map<string, Resource | null>();
  const ids = new Set<string>();
  const focusField = root
    .all('ExtendedAttributes', 'ExtendedAttribute')
    .find((field) => field.text('Alias') === FOCUS_FIELD.alias)
    ?.text('FieldID');
  for (const element of root.all('Resources', 'Resource')) {
    const uid = element.text('UID');
    if (!idSchema.safeParse(uid).success || resources.has(uid))
      throw element.fault('Its UID is missing or used twice.');
    resources.set(uid, null);
    const name = element.text('Name') || `Resource ${uid}`;
    if (element.flag('IsNull') || (uid === '0' && /^(unassigned)?$/i.test(element.text('Name')))) continue;
    if ((element.number('Type') ?? WORK_RESOURCE) !== WORK_RESOURCE || element.flag('IsCostResource')) {
      findings.add('Material and cost resources were left out', name);
      continue;
    }
    if (['StandardRate', 'OvertimeRate', 'CostPerUse'].some((field) => element.number(field)))
      findings.add(FOUND.costs);
    if (element.text('Notes')) findings.add('Notes on resources were left out', name);
    const { gaps, units, ...presence } = availabilityOf(element, name, findings);
    const capacity = hundredths(element.number('MaxUnits') || (units ?? element.number('MaxUnits') ?? 1));
    if (capacity <= 0) findings.add('Resources with no capacity were given 1', name);
    const code = isExport ? element.text('Code') : '';
    let id = idSchema.safeParse(code).data ?? uid;
    if (ids.has(id)) id = `UID ${uid}`;
    ids.add(id);
    const days = calendars.ownWeekOf(element.text('CalendarUID'), name);
    const focus = element
      .all('ExtendedAttribute')
      .find((field) => field.text('FieldID') === focusField)
      ?.text('Value');
    const parsed = <T>(text: string, parse: (text: string) => T): T => {
      try {
        return parse(text);
      } catch (error) {
        throw located(error, { at: element.place });
      }
    };
    const roles = parsed(element.text('Group'), parseRoles);
    resources.set(uid, {
      id,
      name,
      capacity: capacity > 0 ? capacity : 1,
      leave: [...calendars.leaveOf(element.text('CalendarUID'), name), ...gaps],
      ...presence,
      ...(days && { days }),
      ...(focus && { focus: parsed(focus, parseFocus) }),
      ...(roles.length > 0 && { roles }),
    });
  }

  for (const element of root.all('Assignments', 'Assignment')) {
    const [task, uid] = [tasks.get(element.text('TaskUID')), element.text('ResourceUID')];
    const resource = resources.get(uid);
    // A task that nobody does is assigned to a resource with a negative UID.
    if (task && resource === undefined && Number(uid) > 0)
      findings.add('Assignments of unknown resources were left out, for tasks', task.id);
    if (!task || !resource) continue;
    if (element.number('WorkContour') || element.number('Delay')) {
      findings.add('Assignments with a contour or a delay run evenly over the whole task, for tasks', task.id);
    }
    const units = hundredths(element.number('Units') ?? 1);
    const earlier = task.assignments.find((assignment) => assignment.resource === resource.id);
    if (units <= 0) findings.add(FOUND.idleAssignment, task.id);
    else if (earlier) earlier.units = hundredths(earlier.units + units);
    else task.assignments.push({ resource: resource.id, units });
  }
  const people = [...resources.values()].filter((resource) => resource !== null);
  // MS Project lets each person work on a task on their own days. Here they work together.
  const known = byId(people);
  for (const { assignments } of tasks.values()) {
    const together = assignments.flatMap(({ resource }) => known.get(resource) ?? []);
    if (shareADay(together, calendars.project)) continue;
    for (const person of together.filter(({ days }) => days)) {
      findings.add(
        "These resources share a task and no working day, so they work the project's whole week",
        person.name,
      );
      delete person.days;
    }
  }
  return people;
}

/** The first and last day of a resource's periods, the time between them, and the units of the first. */
function availabilityOf(
  element: XmlElement,
  name: string,
  findings: Findings,
): Pick<Resource, 'from' | 'until'> & { gaps: Leave[]; units?: number } {
  const listed = element
    .all('AvailabilityPeriods', 'AvailabilityPeriod')
    .filter((period) => period.number('AvailableUnits') !== 0);
  const dateOf = (period: XmlElement, field: string) =>
    OPEN_ENDS.test(period.text(field)) ? undefined : period.date(field);
  const periods = (listed.length > 0 ? listed : [element])
    .map((period) => ({
      from: dateOf(period, 'AvailableFrom'),
      until: dateOf(period, 'AvailableTo'),
      units: period.number('AvailableUnits'),
    }))
    .sort((a, b) => (a.from ?? '').localeCompare(b.from ?? ''));
  if (new Set(periods.map(({ units }) => units)).size > 1)
    findings.add('A capacity that changes over time was taken as its current one', name);
  const gaps = periods.slice(1).flatMap(({ from }, at) => {
    const { until } = periods[at];
    return from && until && addDays(until, 1) < from ? { from: addDays(until, 1), to: addDays(from, -1) } : [];
  });
  const [{ from, units }, { until }] = [periods[0], periods[periods.length - 1]];
  return { gaps, units, ...(from && { from }), ...(until && { until }) };
}

function hundredths(units: number): number {
  return Math.round(units * 100) / 100;
}
