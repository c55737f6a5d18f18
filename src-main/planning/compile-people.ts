import { calendarOf } from '../../src-shared/model/calendar.ts';
import { present } from '../../src-shared/model/errors.ts';
import type { Network } from '../../src-shared/model/network.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import type { Assignment, Project } from '../../src-shared/model/project.ts';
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
  const indexOf = new Map(project.resources.map(({ id }, index) => [id, index]));
  const focus = Float64Array.from(project.resources, (each) => each.focus ?? 1);
  // A large project has thousands of needs for one role, and they share one list.
  const byRole = new Map<string, number[]>();
  const candidatesFor = (assignment: Assignment) => {
    const { choice, units } = assignment;
    const key = choice && 'role' in choice ? `${units} ${choice.role}` : '';
    const able = byRole.get(key) ?? team.candidatesFor(assignment).map((each) => present(indexOf.get(each.id)));
    if (key) byRole.set(key, able);
    return able;
  };
  const needs = tasks.flatMap(({ assignments }, task) =>
    (duration[task] > 0 ? assignments : []).map((assignment) => {
      const own = present(indexOf.get(assignment.resource));
      let able = assignment.choice && isFree(task) ? candidatesFor(assignment) : [];
      for (const other of assignments) {
        if (!other.choice) able = able.filter((each) => each !== indexOf.get(other.resource));
      }
      return { task, own, able: able.includes(own) ? able : [own] };
    }),
  );
  const first = new Int32Array(needs.length + 1);
  needs.forEach(({ able }, demand) => (first[demand + 1] = first[demand] + able.length));
  const [resource, work] = [new Int32Array(first[needs.length]), new Int32Array(first[needs.length])];
  const picks = new Int32Array(needs.length);
  needs.forEach(({ task, own, able }, demand) => {
    const estimate = isFree(task) ? tasks[task].estimate : undefined;
    picks[demand] = first[demand] + able.indexOf(own);
    for (let at = 0, pick = first[demand]; at < able.length; at++, pick++) {
      resource[pick] = able[at];
      work[pick] = estimate === undefined ? duration[task] : atFocus(estimate, focus[able[at]]);
    }
  });
  return { first, resource, work, picks };
}
