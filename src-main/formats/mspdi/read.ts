import { calendarOf, type WorkCalendar } from '../../../src-shared/model/calendar.ts';
import { addDays, today, type PlainDate } from '../../../src-shared/model/dates.ts';
import { parseEstimate, parseUncertainty, type TimeUnits } from '../../../src-shared/model/durations.ts';
import { located } from '../../../src-shared/model/errors.ts';
import { normaliseLevels } from '../../../src-shared/model/outline.ts';
import { Team } from '../../../src-shared/model/people.ts';
import { idSchema, newTask, nextNumber, type Link, type Task } from '../../../src-shared/model/project.ts';
import { horizonMinutes } from '../../../src-shared/model/validate.ts';
import { Findings, FOUND, isoDateOf, workingShare, type Draft, type FileDates } from '../reader.ts';
import { BUFFER_ROW } from '../table/table.ts';
import type { XmlElement } from '../xml.ts';
import {
  CLOCK_DAY,
  CONSTRAINT,
  CUSTOM_FIELDS,
  LAG_UNITS_PER_MINUTE,
  LINK_TYPES,
  type CustomField,
} from './conventions.ts';
import { lengthAtFocus, restoreChoices } from './people-fields.ts';
import { Calendars } from './read-calendars.ts';
import { progressIn } from './read-progress.ts';
import { readResources } from './read-resources.ts';

/** Formats of a duration or lag. Adding 32 marks one as a guess. */
const ELAPSED_FORMATS = [4, 6, 8, 10, 12];
const PERCENT_FORMATS = [19, 20];

interface Row {
  element: XmlElement;
  uid: string;
  custom: Partial<Record<CustomField, string>>;
}

interface Context {
  calendar: WorkCalendar;
  horizon: number;
  findings: Findings;
}

/** Reads MS Project XML, with or without its namespace. */
export function readMspdi(root: XmlElement): Draft {
  const findings = new Findings();
  const calendars = new Calendars(root, findings);
  const all = rowsOf(root, findings);
  const rows = all.filter((row) => isWork(row, findings));
  const taskStarts = rows.flatMap(({ element }) => element.date('Start') ?? []);
  const backwards = root.flag('ScheduleFromStart') === false;
  if (backwards)
    findings.add('The project was scheduled back from its finish. It is now planned forward from its start');
  // A task that was scheduled by hand may stand before the project's start.
  const byHand = rows.flatMap(({ element }) => (element.flag('Manual') && element.date('Start')) || []);
  const [startDate] = [root.date('StartDate') ?? taskStarts.sort().at(0) ?? today(), ...byHand].sort();
  const calendar = calendarOf({ calendar: calendars.project, startDate });
  const context = { calendar, horizon: horizonMinutes({ calendar: calendars.project }), findings };

  const ids = idsOf(rows);
  const tasks = new Map(rows.map((row, index) => [row.uid, taskOf(row, ids[index], context)]));
  const leftOut = new Set(all.filter(({ custom }) => BUFFER_ROW.test(custom.role ?? '')).map(({ uid }) => uid));
  const starts = new Map<string, PlainDate>();
  const pinned = new Set<string>();
  const dates = new Map<string, FileDates>();
  [...tasks.values()].forEach((task, index) => {
    const { element } = rows[index];
    task.links = element.all('PredecessorLink').flatMap((link) => {
      const uid = link.text('PredecessorUID');
      const predecessor = link.flag('CrossProject') ? undefined : tasks.get(uid);
      if (!predecessor && !leftOut.has(uid))
        findings.add('Links to tasks that are inactive or not in the file were left out, for tasks', task.id);
      return predecessor ? linkOf(link, predecessor, task.id, context) : [];
    });
    if (calendars.differs(element.text('CalendarUID')))
      findings.add("These tasks follow the project's calendar, not their own", task.id);
    // Only an automatically scheduled task has a start that follows from the rest of the file.
    const start = element.date('Start');
    if (start && (element.flag('Manual') ?? !element.text('ConstraintType'))) starts.set(task.id, start);
    if (element.flag('Manual')) pinned.add(task.id);
    dates.set(task.id, { start, finish: lastDayOf(element, /T0[0-7]|T08:00/) });
  });
  const isExport = rows.some(({ custom }) => custom.id !== undefined);
  const resources = readResources(root, { calendars, tasks, isExport, findings });
  const team = new Team(resources);
  [...tasks.values()].forEach((task, index) => fitToPeople(task, rows[index], team, context));

  const name = root.text('Title');
  return {
    content: {
      tasks: normaliseLevels([...tasks.values()]),
      resources,
      calendar: calendars.project,
      startDate,
      ...(name && { name }),
    },
    starts,
    pinned,
    progress: progressIn(root, new Map(rows.map(({ element }, index) => [ids[index], element])), (element) => {
      const minutes = minutesIn(element, 'RemainingDuration', calendar);
      return minutes && isElapsed(element) ? asWait(minutes, calendar) : minutes;
    }),
    // MS Project's numbers count rows, and its UIDs last.
    keys: isExport ? undefined : new Map(rows.map(({ uid }, index) => [ids[index], uid])),
    // The dates of our own export are levelled ones.
    dates: isExport ? undefined : dates,
    warnings: findings.warnings,
    placeOf: (id) => rows[ids.indexOf(id)]?.element.place,
  };
}

