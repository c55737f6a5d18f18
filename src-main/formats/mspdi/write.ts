import { spanOf, type Span } from '../../../src-shared/chart/rows.ts';
import type { WorkCalendar } from '../../../src-shared/model/calendar.ts';
import { fromDayNumber } from '../../../src-shared/model/dates.ts';
import { formatLength, formatUncertainty } from '../../../src-shared/model/durations.ts';
import { present } from '../../../src-shared/model/errors.ts';
import { atFocus, teamOf, type Team } from '../../../src-shared/model/people.ts';
import type { Link, Resource } from '../../../src-shared/model/project.ts';
import { workIn } from '../../../src-shared/model/spans.ts';
import { TimeOff } from '../../../src-shared/model/time-off.ts';
import {
  hasChecklists,
  notHeld,
  type ExportedPlan,
  type ScheduledBuffer,
  type ScheduleRow,
  type Written,
} from '../schedule.ts';
import { formatRoles } from '../table/person-cells.ts';
import {
  ALWAYS,
  CLOCK_DAY,
  CONSTRAINT,
  CUSTOM_FIELDS,
  FOCUS_FIELD,
  LAG_UNITS_PER_MINUTE,
  LINK_TYPES,
  WORK_RESOURCE,
  type CustomField,
} from './conventions.ts';
import { toXml, type Elements } from './elements.ts';
import { choicesText, lengthAtFocus } from './people-fields.ts';
import { calendarElements, calendarUidOf, clock, dateTime, PROJECT_CALENDAR, shiftsOf } from './write-calendars.ts';

// The keys of every element here stand in the order of Microsoft's schema.

const FORMAT = { days: 7, elapsedDays: 8, guessedDays: 39 };
const FIXED_UNITS = 0;
/** The resource that MS Project assigns to a task that nobody does. */
const NOBODY = -65535;
const MAX_NAME = 512;

/** `length` is the working time that it takes its people. Once it has begun, that is what is `done` and what is `left`. */
type SplitRow = ScheduleRow & {
  length: number;
  begun?: { done: number; left: number };
  split?: ReturnType<typeof splitOf>;
};

interface Context {
  calendar: WorkCalendar;
  uids: Map<string, number>;
  team: Team;
}

export function writeMspdi({ project, calendar, buffers, statusDate, ...schedule }: ExportedPlan): Written {
  const statusTime = statusDate ? calendar.endOf(statusDate) : 0;
  const team = teamOf(project);
  const timeOff = new TimeOff(project);
  const rows = schedule.rows.map((row): SplitRow => ({
    ...row,
    length: lengthAtFocus(row.task, team),
    begun: begunOf(row, statusTime, team, timeOff),
    split: splitOf(row, statusTime),
  }));
  const { minutesPerDay, daysPerWeek } = calendar;
  const context = { calendar, team, uids: new Map(rows.map(({ task }, index) => [task.id, index + 1])) };
  const resourceUids = new Map(project.resources.map(({ id }, index) => [id, index + 1]));
  const shifts = shiftsOf(minutesPerDay).flat();
  const assignments = rows.flatMap((row) => assignmentElements(row, resourceUids, calendar));
  const document: Elements = {
    SaveVersion: 14,
    Title: project.name.slice(0, MAX_NAME),
    ScheduleFromStart: true,
    StartDate: dateTime(project.startDate, 0, minutesPerDay, 'start'),
    FinishDate: timesOf(buffers[buffers.length - 1].span, calendar).Finish,
    CalendarUID: PROJECT_CALENDAR,
    DefaultStartTime: clock(shifts[0]),
    DefaultFinishTime: clock(shifts[shifts.length - 1]),
    MinutesPerDay: minutesPerDay,
    MinutesPerWeek: minutesPerDay * daysPerWeek,
    DaysPerMonth: 4 * daysPerWeek,
    DurationFormat: FORMAT.days,
    StatusDate: statusDate ? dateTime(statusDate, minutesPerDay, minutesPerDay, 'finish') : undefined,
    ExtendedAttributes: {
      ExtendedAttribute: [...Object.values(CUSTOM_FIELDS), FOCUS_FIELD].map(({ id, name, alias }) => ({
        FieldID: id,
        FieldName: name,
        Alias: alias,
      })),
    },
    Calendars: { Calendar: calendarElements(project) },
    Tasks: {
      Task: [
        ...rows.map((row) => taskElement(row, context)),
        ...buffers.map((buffer, index) => bufferElement(buffer, rows.length + index + 1, context)),
      ],
    },
    Resources: {
      Resource: project.resources.map(resourceElement),
    },
    Assignments: { Assignment: assignments.map((elements, index) => ({ UID: index + 1, ...elements })) },
  };

  const names = [project, ...project.tasks, ...project.resources].map(({ name }) => name);
  return {
    content: `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<Project xmlns="http://schemas.microsoft.com/project">\n${toXml(document)}</Project>\n`,
    warnings: notHeld('MS Project XML', {
      [`names beyond ${MAX_NAME} characters`]: names.some((name) => name.length > MAX_NAME),
      "the project's deadline": project.deadline,
      checklists: hasChecklists(project),
      'the reasons for pauses and cancellations': rows.some(({ progress, skipped }) => progress?.state ?? skipped),
      'that a task which had begun was cancelled (it shows as complete)': rows.some(
        ({ progress }) => progress?.state === 'cancelled',
      ),
      'the baseline and history': project.tracking,
      'the planning settings': true,
    }),
  };
}

