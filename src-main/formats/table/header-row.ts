import { dateRangeOf, isDate } from './date-cells.ts';
import { meaningsOf } from './headers.ts';
import { HEADER_ROWS, type TableRow } from './table.ts';
import { isDuration, periodOf } from './time-cells.ts';
import { means, monthOf, UNIT_TERMS, keyOf } from './vocabulary/index.ts';

/** A ruler of days may run to a thousand cells, and says nothing of the header. */
const NAMED_COLUMNS = 300;

/** What spreadsheets call a column that has no header, before its number. */
const UNTITLED = /^([ck]ol|spalte|столбец)/i;

// 3月 is March as well as three months.
const isValue = (cell: string) => /\d(?!月$)/.test(cell) && (isDuration(cell) || isDate(cell));
const fieldsIn = (cells: readonly string[]) =>
  new Set(
    cells
      .slice(0, NAMED_COLUMNS)
      .flatMap((cell) => (/\p{L}|[#%№]/u.test(cell) && meaningsOf(cell).find(({ sure }) => sure)?.field) || []),
  );

/** How many different fields a row names. */
export function knownFields(cells: readonly string[]): number {
  return fieldsIn(cells).size;
}

/** The row near the top that names the most fields. One is enough if it is the tasks' names, before a ruler. */
export function findHeader(rows: readonly TableRow[]): { row: number; known: number } | undefined {
  let best: { row: number; known: number; score: number } | undefined;
  rows.slice(0, HEADER_ROWS).forEach(({ cells }, row) => {
    const fields = fieldsIn(cells);
    const known = fields.size;
    const isAlone = known === 1 && fields.has('name') && (!cells.some(isValue) || cells.filter(isValue).length > 4);
    // A task may well be called "Start" or "Estimate", but a header does not begin with a number.
    if (!(known > 2 || (known === 2 && !isDuration(cells[0])) || (isAlone && row + 1 < rows.length))) return;
    // "Start date", a date, "End date", a date is a form above the table.
    const isForm = cells.filter(isValue).length >= known - 1 && !fields.has('name') && cells.some(isValue);
    const score = isForm ? known / 4 : known + (fields.has('name') ? 0.5 : 0);
    if (score > (best?.score ?? 0)) best = { row, known, score };
  });
  // Below a row of values, a lone "Summary" is a task.
  const top = best?.row ?? 0;
  const isTask =
    best?.known === 1 &&
    top > 0 &&
    rows[top - 1].cells.some(isValue) &&
    !rows[top].cells.some(isValue) &&
    rows[top - 1].cells.filter(isValue).length < 4 &&
    !rows[top].afterGap;
  return isTask ? undefined : best;
}

/** Without the remark that may follow it. */
export function labelOf(cell: string): string {
  return cell.split(/[(\n:]|(?<=\d) (?=\d\d?[./]\d)/, 1)[0].trim();
}

/** A label on a chart's ruler: a date, a month, or a period such as "Week 3 (8 Mar)". */
export function isStep(cell: string): boolean {
  return (
    isDate(dateRangeOf(cell)?.[0] ?? cell) ||
    (/^\p{L}/u.test(cell) && periodOf(labelOf(cell)) !== undefined) ||
    (cell.length < 12 && monthOf(cell) !== undefined)
  );
}

/** The columns of labels that count on under one word, as "Sprint 1" and "Sprint 2" do. */
export function numberedAlike(cells: readonly string[]): number[] {
  const labels = cells.flatMap((cell, at) => {
    const [, word, number] = /^(\p{L}+) (\d{1,3})$/u.exec(labelOf(cell.slice(0, 40))) ?? [];
    return word && !UNTITLED.test(word) && knownFields([word]) === 0 ? { at, word, number: Number(number) } : [];
  });
  const counts = labels.every(({ word, number }, at) => word === labels[0].word && number === labels[0].number + at);
  return counts ? labels.map(({ at }) => at) : [];
}

/** A chart's row of dates or weeks, which is its header even if no title in it is known. */
export function isRuler({ cells }: TableRow): boolean {
  return cells.filter(isStep).length > 4 || numberedAlike(cells).length > 4;
}

/** All words, where one of them is known or stands over numbers or dates. */
export function looksLikeHeader(rows: readonly TableRow[], top: number): boolean {
  const cells = rows.at(top)?.cells ?? [];
  if (cells.some(isValue)) return false;
  const below = rows.slice(top + 1, top + 10);
  const overValues = (cell: string, at: number) => cell && below.some((row) => isValue(row.cells[at] ?? ''));
  return knownFields(cells) > 0 || cells.some(overValues);
}

/** The titles of a header that may take two rows, as where "Planned" is merged over "Start" and "End". */
export function headerAt(rows: readonly TableRow[], top: number): { titles: string[]; from: number; first: number } {
  const own = rows.at(top)?.cells ?? [];
  const [above, below] = [top > 0 ? rows[top - 1].cells : [], rows.at(top + 1)?.cells ?? []];
  // Further to the right, a neighbouring row holds a chart's legend.
  const reach = own.findLastIndex((cell) => knownFields([cell]) > 0) + 3;
  const completes = (cells: string[]) =>
    knownFields(cells.filter((cell, at) => at <= reach && !own[at] && !UNIT_TERMS.has(keyOf(cell)))) > 0;
  const isSecond = knownFields(below) > 1 && completes(below) && below.every((cell, at) => !own[at] || !isValue(cell));
  const isFirst =
    !isSecond &&
    completes(above) &&
    !above.some((cell, at) => own[at] && isValue(cell) && !isValue(own[at]) && knownFields([own[at]]) > 0);
  if (!isSecond && !isFirst) return { titles: own, from: top, first: top + 1 };
  const [upper, lower] = isSecond ? [own, below] : [above, own];
  let over = '';
  const titles = Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    over = upper[at] || over;
    if (!lower[at]) return isSecond || knownFields([upper[at] ?? '']) > 0 ? (upper[at] ?? '') : '';
    return means(over, 'other') ? `${over} ${lower[at]}` : lower[at];
  });
  return { titles, from: top - Number(isFirst), first: top + 1 + Number(isSecond) };
}
