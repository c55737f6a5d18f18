import type { Project, Resource } from '../model/project.ts';
import { workIn } from '../model/spans.ts';
import { TimeOff } from '../model/time-off.ts';
import type { Row } from './rows.ts';

/** A stretch of working time over which the same tasks hold a resource. */
export interface LoadStep {
  start: number;
  finish: number;
  units: number;
  /** The part of `units` that chain tasks hold. */
  chainUnits: number;
  rows: Row[];
}

export interface ResourceLoad {
  resource: Resource;
  bookings: { row: Row; units: number }[];
  /** Working minutes, times units. */
  work: number;
  /** The working minutes of its tasks on the critical chain. */
  chainTime: number;
  /** Work as a share of what the resource could do from the project's start to its end, leave taken off. */
  utilisation: number;
}

export function resourceLoads(project: Project, rows: readonly Row[], makespan: number): ResourceLoad[] {
  const timeOff = new TimeOff(project);
  const loads = new Map<string, ResourceLoad>(
    project.resources.map((resource) => [
      resource.id,
      { resource, bookings: [], work: 0, chainTime: 0, utilisation: 0 },
    ]),
  );
  for (const row of rows) {
    if (row.kind !== 'task' || !row.span) continue;
    for (const { resource, units } of row.task.assignments) {
      const load = loads.get(resource);
      if (!load) continue;
      load.bookings.push({ row, units });
      load.work += units * row.task.estimate;
      if (row.onChain) load.chainTime += row.task.estimate;
    }
  }
  for (const load of loads.values()) {
    const { id, capacity } = load.resource;
    const off = timeOff.ofResource(id);
    // Once work has begun, estimates no longer say how long it takes. Tasks that ran side by side shared the person.
    if (load.bookings.some(({ row }) => row.tracked?.news)) {
      load.work = loadSteps(load).reduce(
        (work, { start, finish, units }) =>
          work + Math.min(units, capacity) * workIn(off, Math.max(0, start), Math.max(0, finish)),
        0,
      );
    }
    const available = workIn(off, 0, makespan);
    if (available > 0) load.utilisation = load.work / (capacity * available);
  }
  return [...loads.values()];
}

/** The busiest resource, if any has work. */
export function bottleneckOf(loads: readonly ResourceLoad[]): ResourceLoad | undefined {
  return loads.reduce<ResourceLoad | undefined>(
    (most, load) => (load.utilisation > (most?.utilisation ?? 0) ? load : most),
    undefined,
  );
}

/** The busy stretches of a resource, in time order. */
export function loadSteps({ bookings }: ResourceLoad): LoadStep[] {
  const events = bookings
    .flatMap((booking) => {
      const { start = 0, finish = 0 } = booking.row.span ?? {};
      const idle = booking.row.tracked?.idle;
      const times = idle ? [start, idle.start, idle.finish, finish] : [start, finish];
      return finish > start ? times.map((time) => ({ time, booking })) : [];
    })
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
