import { formatDate } from '../../src-shared/model/dates.ts';
import { withDayLength } from '../../src-shared/model/day-length.ts';
import { formatDuration } from '../../src-shared/model/durations.ts';
import { normaliseLevels } from '../../src-shared/model/outline.ts';
import { byId, type Project, type Resource, type Task } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { nameOf } from '../../src-shared/model/words.ts';

/** One difference between two scopes, which can be applied on its own. */
export interface ScopeStep {
  subject: string;
  event: string;
  key: string;
}

/** Takes two scopes apart into steps, and builds the projects that lie between them. */
export class ScopeSteps {
  readonly steps: ScopeStep[] = [];
  readonly #old: Project;
  readonly #next: Project;

  constructor(before: Project, next: Project) {
    // A change of day length rescales every task, which is part of the calendar's step and no re-estimate.
    const old = withDayLength(before, next.calendar.minutesPerDay);
    [this.#old, this.#next] = [old, next];
    const add = (key: string, subject: string, event: string | undefined) =>
      event && this.steps.push({ key, subject, event });
    if (!isSame([before.calendar, before.startDate], [next.calendar, next.startDate]))
      add('calendar', 'The calendar', 'changed');
    for (const [was, is, { id, name }] of pairs(old.resources, next.resources))
      add(`resource ${id}`, name, resourceEvent(was, is));
    for (const [was, is, { id, name }] of pairs(old.tasks, next.tasks))
      add(`task ${id}`, nameOf({ id, name }), this.#taskEvent(was, is));
    const common = new Set(old.order).intersection(new Set(next.order));
    const [first, second] = [old, next].map(({ order }) => order.filter((id) => common.has(id)));
    if (!isSame(first, second)) add('order', 'The order of work', 'was re-planned');
  }

  /** The project after the first steps. Halfway, it need not be valid: a link may close a cycle that a later step opens. */
  after(count: number): Project {
    const [old, next] = [this.#old, this.#next];
    if (count >= this.steps.length) return next;
    const pending = new Set(this.steps.slice(count).map(({ key }) => key));
    const mix = <T extends { id: string }>(kind: string, was: T[], is: T[]) =>
      pairs(was, is).flatMap(([before, after, { id }]) => (pending.has(`${kind} ${id}`) ? before : after) ?? []);
    const levels = byId(next.tasks);
    const tasks = mix('task', old.tasks, next.tasks);
    const ids = new Set(tasks.map(({ id }) => id));
    const place = (task: Task) => ({
      ...task,
      level: levels.get(task.id)?.level ?? 0,
      links: task.links.filter((link) => ids.has(link.task)),
    });
    return {
      ...next,
      tasks: normaliseLevels(tasks.map(place)),
      resources: [...byId([...old.resources, ...mix('resource', old.resources, next.resources)]).values()],
      order: pending.has('order') ? old.order : next.order,
    };
  }

  #taskEvent(was?: Task, is?: Task): string | undefined {
    if (!was || !is) return is ? 'was added' : 'was dropped';
    const [before, after] = [
      formatDuration(was.estimate, this.#old.calendar),
      formatDuration(is.estimate, this.#next.calendar),
    ];
    if (was.estimate !== is.estimate) return `was re-estimated from ${before} to ${after}`;
    if (!isSame(was.assignments, is.assignments)) return 'was reassigned';
    // A link that came or went with another task belongs to that task's step.
    const lasting = ({ links }: Task) => links.filter(({ task }) => this.#lasts(task));
    if (!isSame(lasting(was), lasting(is)) || was.level !== is.level) return 'was linked differently';
    if ((was.on ?? null) !== (is.on ?? null))
      return is.on ? `was set for ${formatDate(is.on, 'short')}` : 'lost its fixed date';
    if (Boolean(was.elapsed) !== Boolean(is.elapsed)) return `now counts ${is.elapsed ? 'calendar' : 'working'} days`;
    return was.notBefore === is.notBefore ? undefined : 'got another earliest date';
  }

  #lasting?: Set<string>;

  #lasts(id: string): boolean {
    this.#lasting ??= new Set(this.#old.tasks.map((task) => task.id)).intersection(
      new Set(this.#next.tasks.map((task) => task.id)),
    );
    return this.#lasting.has(id);
  }
}

function resourceEvent(was?: Resource, is?: Resource): string | undefined {
  if (!was || !is) return undefined;
  if (!isSame(was.leave, is.leave)) return is.leave.length > was.leave.length ? 'has new leave' : 'has different leave';
  if (!isSame(was.days ?? null, is.days ?? null)) return 'works other days';
  const [before, after] = [was, is].map(({ focus = 1 }) => Math.round(focus * 100));
  if (before !== after) return `went from a focus of ${before}% to ${after}%`;
  if ((was.from ?? null) !== (is.from ?? null)) return 'has another first day';
  return was.capacity === is.capacity ? undefined : `went from a capacity of ${was.capacity} to ${is.capacity}`;
}

/** Each item as it was, as it is, and whichever of those exists. Dropped items come last. */
function pairs<T extends { id: string }>(was: T[], is: T[]): [T | undefined, T | undefined, T][] {
  const [before, after] = [byId(was), byId(is)];
  return [...is, ...was.filter(({ id }) => !after.has(id))].map((item) => [
    before.get(item.id),
    after.get(item.id),
    item,
  ]);
}
