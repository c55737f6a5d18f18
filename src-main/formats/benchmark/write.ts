import { InputError, TaskError } from '../../../src-shared/model/errors.ts';
import { networkOf } from '../../../src-shared/model/network.ts';
import type { Project } from '../../../src-shared/model/project.ts';
import { notHeld, type Written } from '../schedule.ts';

const RULE = '*'.repeat(72);

/** Writes a single-mode instance, or names the first thing that does not fit one. */
export function writePsplib(project: Project): Written {
  checkFit(project);
  const { resources, calendar } = project;
  const { tasks, predecessors, topological } = networkOf(project.tasks);
  const sink = tasks.length + 2;
  // Solvers expect a job to come after its predecessors. Job 1 is the dummy start.
  const jobOf = new Map(topological.map((task, place) => [task, place + 2]));
  const successors = Array.from({ length: sink + 1 }, () => new Set<number>());
  const days = tasks.map(({ estimate }) => estimate / calendar.minutesPerDay);
  const ends = days.slice();
  for (const [task, job] of jobOf) {
    for (const { from } of predecessors[task]) {
      successors[jobOf.get(from) ?? 1].add(job);
      ends[task] = Math.max(ends[task], ends[from] + days[task]);
    }
    if (predecessors[task].length === 0) successors[1].add(job);
  }
  for (const next of successors.slice(1, sink)) if (next.size === 0) next.add(sink);
  const criticalPath = ends.reduce((longest, end) => Math.max(longest, end), 0);

  const row = (...cells: (string | number)[]) => cells.map((cell) => ` ${cell}`.padStart(6)).join('');
  const titles = resources.map((_, index) => `R ${index + 1}`);
  const none = resources.map(() => 0);
  const demandsOf = (task: number) => {
    const units = new Map(tasks[task].assignments.map(({ resource, units }) => [resource, units]));
    return resources.map(({ id }) => units.get(id) ?? 0);
  };
  const lines = [
    RULE,
    'file with basedata            : tautline',
    'initial value random generator: 0',
    RULE,
    'projects                      :  1',
    `jobs (incl. supersource/sink ):  ${sink}`,
    `horizon                       :  ${days.reduce((sum, length) => sum + length, 0)}`,
    'RESOURCES',
    `  - renewable                 :  ${resources.length}   R`,
    '  - nonrenewable              :  0   N',
    '  - doubly constrained        :  0   D',
    RULE,
    'PROJECT INFORMATION:',
    'pronr.  #jobs rel.date duedate tardcost  MPM-Time',
    row(1, tasks.length, 0, criticalPath, 0, criticalPath),
    RULE,
    'PRECEDENCE RELATIONS:',
    'jobnr.    #modes  #successors   successors',
    ...successors.slice(1).map((next, index) => row(index + 1, 1, next.size, ...next)),
    RULE,
    'REQUESTS/DURATIONS:',
    `jobnr. mode duration${row(...titles)}`,
    '-'.repeat(72),
    row(1, 1, 0, ...none),
    ...topological.map((task, place) => row(place + 2, 1, days[task], ...demandsOf(task))),
    row(sink, 1, 0, ...none),
    RULE,
    'RESOURCEAVAILABILITIES:',
    row(...titles),
    row(...resources.map(({ capacity }) => capacity)),
    RULE,
  ];
  return {
    content: `${lines.join('\n')}\n`,
    warnings: [
      'PSPLIB does not hold ids, names, deviations, the outline, dates or progress. Jobs are numbered from 2, each after its predecessors.',
      ...notHeld('PSPLIB', {
        'choices (each task has the people who were chosen)': tasks.some(({ assignments }) =>
          assignments.some(({ choice }) => choice),
        ),
        deadlines: project.tasks.some(({ deadline }) => deadline),
        "people's last days": resources.some(({ until }) => until),
      }),
    ],
  };
}

function checkFit({ tasks: rows, resources, calendar, startDate }: Project): void {
  const lacks = (what: string) => `${what}, which PSPLIB cannot hold.`;
  const { tasks, predecessors, notBefore } = networkOf(rows);
  tasks.forEach((task, index) => {
    if (task.estimate % calendar.minutesPerDay !== 0)
      throw new TaskError(task, 'estimate', lacks('takes part of a day'));
    if (predecessors[index].some(({ type, lag }) => type !== 'FS' || lag !== 0)) {
      throw new TaskError(task, 'links', lacks('has a lag or a link that is not finish-to-start'));
    }
    if ((notBefore[index] ?? startDate) > startDate) throw new TaskError(task, 'notBefore', lacks('waits for a date'));
    if (task.on) throw new TaskError(task, 'on', lacks('is on a fixed date'));
    if (task.elapsed) throw new TaskError(task, 'estimate', lacks('is a wait in calendar days'));
    if (!task.assignments.every(({ units }) => Number.isInteger(units)))
      throw new TaskError(task, 'assignments', lacks('uses part of a resource'));
  });
  for (const { name, capacity, leave, days, focus = 1, from } of resources) {
    if (!Number.isInteger(capacity)) throw new InputError(lacks(`${name} has a capacity of ${capacity}`));
    if (leave.some(({ to }) => to >= startDate)) throw new InputError(lacks(`${name} has leave`));
    if (days && calendar.workdays.some((isWorked, day) => isWorked && !days[day]))
      throw new InputError(lacks(`${name} has their own week`));
    if (focus < 1) throw new InputError(lacks(`${name} has a focus under 100%`));
    if (from && from > startDate) throw new InputError(lacks(`${name} starts after the project does`));
  }
}