function resourceElement(
  { id, name, capacity, roles = [], focus = 1, from, until }: Resource,
  index: number,
): Elements {
  const period =
    (from ?? until)
      ? {
          AvailableFrom: `${from ?? ALWAYS.from}T00:00:00`,
          AvailableTo: `${until ?? ALWAYS.until}T23:59:00`,
        }
      : undefined;
  return {
    UID: index + 1,
    ID: index + 1,
    Name: name.slice(0, MAX_NAME),
    Type: WORK_RESOURCE,
    Code: id,
    Group: formatRoles(roles) || undefined,
    MaxUnits: capacity,
    ...period,
    CalendarUID: calendarUidOf(index),
    ExtendedAttribute:
      focus < 1 ? { FieldID: FOCUS_FIELD.id, Value: `${Number((focus * 100).toFixed(4))}%` } : undefined,
    AvailabilityPeriods: period && { AvailabilityPeriod: { ...period, AvailableUnits: capacity } },
  };
}

function duration(minutes: number): string {
  const seconds = Math.round(minutes * 60);
  return `PT${Math.floor(seconds / 3600)}H${Math.floor(seconds / 60) % 60}M${seconds % 60}S`;
}

/** A span's places on a chart are a day and the share of its work that is done. */
function timesOf({ from, to, startDate }: Span, { minutesPerDay }: WorkCalendar): { Start: string; Finish: string } {
  const at = (place: number, edge: 'start' | 'finish') => {
    const minutes = Math.round(place * minutesPerDay);
    const day = Math.floor((minutes - Number(edge === 'finish')) / minutesPerDay);
    return dateTime(fromDayNumber(day), minutes - day * minutesPerDay, minutesPerDay, edge);
  };
  const [Start, Finish] = [at(from, 'start'), at(to, 'finish')];
  if (to > from) return { Start, Finish };
  // A milestone is the evening that work ends, or the morning of its date.
  const moment = Start.startsWith(startDate) ? Start : Finish;
  return { Start: moment, Finish: moment };
}

/** The time for which a paused or set-aside task stands still from the status date on. It is a split, and no work. */
function splitOf({ planned, span }: ScheduleRow, statusTime: number): { start: number; finish: number } | undefined {
  const start = Math.max(span.start, statusTime);
  return planned?.resumes !== undefined && planned.resumes > start ? { start, finish: planned.resumes } : undefined;
}

