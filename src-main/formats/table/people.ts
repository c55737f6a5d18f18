import { InputError, present } from '../../../src-shared/model/errors.ts';
import { splitList } from '../../../src-shared/model/notation.ts';
import { assignmentsOf, parseAssignments, type NamedAssignment } from '../../../src-shared/model/people-notation.ts';
import { newResource, type Assignment, type Resource } from '../../../src-shared/model/project.ts';
import { listSome, quote } from '../reader.ts';
import { checkId, looseKey } from './references.ts';
import type { TableRow } from './table.ts';
import type { TaskSheet } from './task-sheet.ts';
import { keysOf, means } from './vocabulary/index.ts';

const AND = new RegExp(String.raw`\s(?:[&+/|]|${[...keysOf('and')].join('|')})\s|[、，；]`, 'i');
/** Also part of names such as "R&D" and "UI/UX". */
const TIGHT = /[&+/|]/;
const HAS_QUOTED = /^[{[]|(^|[,;、，；]|\bor|\bany)\s*"/i;
const IS_CHOICE = /^\s*any\s|\sor\s/i;
const MAX_ROLE = 100;
const SURNAME_FIRST = /^[\p{L}'’-]+, [\p{L}'’-]+( \p{L}\.?)?$/u;

/** Also reads what data tools write: `{'Crew': 2, 'Crane': 1}` and `['Ana', 'Ben']`. */
export function parseDemands(text: string, isKnown?: (name: string) => boolean): NamedAssignment[] {
  if (!/^(\{.*\}|\[.*\])$/s.test(text)) return parseAssignments(text, isKnown);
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
  /** Of the people file, or of the project that the table is pasted into. */
  readonly #known: Set<string>;
  readonly #roles: Set<string>;
  readonly #isKnown = (name: string) => this.#known.has(looseKey(name.trim()));

  constructor(sheet: TaskSheet) {
    this.#sheet = sheet;
    const known = sheet.options.team?.people ?? sheet.options.into?.resources ?? [];
    this.#known = new Set(known.map(({ name }) => looseKey(name)));
    this.#roles = new Set(known.flatMap(({ roles = [] }) => roles.map(looseKey)));
    const cells = [...new Set(sheet.texts('resources'))].filter((cell) => cell.length < 1000 && !means(cell, 'nobody'));
    for (const item of new Set(cells.flatMap(splitList).flatMap((each) => each.split(AND)))) {
      const parts = item.split(TIGHT).map((part) => looseKey(part.trim()));
      const weight = parts.length === 1 ? 2 : Number(parts.every((part) => part.length > 2 && !part.includes(' ')));
      for (const part of parts) this.#parts.set(part, (this.#parts.get(part) ?? 0) + weight);
    }
    const { names } = sheet.options;
    const entries = cells.flatMap((cell) => cell.split(';').map((entry) => entry.trim()));
    const [firsts, seconds] = [0, 1].map((side) => new Set(entries.map((entry) => entry.split(', ')[side])));
    const isSettled = entries.every((entry) => this.#isKnown(entry) || entry.split(', ').every(this.#isKnown));
    const mayBeOne =
      !isSettled && entries.every((entry) => SURNAME_FIRST.test(entry)) && firsts.isDisjointFrom(seconds);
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
    const assignments = this.#sheet.readAll(row, 'resources', (text) => {
      const needs = this.#demands(text);
      const long = needs.find(({ role = '' }) => role.length > MAX_ROLE || (role && !role.trim()));
      if (long) throw new InputError(`${quote(long.name)} needs a role of 1 to ${MAX_ROLE} characters.`);
      return assignmentsOf(needs, (name, units) => this.#idOf(name, units));
    });
    return this.#sheet.read(row, 'chosen', (text) => this.#withChosen(assignments, text)) ?? assignments;
  }

  #idOf(name: string, units: number): string {
    const key = looseKey(name);
    if (!this.#resources.has(key)) this.#resources.set(key, newResource(checkId(name), name));
    const resource = present(this.#resources.get(key));
    resource.capacity = Math.max(resource.capacity, Math.ceil(units));
    return resource.id;
  }

  /** The cell names one person for each choice. If the needs have been edited since, the plan chooses again. */
  #withChosen(assignments: Assignment[], cell: string): Assignment[] {
    const count = assignments.filter(({ choice }) => choice).length;
    const chosen = count > 0 ? parseDemands(cell) : [];
    if (chosen.length !== count) return assignments;
    return assignments.map((assignment) => {
      const { choice, units } = assignment;
      if (!choice) return assignment;
      const { name } = present(chosen.shift());
      const isOffered = 'role' in choice || choice.among.some((id) => looseKey(id) === looseKey(name));
      return isOffered ? { resource: this.#idOf(name, 'role' in choice ? units : 0), units, choice } : assignment;
    });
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
    const stated = new Set(
      sheet.options.team?.people.flatMap(({ name, capacity }) => (capacity ? looseKey(name) : [])),
    );
    for (const { name, capacity } of resources) {
      if (capacity > 1 && !stated.has(looseKey(name)))
        sheet.findings.add('Capacities were taken from the largest demands', `${name} ${capacity}`);
      if (resources.length > 1 && !sheet.isExport && means(name, 'everyone')) {
        sheet.findings.add('A word for everyone is a resource of its own, and keeps nobody else busy', quote(name));
      }
    }
    return resources;
  }

  #demands(cell: string): NamedAssignment[] {
    if (this.#sheet.isExport || HAS_QUOTED.test(cell)) {
      const needs = parseDemands(cell, this.#isKnown).filter(({ name }) => cell[0] !== '[' || !means(name, 'nobody'));
      return this.#sheet.isExport && !this.#sheet.has('chosen') ? needs.map((need) => this.#asExported(need)) : needs;
    }
    const text = cell.replace(/(?<=\S) ?<[^<>\s]+@[^<>\s]+>/g, '');
    const demands = this.#isWhole
      ? text.split(';').map((name) => ({ name: name.trim(), units: 1 }))
      : parseAssignments(
          text
            .split(';')
            .map((part) => this.#withSeparators(part))
            .join(';'),
          this.#isKnown,
        );
    return demands.filter(({ name }) => name && !means(name, 'nobody'));
  }

  /**
   * An export that has choices has a column of the people chosen. Without it, "Any Smith" or "Research or Development" is a
   * name that version 1 wrote unquoted, unless it points to a role or to people who are known.
   */
  #asExported(need: NamedAssignment): NamedAssignment {
    const { name, units, among, role } = need;
    const isPerson = (each: string) => this.#isKnown(each) || (this.#parts.get(looseKey(each)) ?? 0) > 1;
    const isName = role ? name.startsWith('Any') && !this.#roles.has(looseKey(role)) : among && !among.some(isPerson);
    if (!isName) return need;
    this.#sheet.findings.add('These were read as one name each, and not as a choice of people', quote(name));
    return { name, units };
  }

  #withSeparators(text: string): string {
    if (this.#known.size > 0 && parseAssignments(text, this.#isKnown).every(({ name }) => this.#isKnown(name)))
      return text;
    const items = splitList(text.replace(/(?<=[^\s,]\s0),(?=\d)/g, '.').replace(/[、，；]/g, ';'));
    const names = items
      .flatMap((item) =>
        this.#piecesOf(item).flatMap((piece) => {
          if (IS_CHOICE.test(piece) || this.#isKnown(piece)) return piece.trim();
          const parts = piece.split(TIGHT).map((part) => part.trim());
          const isList =
            this.#sheet.options.names === 'split' || parts.some((part) => (this.#parts.get(looseKey(part)) ?? 0) > 1);
          return isList && !means(piece, 'nobody') && !/^ ?n\/a$/i.test(piece) ? parts : piece.trim();
        }),
      )
      .filter(Boolean);
    if (names.length > items.length) this.#split.add(text.trim());
    return names.join(';');
  }

  /** "any Research and Development" is one role, unless its first part is known to be one, or another need follows. */
  #piecesOf(item: string): string[] {
    const pieces = ` ${item}`.split(AND);
    const isRole = (text: string) => this.#roles.has(looseKey(text.trim().slice(4).trim()));
    const isList = !isRole(item) && (isRole(pieces[0]) || pieces.slice(1).some((piece) => IS_CHOICE.test(piece)));
    return this.#isKnown(item) || (/^any\s/i.test(item) && !isList) ? [item] : pieces;
  }
}
