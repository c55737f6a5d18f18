// When a resource is not at work although the project is. Plans, forecasts, simulations and charts all ask here.
import { calendarOf, type WorkCalendar } from './calendar.ts';
import { toDayNumber, type PlainDate } from './dates.ts';
import { LIMITS } from './limits.ts';
import { byId, type Project, type Resource, type Task } from './project.ts';
import { NO_SPANS, pairsOf, spansOf, unionOf, type Spans } from './spans.ts';

/** Leave may be entered as running for centuries, and counting those days would take seconds. No plan gets this far. */
const DAYS_AHEAD = 2 * 366 * LIMITS.horizonYears;

/** The days on which any of the resources is away, as day numbers, from `firstDay` up to `endDay`. */
export function daysAway(resources: readonly Resource[], firstDay: number, endDay: number): Spans {
  return spansOf(
    resources.flatMap(({ leave }) =>
      leave.map(({ from, to }) => [Math.max(firstDay, toDayNumber(from)), Math.min(endDay, toDayNumber(to) + 1)]),
    ),
  );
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
      const days = resource ? daysAway([resource], this.#firstDay, this.#endDay) : NO_SPANS;
      // Spans with only a weekend or a holiday between them touch in working time, so they are merged again.
      spans = spansOf(pairsOf(days).map(([from, to]) => [this.#timeAt(from), this.#timeAt(to)]));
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
