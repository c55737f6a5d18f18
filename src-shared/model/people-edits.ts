// The edits that change who does what.
import type { Edit, TaskChange } from './edits.ts';
import { InputError } from './errors.ts';
import { roleKey, type Team } from './people.ts';
import { nextNumber, type Assignment, type Project, type Resource, type Task } from './project.ts';
import { isSame } from './same.ts';

export function staffingEdit(changes: TaskChange[]): Edit {
  return { type: 'updateTasks', changes, whole: true };
}

/** Gives one need of a task to someone. It stays a choice if they are among its candidates. */
export function reassigned({ id, assignments }: Task, need: number, resource: string, team: Team): TaskChange {
  const { units, choice } = assignments[need];
  const isChoice = choice && team.isCandidate({ resource, units, choice });
  if (assignments.some((each, at) => at !== need && each.resource === resource))
    throw new InputError(`${team.get(resource)?.name ?? resource} is already on this task.`);
  return { id, assignments: assignments.with(need, { resource, units, ...(isChoice && { choice }) }) };
}

/** Names the people who were chosen, for every need or for one. */
export function fixed({ id, assignments }: Task, need?: number): TaskChange {
  return {
    id,
    assignments: assignments.map((each, at) =>
      (need ?? at) === at ? { resource: each.resource, units: each.units } : each,
    ),
  };
}

/** Opens each named person's need to the first of their roles that someone else has too. They stay the one chosen. */
export function openedToRoles(tasks: readonly Task[], team: Team): TaskChange[] {
  const opened = (assignment: Assignment): Assignment =>
    (assignment.choice ? [] : (team.get(assignment.resource)?.roles ?? []))
      .map((role) => ({ ...assignment, choice: { role } }))
      .find((need) => team.candidatesFor(need).length > 1) ?? assignment;
  return tasks.flatMap(({ id, assignments: before }) => {
    const assignments = before.map(opened);
    return isSame(assignments, before) ? [] : { id, assignments };
  });
}

/** Two entries were one person. `kept` takes the other's tasks, roles and leave, and keeps their own week and focus. */
export function mergeEdits(project: Project, gone: Resource, kept: Resource): Edit[] {
  const swap = (id: string) => (id === gone.id ? kept.id : id);
  const merged = ({ resource, units, choice }: Assignment): Assignment => {
    const among = choice && 'among' in choice && [...new Set(choice.among.map(swap))];
    const left = among ? among.length > 1 && { among } : choice;
    return { resource: swap(resource), units, ...(left && { choice: left }) };
  };
  const names = ({ resource, choice }: Assignment) =>
    resource === gone.id || (choice && 'among' in choice && choice.among.includes(gone.id));
  const changes = project.tasks
    .filter(({ assignments }) => assignments.some(names))
    .map(({ id, assignments }) => ({
      id,
      assignments: Array.from(Map.groupBy(assignments.map(merged), ({ resource }) => resource).values(), (same) =>
        same.reduce((most, each) => (each.units > most.units ? each : most)),
      ),
    }));
  const resource: Resource = {
    ...kept,
    capacity: Math.max(kept.capacity, gone.capacity),
    roles: distinctRoles([kept, gone].flatMap(({ roles }) => roles ?? [])),
    leave: leaveOfBoth(kept, gone),
  };
  return [{ type: 'putResource', resource }, staffingEdit(changes), { type: 'removeResource', id: gone.id }];
}

function leaveOfBoth(a: Resource, b: Resource): Resource['leave'] {
  return [...a.leave, ...b.leave.filter((period) => !a.leave.some((own) => isSame(own, period)))];
}

/** Matches the rows of a people file by name. What a row states replaces what they had, and its leave is added. */
export function importEdits(
  { resources }: Project,
  rows: readonly Resource[],
): Extract<Edit, { type: 'putResource' }>[] {
  const keyOf = ({ name }: Resource) => name.trim().toLowerCase();
  const known = new Map(resources.map((resource) => [keyOf(resource), resource]));
  let next = nextNumber(resources);
  return rows.map((row) => {
    const old = known.get(keyOf(row));
    // A capacity of 1 is also what an empty cell gives, so it leaves a pool as it is.
    const resource = old
      ? {
          ...old,
          ...row,
          id: old.id,
          name: old.name,
          capacity: row.capacity === 1 ? old.capacity : row.capacity,
          leave: leaveOfBoth(old, row),
        }
      : { ...row, id: String(next++) };
    return { type: 'putResource', resource };
  });
}

/** Each in its first spelling. */
export function distinctRoles(roles: readonly string[]): string[] {
  return Array.from(Map.groupBy(roles, roleKey).values(), ([first]) => first.trim()).filter(Boolean);
}

export function rolesIn({ resources }: Pick<Project, 'resources'>): string[] {
  return distinctRoles(resources.flatMap(({ roles }) => roles ?? []));
}

/** Someone whose name is one slip, an accent or a surname away. Names that differ in a number or a label are not. */
export function nearMatch(name: string, others: readonly Resource[]): Resource | undefined {
  const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const typed = plain(name);
  const unlabelled = (text: string) => text.replace(/\d+| \S$/g, '');
  return others.find((other) => {
    const known = plain(other.name);
    if (known === typed) return true;
    if (unlabelled(known) === unlabelled(typed) || Math.min(known.length, typed.length) < 3) return false;
    return known.startsWith(`${typed} `) || typed.startsWith(`${known} `) || isOneSlipApart(typed, known);
  });
}

/** One letter added, dropped or changed, or two swapped. */
function isOneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restsMatch = (skipA: number, skipB: number) => a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restsMatch(2, 2);
  return restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1) || isSwap;
}
