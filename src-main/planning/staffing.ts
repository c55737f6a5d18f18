// The choices of people, between a project and its problem.
import type { TaskChange } from '../../src-shared/model/edits.ts';
import { withStaffing } from '../../src-shared/model/edits.ts';
import type { Project, Task } from '../../src-shared/model/project.ts';
import { createChoosingDecoder } from '../solver/decode/choosing-decoder.ts';
import { hasChoices } from '../solver/problem/choices.ts';
import { NONE } from '../solver/problem/problem.ts';
import { compile, listOf, type Compiled } from './compile.ts';
import { withEventPeople } from './event-people.ts';
import type { Progress } from './progress.ts';
import { compileForChoosing } from './resume.ts';

const isOpen = ({ assignments }: Task) => assignments.some(({ open }) => open);

/** The tasks whose people differ from the project's under these picks, or had yet to be chosen. */
export function staffingOf(
  { resources, tasks: rows }: Project,
  { network, problem }: Compiled,
  picks?: Int32Array,
): TaskChange[] {
  const { demands, choices } = problem;
  const chosen = new Map<string, string[]>();
  network.tasks.forEach(({ id }, task) => {
    const own = picks?.subarray(demands.first[task], demands.first[task + 1]);
    if (choices && own?.some((pick, at) => pick !== choices.picks[demands.first[task] + at])) {
      chosen.set(
        id,
        Array.from(own, (pick) => resources[choices.resource[pick]].id),
      );
    }
  });
  return rows
    .filter((task) => chosen.has(task.id) || isOpen(task))
    .map(({ id, assignments }) => ({
      id,
      assignments: assignments.map(({ open, ...assignment }, at) => ({
        ...assignment,
        resource: chosen.get(id)?.[at] ?? assignment.resource,
      })),
    }));
}

/**
 * Gives each open choice to whoever ends its task first, in the project's order, which this completes. Choices that were
 * made before stay, so an edit does not reshuffle people.
 */
export function staffed(draft: Project, progress?: Progress): { project: Project; staffing: TaskChange[] } {
  if (!draft.tasks.some(isOpen)) return { project: draft, staffing: [] };
  const whole = compile(draft);
  const project = {
    ...withEventPeople(draft, progress),
    order: Array.from(listOf(whole, draft.order), (task) => whole.network.tasks[task].id),
  };
  const compiled = compileForChoosing(project, progress);
  const { problem, network, order } = compiled;
  let picks: Int32Array | undefined;
  if (hasChoices(problem)) {
    const decoder = createChoosingDecoder(problem);
    const { first } = problem.demands;
    network.tasks.forEach(({ assignments }, task) => {
      for (let demand = first[task]; demand < first[task + 1]; demand++) {
        decoder.wanted[demand] = assignments[demand - first[task]].open ? NONE : problem.choices.picks[demand];
      }
    });
    decoder.decode(order);
    picks = decoder.picks;
  }
  const staffing = staffingOf(project, compiled, picks);
  return { project: withStaffing(project, staffing), staffing };
}
