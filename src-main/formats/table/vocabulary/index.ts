import type { Field } from '../../../../src-shared/api/files.ts';
import { CHINESE } from './chinese.ts';
import { DUTCH } from './dutch.ts';
import { ENGLISH } from './english.ts';
import { FRENCH } from './french.ts';
import { GERMAN } from './german.ts';
import { ITALIAN } from './italian.ts';
import { JAPANESE } from './japanese.ts';
import type { Language, PersonField, Unit } from './language.ts';
import { PORTUGUESE } from './portuguese.ts';
import { RUSSIAN } from './russian.ts';
import { SPANISH } from './spanish.ts';

// Files mix languages, so a word is looked up in all of them.
const LANGUAGES = [ENGLISH, GERMAN, FRENCH, SPANISH, PORTUGUESE, ITALIAN, DUTCH, RUSSIAN, CHINESE, JAPANESE];

/** Written without spaces, so a term is looked for inside a word. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hiragana}]/u;

/** Without case or accents. `bestCaseHours` is three words. Only the start of a long text counts. */
export function wordsOf(text: string): string[] {
  return (
    text
      .slice(0, 100)
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .replace(/(?<=\p{Script=Latin}|\d)(?=\p{sc=Han})/gu, ' ')
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[\p{L}\d]+|[#%°✓✔○]/gu) ?? []
  );
}

/** "Task_Name" and "task name" are one key. */
export function keyOf(text: string): string {
  return wordsOf(text).join('');
}

const termsIn = (terms = '') => terms.split(',').filter((term) => term.trim());

function tableOf<Key extends string>(pick: (language: Language) => Partial<Record<Key, string>> | undefined) {
  return LANGUAGES.flatMap((language) =>
    (Object.entries(pick(language) ?? {}) as [Key, string][]).flatMap(([meaning, terms]) =>
      termsIn(terms).map((term, rank) => ({ key: keyOf(term), meaning, rank, weak: term.endsWith('?') })),
    ),
  );
}

export const HEADER_TERMS = Map.groupBy(
  tableOf<Field>(({ headers }) => headers),
  ({ key }) => key,
);

export const PERSON_TERMS = Map.groupBy(
  tableOf<PersonField>(({ people }) => people),
  ({ key }) => key,
);

const meanings = <Key>(terms: { key: string; meaning: Key }[]) =>
  new Map(terms.map(({ key, meaning }) => [key, meaning]));
export const UNIT_TERMS = meanings(tableOf<Unit>(({ units }) => units));
export const LINK_TYPE_TERMS = meanings(tableOf(({ linkTypes }) => linkTypes));

export type WordKind = keyof Language['words'];
const WORDS = new Map(
  Map.groupBy(
    tableOf<WordKind>(({ words }) => words),
    ({ meaning }) => meaning,
  )
    .entries()
    .map(([kind, terms]) => [kind, new Set(terms.map(({ key }) => key))]),
);

export function keysOf(kind: WordKind): ReadonlySet<string> {
  return WORDS.get(kind) ?? new Set();
}

/** Whether the whole text is one of the words of a kind. */
export function means(text: string, kind: WordKind): boolean {
  return keysOf(kind).has(keyOf(text));
}

/** Whether the text's first words are. */
export function beginsWith(text: string, kind: WordKind): boolean {
  const words = wordsOf(text);
  if (UNSPACED.test(words.at(0) ?? ''))
    return keysOf(kind)
      .values()
      .some((key) => words.join('').startsWith(key) && UNSPACED.test(key));
  let start = '';
  return words.slice(0, 6).some((word) => keysOf(kind).has((start += word)));
}

/** Finds the numbers whose names, in any language, begin with a word. The names are made when first needed. */
function namesOf(dates: Date[], formats: Intl.DateTimeFormatOptions[], part: 'month' | 'weekday') {
  const names: string[][][] = [];
  const namesIn = (locale: string) => {
    const formatters = formats.map((format) => new Intl.DateTimeFormat(locale, { ...format, timeZone: 'UTC' }));
    return dates.map((date) =>
      formatters.map((each) => keyOf(each.formatToParts(date).find(({ type }) => type === part)?.value ?? '')),
    );
  };
  return function* (word: string, only?: string): Generator<number> {
    const key = keyOf(word);
    for (const [at, { locale }] of LANGUAGES.entries()) {
      if (only && locale !== only) continue;
      for (const [index, forms] of (names[at] ??= namesIn(locale)).entries()) {
        if (forms.some((form) => form.startsWith(key))) yield index;
      }
    }
  };
}

const months = namesOf(
  Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 1))),
  // Russian declines a month that follows a day.
  [{ month: 'long' }, { month: 'short' }, { month: 'long', day: 'numeric' }],
  'month',
);
const weekdays = namesOf(
  Array.from({ length: 7 }, (_, day) => new Date(Date.UTC(2024, 0, day + 1))),
  [{ weekday: 'long' }, { weekday: 'short' }],
  'weekday',
);

/** From 1 to 12. */
export function monthOf(word: string): number | undefined {
  const index = word.length < 3 ? undefined : months(word).next().value;
  return typeof index === 'number' ? index + 1 : undefined;
}

/** The weekdays that a word may name, with Monday as 0. */
export function weekdaysOf(word: string): number[] {
  return [...weekdays(word)];
}

/** The weekday of each word, under every language in which each of them names exactly one. */
export function weekdayReadings(words: readonly string[]): Map<string, number>[] {
  return LANGUAGES.flatMap(({ locale }) => {
    const found = words.map((word) => [...weekdays(word, locale)]);
    return found.every(({ length }) => length === 1) ? [new Map(words.map((word, at) => [word, found[at][0]]))] : [];
  });
}
