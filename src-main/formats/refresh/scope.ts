// Lays the tasks of a later export over a project's.
import type { Field } from '../../../src-shared/api/files.ts';
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import type { TimeUnits } from '../../../src-shared/model/durations.ts';
import { applyEdits } from '../../../src-shared/model/edits.ts';
import { InputError, TaskError } from '../../../src-shared/model/errors.ts';
import { CycleError, networkOf } from '../../../src-shared/model/network.ts';
import { Team } from '../../../src-shared/model/people.ts';
import { byId, type Project, type Resource, type Task } from '../../../src-shared/model/project.ts';
import { isSame } from '../../../src-shared/model/same.ts';
import type { SourceRow } from '../../../src-shared/model/source.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import type { FileNews, FileState } from '../progress.ts';
import { listSome, quote } from '../reader.ts';
import { linkMark, marksOf, MERGED, outlineOf, rowsOf, type Row } from './fields.ts';
import type { Ledger } from './ledger.ts';
import type { Match } from './match.ts';
import { mergeTask, type MergeContext } from './merge.ts';
import { restsOf } from './subtasks.ts';

/** A row of the file, in the project's ids, people and minutes. */
export interface Filed extends Match {
  row: Row;
  /** The fields of which it says nothing. */
  silent: string[];
  /** A summary has a state, but no news. */
  state?: FileState;
  news?: FileNews;
  /** What the file says is left of a summary that is under way. */
  left?: number;
}

export interface ScopeInput {
  filed: Filed[];
  /** The project's, and those that only the file has. */
  people: ReadonlyMap<string, Resource>;
  /** Undefined if the file is no table. */
  columns?: ReadonlySet<string>;
  dropped: ReadonlySet<string>;
}

/** The merged project, and what the file said of each of its rows. */
export function mergeScope(
  project: Project,
  { filed, people, columns, dropped }: ScopeInput,
  ledger: Ledger,
): { project: Project; rows: SourceRow[] } {
  const [units, team] = [calendarOf(project), new Team([...people.values()])];
  const own = byId(rowsOf(project.tasks));
  const added = new Set(filed.flatMap(({ id, base }) => (base || own.has(id) ? [] : id)));
  const context: MergeContext = {
    units,
    team,
    ledger,
    holds: (fields: Field[]) => !columns || fields.some((field) => columns.has(field)),
    inFile: new Set(filed.map(({ id }) => id)),
    exists: (id) => own.has(id) || added.has(id),
  };
  const rows = filed.map(({ key, id, base, row: theirs, silent }): SourceRow => {
    const mine = own.get(id);
    if (mine) {
      const { row, ...marks } = mergeTask(mine, theirs, base, silent, context);
      own.set(id, row);
      return { key, id, name: theirs.name, ...marks };
    }
    if (added.has(id)) {
      own.set(id, { ...theirs, links: theirs.links.filter(({ task }) => context.exists(task)) });
      const estimate = MERGED.estimate.show(theirs, units) + (theirs.estimateAssumed ? ' assumed' : '');
      ledger.add(theirs, 'new', [estimate, MERGED.people.show(theirs, units, team)].filter(Boolean).join(', '));
    } else ledger.findings.add('Tasks that were deleted here are still in the file, and stay out', theirs.name);
    const links = theirs.links.map((link) => linkMark(link, units));
    return { key, id, name: theirs.name, said: marksOf(theirs, units), links };
  });

  for (const rest of restsOf(project, own, filed, columns !== undefined, ledger)) own.set(rest.id, rest);

  // What is under a dropped summary goes to the one above it.
  const above = (id?: string, depth = 0): string | undefined =>
    id !== undefined && dropped.has(id) && depth < own.size ? above(own.get(id)?.parent, depth + 1) : id;
  const placed = Array.from(own.values(), (row) =>
    dropped.has(row.parent ?? '') ? { ...row, parent: above(row.parent) } : row,
  );
  const former = byId(project.tasks);
  const merged = outlineOf(placed).map((task) =>
    isSame(task, former.get(task.id)) ? (former.get(task.id) ?? task) : task,
  );
  const isKept = merged.length === project.tasks.length && merged.every((task, at) => task === project.tasks[at]);
  if (isKept && dropped.size === 0) return { project, rows };
  checkLinks(merged, dropped, rows, units);
  const next = { ...project, tasks: merged, resources: resourcesFor(merged, project, people, ledger) };
  return { project: applyEdits(next, dropped.size > 0 ? [{ type: 'removeTasks', ids: [...dropped] }] : []), rows };
}

/** The file's links are sound, and so were the project's, so a fault comes of joining them. */
function checkLinks(tasks: Task[], dropped: ReadonlySet<string>, rows: SourceRow[], units: TimeUnits): void {
  const kept = (task: Task) =>
    dropped.has(task.id) ? [] : { ...task, links: task.links.filter((link) => !dropped.has(link.task)) };
  try {
    networkOf(dropped.size > 0 ? tasks.flatMap(kept) : tasks);
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    const [cycle, filed] = [byId(error instanceof CycleError ? error.cycle : []), byId(rows)];
    const own = [...cycle.values()].flatMap((task) =>
      task.links.flatMap((link) => {
        const from = cycle.get(link.task);
        const isOwn = from && !filed.get(task.id)?.links.includes(linkMark(link, units));
        return isOwn ? `from ${quote(nameOf(from))} to ${quote(nameOf(task))}` : [];
      }),
    );
    const which = own.length > 0 ? ` (${listSome(own)})` : '';
    throw new InputError(
      `The file's links do not fit the project's. ${error.reason} Remove a link that only the project has${which}, or correct the file, and refresh again.`,
    );
  }
}

/** The project's resources and those that the file brings, each with the capacity that its tasks need. */
function resourcesFor(
  tasks: readonly Task[],
  { resources }: Project,
  people: ScopeInput['people'],
  { findings }: Ledger,
): Resource[] {
  const all = byId(resources);
  for (const { resource, units, choice, open } of tasks.flatMap(({ assignments }) => assignments)) {
    for (const id of [resource, ...(choice && 'among' in choice ? choice.among : [])]) {
      const person = all.get(id) ?? people.get(id);
      if (!person) continue;
      if (!all.has(id)) findings.add('People were added', person.name);
      const isShort = !open && id === resource && units > person.capacity;
      if (isShort) findings.add('Capacities were raised to what one task needs', person.name);
      all.set(id, isShort ? { ...person, capacity: units } : person);
    }
  }
  const merged = [...all.values()];
  return merged.every((each, at) => each === resources[at]) ? resources : merged;
}
