// What MS Project has no place for: choices of people, and focus. It sees the people chosen, and how long they take.
import { InputError } from '../../../src-shared/model/errors.ts';
import {
  assignmentsOf,
  formatAssignments,
  needsOf,
  parseAssignments,
} from '../../../src-shared/model/people-notation.ts';
import { atFocus, Team } from '../../../src-shared/model/people.ts';
import type { Task } from '../../../src-shared/model/project.ts';

/** A team of nobody spells each resource by its id, which unlike a name is unique. */
const BY_ID = new Team([]);

export function choicesText({ assignments }: Task): string {
  return assignments.some(({ choice }) => choice) ? formatAssignments(needsOf(assignments, BY_ID)) : '';
}

/** Puts each choice back on an assignment that fills it. False if one is left over, as after a reassignment in MS Project. */
export function restoreChoices({ assignments }: Task, text: string, team: Team): boolean {
  let needs;
  try {
    needs = assignmentsOf(parseAssignments(text), (id) => id);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  const fixed = new Set(needs.flatMap(({ resource, choice }) => (choice ? [] : resource)));
  const restored = needs.map(({ choice }) => {
    if (!choice) return true;
    if ('among' in choice && !choice.among.every((id) => team.get(id))) return false;
    const filling = assignments.find(
      (each) => !each.choice && !fixed.has(each.resource) && team.isCandidate({ ...each, choice }),
    );
    if (filling) filling.choice = choice;
    return filling !== undefined;
  });
  return !restored.includes(false);
}

/** The working minutes that a task takes its people. An event takes its estimate, whoever attends. */
export function lengthAtFocus(task: Task, team: Team): number {
  return task.on ? task.estimate : atFocus(task.estimate, team.focusOn(task));
}