/** In the order of their IDs, without blank rows and the row that stands for the whole project. */
function rowsOf(root: XmlElement, findings: Findings): Row[] {
  const definitions = new Map(
    root
      .all('ExtendedAttributes', 'ExtendedAttribute')
      .map((field) => [field.text('FieldID'), field.text('Alias') || field.text('FieldName')]),
  );
  const ours = new Map(Object.entries(CUSTOM_FIELDS).map(([key, { alias }]) => [alias, key as CustomField]));
  const elements = root.all('Tasks', 'Task').filter((element) => !element.flag('IsNull'));
  const hasOutline = elements.some((element) => element.number('OutlineLevel'));
  const isProject = (element: XmlElement) =>
    element.text('UID') === '0' && !element.number('OutlineLevel') && (element.flag('Summary') ?? hasOutline);
  const uids = new Set<string>();
  const rows = elements
    .filter((element) => !isProject(element))
    .map((element) => {
      const row: Row = { element, uid: element.text('UID'), custom: {} };
      if (!idSchema.safeParse(row.uid).success || uids.has(row.uid))
        throw element.fault('Its UID is missing or used twice.');
      uids.add(row.uid);
      for (const field of element.all('ExtendedAttribute')) {
        const title = definitions.get(field.text('FieldID')) || field.text('FieldID');
        const key = ours.get(title);
        if (key) row.custom[key] = field.text('Value');
        else findings.add(FOUND.customFields, title);
      }
      return row;
    });
  const places = new Map(rows.map((row) => [row, row.element.number('ID') ?? NaN]));
  return places.values().some(Number.isNaN) ? rows : rows.sort((a, b) => Number(places.get(a)) - Number(places.get(b)));
}

function isWork({ element, uid, custom }: Row, findings: Findings): boolean {
  const label = element.text('Name') || uid;
  if (element.flag('Active') === false) findings.add('Inactive tasks were left out', label);
  else if (element.flag('ExternalTask')) findings.add('Tasks of other projects were left out', label);
  else if (BUFFER_ROW.test(custom.role ?? '')) findings.add(FOUND.buffers);
  else return true;
  return false;
}

/** The numbers that MS Project shows. Our own exports carry their ids, and rows added or copied since get new ones. */
function idsOf(rows: Row[]): string[] {
  const own = rows.map(({ custom }) => idSchema.safeParse(custom.id).data ?? '');
  if (own.some(Boolean)) {
    let next = nextNumber(own.map((id) => ({ id })));
    const taken = new Set(['']);
    return own.map((id) => (taken.has(id) ? String(next++) : (taken.add(id), id)));
  }
  const shown = rows.map(({ element }) => element.text('ID'));
  return shown.every(Boolean) && new Set(shown).size === rows.length ? shown : rows.map(({ uid }) => uid);
}

