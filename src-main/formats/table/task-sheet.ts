import type { Field } from '../../../src-shared/api/files.ts';
import { InputError, located } from '../../../src-shared/model/errors.ts';
import { checkCount } from '../../../src-shared/model/validate.ts';
import { Findings, FOUND, PlacedError, quote, workingShare } from '../reader.ts';
import { isJira, JIRA_TIME, unitOf } from './columns.ts';
import type { Layout } from './layout.ts';
import { BUFFER_ROW, NOTHING, samplesOf, UNITS, type TableRow } from './table.ts';

/** Room for a link from every task. Far longer cells overflow the stack of the patterns that read them. */
const MAX_CELL = 500_000;
const FREE_TEXT: readonly Field[] = ['id', 'name', 'notes'];
const ELAPSED = /(\d+(?:[.,]\d+)?) ?e(mo|m|h|d|w)(?:ins?|rs?|ays?|ks?|ns?)?\b/gi;
const ELAPSED_MINUTES: Record<string, number> = { m: 1, h: 60, d: 1440, w: 7 * 1440, mo: 30 * 1440 };

/** The task rows of a table, with their cells by field: no titles, repeated headers, totals or footnotes. */
export class TaskSheet {
  readonly rows: TableRow[] = [];
  readonly findings = new Findings();
  readonly isJira: boolean;
  /** One of our own exports, whose dates are a plan's result and not its input. */
  readonly isExport: boolean;
  readonly #headers: string[];
  readonly #columns: Map<string, number[]>;

