import { calendarOf } from '../../src-shared/model/calendar.ts';
import { present } from '../../src-shared/model/errors.ts';
import type { Network } from '../../src-shared/model/network.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import type { Project, Resource } from '../../src-shared/model/project.ts';
import { unionOf, type Spans } from '../../src-shared/model/spans.ts';
import type { Choices } from '../solver/problem/choices.ts';
import { MAX_TIME, NONE, type Problem } from '../solver/problem/problem.ts';

export function hundredths(units: number): number {
  return Math.round(units * 100);
}

export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

/** With `oneUnit`, all resources are counted in the same unit, so that a demand can move between them. */
export function compileResources(
  { resources }: Project,
  { tasks }: Network,
  duration: Int32Array,
  oneUnit: boolean,
): Pick<Problem, 'demands' | 'capacity' | 'unitSize'> {
  const indexOf = new Map(resources.map(({ id }, index) => [id, index]));
  const first = new Int32Array(tasks.length + 1);
  tasks.forEach(({ assignments }, task) => (first[task + 1] = first[task] + (duration[task] ? assignments.length : 0)));
  const resource = new Int32Array(first[tasks.length]);
  const units = new Int32Array(first[tasks.length]);
  const unitSize = new Int32Array(resources.length);
  for (let task = 0; task < tasks.length; task++) {
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      const assignment = tasks[task].assignments[demand - first[task]];
      resource[demand] = present(indexOf.get(assignment.resource));
      units[demand] = hundredths(assignment.units);
      unitSize[resource[demand]] = gcd(unitSize[resource[demand]], units[demand]);
    }
  }
  if (oneUnit) unitSize.fill(unitSize.reduce(gcd, 0));
  for (let demand = 0; demand < units.length; demand++) units[demand] /= unitSize[resource[demand]];
  // What is left over after the last whole unit is of no use to any task.
  const capacity = unitSize.map((unit, index) => Math.floor(hundredths(resources[index].capacity) / (unit || 1)));
  return { demands: { first, resource, units }, capacity, unitSize };
}

export function jointLeave(
  { first, resource }: Problem['demands'],
  pinned: Uint8Array,
  leave: Spans[],
): Pick<Problem, 'leaveOf' | 'leaves'> {
  const leaveOf = new Int32Array(pinned.length).fill(NONE);
  const leaves: Spans[] = [];
  const entries = new Map<string, number>();
  for (let task = 0; task < pinned.length; task++) {
    const away: number[] = [];
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      if (leave[resource[demand]].length > 0) away.push(resource[demand]);
    }
    if (pinned[task] || away.length === 0) continue;
    const key = away.join();
    leaveOf[task] = entries.get(key) ?? leaves.push(unionOf(away.map((index) => leave[index]))) - 1;
    entries.set(key, leaveOf[task]);
  }
  return { leaveOf, leaves };
}

/** The end of each resource's last day, in ticks. */
export function lastDaysOf(project: Project, tick: number): Int32Array {
  return Int32Array.from(project.resources, ({ until }) =>
    until ? Math.min(MAX_TIME, calendarOf(project).endOf(until) / tick) : MAX_TIME,
  );
}

/** The deadlines, brought forward to the last days of each task's resources. */
export function withLastDays(
  deadline: Int32Array | undefined,
  { first, resource }: Problem['demands'],
  lastDay: Int32Array,
): Int32Array | undefined {
  if (lastDay.every((time) => time === MAX_TIME)) return deadline;
  return Int32Array.from({ length: first.length - 1 }, (_, task) =>
    resource
      .subarray(first[task], first[task + 1])
      .reduce((time, each) => Math.min(time, lastDay[each]), deadline?.[task] ?? MAX_TIME),
  );
}

/** The candidates of each demand, with their work still in minutes. Only a task that `isFree` has more than its own people. */
export function compileCandidates(
  project: Project,
  { tasks }: Network,
  duration: Int32Array,
  isFree: (task: number) => boolean,
): Pick<Choices, 'first' | 'resource' | 'work' | 'picks'> {
  const team = teamOf(project);
  const indexOf = new Map<Resource, number>(project.resources.map((resource, index) => [resource, index]));
  const [first, resource, work, picks]: number[][] = [[0], [], [], []];
  tasks.forEach(({ assignments, estimate }, task) => {
    for (const assignment of duration[task] > 0 ? assignments : []) {
      const own = present(team.get(assignment.resource));
      const isNamedElsewhere = ({ id }: Resource) =>
        assignments.some((other) => !other.choice && other.resource === id);
      const able =
        isFree(task) && assignment.choice
          ? team.candidatesFor(assignment).filter((each) => !isNamedElsewhere(each))
          : [];
      for (const candidate of able.includes(own) ? able : [own]) {
        if (candidate === own) picks.push(resource.length);
        resource.push(present(indexOf.get(candidate)));
        work.push(isFree(task) ? atFocus(estimate, candidate.focus ?? 1) : duration[task]);
      }
      first.push(resource.length);
    }
  });
  return {
    first: Int32Array.from(first),
    resource: Int32Array.from(resource),
    work: Int32Array.from(work),
    picks: Int32Array.from(picks),
  };
}