/** MS Project counts a duration in the time that its people are at work. Nothing after the status date is done. */
function begunOf(
  { task, span, progress }: ScheduleRow,
  statusTime: number,
  team: Team,
  timeOff: TimeOff,
): SplitRow['begun'] {
  if (!progress || progress.finished) return progress && { done: span.finish - span.start, left: 0 };
  const until = Math.max(span.start, Math.min(span.finish, statusTime));
  return {
    done: workIn(timeOff.ofTask(task), span.start, until),
    left: task.elapsed ? span.finish - until : atFocus(progress.remaining, task.on ? 1 : team.focusOn(task)),
  };
}

function lengthsOf({ length, kind, span, begun, skipped }: SplitRow): { whole: number; left: number } {
  if (begun) return { whole: begun.done + begun.left, left: begun.left };
  const whole = skipped || kind === 'summary' ? span.finish - span.start : length;
  return { whole, left: whole };
}

function percentOf(row: SplitRow): number | undefined {
  const { whole, left } = lengthsOf(row);
  if (!row.progress) return undefined;
  return row.progress.finished ? 100 : Math.min(99, Math.round((100 * (whole - left)) / (whole || 1)));
}

/**
 * MS Project takes a task's progress from its assignments. So a started task needs one even if nobody does it, and a
 * finished one shows as 99% until they have an actual finish.
 */
function assignmentElements(row: SplitRow, resourceUids: Map<string, number>, calendar: WorkCalendar): Elements[] {
  const { task, kind, span, progress } = row;
  const shares = task.assignments.map(({ resource, units }) => ({ uid: resourceUids.get(resource), units }));
  if (shares.length === 0 && progress && kind !== 'summary') shares.push({ uid: NOBODY, units: 1 });
  const { Start, Finish } = timesOf(span, calendar);
  const { whole, left } = lengthsOf(row);
  return shares.map(({ uid, units }) => ({
    TaskUID: row.index + 1,
    ResourceUID: uid,
    PercentWorkComplete: percentOf(row),
    ActualFinish: progress?.finished ? Finish : undefined,
    ActualStart: progress && Start,
    ActualWork: progress && duration((whole - left) * units),
    Finish,
    RemainingWork: duration(left * units),
    Start,
    Units: units,
    Work: duration(whole * units),
  }));
}

function pauseElements({ start, finish }: NonNullable<SplitRow['split']>, calendar: WorkCalendar): Elements {
  const minuteFrom = (time: number) => timesOf(spanOf({ start: time, finish: time + 1 }, calendar), calendar);
  return { Stop: minuteFrom(start - 1).Finish, Resume: minuteFrom(finish).Start };
}

