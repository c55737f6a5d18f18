import { InputError, present } from '../../../src-shared/model/errors.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { parseLinks, splitList, type FindTask } from '../../../src-shared/model/notation.ts';
import { byId, idSchema, type Link, type Task } from '../../../src-shared/model/project.ts';
import { FOUND, listSome, PlacedError, quote } from '../reader.ts';
import { foreignLink, withCommas } from './link-cells.ts';
import { misspellingFinder } from './misspellings.ts';
import type { TaskSheet } from './task-sheet.ts';
import { withWaits } from './time-cells.ts';
import { means } from './vocabulary/index.ts';

// How the rows of a task list refer to each other. `tasks` holds one task for each of the sheet's rows.

type Stated = Link & { isReversed?: boolean };

export function checkId(text: string): string {
  if (text.length > present(idSchema.maxLength)) {
    throw new InputError(`${quote(text)} is over ${idSchema.maxLength} characters.`);
  }
  return text;
}

/** Letter case and width do not matter, nor the ".0" that data tools add to a column of whole numbers. */
export function looseKey(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(\d+)\.0+$/, '$1');
}

/** By exact id first, then loosely by id, by a second id, and by name. */
export function taskFinder(tasks: readonly Pick<Task, 'id' | 'name'>[], otherIds: readonly string[] = []): FindTask {
  const ids = new Set(tasks.map(({ id }) => id));
  const indexes = [
    Map.groupBy(tasks, ({ id }) => looseKey(id)),
    Map.groupBy(tasks.slice(0, otherIds.length), (_, row) => looseKey(otherIds[row])),
    Map.groupBy(tasks, ({ name }) => looseKey(name)),
  ];
  return (reference) => {
    if (ids.has(reference)) return reference;
    const key = looseKey(reference);
    const matches = key ? indexes.find((index) => index.has(key))?.get(key) : undefined;
    if (matches && matches.length > 1) {
      throw new InputError(
        `${quote(reference)} could be any of the tasks ${listSome(matches.map(({ id }) => id))}. Use an id.`,
      );
    }
    return matches?.[0].id;
  };
}

/** Where ids are codes or WBS numbers and every link is a plain number, some of which are no id, links count rows. */
function countsRows(sheet: TaskSheet, tasks: readonly Task[], find: FindTask): boolean {
  const isNumber = ({ id }: Task) => /^\d+$/.test(id);
  if (tasks.some(isNumber) && (!sheet.has('wbs') || tasks.every(isNumber))) return false;
  const items = sheet.rows.flatMap((row) => sheet.readAll(row, 'predecessors', splitList));
  const numbers = items.map((item) => /^\d+(?=$| ?(FS|SS|FF|SF|[+-]))/i.exec(item)?.[0]);
  return (
    !sheet.isExport &&
    numbers.every((number) => number !== undefined) &&
    numbers.some((number) => !find(number)) &&
    items.every((item) => /^\d+$/.test(item) || !find(item))
  );
}

