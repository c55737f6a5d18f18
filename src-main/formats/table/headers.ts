import type { Field } from '../../../src-shared/api/files.ts';
import { HEADER_TERMS, keyOf, keysOf, means, PERSON_TERMS, UNIT_TERMS, UNSPACED, wordsOf } from './vocabulary/index.ts';
import type { PersonField, Unit } from './vocabulary/language.ts';

// What a header may mean, before its column's values are looked at.

export interface Meaning {
  field: Field;
  /** Lower is better. */
  rank: number;
  /** False where the header is a weak term, or only has a term among its words. */
  sure: boolean;
}

/** The fields that are worth finding inside a longer header. */
const FOUND_INSIDE: readonly Field[] = [
  'predecessors',
  'successors',
  'optimistic',
  'pessimistic',
  'start',
  'finish',
  'percent',
  'status',
  'estimate',
  'resources',
  'wbs',
  'name',
];
const UNSPACED_TERMS = [...HEADER_TERMS.keys()].filter((key) => UNSPACED.test(key));
const BRACKETS = /[([（].*/s;

/** Jira wraps the names of custom fields and of link types. */
function unwrapped(header: string): string {
  const [, outer = '', inner = ''] = /^([^(]+) \((.+)\)$/.exec(header.slice(0, 100)) ?? [];
  if (/^(custom field|campo personali[zs]+a[dt]o|benutzerdefinierte.? feld(er)?|champs? personnalisés?)$/i.test(outer))
    return inner;
  if (!/^block(s|ers?)$/i.test(inner) && !means(inner, 'precedes')) return header;
  if (/inward|entrant|interno|eingehend|entrada|входящ/i.test(outer)) return 'blocked by';
  return /outward|saliente|sortant|externo|ausgehend|saída|исходящ/i.test(outer) ? 'blocks' : header;
}

const without = (words: string[], drop: { has(word: string): boolean }) => words.filter((word) => !drop.has(word));

/** The meanings of the header as a whole, with or without its brackets, its unit and words such as "planned". */
export function meaningsOf(header: string): Meaning[] {
  const text = unwrapped(header);
  // Jira's sums over subtasks.
  if (/^Σ \p{L}/u.test(text)) return [];
  const words = wordsOf(text.replace(BRACKETS, ''));
  const isQualified = wordsOf(BRACKETS.exec(text)?.[0] ?? '').some((word) => keysOf('other').has(word));
  const plain = without(words, keysOf('filler'));
  const unitless = words.filter((word, at) => at === 0 || !(UNIT_TERMS.has(word) || word === 'in'));
  const forms = [wordsOf(text), ...(isQualified ? [] : [words, unitless, plain, without(plain, UNIT_TERMS)])];
  for (const [step, form] of forms.entries()) {
    const terms = HEADER_TERMS.get(form.join(''));
    // "Planned on" is no event.
    if (step > 1 && terms?.[0].meaning === 'on') break;
    if (terms) return terms.map(({ meaning, rank, weak }) => ({ field: meaning, rank: rank + step / 10, sure: !weak }));
  }
  return [];
}

/** The meanings of the terms inside a header that is not known as a whole, such as "Assigned_Staff_ID". */
export function meaningsInside(header: string): Meaning[] {
  const words = wordsOf(header);
  const key = words.join('');
  const others = keysOf('other');
  if (words.length > 8 || words.some((word) => others.has(word))) return [];
  if (UNSPACED.test(key) && others.values().some((word) => UNSPACED.test(word) && key.includes(word))) return [];
  const keys = [
    ...words.filter((word) => word.length > 2 || word === '%'),
    ...words.slice(1).map((word, at) => words[at] + word),
    ...(UNSPACED.test(key) ? UNSPACED_TERMS.filter((term) => key.includes(term)) : []),
  ];
  const terms = keys.flatMap((each) => HEADER_TERMS.get(each) ?? []);
  // "Weeks until done" is a time, and no status.
  const isTime = unitIn(header) !== undefined;
  return terms
    .filter(({ meaning }) => !isTime || !['percent', 'status', 'resources', 'name'].includes(meaning))
    .filter(({ meaning, weak }) => !weak && FOUND_INSIDE.includes(meaning))
    .map(({ meaning, rank }) => ({
      field: meaning,
      rank: 100 * (1 + FOUND_INSIDE.indexOf(meaning)) + rank,
      sure: false,
    }));
}

/** What a header of a people file means, with or without its brackets, a number and words such as "date". */
export function personFieldOf(header: string): { field: PersonField; rank: number } | undefined {
  const words = wordsOf(header.replace(BRACKETS, '')).filter((word) => !/^(\d+|%)$/.test(word));
  const term = (PERSON_TERMS.get(words.join('')) ?? PERSON_TERMS.get(without(words, keysOf('filler')).join('')))?.[0];
  return term && { field: term.meaning, rank: term.rank };
}

/** The unit that a header such as "Estimate (hours)" or "Start week" names. */
export function unitIn(header: string): Unit | 'calendar-days' | undefined {
  const words = wordsOf(header);
  const key = words.join('');
  if (
    keysOf('calendarDays')
      .values()
      .some((term) => key.includes(term))
  )
    return 'calendar-days';
  if (UNSPACED.test(key)) {
    const last = [key.slice(-2), key.slice(-1)].find((end) => UNIT_TERMS.has(end));
    // The same sign is "time" in a header, and "hours" only in brackets.
    return last && (BRACKETS.test(header) || last === '工时') ? UNIT_TERMS.get(last) : undefined;
  }
  // A short word such as "min" or "d" is a unit only at the end, and after something.
  const isUnit = (word: string, at: number) =>
    UNIT_TERMS.has(word) && (word.length > 3 || word === 'hrs' || (at > 0 && at === words.length - 1));
  return UNIT_TERMS.get(words.findLast(isUnit) ?? '');
}

/** Trackers hold one person in a cell, link to issues outside an export, and count their estimates in a fixed unit. */
export interface Tracker {
  name: string;
  unit: Unit;
}

export function trackerOf(headers: readonly string[]): Tracker | undefined {
  const keys = new Set(headers.map(keyOf));
  if (headers.some((header) => means(header, 'issueKey'))) return { name: 'Jira', unit: 'seconds' };
  if (keys.has('workitemtype')) return { name: 'Azure DevOps', unit: 'hours' };
  if (keys.has('issueid') && keys.has('authorusername')) return { name: 'GitLab', unit: 'seconds' };
  if (keys.has('taskid') && keys.has('sectioncolumn')) return { name: 'Asana', unit: 'hours' };
  const isRedmine =
    keys.has('#') &&
    ['tracker', 'трекер', '跟踪', '追蹤標籤', 'トラッカー', 'tipo'].some((word) => keys.has(keyOf(word)));
  return isRedmine ? { name: 'Redmine', unit: 'hours' } : undefined;
}
