// Gives a file's project the people that the file itself does not describe.
import { InputError, located, TaskError } from '../../src-shared/model/errors.ts';
import { mendChoices, roleKey, teamOf } from '../../src-shared/model/people.ts';
import { newResource, type Project, type Resource } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { checkResource } from '../../src-shared/model/validate.ts';
import { lastReports, statusesOf } from '../../src-shared/tracking/news.ts';
import { listSome, quote, type ReadOptions, type Warning } from './reader.ts';
import { looseKey } from './table/references.ts';
import { keyOf, wordsOf } from './table/vocabulary/index.ts';

/** A row of a people file, with only the fields that it states. */
export type Person = Partial<Omit<Resource, 'id'>> & Pick<Resource, 'name' | 'leave'> & { place?: string };

export interface PeopleFile {
  name: string;
  people: Person[];
  warnings: Warning[];
}

/** What a person states replaces what the resource has, and their leave is added. */
export function asResource(person: Person, resource = newResource(person.name, person.name)): Resource {
  const leave = person.leave.filter((period) => !resource.leave.some((other) => isSame(period, other)));
  const merged = { ...resource, ...person, name: resource.name, leave: [...resource.leave, ...leave] };
  delete merged.place;
  return merged;
}

/** Adds the people file, or the people of the project that is pasted into, and gives every choice someone who can fill it. */
export function withTeam(
  given: Project,
  { team, into, standIns }: ReadOptions,
): { project: Project; warnings: Warning[] } {
  const warnings = team ? [...team.warnings, ...nearMisses(given.resources, team)] : [];
  let project = team ? withPeopleOf(given, team.people, team.name) : given;
  if (team) warnings.push(...daysNotWorked(project, team));
  if (into) project = withPeopleOf(project, holdersIn(into, project));
  project = withRolesOfChosen(project);
  const missing = missingRoles(project);
  if (standIns && missing.length > 0 && !project.tracking) {
    const taken = new Set(project.resources.map(({ name }) => looseKey(name)));
    const people = missing.flatMap(({ role, count, units }) =>
      Array.from({ length: count }, (): Person => {
        const name = unused(`${role} (stand-in)`, taken, looseKey);
        return { name, leave: [], roles: [role], capacity: Math.ceil(units) };
      }),
    );
    project = withPeopleOf(project, people);
    warnings.push({
      about: 'people',
      text: `Nobody has these roles, so a stand-in does the work of each: ${listSome(missing.map(({ role }) => role))}. Choose a people file, or give the roles to people in the People view.`,
      flags: '--people FILE',
    });
  }
  const started = lastReports(statusesOf(project));
  try {
    return { project: mendChoices(project, (id) => started.has(id)), warnings };
  } catch (error) {
    if (!(error instanceof TaskError) || error.kind !== 'missing' || missing.length === 0 || into) throw error;
    const { kind, place } = error;
    const reason = `${error.reason} A name that begins with "Any" goes in quotation marks.`;
    throw team
      ? new InputError(`${reason} The roles come from ${team.name} (--people).`, { kind, place })
      : new InputError(reason, { kind, place, flags: '--people FILE with the columns name and roles' });
  }
}

/** An own week only takes days away, which someone who lists a Saturday does not expect. */
function daysNotWorked({ calendar: { workdays } }: Project, { name: file, people }: PeopleFile): string[] {
  const beyond = people.filter(({ days }) => days?.some((isWorked, day) => isWorked && !workdays[day]));
  if (beyond.length === 0) return [];
  const names = listSome(beyond.map(({ name }) => quote(name)));
  return [
    `Days outside the project's week count only where they are extra working days, for these people in ${file}: ${names}.`,
  ];
}

function unused(base: string, taken: Set<string>, key = (text: string) => text): string {
  let text = base;
  for (let number = 2; taken.has(key(text)); number++) text = `${base.slice(0, 190)} ${number}`;
  taken.add(key(text));
  return text;
}

function withPeopleOf(project: Project, people: readonly Person[], file?: string): Project {
  const resources = [...project.resources];
  const places = Map.groupBy(resources.keys(), (at) => looseKey(resources[at].name.trim()));
  const ids = new Set(resources.map(({ id }) => id));
  for (const person of people) {
    const { name } = person;
    const matches = places.get(looseKey(name.trim())) ?? [resources.push(newResource(unused(name, ids), name)) - 1];
    try {
      if (matches.length > 1) throw new InputError(`The project has ${matches.length} people called ${quote(name)}.`);
      resources[matches[0]] = asResource(person, resources[matches[0]]);
      checkResource(resources[matches[0]], project);
    } catch (error) {
      throw located(error, file ? { file, at: person.place } : {});
    }
  }
  return { ...project, resources };
}

