import { calendarOf } from '../model/calendar.ts';
import { addDays, formatDate, type PlainDate } from '../model/dates.ts';
import { formatDays } from '../model/durations.ts';
import type { Plan, PlannedTask } from '../model/plan.ts';
import { byId, type Project, type Resource, type Task } from '../model/project.ts';
import { nameOf } from '../model/words.ts';

/** Someone who could start a task now, and whom the forecast has wait for a more urgent one. */
export interface KeptFree {
  resource: Resource;
  /** The task that they wait for, and when, such as "ready tomorrow". */
  urgent: Task;
  ready: string;
  /** The first task that they could start instead. */
  instead: Task;
}

/** For each task, how much later the forecast ends if it is started now, in working minutes. */
export type StartingCosts = { task: string; cost: number }[];

/** The most tasks whose costs are worked out at once. */
export const MOST_COSTS = 20;

interface Morning {
  /** The time that the forecast runs from. */
  now: number;
  /** The day that the advice is for, and the day on which it is read. */
  day: PlainDate;
  today?: PlainDate;
  /** The tasks that wait only for their people, who are at work. */
  inLine: Task[];
  /** Whether the task has started, or the list says to start it. */
  isUnderWay: (id: string) => boolean;
}

/** The soonest needed first. */
export function keptFreeIn(project: Project, forecast: Plan, morning: Morning): KeptFree[] {
  const { now, day, today = day, inLine, isUnderWay } = morning;
  if (inLine.length === 0) return [];
  const [tasks, resources, planned] = [byId(project.tasks), byId(project.resources), byId(forecast.tasks)];
  const room = new Map(project.resources.map(({ id, capacity }) => [id, capacity]));
  const next = new Map<string, PlannedTask>();
  for (const each of forecast.tasks) {
    if (each.finish <= Math.max(now, each.start)) continue;
    const isHeld = (each.resumes ?? each.start) <= now;
    for (const { resource, units } of tasks.get(each.id)?.assignments ?? []) {
      if (isHeld || (isUnderWay(each.id) && each.resumes === undefined))
        room.set(resource, (room.get(resource) ?? 0) - units);
      else if (!isUnderWay(each.id) && each.start < (next.get(resource)?.start ?? Infinity)) next.set(resource, each);
    }
  }

  const readyWords = (start: number) => {
    const date = calendarOf(project).startDate(start);
    if (date < day) return 'due now';
    if (date === today) return 'ready later today';
    return date === addDays(today, 1) ? 'ready tomorrow' : `ready on ${formatDate(date, 'short')}`;
  };
  const waiting = new Set(inLine.map(({ id }) => id));
  const startOf = ({ id }: Task) => planned.get(id)?.start ?? 0;
  const kept = new Map<Resource, KeptFree>();
  for (const instead of inLine.toSorted((a, b) => startOf(a) - startOf(b))) {
    const cause = planned.get(instead.id)?.cause;
    if (cause?.kind !== 'resource') continue;
    const [resource, urgent] = [resources.get(cause.resource), tasks.get(next.get(cause.resource)?.id ?? '')];
    const fits = instead.assignments.every(({ resource, units }) => units <= (room.get(resource) ?? 0) + 1e-9);
    if (!resource || !urgent || urgent === instead || !fits || kept.has(resource)) continue;
    // A task that waits only for a colleague is ready already, and it is the start that is to come.
    const ready = readyWords(startOf(urgent));
    kept.set(resource, {
      resource,
      urgent,
      instead,
      ready: waiting.has(urgent.id) ? ready.replace('ready', 'starting') : ready,
    });
  }
  return [...kept.values()].sort((a, b) => startOf(a.urgent) - startOf(b.urgent));
}

/** Such as "Ben: keep free for Core, ready tomorrow. Starting Chores now costs 7 days." An unknown cost is left out. */
export function keptFreeWords(kept: KeptFree, { calendar }: Project, costs: StartingCosts = []): string {
  const { resource, urgent, ready, instead } = kept;
  const advice = `${resource.name}: keep free for ${nameOf(urgent)}, ${ready}.`;
  const cost = costs.find(({ task }) => task === instead.id)?.cost;
  if (cost === undefined) return advice;
  const length = formatDays(Math.abs(cost), calendar);
  const effect =
    cost > 0 ? `costs ${length}` : cost < 0 ? `would gain ${length}, so try Optimise` : 'does not move the end';
  return `${advice} Starting ${nameOf(instead)} now ${effect}.`;
}
