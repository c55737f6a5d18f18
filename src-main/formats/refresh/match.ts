// Which of a project's tasks each row of a later export is, and which of its people.
import { openNeed, teamOf } from '../../../src-shared/model/people.ts';
import {
  byId,
  nextNumber,
  nextTaskNumber,
  type Assignment,
  type Project,
  type Resource,
  type Task,
} from '../../../src-shared/model/project.ts';
import type { SourceRow } from '../../../src-shared/model/source.ts';
import { counted } from '../../../src-shared/model/words.ts';
import type { Draft, Findings } from '../reader.ts';
import { looseKey } from '../table/references.ts';

export interface Match {
  key: string;
  /** In the project. */
  id: string;
  /** What the last file said of it. */
  base?: SourceRow;
}

const NUMBER = /^[\d.]+$/;
const plain = (name: string) => name.trim().toLowerCase();

/** One match for each of the file's tasks, by its id there, and a doubt if too few are the project's. */
export function matchTasks(
  project: Project,
  tasks: readonly Task[],
  { keys, numberedByRow }: Draft,
  findings: Findings,
): { matches: Map<string, Match>; doubt?: string } {
  const rows = project.source?.rows ?? [];
  const keyOf = (id: string) => keys?.get(id) ?? id;
  const [formerly, now] = [rows, tasks].map((list) =>
    Map.groupBy<string, { id: string; key?: string; name: string }>(list, ({ name }) => plain(name)),
  );
  const byKey = new Map(rows.map((row) => [row.key, row]));
  const ids = new Set(tasks.map(({ id }) => id));
  // Where a name has moved to a number that another had, the numbers only count rows.
  const hasMoved = ({ id, name }: Task) => {
    const [old, alike] = [formerly.get(plain(name)), now.get(plain(name))];
    if (old?.length !== 1 || alike?.length !== 1 || !NUMBER.test(id) || old[0].key === id) return false;
    return byKey.has(id) || ids.has(old[0].key ?? '');
  };
  const byName = numberedByRow || (!keys && tasks.some(hasMoved));
  if (byName) {
    findings.add(
      `${numberedByRow ? 'The file has no ids' : "The file's ids only count its rows"}, so tasks were matched by name. One that was renamed shows as new and as missing`,
    );
  }
  const waiting = Map.groupBy(rows.toReversed(), ({ name }) => plain(name));
  const baseOf = ({ id, name }: Task) => {
    if (!byName) return byKey.get(keyOf(id));
    if (Number(formerly.get(plain(name))?.length) > 1 || Number(now.get(plain(name))?.length) > 1)
      findings.add('Tasks that share a name were matched in their order', name);
    return waiting.get(plain(name))?.pop();
  };

  const claimed = new Set(rows.map(({ id }) => id));
  const own = byId(project.tasks.filter(({ id }) => !claimed.has(id)));
  const ownByName = Map.groupBy([...own.values()].reverse(), ({ name }) => plain(name));
  // A task that no file has spoken of is a row's only if their names agree, or the project remembers no file at all.
  const ownOf = ({ id, name }: Task) => {
    const task = byName ? ownByName.get(plain(name))?.pop() : own.get(id);
    return task && (plain(task.name) === plain(name) || (!project.source && !NUMBER.test(id))) ? task : undefined;
  };
  const { baselines = [], statuses = [] } = project.tracking ?? {};
  const past = [...baselines.map(({ scope }) => scope.tasks), ...statuses.map(({ change }) => change.tasks?.put ?? [])];
  const taken = new Set([...claimed, ...[project.tasks, ...past].flat().map(({ id }) => id)]);
  let next = Math.max(nextTaskNumber(project), nextNumber(tasks));
  let [matched, agreeing] = [0, 0];
  const matches = new Map(
    tasks.map((task): [string, Match] => {
      const base = baseOf(task);
      const known = base ?? ownOf(task);
      matched += Number(known !== undefined);
      agreeing += Number(known !== undefined && plain(known.name) === plain(task.name));
      const id = known?.id ?? (taken.has(task.id) ? String(next++) : task.id);
      if (!known && !byName && id !== task.id)
        findings.add('New tasks whose ids the project already uses were given others', `${task.id} is ${id}`);
      return [task.id, { key: keyOf(task.id), id, base }];
    }),
  );
  const fewest = Math.min(tasks.length, project.source ? rows.length : project.tasks.length);
  const doubt =
    matched < fewest / 4
      ? `only ${matched} of its ${counted(tasks.length, 'task')} ${matched === 1 ? 'is' : 'are'} in this one`
      : agreeing < matched / 2
        ? `${matched - agreeing} of the ${counted(matched, 'id')} that it shares with this one have other names`
        : undefined;
  return { matches, doubt: doubt && `The file seems to be of another project: ${doubt}.` };
}

/** Turns the file's people into the project's, whatever they have been renamed to since. */
export class PeopleMatcher {
  /** By id, with those that only the file has. */
  readonly resources: Map<string, Resource>;
  readonly names: Map<string, string>;
  readonly #project: Project;
  readonly #filed: Map<string, Resource>;
  readonly #ids: Map<string, string>;

  constructor(project: Project, filed: readonly Resource[]) {
    this.#project = project;
    this.#filed = byId(filed);
    this.resources = byId(project.resources);
    this.names = new Map(project.source?.people);
    const present = [...this.names].filter(([, id]) => this.resources.has(id));
    const pairs = [...this.names, ...project.resources.map(({ name, id }) => [name, id]), ...present];
    this.#ids = new Map(pairs.map(([name, id]) => [looseKey(name), id]));
  }

  assignmentsOf(assignments: readonly Assignment[]): Assignment[] {
    return assignments.map((assignment) => {
      const { resource, units, choice, open } = assignment;
      if (choice && 'role' in choice && open) return assignment;
      const name = this.#filed.get(resource)?.name ?? resource;
      const isRole = !choice && !this.#ids.has(looseKey(name)) && teamOf(this.#project).withRole(name).length > 0;
      if (isRole) return openNeed({ role: name }, units);
      const among = choice && 'among' in choice && { choice: { among: choice.among.map((id) => this.#idOf(id)) } };
      return { ...assignment, resource: this.#idOf(resource), ...among };
    });
  }

  #idOf(filedId: string): string {
    const resource = this.#filed.get(filedId);
    if (!resource) return filedId;
    let id = this.#ids.get(looseKey(resource.name));
    if (id === undefined) {
      id = resource.id;
      for (let number = 2; this.resources.has(id); number++) id = `${resource.id.slice(0, 190)} ${number}`;
      this.#ids.set(looseKey(resource.name), id);
    }
    if (!this.resources.has(id)) this.resources.set(id, { ...resource, id });
    this.names.set(resource.name, id);
    return id;
  }
}
