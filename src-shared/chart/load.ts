import { calendarOf } from '../model/calendar.ts';
import { atFocus, teamOf } from '../model/people.ts';
import type { Project, Resource } from '../model/project.ts';
import { pairsOf, spansOf, workIn, type Pair } from '../model/spans.ts';
import { TimeOff } from '../model/time-off.ts';
import { isOver, type Row } from './rows.ts';

/** A stretch of working time over which the same tasks hold a resource. */
export interface LoadStep {
  start: number;
  finish: number;
  units: number;
  /** The part of `units` that chain tasks hold. */
  chainUnits: number;
  rows: Row[];
}

/** `need` is an index into the task's assignments. */
export interface Booking {
  row: Row;
  need: number;
  units: number;
}

export interface ResourceLoad {
  resource: Resource;
  bookings: Booking[];
  /** The working minutes that its tasks take at their people's focus, times units. */
  work: number;
  /** The working minutes of its tasks on the critical chain. */
  chainTime: number;
  /** The chain tasks that wait for it to finish another. */
  heldUp: Row[];
  /** Work as a share of its own working time up to the project's end or its last day. */
  utilisation: number;
}

export function resourceLoads(project: Project, rows: readonly Row[], makespan: number): ResourceLoad[] {
  const [timeOff, team, calendar] = [new TimeOff(project), teamOf(project), calendarOf(project)];
  const loads = new Map<string, ResourceLoad>(
    project.resources.map((resource) => [
      resource.id,
      { resource, bookings: [], work: 0, chainTime: 0, heldUp: [], utilisation: 0 },
    ]),
  );
  for (const row of rows) {
    const { task, planned, onChain } = row;
    if (onChain && planned?.cause.kind === 'resource') loads.get(planned.cause.resource)?.heldUp.push(row);
    if (row.kind !== 'task' || !row.span) continue;
    const length = planned?.cause.kind === 'event' ? task.estimate : atFocus(task.estimate, team.focusOn(task));
    task.assignments.forEach(({ resource, units }, need) => {
      const load = loads.get(resource);
      if (!load) return;
      load.bookings.push({ row, need, units });
      load.work += units * length;
      if (onChain) load.chainTime += length;
    });
  }
  for (const load of loads.values()) {
    const { id, capacity, until } = load.resource;
    const off = timeOff.ofResource(id);
    // Once work has begun, estimates no longer say how long it takes. Tasks that ran side by side shared the person.
    if (load.bookings.some(({ row }) => row.tracked?.news)) {
      load.work = loadSteps(load).reduce(
        (work, { start, finish, units }) =>
          work + Math.min(units, capacity) * workIn(off, Math.max(0, start), Math.max(0, finish)),
        0,
      );
    }
    const available = workIn(off, 0, Math.min(makespan, until ? calendar.endOf(until) : Infinity));
    if (available > 0) load.utilisation = load.work / (capacity * available);
  }
  return [...loads.values()];
}

/** From this utilisation on, someone has next to no room for more. */
const BUSY = 0.75;

/**
 * Whoever holds up the chain: the one whom most of its tasks wait for, or else someone who is busy and works on it.
 * Nobody, where links and dates alone set the end.
 */
export function bottleneckOf(loads: readonly ResourceLoad[]): ResourceLoad | undefined {
  return loads
    .filter(({ heldUp, chainTime, utilisation }) => heldUp.length > 0 || (chainTime > 0 && utilisation >= BUSY))
    .sort((a, b) => b.heldUp.length - a.heldUp.length || b.chainTime - a.chainTime)
    .at(0);
}

/** Someone with time to spare can hold up the chain for a while, but is no bottleneck. */
export function bottleneckLabel({ utilisation }: ResourceLoad): string {
  return utilisation >= BUSY ? 'Bottleneck' : 'Holds up the chain';
}

/** The parts of a task's span in which it holds its people. */
export function heldStretches({ span, tracked, planned }: Row): Pair[] {
  if (!span) return [];
  const idle: Pair[] = tracked?.idle ? [[tracked.idle.start, tracked.idle.finish]] : [];
  const stretches: Pair[] = [];
  let from = span.start;
  for (const [stop, resume] of [...pairsOf(spansOf([...idle, ...(planned?.gaps ?? [])])), [Infinity, Infinity]]) {
    if (Math.min(stop, span.finish) > from) stretches.push([from, Math.min(stop, span.finish)]);
    from = Math.max(from, resume);
  }
  return stretches;
}

/** The stretches in which unfinished work asks for more of a resource than there is. */
export function overloadsOf(load: ResourceLoad): LoadStep[] {
  const bookings = load.bookings.filter(({ row }) => !isOver(row));
  return loadSteps({ ...load, bookings }).filter(({ units }) => units > load.resource.capacity + 1e-9);
}

/** The busy stretches of a resource, in time order. */
export function loadSteps({ bookings }: ResourceLoad): LoadStep[] {
  const events = bookings
    .flatMap((booking) => heldStretches(booking.row).flatMap((times) => times.map((time) => ({ time, booking }))))
    .sort((a, b) => a.time - b.time);
  const running = new Set<(typeof bookings)[number]>();
  const steps: LoadStep[] = [];
  events.forEach(({ time, booking }, index) => {
    if (!running.delete(booking)) running.add(booking);
    if (running.size === 0 || events[index + 1].time === time) return;
    const step: LoadStep = { start: time, finish: events[index + 1].time, units: 0, chainUnits: 0, rows: [] };
    for (const { row, units } of running) {
      step.units += units;
      if (row.onChain) step.chainUnits += units;
      step.rows.push(row);
    }
    steps.push(step);
  });
  return steps;
}
