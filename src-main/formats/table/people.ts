import { present } from '../../../src-shared/model/errors.ts';
import { splitList } from '../../../src-shared/model/notation.ts';
import { parseAssignments, type NamedAssignment } from '../../../src-shared/model/people-notation.ts';
import { newResource, type Assignment, type Resource } from '../../../src-shared/model/project.ts';
import { listSome, quote } from '../reader.ts';
import { checkId, looseKey } from './references.ts';
import type { TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { keysOf, means } from './vocabulary/index.ts';

const AND = new RegExp(String.raw`\s(?:[&+/|]|${[...keysOf('and')].join('|')})\s|[、，；]`, 'i');
/** Also part of names such as "R&D" and "UI/UX". */
const TIGHT = /[&+/|]/;
const SURNAME_FIRST = /^[\p{L}'’-]+, [\p{L}'’-]+( \p{L}\.?)?$/u;

/** Also reads what data tools write: `{'Crew': 2, 'Crane': 1}` and `['Ana', 'Ben']`. */
export function parseDemands(text: string): NamedAssignment[] {
  if (!/^(\{.*\}|\[.*\])$/s.test(text)) return parseAssignments(text);
  const list = text
    .slice(1, -1)
    .replace(/['"]/g, '')
    .replace(/(:\s*\d+),/g, '$1;');
  return parseAssignments(
    list
      .split(';')
      .filter((item) => !/:\s*0(\.0*)?\s*$/.test(item))
      .join(';'),
  );
}

/** Reads who does each task. The whole column shows whether a cell holds one name or several. */
export class PeopleReader {
  readonly #sheet: TaskSheet;
  readonly #resources = new Map<string, Resource>();
  /** How many different items each part of one is in. An item of one part counts twice. */
  readonly #parts = new Map<string, number>();
  readonly #isWhole: boolean;
  readonly #split = new Set<string>();

  constructor(sheet: TaskSheet) {
    this.#sheet = sheet;
    const cells = [...new Set(sheet.texts('resources'))].filter((cell) => cell.length < 1000 && !means(cell, 'nobody'));
    for (const item of new Set(cells.flatMap(splitList).flatMap((each) => each.split(AND)))) {
      const parts = item.split(TIGHT).map((part) => looseKey(part.trim()));
      const weight = parts.length === 1 ? 2 : Number(parts.every((part) => part.length > 2 && !part.includes(' ')));
      for (const part of parts) this.#parts.set(part, (this.#parts.get(part) ?? 0) + weight);
    }
    const { names } = sheet.options;
    const entries = cells.flatMap((cell) => cell.split(';').map((entry) => entry.trim()));
    const [firsts, seconds] = [0, 1].map((side) => new Set(entries.map((entry) => entry.split(', ')[side])));
    const mayBeOne =
      entries.length > 0 && entries.every((entry) => SURNAME_FIRST.test(entry)) && firsts.isDisjointFrom(seconds);
    const isListed = mayBeOne && entries.length > cells.length;
    this.#isWhole = names ? names === 'whole' : sheet.tracker !== undefined || isListed;
    if (mayBeOne && !sheet.tracker && !sheet.isExport) {
      const [taken, other] = isListed ? ['one person', 'split'] : ['two people', 'whole'];
      const text = `${quote(entries[0])} could be two people, or one with the surname first. Such names were read as ${taken}.`;
      sheet.guess('names', text, `--names ${other} to change that`);
    }
  }

  /** A task list states no capacities, so a resource is one person unless a task needs more of it. */
  read(row: TableRow): Assignment[] {
    return this.#sheet.readAll(row, 'resources', (text) =>
      this.#demands(text).map(({ name, units }) => {
        const key = looseKey(name);
        if (!this.#resources.has(key)) this.#resources.set(key, newResource(checkId(name), name));
        const resource = present(this.#resources.get(key));
        resource.capacity = Math.max(resource.capacity, Math.ceil(units));
        return { resource: resource.id, units };
      }),
    );
  }

  /** All who were named. Reports what was assumed of them. */
  finish(): Resource[] {
    const sheet = this.#sheet;
    const resources = [...this.#resources.values()];
    if (this.#split.size > 0) {
      sheet.guess(
        'names',
        `These were read as several people: ${listSome([...this.#split].map(quote))}.`,
        '--names whole to keep each as one',
      );
    }
    for (const { name, capacity } of resources) {
      if (capacity > 1) sheet.findings.add('Capacities were taken from the largest demands', `${name} ${capacity}`);
      if (resources.length > 1 && !sheet.isExport && means(name, 'everyone')) {
        sheet.findings.add('A word for everyone is a resource of its own, and keeps nobody else busy', quote(name));
      }
    }
    return resources;
  }

  #demands(cell: string): NamedAssignment[] {
    if (this.#sheet.isExport || /^["{[]/.test(cell))
      return parseDemands(cell).filter(({ name }) => cell[0] !== '[' || !means(name, 'nobody'));
    const text = cell.replace(/(?<=\S) ?<[^<>\s]+@[^<>\s]+>/g, '');
    const demands = this.#isWhole
      ? text.split(';').map((name) => ({ name: name.trim(), units: 1 }))
      : parseAssignments(this.#withSeparators(text));
    return demands.filter(({ name }) => name && !means(name, 'nobody'));
  }

  #withSeparators(text: string): string {
    const items = splitList(text);
    const names = items
      .flatMap((item) =>
        ` ${item}`.split(AND).flatMap((piece) => {
          const parts = piece.split(TIGHT).map((part) => part.trim());
          const isList =
            this.#sheet.options.names === 'split' || parts.some((part) => (this.#parts.get(looseKey(part)) ?? 0) > 1);
          return isList && !means(piece, 'nobody') && !/^ ?n\/a$/i.test(piece) ? parts : piece.trim();
        }),
      )
      .filter(Boolean);
    if (names.length > items.length) this.#split.add(text);
    return names.join(';');
  }
}