function roleNeeds({ assignments }: Project['tasks'][number]) {
  return assignments.flatMap(({ choice, ...need }) => (choice && 'role' in choice ? { ...need, ...choice } : []));
}

/** Those in a project who have a role that the pasted tasks ask for. */
function holdersIn(into: Project, pasted: Project): Person[] {
  const holders = new Set(pasted.tasks.flatMap(roleNeeds).flatMap(({ role }) => teamOf(into).withRole(role)));
  const named = new Map(pasted.resources.map(({ name, capacity }) => [looseKey(name), capacity]));
  return Array.from(holders, ({ id, name, capacity, roles }) => ({
    name: name || id,
    leave: [],
    roles,
    capacity: Math.max(capacity, named.get(looseKey(name)) ?? 0),
  }));
}

/** An exported table holds no roles, but whoever was chosen for one has it. */
function withRolesOfChosen(project: Project): Project {
  const team = teamOf(project);
  const shown = project.tasks.flatMap(roleNeeds).filter(({ role, open }) => !open && team.withRole(role).length === 0);
  if (shown.length === 0 || project.order.length > 0) return project;
  const byPerson = Map.groupBy(shown, ({ resource }) => resource);
  const resources = project.resources.map((resource) => {
    const roles = new Set(byPerson.get(resource.id)?.map(({ role }) => role));
    return roles.size > 0 ? { ...resource, roles: [...(resource.roles ?? []), ...roles] } : resource;
  });
  return { ...project, resources };
}

/** The roles that nobody has, with the most people and the largest share that one task needs of each. */
function missingRoles(project: Project): { role: string; count: number; units: number }[] {
  const missing = new Map<string, { role: string; count: number; units: number }>();
  for (const task of project.tasks) {
    for (const [key, needs] of Map.groupBy(roleNeeds(task), ({ role }) => roleKey(role))) {
      if (teamOf(project).withRole(key).length > 0) continue;
      const { role, count, units } = missing.get(key) ?? { role: needs[0].role, count: 0, units: 0 };
      const most = needs.reduce((largest, need) => Math.max(largest, need.units), units);
      missing.set(key, { role, count: Math.max(count, needs.length), units: most });
    }
  }
  return [...missing.values()];
}

/** A name that the people file lacks loses its week and its leave, so a slip of the pen must not pass. */
function nearMisses(resources: readonly Resource[], { name: file, people }: PeopleFile): string[] {
  const spelling = ({ name }: { name: string }) => ({ name, key: keyOf(name), words: wordsOf(name) });
  const listed = new Set(people.map(({ name }) => looseKey(name)));
  const known = people.map(spelling);
  const strangers = resources.filter(({ name }) => !listed.has(looseKey(name.trim()))).map(spelling);
  const near = new Map(strangers.map((stranger) => [stranger.name, known.find((other) => isNear(stranger, other))]));
  const misses = [...near].flatMap(([name, other]) => (other ? `${quote(name)} (${quote(other.name)}?)` : []));
  const others = [...near].flatMap(([name, other]) => (other ? [] : quote(name)));
  return [
    misses.length > 0 &&
      `These names are nearly those of people in ${file}, and were planned as other people: ${listSome(misses, 100)}.`,
    others.length > 0 && `These people are not in ${file}, so it changes nothing for them: ${listSome(others)}.`,
  ].filter((warning) => warning !== false);
}

/** The same but for accents, the order of words, a missing word, or one letter added, changed or swapped. */
function isNear(...names: { key: string; words: string[] }[]): boolean {
  const [short, long] = names.sort((a, b) => a.key.length - b.key.length);
  if (short.key && short.words.every((word) => long.words.includes(word))) return true;
  const [a, b] = [short.key, long.key];
  if (b.length - a.length > 1 || b.length < 3 || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return a === b;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (a.length < b.length) return a.slice(at) === b.slice(at + 1);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return a.slice(at + (isSwap ? 2 : 1)) === b.slice(at + (isSwap ? 2 : 1));
}
