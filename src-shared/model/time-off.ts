// When a resource is not at work although the project is. Plans, forecasts, simulations and charts all ask here.
import { calendarOf, type WorkCalendar } from './calendar.ts';
import { toDayNumber, weekdayOf, type PlainDate } from './dates.ts';
import { LIMITS } from './limits.ts';
import { byId, type Project, type Resource, type Task } from './project.ts';
import { spansOf, unionOf, type Pair, type Spans } from './spans.ts';

/** Leave may be entered as running for centuries, and counting those days would take seconds. No plan gets this far. */
const DAYS_AHEAD = 2 * 366 * LIMITS.horizonYears;

/** The leave of a resource and the time before its first day, as day numbers, from `firstDay` up to `endDay`. */
function absences({ leave, from }: Resource, firstDay: number, endDay: number): Pair[] {
  const pairs = leave.map(({ from, to }): Pair => [toDayNumber(from), toDayNumber(to) + 1]);
  if (from) pairs.push([firstDay, toDayNumber(from)]);
  return pairs.map(([from, to]) => [Math.max(firstDay, from), Math.min(endDay, to)]);
}

/**
 * The days on which any of the resources is away, as day numbers, from `firstDay` up to `endDay`: for leave, before their
 * first day, or outside their own week. The time after a last day is not among them, since work is planned there and flagged.
 */
export function daysAway(resources: readonly Resource[], firstDay: number, endDay: number): Spans {
  const pairs = resources.flatMap((resource) => absences(resource, firstDay, endDay));
  const weeks = resources.flatMap(({ days }) => (days ? [days] : []));
  for (let day = firstDay; day < endDay && weeks.length > 0; day++) {
    if (weeks.some((days) => !days[weekdayOf(day)])) pairs.push([day, day + 1]);
  }
  return spansOf(pairs);
}

/** For each calendar, the time off of each own week from each first day. Many people share one, and it spans decades. */
const weeksOff = new WeakMap<WorkCalendar, Map<string, Spans>>();

function weekOff(calendar: WorkCalendar, days: readonly boolean[], firstDay: number): Spans {
  const known = weeksOff.get(calendar) ?? new Map<string, Spans>();
  weeksOff.set(calendar, known);
  const key = `${firstDay} ${days.map(Number).join('')}`;
  let spans = known.get(key);
  if (!spans) {
    const { minutesPerDay, daysPerWeek } = calendar;
    const pairs: Pair[] = [];
    for (let day = calendar.indexOf(firstDay); day < (LIMITS.horizonYears + 1) * 53 * daysPerWeek; day++) {
      if (!days[weekdayOf(calendar.dayNumberAt(day))]) pairs.push([day * minutesPerDay, (day + 1) * minutesPerDay]);
    }
    known.set(key, (spans = spansOf(pairs)));
  }
  return spans;
}

/** The time off of a project's resources in working minutes, for the arithmetic of `spans.ts`. It is whole days. */
export class TimeOff {
  readonly #calendar: WorkCalendar;
  readonly #resources: ReadonlyMap<string, Resource>;
  readonly #firstDay: number;
  readonly #endDay: number;
  readonly #known = new Map<string, Spans>();

  /** Time off before `since` is left out. */
  constructor(project: Pick<Project, 'calendar' | 'startDate' | 'resources'>, since: PlainDate = project.startDate) {
    this.#calendar = calendarOf(project);
    this.#resources = byId(project.resources);
    this.#firstDay = toDayNumber(since);
    this.#endDay = toDayNumber(project.startDate) + DAYS_AHEAD + 1;
  }

  /** None for an id that the project does not have. */
  ofResource(id: string): Spans {
    let spans = this.#known.get(id);
    if (!spans) {
      const resource = this.#resources.get(id);
      const days = resource ? absences(resource, this.#firstDay, this.#endDay).filter(([from, to]) => from < to) : [];
      // Spans with only a weekend or a holiday between them touch in working time, so they are merged again.
      spans = spansOf(days.map(([from, to]) => [this.#timeAt(from), this.#timeAt(to)]));
      if (resource?.days) spans = unionOf([spans, weekOff(this.#calendar, resource.days, this.#firstDay)]);
      this.#known.set(id, spans);
    }
    return spans;
  }

  /** A task can be worked on only while all its resources are at work. */
  ofTask({ assignments }: Pick<Task, 'assignments'>): Spans {
    return unionOf(assignments.map(({ resource }) => this.ofResource(resource)));
  }

  #timeAt(day: number): number {
    return this.#calendar.indexOf(day) * this.#calendar.minutesPerDay;
  }
}
