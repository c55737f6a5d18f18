import type { TimeUnits } from '../../../src-shared/model/durations.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { DEFAULT_CALENDAR } from '../../../src-shared/model/project.ts';

/** A row of a sheet, whatever file it came from. Cells are trimmed text. */
export interface TableRow {
  /** Where users find it, such as "line 4". */
  place: string;
  cells: string[];
  /** An empty row stands above it. */
  afterGap?: boolean;
  /** Its depth in a spreadsheet's grouping of rows. */
  group?: number;
  /** How far a cell is indented, in spaces, by its index. */
  indents?: number[];
  /** How a spreadsheet shows a cell, by its index. */
  looks?: (Look | undefined)[];
}

export interface Look {
  bold: boolean;
  /** Stands for its colour. Empty for none or white. */
  fill: string;
}

/** The spaces before a text. Some programs indent with no-break or ideographic ones. */
export function indentOf(text: string): number {
  return text.slice(0, Math.max(0, text.search(/\S/))).replace(/[\t\u3000]/g, '  ').length;
}

/** A CSV file is one sheet with no name. */
export interface Sheet {
  name: string;
  hidden?: boolean;
  /** None is blank. */
  rows: TableRow[];
}

/** A table states no calendar. */
export const UNITS: TimeUnits = {
  minutesPerDay: DEFAULT_CALENDAR.minutesPerDay,
  daysPerWeek: DEFAULT_CALENDAR.workdays.filter(Boolean).length,
};

/** How far down a header is looked for, past titles. */
export const HEADER_ROWS = 50;

/** A header, and a buffer for every task. */
export const MAX_ROWS = 2 * LIMITS.tasks + 2;

/** What people put in a cell to say that there is nothing. */
export const NOTHING = /^(-|–|—|n\/?a|nan|none|null|tbd|\?|\[\]|\{\})$/i;

/** What a spreadsheet shows in place of a formula's result. */
export const FORMULA_ERROR = /^#[\p{Lu}/0]+[!?]$|^#N\/A$|^#{3,}$/u;

/** The row types of our own exports that are no tasks. */
export const BUFFER_ROW = /^(project|feeding) buffer$/i;

export function isBlank({ cells }: TableRow): boolean {
  return !cells.some(Boolean);
}

/** The first few values of each column that has any, by its index. */
export function samplesOf(rows: readonly TableRow[], count: number): Map<number, string[]> {
  const samples = new Map<number, string[]>();
  for (const { cells } of rows) {
    cells.forEach((cell, index) => {
      if (!cell) return;
      const found = samples.get(index);
      if (!found) samples.set(index, [cell]);
      else if (found.length < count) found.push(cell);
    });
  }
  return samples;
}

/** Lets a reader stop soon after the limit of tasks, so that a huge file is refused at once. */
export function isPastLimit(index: number, cells: readonly unknown[]): boolean {
  if (index < LIMITS.tasks + 2 * HEADER_ROWS) return false;
  return index >= MAX_ROWS || !cells.some((cell) => typeof cell === 'string' && BUFFER_ROW.test(cell));
}

const FORMULA = /^'*[=+\-@\t\r]/;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