function taskOf(row: Row, id: string, context: Context): Task {
  const { element, custom } = row;
  const { calendar, findings } = context;
  const readCustom = <T>(text: string, parse: (text: string, units: TimeUnits) => T): T => {
    try {
      return parse(text, calendar);
    } catch (error) {
      throw located(error, { at: element.place });
    }
  };
  const isSummary = element.flag('Summary');
  const length = custom.estimate ? readCustom(custom.estimate, parseEstimate) : durationOf(element, id, context);
  const stated = length?.estimate;
  // A summary's own estimate is not used, and a long project would put it past the limit.
  const estimate =
    isSummary && stated !== undefined ? Math.min(stated, context.horizon) : (stated ?? calendar.minutesPerDay);
  if (element.number('Cost') || element.number('FixedCost')) findings.add(FOUND.costs);
  if (element.all('Baseline').length > 0) findings.add(FOUND.baselines);
  if (element.number('LevelingDelay'))
    findings.add('Levelling delays were left out, since resources are levelled afresh', id);
  if ((element.number('Priority') ?? 500) !== 500) findings.add('Priorities were left out', id);
  if (element.flag('IsSubproject')) findings.add('Inserted projects hold only what this file has of them', id);
  return newTask(id, estimate, {
    name: element.text('Name'),
    level: Math.max(0, Math.round(element.number('OutlineLevel') ?? element.text('OutlineNumber').split('.').length)),
    // MS Project gives a new task "1 day?".
    estimateAssumed:
      stated === undefined || (estimate === calendar.minutesPerDay && element.flag('Estimated') === true),
    uncertainty: readCustom(custom.deviation ?? '', parseUncertainty),
    ...(length?.elapsed && !isSummary && { elapsed: true }),
    ...fixedDatesOf(row, id, estimate, context),
    notes: element.text('Notes'),
  });
}

/** Restores a task's choices, and takes its people's focus out of its duration. */
function fitToPeople(task: Task, { element, custom }: Row, team: Team, context: Context): void {
  const { calendar, findings } = context;
  if (custom.choices && !restoreChoices(task, custom.choices, team))
    findings.add('Choices that their people no longer fit became fixed assignments, for tasks', task.id);
  if (task.elapsed && task.assignments.length > 0) {
    findings.add(FOUND.elapsed, task.id);
    task.estimate = workingShare((task.estimate * CLOCK_DAY) / calendar.minutesPerDay, calendar);
    delete task.elapsed;
    return;
  }
  const focus = task.on ? 1 : team.focusOn(task);
  if ((focus === 1 && !custom.estimate) || element.text('ActualStart') || element.flag('Summary')) return;
  // The estimate that was exported holds until someone changes the duration.
  const duration = durationOf(element, task.id, context)?.estimate;
  if (duration !== undefined && duration !== lengthAtFocus(task, team))
    task.estimate = Math.max(Math.sign(duration), Math.round(duration * focus));
}

/** An elapsed time as a day's worth of minutes for each calendar day. */
function asWait(clockMinutes: number, { minutesPerDay }: TimeUnits): number {
  return Math.sign(clockMinutes) * Math.max(1, Math.round((Math.abs(clockMinutes) * minutesPerDay) / CLOCK_DAY));
}

