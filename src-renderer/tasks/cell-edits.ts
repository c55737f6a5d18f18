import { calendarOf } from '../../src-shared/model/calendar.ts';
import { parseEstimate, parseUncertainty } from '../../src-shared/model/durations.ts';
import { applyEdits, type Edit, type TaskChange } from '../../src-shared/model/edits.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { parseLinks, type FindTask } from '../../src-shared/model/notation.ts';
import { assignmentsOf, parseAssignments } from '../../src-shared/model/people-notation.ts';
import {
  byId,
  newResource,
  newTask,
  nextNumber,
  type Project,
  type Resource,
  type Task,
} from '../../src-shared/model/project.ts';
import type { Field } from './columns.ts';
import { parseTypedDate } from './typed-date.ts';

/** Text that was typed or pasted into a cell. */
export interface CellWrite {
  id: string;
  field: Field;
  text: string;
}

export interface CellFault extends CellWrite {
  message: string;
}

export interface CellBatch {
  writes: CellWrite[];
  /** New rows that the writes may fill. */
  insert?: { before: string | null; tasks: Task[] };
  /** Ids that pasted rows had where they came from, and the ids that they get here. */
  renamed?: Map<string, string>;
}

/** Past this many cells that break a rule, a paste is more likely in the wrong place than slightly wrong. */
const MAX_REFUSED = 50;

/** A new row: one day, flagged as assumed. */
export function blankTask(project: Project, id: string, level: number): Task {
  return newTask(id, project.calendar.minutesPerDay, { level, estimateAssumed: true });
}

/** Turns typed text into valid edits. A bad cell becomes a fault and does not hold up the others. */
export function cellEdits(
  project: Project,
  batch: CellBatch,
): { edits: Edit[]; result?: Project; faults: CellFault[] } {
  const faults: CellFault[] = [];
  const refuse = ({ id, field, text }: CellWrite, error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    faults.push({ id, field, text, message: error.message });
  };
  const reader = new CellReader(project, batch);
  const parsed = batch.writes.flatMap((write) => {
    try {
      return [{ write, change: reader.read(write) }];
    } catch (error) {
      refuse(write, error);
      return [];
    }
  });

  const editsFor = (cells: typeof parsed): Edit[] => {
    const changes = new Map<string, TaskChange>();
    for (const { write, change } of cells) changes.set(write.id, { ...changes.get(write.id), ...change, id: write.id });
    const used = new Set(
      cells
        .flatMap(({ change }) => change.assignments ?? [])
        .flatMap(({ resource, choice }) => (!choice ? resource : 'among' in choice ? choice.among : [])),
    );
    const edits: Edit[] = reader.created
      .filter(({ id }) => used.has(id))
      .map((resource) => ({ type: 'putResource', resource }));
    if (batch.insert) edits.push({ type: 'insertTasks', ...batch.insert });
    if (changes.size > 0) edits.push({ type: 'updateTasks', changes: [...changes.values()], whole: true });
    return edits;
  };

  // Only the whole project shows a cycle or an overload, so halve the batch until the cells at fault stand alone.
  let accepted: typeof parsed = [];
  let result: Project | undefined;
  let refused = 0;
  const accept = (cells: typeof parsed): void => {
    try {
      result = applyEdits(project, editsFor(accepted.concat(cells)));
      accepted = accepted.concat(cells);
    } catch (error) {
      if (cells.length > 1) {
        accept(cells.slice(0, cells.length >> 1));
        accept(cells.slice(cells.length >> 1));
      } else if (cells.length === 0 || ++refused > MAX_REFUSED) throw error;
      else refuse(cells[0].write, error);
    }
  };
  accept(parsed);
  return { edits: editsFor(accepted), result, faults };
}

const fold = (text: string) => text.trim().toLowerCase();

class CellReader {
  /** A resource for each name that the project did not know. */
  readonly created: Resource[] = [];
  readonly #project: Project;
  readonly #batch: CellBatch;
  readonly #resources: Map<string, Resource>;
  #findTask?: FindTask;
  #tasks?: Map<string, Task>;

