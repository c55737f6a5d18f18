// Who can do a task, and how long it takes them.
import { TaskError } from './errors.ts';
import { byId, type Assignment, type Calendar, type Choice, type Resource, type Scope, type Task } from './project.ts';

/** Roles are compared as people would: whatever their case. */
export function roleKey(role: string): string {
  return role.trim().toLowerCase();
}

/** A project's resources, ready to be asked about. */
export class Team {
  readonly #byId: Map<string, Resource>;
  readonly #byRole = new Map<string, Resource[]>();

  constructor(resources: readonly Resource[]) {
    this.#byId = byId(resources);
    for (const resource of resources) {
      for (const role of new Set(resource.roles?.map(roleKey))) {
        if (!this.#byRole.has(role)) this.#byRole.set(role, []);
        this.#byRole.get(role)?.push(resource);
      }
    }
  }

  get(id: string): Resource | undefined {
    return this.#byId.get(id);
  }

  withRole(role: string): readonly Resource[] {
    return this.#byRole.get(roleKey(role)) ?? [];
  }

  /** Those who could fill a need: its one resource, or each of its choice that has the capacity. */
  candidatesFor({ resource, units, choice }: Assignment): readonly Resource[] {
    if (!choice) return this.#found([resource]);
    return this.#named(choice).filter(({ capacity }) => capacity >= units);
  }

  isCandidate({ resource: id, units, choice }: Assignment): boolean {
    const resource = this.#byId.get(id);
    if (!resource || !choice) return resource !== undefined;
    const isNamed =
      'role' in choice
        ? resource.roles?.some((role) => roleKey(role) === roleKey(choice.role))
        : choice.among.includes(id);
    return Boolean(isNamed) && resource.capacity >= units;
  }

  /** With several people, the lowest focus counts. */
  focusOn({ assignments }: Pick<Task, 'assignments'>): number {
    let focus = 1;
    for (const { resource } of assignments) focus = Math.min(focus, this.#byId.get(resource)?.focus ?? 1);
    return focus;
  }

  #named(choice: Choice): readonly Resource[] {
    return 'role' in choice ? this.withRole(choice.role) : this.#found([...new Set(choice.among)]);
  }

  #found(ids: string[]): Resource[] {
    return ids.flatMap((id) => this.#byId.get(id) ?? []);
  }
}

const teams = new WeakMap<readonly Resource[], Team>();

/** Remembered for each list of resources, which must not be changed after. */
export function teamOf({ resources }: Pick<Scope, 'resources'>): Team {
  let team = teams.get(resources);
  if (!team) teams.set(resources, (team = new Team(resources)));
  return team;
}

/** The working minutes that work takes someone who can give it this share of their time. */
export function atFocus(minutes: number, focus: number): number {
  return focus === 1 ? minutes : Math.round(minutes / focus);
}

/** Whether there is a day of the week on which all of them work. */
export function shareADay(people: readonly Resource[], { workdays }: Calendar): boolean {
  return workdays.some((isWorked, day) => isWorked && people.every(({ days }) => days?.[day] ?? true));
}

/** A need for which the plan has yet to choose. `mendChoices` gives it someone to stand in until then. */
export function openNeed(choice: Choice, units = 1): Assignment {
  return { resource: 'among' in choice ? choice.among[0] : choice.role, units, choice, open: true };
}

/**
 * Makes each choice name someone who can fill it, and opens it if that has to be someone else. A task that `hasStarted`
 * keeps its people. Throws if a task cannot be staffed.
 */
export function mendChoices<Whole extends Scope>(
  scope: Whole,
  hasStarted: (id: string) => boolean = () => false,
): Whole {
  const team = teamOf(scope);
  let isChanged = false;
  const tasks = scope.tasks.map((task) => {
    const { assignments } = task;
    if (!assignments.some(({ choice }) => choice)) return task;
    const people = assignments.flatMap(({ resource }) => team.get(resource) ?? []);
    const isStaffed = new Set(people).size === assignments.length && shareADay(people, scope.calendar);
    if (isStaffed && (assignments.every((each) => team.isCandidate(each)) || hasStarted(task.id))) return task;
    isChanged = true;
    return { ...task, assignments: staffing(task, team, scope.calendar) };
  });
  return isChanged ? { ...scope, tasks } : scope;
}

/** How many people are tried for one task, which bounds the search where it has many needs. */
const MOST_TRIES = 20_000;

function staffing(task: Task, team: Team, calendar: Calendar): Assignment[] {
  const fault = (cause: string, kind?: 'missing') => new TaskError(task, 'assignments', cause, kind);
  const needs = task.assignments.map((assignment) => {
    const { choice, resource, units } = assignment;
    const candidates = team.candidatesFor(assignment);
    if (candidates.length > 0) return { assignment, candidates };
    if (!choice) throw fault(`uses the unknown resource "${resource}".`, 'missing');
    if ('role' in choice && team.withRole(choice.role).length === 0) {
      throw fault(
        `needs any ${choice.role}, but nobody has that role. Give it to someone, or name a person.`,
        'missing',
      );
    }
    throw fault(`needs ${units} of one resource, and none of those that it can choose from has that capacity.`);
  });

  const scarceFirst = needs.toSorted((a, b) => a.candidates.length - b.candidates.length);
  let tries = 0;
  const fill = (chosen: Resource[], isAllowed: (people: Resource[]) => boolean): Resource[] | undefined => {
    if (chosen.length === needs.length) return chosen;
    for (const person of scarceFirst[chosen.length].candidates) {
      if (chosen.includes(person) || ++tries > MOST_TRIES || !isAllowed([...chosen, person])) continue;
      const found = fill([...chosen, person], isAllowed);
      if (found) return found;
    }
    return undefined;
  };
  const chosen = fill([], (people) => shareADay(people, calendar));
  if (chosen) {
    return needs.map((need) => {
      const { assignment } = need;
      return assignment.choice
        ? { ...assignment, resource: chosen[scarceFirst.indexOf(need)].id, open: true }
        : assignment;
    });
  }
  tries = 0;
  if (fill([], () => true)) throw fault('has no choice of people who share a working day.');
  throw fault(`has ${needs.length} needs, and too few people to choose from: one person fills one need.`);
}

/** The assignments without a resource that is gone. A choice goes on among the others, if there are any. */
export function withoutResource(assignments: Assignment[], id: string, remaining: Team): Assignment[] {
  const names = ({ resource, choice }: Assignment) =>
    resource === id || (choice && 'among' in choice && choice.among.includes(id));
  if (!assignments.some(names)) return assignments;
  const kept = assignments.flatMap((assignment): Assignment[] => {
    const { choice, units } = assignment;
    if (!names(assignment)) return [assignment];
    const candidates = remaining.candidatesFor(assignment).map((resource) => resource.id);
    if (!choice || candidates.length === 0) return [];
    if ('role' in choice) return [assignment];
    return [
      candidates.length > 1 ? { ...assignment, choice: { among: candidates } } : { resource: candidates[0], units },
    ];
  });
  return kept.filter(
    ({ resource, choice }, at) =>
      choice || !kept.slice(0, at).some((other) => !other.choice && other.resource === resource),
  );
}