function minutesIn(element: XmlElement, field: string, calendar: TimeUnits): number | undefined {
  return element.read(field, 'a duration such as PT8H0M0S', (text) => {
    const parts = /^P(?:0Y)?(?:0M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i.exec(text);
    const sum = [calendar.minutesPerDay, 60, 1, 1 / 60].reduce(
      (all, unit, at) => all + unit * Number(parts?.[at + 1] ?? 0),
      0,
    );
    return parts && /\d/.test(text) && Number.isFinite(sum) ? Math.max(Math.sign(sum), Math.round(sum)) : undefined;
  });
}

function isElapsed(element: XmlElement): boolean {
  return ELAPSED_FORMATS.includes((element.number('DurationFormat') ?? 0) % 32);
}

function durationOf(
  element: XmlElement,
  id: string,
  { calendar, findings }: Context,
): Pick<Task, 'estimate' | 'elapsed'> | undefined {
  const minutes = minutesIn(element, 'Duration', calendar);
  if (minutes !== undefined) {
    if (!minutes || !isElapsed(element)) return { estimate: minutes };
    return { estimate: asWait(minutes, calendar), elapsed: true };
  }
  if (element.flag('Milestone')) return { estimate: 0 };
  const [start, finish] = [element.date('Start'), lastDayOf(element, /T00:00/)];
  if (!start || !finish) return undefined;
  findings.add('Estimates were counted from start to finish', id);
  return { estimate: calendar.endOf(finish) - calendar.startOf(start) };
}

/** A task that ends at a time `beforeWork` does no work on that day. */
function lastDayOf(element: XmlElement, beforeWork: RegExp): PlainDate | undefined {
  const [start, finish] = ['Start', 'Finish'].map((field) => isoDateOf(element.text(field)));
  return start && finish && finish > start && beforeWork.test(element.text('Finish')) ? addDays(finish, -1) : finish;
}

function fixedDatesOf(
  row: Row,
  id: string,
  estimate: number,
  context: Context,
): Pick<Task, 'notBefore' | 'on' | 'deadline'> {
  const { element } = row;
  const type = element.number('ConstraintType');
  const date = type ? element.date('ConstraintDate') : undefined;
  // An event begins in the morning, so one that is set for later would seem to be missed by that day's work.
  const isEvent = date && type === CONSTRAINT.mustStartOn && !/T(1[2-9]|2)/.test(element.text('ConstraintDate'));
  const isDue = date && type === CONSTRAINT.finishNoLater;
  const on = isEvent ? date : ownDate(row, 'on');
  const due = element.date('Deadline');
  // A working day that runs to midnight ends at 00:00 of the next.
  const isMidnight = element.text('Deadline').includes('T00:00') && context.calendar.minutesPerDay >= 16 * 60;
  const deadline = [due && isMidnight ? addDays(due, -1) : due, isDue ? date : undefined].sort().at(0);
  return {
    notBefore: isEvent ? ownDate(row, 'not before') : isDue ? null : notBeforeOf(row, id, estimate, context),
    ...(on && { on }),
    ...(deadline && { deadline }),
  };
}

/** A date that our export kept beside the task's one constraint. */
function ownDate({ custom }: Row, label: 'on' | 'not before'): PlainDate | null {
  const part = custom.role?.split(', ').find((each) => each.startsWith(`${label} `));
  return isoDateOf(part?.slice(label.length + 1) ?? '') ?? null;
}

function notBeforeOf(
  row: Row,
  id: string,
  estimate: number,
  { calendar, horizon, findings }: Context,
): PlainDate | null {
  const { element, custom } = row;
  const type = element.number('ConstraintType') ?? CONSTRAINT.asSoonAsPossible;
  if (type === CONSTRAINT.asSoonAsPossible) return null;
  const date = element.date('ConstraintDate');
  const levelled = custom.role?.split(', ')[0];
  // Our own levelling is no constraint, unless someone has moved it since.
  if (levelled === `levelled to ${element.text('ConstraintDate')}`) return ownDate(row, 'not before');
  if (date && type === CONSTRAINT.startNoEarlier) return date;
  if (
    date &&
    estimate <= horizon &&
    [CONSTRAINT.mustStartOn, CONSTRAINT.mustFinishOn, CONSTRAINT.finishNoEarlier].includes(type)
  ) {
    findings.add(
      '"Must start on" an afternoon, "must finish on" and "finish no earlier than" became "start no earlier than", for tasks',
      id,
    );
    return type === CONSTRAINT.mustStartOn || estimate === 0
      ? date
      : calendar.startDate(calendar.endOf(date) - estimate);
  }
  findings.add('"As late as possible" and "no later than" constraints were left out, for tasks', id);
  return null;
}

function linkOf(link: XmlElement, predecessor: Task, id: string, { calendar, findings }: Context): Link {
  const type = link.read('Type', 'a link type from 0 to 3', (text) => LINK_TYPES[Number(text)]) ?? 'FS';
  const [amount, format] = [link.number('LinkLag') ?? 0, (link.number('LagFormat') ?? 0) % 32];
  let lag = amount / LAG_UNITS_PER_MINUTE;
  if (amount && PERCENT_FORMATS.includes(format)) {
    findings.add(FOUND.percentLag, id);
    lag = (predecessor.estimate * amount) / 100;
  } else if (amount && ELAPSED_FORMATS.includes(format)) {
    return { task: predecessor.id, type, lag: asWait(lag, calendar), elapsed: true };
  }
  return { task: predecessor.id, type, lag: Math.round(lag) + 0 };
}