  constructor(project: Project, batch: CellBatch) {
    this.#project = project;
    this.#batch = batch;
    this.#resources = new Map(project.resources.map((resource) => [fold(resource.name), resource]));
  }

  read(write: CellWrite): Partial<Task> {
    const text = write.text.trim();
    const units = calendarOf(this.#project);
    switch (write.field) {
      case 'name':
        return { name: text };
      case 'estimate': {
        const given = text.replace(/\?$/, '');
        return {
          ...(this.#task(write.id)?.elapsed && { elapsed: false }),
          ...(given ? parseEstimate(given, units) : { estimate: units.minutesPerDay }),
          estimateAssumed: !given || given !== text,
        };
      }
      case 'uncertainty':
        return { uncertainty: parseUncertainty(text, units) };
      case 'links': {
        const links = parseLinks(text, (this.#findTask ??= this.#taskFinder()), units);
        return { links: [...new Map(links.map((link) => [link.type + link.task, link])).values()] };
      }
      case 'assignments': {
        const named = parseAssignments(text, (name) => this.#resources.has(fold(name)));
        for (const { name, among, role } of named)
          for (const each of role ? [] : (among ?? [name])) if (!text.includes(`"${each}"`)) this.#refuseJoined(each);
        const idOf = (name: string, units: number) => this.#resource(name, units).id;
        return { assignments: assignmentsOf(named, idOf, this.#task(write.id)?.assignments) };
      }
      case 'notBefore':
      case 'on':
      case 'deadline':
        return { [write.field]: text ? parseTypedDate(text, this.#project.startDate) : null };
    }
  }

  #task(id: string): Task | undefined {
    return (this.#tasks ??= byId(this.#project.tasks)).get(id);
  }

  /** Known people with a joining word, as in "Ana and Ben" or "Ana or", are not one new person. */
  #refuseJoined(name: string): void {
    const isKnown = (each: string) => this.#resources.has(fold(each));
    const parts = name.split(/\s+(?:and|or)(?:\s+|$)|\s*[&+/]\s*/i);
    const people = parts.filter(Boolean);
    if (isKnown(name) || parts.length < 2 || people.length === 0 || !people.every(isKnown)) return;
    throw new InputError(
      people.length === 1
        ? `"${name}" lacks its second name.`
        : `Write "${people.join(', ')}" if they do it together, or "${people.join(' or ')}" for one of them.`,
    );
  }

  #resource(name: string, units: number): Resource {
    let resource = this.#resources.get(fold(name));
    if (!resource) {
      resource = newResource(String(nextNumber(this.#project.resources) + this.created.length), name);
      this.created.push(resource);
      this.#resources.set(fold(name), resource);
    }
    if (this.created.includes(resource)) resource.capacity = Math.max(resource.capacity, Math.ceil(units));
    return resource;
  }

  #taskFinder(): FindTask {
    const { writes, insert, renamed } = this.#batch;
    const names = new Map(this.#project.tasks.concat(insert?.tasks ?? []).map(({ id, name }) => [id, name]));
    for (const { id, field, text } of writes) if (field === 'name') names.set(id, text);
    let loose: Partial<Record<'ids' | 'names', Map<string, string[]>>> = {};
    return (reference) => {
      const exact = renamed?.get(reference) ?? (names.has(reference) ? reference : undefined);
      if (exact !== undefined || !reference) return exact;
      if (!loose.ids) {
        loose = {
          ids: Map.groupBy(names.keys(), fold),
          names: Map.groupBy(names.keys(), (id) => fold(names.get(id) ?? '')),
        };
      }
      const found = loose.ids?.get(fold(reference)) ?? loose.names?.get(fold(reference)) ?? [];
      if (found.length > 1) {
        throw new InputError(
          `Several tasks are called "${reference}". Use one of their numbers: ${found.slice(0, 8).join(', ')}.`,
        );
      }
      return found[0];
    };
  }
}