/** Returns the tasks that may stand later than their links ask and, for a pasted table or a later export, the links that lead out of it. */
export function addLinks(sheet: TaskSheet, tasks: readonly Task[], findTask: FindTask) {
  const known = byId(tasks);
  const units = sheet.calendar;
  const outside = new Map<string, string[]>();
  const pinned = new Set<string>();
  const findEarlier = taskFinder(sheet.options.earlier ?? []);
  const byRow =
    !sheet.tracker && !sheet.options.into && countsRows(sheet, tasks, (text) => findTask(text) ?? findEarlier(text));
  if (byRow) sheet.findings.add('Predecessors were read as row numbers, with the first task as row 1');
  const find: FindTask = byRow ? (text) => (/^\d+$/.test(text) ? tasks[Number(text) - 1]?.id : undefined) : findTask;
  const attempt = (text: string, finder = find): Link[] | InputError => {
    try {
      return parseLinks(text, finder, units);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };

  const misspelt = misspellingFinder(tasks);
  const mended = new Set<string>();
  const readForeign = (item: string, id: string, isSuccessor: boolean): Stated[] => {
    const plain = attempt(item);
    if (Array.isArray(plain)) return plain;
    const foreign = foreignLink(item);
    // A list that counts from 1 may say 0 for "none".
    if (!foreign || item === '0' || means(item, 'nobody')) return [];
    const { text, isReversed, isLoose } = foreign;
    const [, head, percent = '0'] = /^(.{1,200})([+-] ?\d+) ?e?%$/.exec(text) ?? [];
    const links = attempt(head ?? withWaits(text));
    if (Array.isArray(links)) {
      if (isLoose) pinned.add(id);
      if (head) sheet.findings.add(FOUND.percentLag, id);
      const share = Number(percent.replace(' ', '')) / 100;
      const lagOf = ({ task, lag }: Link) => (head ? Math.round(share * (known.get(task)?.estimate ?? 0)) + 0 : lag);
      return links.map((link) => ({ ...link, lag: lagOf(link), isReversed }));
    }
    if (sheet.options.earlier && Array.isArray(attempt(text, findEarlier))) {
      if (!(isReversed ?? isSuccessor)) outside.set(id, [...(outside.get(id) ?? []), text]);
      return [];
    }
    const meant = sheet.options.into || sheet.tracker ? undefined : misspelt(item);
    if (meant) {
      mended.add(`${quote(item)} as ${quote(meant.name)}`);
      return [{ task: meant.id, type: 'FS', lag: 0 }];
    }
    if (sheet.options.into) outside.set(id, [...(outside.get(id) ?? []), item]);
    // An export is one page of a larger tracker.
    else if (sheet.tracker && /^\w+-\d+$|(^|#)\d+$/.test(item)) sheet.findings.add(FOUND.strayLink, id);
    else
      throw new InputError(plain.reason, { kind: 'missing', flags: '--column HEADER=none to leave these links out' });
    return [];
  };
  const read = (text: string, id: string, isSuccessor: boolean): Stated[] => {
    const links = attempt(text);
    return Array.isArray(links)
      ? links
      : splitList(withCommas(text)).flatMap((item) => readForeign(item, id, isSuccessor));
  };

  const reversed: { id: string; link: Link }[] = [];
  let count = 0;
  sheet.rows.forEach((row, index) => {
    const { id } = tasks[index];
    for (const field of ['predecessors', 'successors'] as const) {
      for (const { isReversed, ...link } of sheet.readAll(row, field, (text) =>
        read(text, id, field === 'successors'),
      )) {
        if (isReversed ?? field === 'successors') reversed.push({ id: link.task, link: { ...link, task: id } });
        else tasks[index].links.push(link);
        if (++count > LIMITS.links)
          throw new PlacedError(
            row.place,
            `There are more links than the limit of ${LIMITS.links.toLocaleString('en')}.`,
            'limit',
          );
      }
    }
  });
  if (mended.size > 0) {
    const text = `Links that name no task were taken as misspelt: ${listSome([...mended])}.`;
    sheet.guesses.push({ about: 'columns', text, flags: '--column HEADER=none to leave the links out' });
  }
  // A file with both directions states each link twice.
  const keyOf = (id: string, { task, type }: Link) => JSON.stringify([id, task, type]);
  const stated = new Set(
    reversed.length > 0 ? tasks.flatMap(({ id, links }) => links.map((link) => keyOf(id, link))) : [],
  );
  for (const { id, link } of reversed) if (!stated.has(keyOf(id, link))) known.get(id)?.links.push(link);
  return { outside, pinned };
}

/** Puts each task under the parent that its row names, wherever that stands in the file. */
export function underParents(sheet: TaskSheet, tasks: readonly Task[], find: FindTask): Task[] {
  const parents = new Map<string, string | undefined>();
  // Asana names a parent, and names repeat. A subtask stands below its own.
  const [ids, above] = [byId(tasks), new Map<string, string>()];
  sheet.rows.forEach((row, index) => {
    const named = sheet.readAll(row, 'parent', (text) => [
      (ids.has(text) || /^\d+$/.test(text) ? undefined : above.get(text)) ??
        find(text) ??
        find(/#(\d+)/.exec(text)?.[1] ?? ''),
    ]);
    above.set(tasks[index].name, tasks[index].id);
    parents.set(tasks[index].id, named.find(Boolean));
    if (named.length > 0 && !named.some(Boolean)) {
      sheet.findings.add('Tasks whose parent is not in the file stand at the top level', tasks[index].id);
    }
  });
  const children = Map.groupBy(tasks, ({ id }) => parents.get(id));
  const under = (id: string | undefined, level: number) =>
    (children.get(id) ?? []).map((task) => ({ ...task, level })).reverse();
  const outline: Task[] = [];
  for (let waiting = under(undefined, 0), task; (task = waiting.pop());) {
    outline.push(task);
    for (const child of under(task.id, task.level + 1)) waiting.push(child);
    if (children.has(task.id) && !task.estimateAssumed) {
      sheet.findings.add("A parent's length comes from the tasks under it, so its own estimate is not used", task.id);
    }
  }
  if (outline.length < tasks.length) {
    const placed = byId(outline);
    const row = sheet.rows[tasks.findIndex(({ id }) => !placed.has(id))];
    throw new PlacedError(sheet.placeOf(row, 'parent'), 'The parents of this task run in a circle.');
  }

  const isUnder = (id: string | undefined, ancestor: string): boolean => {
    // Validation refuses a deeper outline.
    for (let steps = 0; id !== undefined && steps < LIMITS.outlineDepth; steps++)
      if ((id = parents.get(id)) === ancestor) return true;
    return false;
  };
  for (const task of outline) {
    const links = task.links.filter((link) => !isUnder(task.id, link.task) && !isUnder(link.task, task.id));
    if (links.length < task.links.length)
      sheet.findings.add('Links between a task and its own parent were left out, for tasks', task.id);
    task.links = links;
  }
  return outline;
}
