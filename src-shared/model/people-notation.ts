// How a task's people are written in a cell, in the grid and in a spreadsheet alike.
import { InputError } from './errors.ts';
import { inQuotes, splitList } from './notation.ts';
import { openNeed, roleKey, type Team } from './people.ts';
import type { Assignment } from './project.ts';
import { isSame } from './same.ts';

/** One need. `name` is all that was written for who fills it, which is one name unless `among` or `role` is set. */
export interface NamedAssignment {
  name: string;
  units: number;
  among?: string[];
  role?: string;
}

const NUMBER = String.raw`(-?\d+(?:[.,]\d+)?)\s*(%?)`;
const UNIT_FORMS = [
  new RegExp(String.raw`\[\s*${NUMBER}\s*\]$`),
  /\(\s*(-?\d+(?:[.,]\d+)?)\s*(%)\s*\)$/,
  new RegExp(String.raw`(?:[:×*]|\sx)\s*${NUMBER}$`),
  /\s(-?\d+(?:[.,]\d+)?)\s*(%)$/,
  /\s(0\.\d+)()$/,
];

/** A name in quotation marks stands where a whole name can. While the rest is read, a mark holds its place. */
const QUOTED = /(?<=(?:^|[,;、，；]|\bor|\bany)\s*)"((?:[^"]|"")+)"(?=\s*(?:$|[,;、，；[(:×*\d]|x\s*\d|or\s))/gi;
const MARK = /\uE000(\d+)\uE000/g;

/**
 * Reads a list such as `Ana, Ben 50%, Testers ×2, Cy or Di, any Backend`. `Ben[50%]`, `Ben 0,5`, `Testers x2` and
 * `Testers:2` are shares too. A name that `isResource` knows, or that stands in quotation marks, is just a name.
 */
export function parseAssignments(text: string, isResource: (name: string) => boolean = () => false): NamedAssignment[] {
  const quoted: string[] = [];
  const marked = isResource(text.trim())
    ? text
    : text
        .replaceAll('\uE000', '')
        .replace(QUOTED, (_, name: string) => `\uE000${quoted.push(name.replaceAll('""', '"')) - 1}\uE000`);
  const restore = (name: string) => name.trim().replace(MARK, (_, at: string) => quoted[Number(at)]);

  const shareOf = (item: string): { who: string; units: number } => {
    const match = isResource(item) ? undefined : UNIT_FORMS.map((form) => form.exec(item)).find(Boolean);
    if (!match || match.index === 0) return { who: item, units: 1 };
    const units = Math.round(Number(match[1].replace(',', '.')) * (match[2] ? 1 : 100)) / 100;
    if (!Number.isFinite(units))
      throw new InputError(`"${restore(item)}" asks for more of a resource than can be counted.`);
    if (units <= 0) throw new InputError(`"${restore(item)}" asks for less than 1% of a resource.`);
    return { who: item.slice(0, match.index).trim(), units };
  };
  const read = (item: string): NamedAssignment => {
    const { who, units } = shareOf(item);
    const need = { name: restore(who), units };
    if (isResource(who)) return need;
    const among = who.split(/\s+or\s+/i);
    if (among.length === 1) return /^any\s+\S/i.test(who) ? { ...need, role: restore(who.slice(4)) } : need;
    if (among.some((name) => !isResource(name) && (/^any\s/i.test(name) || shareOf(name).who !== name))) {
      throw new InputError(
        `"${restore(item)}" is not a choice that can be planned. Write it like "Ana or Ben 50%", or "any Backend".`,
      );
    }
    return { ...need, among: among.map(restore) };
  };
  return marked.split(/[;；]/).flatMap((part) => {
    const { who, units } = shareOf(part.trim());
    if (who && isResource(who)) return [{ name: who, units }];
    return splitList(part.replace(/(?<=[^\s,]\s0),(?=\d)/g, '.').replace(/[、，]/g, ', ')).map(read);
  });
}

/** What `parseAssignments` reads back the same. With `quotesAll`, no other reader's words can be taken for a name either. */
export function formatAssignments(assignments: readonly NamedAssignment[], quotesAll = false): string {
  const spell = (name: string) => (!quotesAll && readsAsItself(name) ? name : inQuotes(name));
  return assignments
    .map(({ name, units, among, role }) =>
      withShare(role ? `any ${spell(role)}` : (among ?? [name]).map(spell).join(' or '), units),
    )
    .join(', ');
}

export function withShare(who: string, units: number): string {
  return units === 1 ? who : Number.isInteger(units) ? `${who} ×${units}` : `${who} ${Math.round(units * 100)}%`;
}

function readsAsItself(name: string): boolean {
  return (
    !/[,;、，；"\n[\]()]|(^|\s)or(\s|$)|^any(\s|$)|^\s|\s$/i.test(name) &&
    !UNIT_FORMS.some((form) => form.test(` ${name}`))
  );
}

/** A task's needs as they are typed: a choice is written as such, whoever was chosen. */
export function needsOf(assignments: readonly Assignment[], team: Team): NamedAssignment[] {
  const nameOf = (id: string) => team.get(id)?.name ?? id;
  return assignments.map(({ resource, units, choice }) => {
    if (!choice) return { name: nameOf(resource), units };
    if ('role' in choice) return { name: `any ${choice.role}`, units, role: choice.role };
    const among = choice.among.map(nameOf);
    return { name: among.join(' or '), units, among };
  });
}

/** Who does a task, for reading only: the people who were chosen, with their shares. */
export function peopleText(assignments: readonly Assignment[], team: Team): string {
  const names = assignments.map(({ resource, units }) => withShare(team.get(resource)?.name ?? resource, units));
  return names.join(names.some((name) => name.includes(',')) ? '; ' : ', ');
}

/**
 * The assignments that needs stand for. `idOf` finds or makes the resource of a name. A choice that the task `had` keeps
 * its person, and any other is left open for the plan.
 */
export function assignmentsOf(
  needs: readonly NamedAssignment[],
  idOf: (name: string, units: number) => string,
  had: readonly Assignment[] = [],
): Assignment[] {
  const unused = [...had];
  return needs.map(({ name, units, among, role }) => {
    const ids = [...new Set((role ? [] : (among ?? [name])).map((each) => idOf(each, units)))];
    if (ids.length === 1) return { resource: ids[0], units };
    const choice = role ? { role } : { among: ids };
    const at = unused.findIndex(({ choice: old }) =>
      old && role && 'role' in old ? roleKey(old.role) === roleKey(role) : isSame(old, choice),
    );
    return at < 0 ? openNeed(choice, units) : { ...unused.splice(at, 1)[0], units, choice };
  });
}