function taskElement(row: SplitRow, context: Context): Elements {
  const { task, kind, span, planned, progress } = row;
  const { calendar, team } = context;
  const times = timesOf(span, calendar);
  const isWait = task.elapsed && kind === 'task' && !progress && !row.skipped;
  const { whole, left } = lengthsOf(
    isWait ? { ...row, length: (task.estimate * CLOCK_DAY) / calendar.minutesPerDay } : row,
  );
  const pause = row.split && pauseElements(row.split, calendar);
  const isGuess = task.estimateAssumed && kind !== 'summary';
  // MS Project works dates out from links alone. A constraint keeps a task where resources or the status date put it.
  const cause = planned?.cause.kind;
  const isEvent = Boolean(task.on) && kind !== 'summary' && (cause === 'event' || progress !== undefined);
  // It does not wait for a person's first day either.
  const awaitsPerson = Boolean(planned?.waitsForLeave && team.get(planned.waitsForLeave)?.from);
  const isLevelled =
    !progress &&
    !isEvent &&
    span.start > 0 &&
    cause !== undefined &&
    (awaitsPerson || (cause !== 'link' && !(cause === 'date' && task.notBefore === span.startDate)));
  const date = isEvent ? task.on : task.notBefore;
  const constraint = isLevelled ? times.Start : date && dateTime(date, 0, calendar.minutesPerDay, 'start');
  const role = [
    isLevelled && `levelled to ${times.Start}`,
    (isLevelled || isEvent) && task.notBefore && `not before ${task.notBefore}`,
    !isEvent && task.on && `on ${task.on}`,
  ];
  return {
    ...heading(row.index + 1, task.name, task.level),
    Active: !row.skipped,
    ...times,
    Duration: duration(whole),
    DurationFormat: isWait ? FORMAT.elapsedDays : isGuess ? FORMAT.guessedDays : FORMAT.days,
    ...pause,
    EffortDriven: false,
    Estimated: isGuess,
    Milestone: kind === 'milestone',
    Summary: kind === 'summary',
    Critical: row.onChain,
    PercentComplete: percentOf(row),
    ActualStart: progress && times.Start,
    ActualFinish: progress?.finished ? times.Finish : undefined,
    ActualDuration: progress && duration(whole - left),
    RemainingDuration: duration(left),
    ConstraintType: isEvent
      ? CONSTRAINT.mustStartOn
      : constraint
        ? CONSTRAINT.startNoEarlier
        : CONSTRAINT.asSoonAsPossible,
    CalendarUID: -1,
    ConstraintDate: constraint ?? undefined,
    Deadline: task.deadline
      ? dateTime(task.deadline, calendar.minutesPerDay, calendar.minutesPerDay, 'finish')
      : undefined,
    Notes: task.notes || undefined,
    PredecessorLink: task.links.map((link) => linkElement(link, context)),
    ExtendedAttribute: customElements({
      id: task.id,
      deviation: kind === 'summary' ? '' : formatUncertainty(task.uncertainty, calendar),
      role: role.filter(Boolean).join(', '),
      estimate: progress || row.length !== task.estimate ? formatLength(task.estimate, task.elapsed, calendar) : '',
      choices: choicesText(task),
    }),
  };
}

function bufferElement({ kind, name, after, span }: ScheduledBuffer, uid: number, context: Context): Elements {
  const length = duration(Math.round(span.finish - span.start));
  return {
    ...heading(uid, name, 0),
    ...timesOf(span, context.calendar),
    Duration: length,
    DurationFormat: FORMAT.days,
    Estimated: false,
    Summary: false,
    RemainingDuration: length,
    ConstraintType: CONSTRAINT.asSoonAsPossible,
    CalendarUID: -1,
    PredecessorLink: after === undefined ? [] : [linkElement({ task: after, type: 'FS', lag: 0 }, context)],
    ExtendedAttribute: customElements({ role: kind }),
  };
}

function heading(uid: number, name: string, level: number): Elements {
  return {
    UID: uid,
    ID: uid,
    Name: name.slice(0, MAX_NAME),
    Active: true,
    Manual: false,
    Type: FIXED_UNITS,
    IsNull: false,
    OutlineLevel: level + 1,
  };
}

function linkElement({ task, type, lag, elapsed }: Link, { uids, calendar }: Context): Elements {
  return {
    PredecessorUID: present(uids.get(task)),
    Type: LINK_TYPES.indexOf(type),
    CrossProject: false,
    LinkLag: Math.round(lag * LAG_UNITS_PER_MINUTE * (elapsed ? CLOCK_DAY / calendar.minutesPerDay : 1)),
    LagFormat: elapsed ? FORMAT.elapsedDays : FORMAT.days,
  };
}

function customElements(values: Partial<Record<CustomField, string>>): Elements[] {
  return Object.entries(values).flatMap(([key, value]) =>
    value ? { FieldID: CUSTOM_FIELDS[key as CustomField].id, Value: value } : [],
  );
}