  constructor(table: readonly TableRow[], { headers, first, fields, guessed }: Layout) {
    this.#headers = headers ?? [];
    this.#columns = Map.groupBy(fields.keys(), (index) => fields[index]);
    this.isJira = isJira(this.#headers);
    this.isExport = this.has('row-type');
    if (!this.has('id') && this.has('wbs')) this.#columns.set('id', this.#columnsOf('wbs'));
    const isGuess = guessed.length === fields.filter((field) => field !== 'none').length;
    if (!(this.has('id') || this.has('name')) || (isGuess && !this.has('estimate') && !this.has('finish'))) {
      throw new InputError(
        `It is not clear which columns hold the tasks' names and estimates. Say which, or give the file a header row such as id, name, estimate, predecessors.`,
        { kind: 'ambiguous', place: { at: table[0]?.place ?? 'line 1' }, flags: '--column NUMBER=FIELD for each' },
      );
    }

    // A title or two is expected, but a longer stretch may be tasks.
    const above = table.slice(0, headers ? first - 1 : first).filter(({ cells }) => cells.filter(Boolean).length > 2);
    for (const { place } of above) this.findings.add('Left out above the header', place);
    for (const row of table.slice(first)) {
      if (headers?.every((cell, index) => cell === row.cells[index])) continue;
      if (row.cells.slice(fields.length).some(Boolean)) {
        throw new PlacedError(
          row.place,
          `The row has ${row.cells.length} cells and the header ${fields.length}. Put quotation marks round a cell that holds the separator.`,
        );
      }
      if (BUFFER_ROW.test(this.text(row, 'row-type'))) this.findings.add(FOUND.buffers);
      else if (this.#isRemark(row)) this.findings.add('Left out as totals or remarks', row.place);
      else this.rows.push(row);
    }
    checkCount(this.rows.length, 'tasks');
    const samples = samplesOf(this.rows, 1);
    for (const index of this.#columns.get('none') ?? []) {
      if (samples.has(index)) this.findings.add('These columns were left out', this.#title(index));
    }
  }

  has(field: Field): boolean {
    return this.#columns.has(field);
  }

  /** The first cell of the field that holds something. */
  text(row: TableRow, field: Field): string {
    return row.cells[this.#columnIn(row, field) ?? -1] ?? '';
  }

  /** Reads a cell unless it is empty, and gives a fault the cell's place. */
  read<T>(row: TableRow, field: Field, parse: (text: string, header: string) => T): T | undefined {
    const index = this.#columnIn(row, field);
    return index === undefined ? undefined : this.#parse(row, index, parse);
  }

  /** Reads a list that may run over several columns. */
  readAll<T>(row: TableRow, field: Field, parse: (text: string) => T[]): T[] {
    return this.#columnsOf(field).flatMap((index) => (holds(row, index, field) ? this.#parse(row, index, parse) : []));
  }

  /** Reads a length of time. A bare number takes the unit in its header, and the "?" of a rough guess is dropped. */
  readTime<T>(row: TableRow, field: Field, id: string, parse: (text: string) => T): T | undefined {
    return this.read(row, field, (text, header) => {
      const plain = this.inWorkingTime(text.normalize('NFKC').replace(/(?<=.)[?.]$/, ''), id);
      const number = /^\d[.,]?\d*e[+-]?\d\d?$/i.test(plain) ? String(Number(plain.replace(',', '.'))) : plain;
      const inSeconds = this.isJira && JIRA_TIME.test(header);
      if (inSeconds) this.findings.add("Jira's estimates were read as seconds of work, with 8 hours to a day");
      const time = /\d$/.test(number) ? number + (inSeconds ? 'sec' : unitOf(header)) : number;
      if (/^[1-9]\d{0,2}(,\d{3}\s*(h|mi)|[.,]\d{3}\s*sec)/i.test(time)) {
        throw new InputError(
          `The ${text.includes(',') ? 'comma' : 'point'} in ${quote(text)} could mark thousands or decimals. Write it without one.`,
        );
      }
      return parse(time);
    });
  }

  /** Rewrites MS Project's elapsed times, such as `3 edays`. */
  inWorkingTime(text: string, id: string): string {
    return text.replace(ELAPSED, (_, amount: string, unit: string) => {
      this.findings.add(FOUND.elapsed, id);
      return `${workingShare(Number(amount.replace(',', '.')) * ELAPSED_MINUTES[unit.toLowerCase()], UNITS)}m`;
    });
  }

  placeOf(row: TableRow, field: Field): string {
    return this.#placeAt(row, this.#columnIn(row, field) ?? this.#columnsOf(field).at(0));
  }

  #placeAt(row: TableRow, index?: number): string {
    if (index === undefined) return row.place;
    return `${row.place}, column ${this.#headers[index] ? quote(this.#headers[index]) : index + 1}`;
  }

  #title(index: number): string {
    return this.#headers[index] ? quote(this.#headers[index]) : `column ${index + 1}`;
  }

  #columnsOf(field: Field): number[] {
    return this.#columns.get(field) ?? [];
  }

  #columnIn(row: TableRow, field: Field): number | undefined {
    return this.#columns.get(field)?.find((index) => holds(row, index, field));
  }

  #parse<T>(row: TableRow, index: number, parse: (text: string, header: string) => T): T {
    const text = row.cells[index];
    try {
      if (text.length > MAX_CELL) throw new InputError(`The cell is over ${MAX_CELL.toLocaleString('en')} characters.`);
      return parse(text, this.#headers[index] ?? '');
    } catch (error) {
      throw located(error, { at: this.#placeAt(row, index) });
    }
  }

  #isRemark(row: TableRow): boolean {
    if (this.text(row, 'row-type')) return false;
    const [id, name] = [this.text(row, 'id'), this.text(row, 'name')];
    if (/^(grand |sub)?totals?:?$/i.test(id + name)) return true;
    const filled = row.cells.filter(Boolean);
    // Units under the header, or a rule.
    if (!id && !name) return !filled.some((cell) => /\d/.test(cell));
    if (filled.length === 1 && /^[`*=_~#-]{3,}$/.test(filled[0])) return true;
    // A sentence or a row of symbols, alone in the id's column.
    return this.has('id') && this.has('name') && filled.length === 1 && /\s|^[^\p{L}\d]+$/u.test(id);
  }
}

function holds({ cells }: TableRow, index: number, field: Field): boolean {
  return Boolean(cells[index]) && (FREE_TEXT.includes(field) || !NOTHING.test(cells[index]));
}
