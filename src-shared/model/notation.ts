import { formatLength, tryParseDuration, tryParseElapsed, type TimeUnits } from './durations.ts';
import { InputError } from './errors.ts';
import type { Link, LinkType } from './project.ts';

// How predecessors and other lists are written in a cell, in the grid and in a spreadsheet alike.

/** Commas that are part of an item. A lag needs its unit for that: `2FF+1,3` is two links, and `2FF+1,3d` is one. */
const KEPT_WHOLE = [
  /\[[^[\]]*\]|\([^()]*\)/,
  /[+\-−] ?\d+,\d+ ?(?:ed|d|dys?|days?|h|hrs?|hours?|w|wks?|weeks?|mos?|mons?|months?)\b/,
  /(?:[:×*]|\sx) ?\d+,\d+/,
  /\d,\d+ ?%/,
];
const ITEM = new RegExp(`(?:${KEPT_WHOLE.map(({ source }) => source).join('|')}|[^,;\\n])+`, 'gi');

/** Splits at semicolons, line ends and commas, but not inside brackets or at a decimal comma such as `+1,5d`. */
export function splitList(text: string): string[] {
  return (text.match(ITEM) ?? []).map((item) => item.trim()).filter(Boolean);
}

const MAX_RANGE = 1000;

const QUOTED_ITEM = /\s*"((?:[^"]|"")+)"([^",;]*)(?:[,;]|$)/gy;

/** A list with every name in quotation marks, as in `"a; b"SS, "c"`, holds any name. Undefined for other lists. */
function quotedItems(text: string): { name: string; rest: string }[] | undefined {
  const items = [...text.matchAll(QUOTED_ITEM)];
  if (items.length === 0 || items.reduce((length, [all]) => length + all.length, 0) < text.length) return undefined;
  return items.map(([, name, rest]) => ({ name: name.replaceAll('""', '"'), rest }));
}

export function inQuotes(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Turns what was written for a task, its id or its name, into its id. */
export type FindTask = (reference: string) => string | undefined;

/** Reads a list such as `4, 7SS+2d, 8FS+7ed; Design FF-1d`. `1-3` is a range of ids, and spaces may separate ids too. */
export function parseLinks(text: string, find: FindTask, units: TimeUnits): Link[] {
  const quoted = quotedItems(text)?.map(({ name, rest }) =>
    tryParseLink(`0${rest}`.trim(), (head) => (head === '0' ? find(name) : undefined), units),
  );
  if (quoted?.every((link) => link !== undefined)) return quoted;
  // A name may hold commas or semicolons, so each stretch is tried whole before it is split.
  const read = (stretch: string, split: () => Link[]): Link[] => {
    const link = stretch.trim() && tryParseLink(stretch.trim(), find, units);
    return link ? [link] : split();
  };
  const unknown = (item: string): never => {
    throw new InputError(`"${item}" is not a known task. Name a predecessor like 4, 4SS+2d or 7FF-1d.`);
  };
  const readWords = (item: string) => {
    const words = item.split(/[\s&/|]+/).filter(Boolean);
    if (words.length === 0) unknown(item);
    return words.flatMap((word) => read(word, () => rangeOf(word, find) ?? unknown(item)));
  };
  const readItems = (part: string) =>
    splitList(part).flatMap((item) => read(item, () => rangeOf(item, find) ?? readWords(item)));
  return read(text, () => text.split(';').flatMap((part) => read(part, () => readItems(part))));
}

/** `1-3` or `T1-T3`. Both ends must be tasks; a number between them need not be. */
function rangeOf(item: string, find: FindTask): Link[] | undefined {
  const [, prefix = '', from = '', to = ''] = /^(\p{L}{0,9})(\d{1,9}) ?[-–] ?\1(\d{1,9})$/u.exec(item) ?? [];
  const length = Number(to) - Number(from) + 1;
  if (length < 2 || length > MAX_RANGE || !find(prefix + from) || !find(prefix + to)) return undefined;
  return Array.from({ length }, (_, step) => find(prefix + String(Number(from) + step).padStart(from.length, '0')))
    .filter((task) => task !== undefined)
    .map((task) => ({ task, type: 'FS', lag: 0 }));
}

function tryParseLink(item: string, find: FindTask, units: TimeUnits): Link | undefined {
  // Ids and names may themselves end in "-2" or "ss", so the reading that leaves the task most of the text wins.
  const readings: ({ head: string } & Pick<Link, 'lag' | 'elapsed'>)[] = [{ head: item, lag: 0 }];
  const signed = /[+\-−][^+\-−]*$/.exec(item);
  const lag = signed && splitList(signed[0]).length === 1 ? tryParseDuration(signed[0], units) : null;
  if (signed && lag !== null) readings.push({ head: item.slice(0, signed.index).trim(), lag });
  const wait = signed && tryParseElapsed(signed[0], units);
  if (signed && wait !== null)
    readings.push({ head: item.slice(0, signed.index).trim(), lag: wait, ...(wait !== 0 && { elapsed: true }) });
  for (const { head, ...lag } of readings) {
    const plain = find(head);
    // A lead needs a type or a unit: "1-3" is a range, and "PROJ-7" an issue key.
    if (plain !== undefined && !(head !== item && /- ?\d+$/.test(item))) return { task: plain, type: 'FS', ...lag };
    const type = /(FS|SS|FF|SF)$/i.exec(head)?.[0];
    const task = type && find(head.slice(0, -2).trim());
    if (type && task) return { task, type: type.toUpperCase() as LinkType, ...lag };
  }
  return undefined;
}

export function formatLinks(links: readonly Link[], units: TimeUnits): string {
  const format = ({ task, type, lag, elapsed }: Link) =>
    task + (type === 'FS' && !lag ? '' : type) + (lag > 0 ? '+' : '') + (lag ? formatLength(lag, elapsed, units) : '');
  return links.map(format).join(links.some(({ task }) => task.includes(',')) ? '; ' : ', ');
}
