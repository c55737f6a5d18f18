import * as fc from 'fast-check';
import { addDays } from '../../../src-shared/model/dates.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { mendChoices, openNeed, shareADay, teamOf } from '../../../src-shared/model/people.ts';
import { newProject, newResource, newTask, type Project, type Task } from '../../../src-shared/model/project.ts';
import { validateProject } from '../../../src-shared/model/validate.ts';
import { Random } from '../../solver/random.ts';
import { staffed } from '../staffing.ts';
import { arbitraryProject, START } from './projects.ts';

const weekOf = (days: string) => [...'0123456'].map((day) => days.includes(day));

/**
 * Small valid projects over the whole model: `arbitraryProject` with own weeks, focus, first and last days, choices, waits,
 * events, deadlines and extra days. Their choices are made, unless they are left `open`.
 */
export function arbitraryTeamProject({ maxTasks = 10, open = false } = {}): fc.Arbitrary<Project> {
  return fc
    .tuple(arbitraryProject({ maxTasks }), fc.noBias(fc.nat()))
    .map(([project, seed]) => ifValid(withTeam(project, new Random(seed))))
    .filter((project) => project !== null)
    .map((project) => (open ? project : staffed(project).project));
}

function withTeam(project: Project, random: Random): Project {
  const oneOf = <T>(...items: T[]) => items[random.below(items.length)];
  const dateOrNot = (chance: number, days: number) =>
    random.next() < chance ? addDays(START, random.below(days)) : null;
  const resources = [...project.resources, newResource('extra', 'Extra')].map((resource) => ({
    ...resource,
    days: oneOf(null, null, null, weekOf('012'), weekOf('02345'), weekOf('34')),
    focus: oneOf(1, 1, 1, 0.5, 0.5, 0.8),
    from: dateOrNot(0.15, 10),
    until: dateOrNot(0.1, 30),
    roles: oneOf(['Dev'], ['Dev', 'Test'], ['Test']),
  }));
  const [choosing, waiting, dated] = [oneOf(0, 0.7, 0.7, 1), oneOf(0, 0.3), oneOf(0, 0.15, 0.3)];
  const tasks = project.tasks.map((task): Task => {
    const isWait = task.estimate > 0 && random.next() < waiting;
    const assignments = task.assignments.map((named) => {
      if (random.next() >= choosing) return named;
      const among = [...new Set([named.resource, oneOf(...resources).id, 'extra'])];
      return openNeed(oneOf({ among }, { among }, { role: oneOf('Dev', 'Test') }), named.units);
    });
    return {
      ...task,
      ...(isWait ? { elapsed: true, assignments: [] } : { assignments }),
      links: task.links.map((link) =>
        link.lag !== 0 && random.next() < 2 * waiting ? { ...link, elapsed: true } : link,
      ),
      on: dateOrNot(dated / 2, 20),
      deadline: dateOrNot(dated, 25),
    };
  });
  const extraDays = oneOf([], [], [addDays(START, 5)], [addDays(START, 6), addDays(START, 12)]);
  return { ...project, resources, tasks, calendar: { ...project.calendar, extraDays } };
}

function ifValid(draft: Project): Project | null {
  try {
    const project = mendChoices(draft);
    validateProject(project);
    return project;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** A tiny project under every way to fill its choices. An event keeps its people, as it does in a search, unless `ofEvents`. */
export function* allStaffings(project: Project, ofEvents = false, row = 0, need = 0): Generator<Project> {
  const task = project.tasks.at(row);
  const team = teamOf(project);
  if (!task) yield project;
  else if ((task.on && !ofEvents) || task.estimate === 0) yield* allStaffings(project, ofEvents, row + 1);
  else if (need < task.assignments.length) {
    for (const { id } of team.candidatesFor(task.assignments[need])) {
      const assignments = task.assignments.with(need, { ...task.assignments[need], resource: id });
      yield* allStaffings(
        { ...project, tasks: project.tasks.with(row, { ...task, assignments }) },
        ofEvents,
        row,
        need + 1,
      );
    }
  } else {
    const people = task.assignments.flatMap(({ resource }) => team.get(resource) ?? []);
    if (new Set(people).size === people.length && shareADay(people, project.calendar))
      yield* allStaffings(project, ofEvents, row + 1);
  }
}

/** Features that are designed, built and tested by whoever has the role, in a team with part-timers and leave. */
export function teamProject(features: number, seed: number): Project {
  const random = new Random(seed);
  const roles = ['Design', 'Build', 'Build', 'Build', 'Test', 'Test'];
  const resources = Array.from({ length: 9 }, (_, index) => ({
    ...newResource(`p${index}`, `Person ${index + 1}`),
    roles: index < roles.length ? [roles[index]] : [roles[index - roles.length], 'Test'],
    days: index % 4 === 2 ? weekOf('012') : null,
    focus: [1, 0.8, 1, 0.5][index % 4],
    leave: index % 2 ? [] : [{ from: addDays(START, 4 * index), to: addDays(START, 4 * index + 4) }],
  }));
  const after = [[], [0], [0], [1], [1, 2], [3, 4]];
  const tasks = Array.from({ length: features * roles.length }, (_, row) => {
    const step = row % roles.length;
    return newTask(String(row), 240 * (1 + random.below(8)), {
      links: after[step].map((earlier) => ({ task: String(row - step + earlier), type: 'FS', lag: 0 })),
      assignments: [openNeed({ role: roles[step] })],
    });
  });
  return mendChoices(newProject('Team', START, { tasks, resources }));
}
