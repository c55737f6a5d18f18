import { formatAssignments } from '../../src-shared/model/people-notation.ts';
import { rolesIn } from '../../src-shared/model/people-edits.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import type { Project } from '../../src-shared/model/project.ts';
import type { Field } from './columns.ts';

export interface Suggestion {
  label: string;
  detail: string;
  /** The cell's whole text with this suggestion taken. */
  text: string;
}

const MOST = 7;

/** Completes the last item of a list of predecessors or people. */
export function suggest(project: Project, field: Field, text: string, ownId?: string): Suggestion[] {
  const [, before, item] = /^(.*[,;]\s*|)(.*)$/s.exec(text) ?? ['', '', ''];
  const typed = item.trim().toLowerCase();
  if (!typed) return [];
  if (field === 'assignments') return suggestPeople(project, before, item);
  // A number, with or without a type and a lag, needs no help.
  if (field !== 'links' || /^[\d.]+\s*([fs]{1,2})?\s*([+-].*)?$/.test(typed)) return [];
  if (project.tasks.some(({ id }) => id.toLowerCase() === typed)) return [];
  const others = project.tasks.filter(({ id }) => id !== ownId);
  return rank(others, ({ name }) => name, typed).map(({ id, name }) => ({
    label: name,
    detail: id,
    text: before + id,
  }));
}

/** Names and roles, the name after an "or", and the "or" itself after a name and a space. */
function suggestPeople(project: Project, before: string, item: string): Suggestion[] {
  const [, earlier, last] = /^(.*\sor\s+|)(.*)$/is.exec(item) ?? ['', '', ''];
  const typed = last.trim().toLowerCase();
  const isKnown = (text: string) => project.resources.some(({ name }) => name.toLowerCase() === text);
  if (isKnown(last.toLowerCase())) return [];
  const [, named] = /^(.*\S)\s+(?:or?)?$/is.exec(last) ?? [];
  const wantsOr = named && isKnown(named.toLowerCase());
  const head = wantsOr ? `${earlier}${named} or ` : earlier;
  const taken = head.toLowerCase().split(/\s+or\s+/);
  const people = project.resources
    .filter(({ name }) => !taken.includes(name.toLowerCase()))
    .map(({ name, roles = [] }) => ({
      label: wantsOr ? `or ${name}` : name,
      detail: roles.join(', '),
      text: before + head + formatAssignments([{ name, units: 1 }]),
    }));
  if (wantsOr) return people.slice(0, MOST);
  const roles = (head ? [] : rolesIn(project)).map((role) => ({
    label: `any ${role}`,
    detail: teamOf(project)
      .withRole(role)
      .slice(0, 4)
      .map(({ name }) => name)
      .join(', '),
    text: before + formatAssignments([{ name: role, role, units: 1 }]),
  }));
  if (roles.some(({ label }) => label.toLowerCase() === typed)) return [];
  return rank([...people, ...roles], ({ label }) => label, typed);
}

/** The same name first, then names that start with the text, then names that hold it. */
function rank<T>(items: T[], nameOf: (item: T) => string, typed: string): T[] {
  const groups: T[][] = [[], [], []];
  for (const item of items) {
    const name = nameOf(item).toLowerCase();
    const at = name.indexOf(typed);
    if (at >= 0) groups[name === typed ? 0 : at === 0 ? 1 : 2].push(item);
  }
  return groups.flat().slice(0, MOST);
}
