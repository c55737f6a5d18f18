import type { ColumnChoice, Field } from '../../../src-shared/api/files.ts';
import { isCode, isMark, isOccasion, isWhen, isWhenOrPeriod, isWords, refersTo, SUITS } from './column-values.ts';
import { isDate } from './date-cells.ts';
import { isStep } from './header-row.ts';
import { meaningsInside, meaningsOf, trackerOf, unitIn } from './headers.ts';
import { stateOf } from './progress-cells.ts';
import { FORMULA_ERROR, NOTHING, samplesOf, type TableRow } from './table.ts';
import { isClockTime, isEstimate, numberOf, periodRangeOf } from './time-cells.ts';
import { keyOf, keysOf, means, wordsOf } from './vocabulary/index.ts';

/** Enough values to tell what a column holds. */
const SAMPLE = 60;

/** The fields that several columns may share: Jira repeats a header for each link. */
export const LIST_FIELDS: readonly ColumnChoice[] = [
  'predecessors',
  'successors',
  'resources',
  'parent',
  'points',
  'status',
];
/** These may have columns of different headers. */
const MIXED_FIELDS: readonly Field[] = ['parent', 'points', 'status'];
/** Leaving such a column out would change the plan, so its header wins over its values, which are then refused. */
const BINDING: readonly Field[] = ['estimate', 'sd', 'safe', 'predecessors', 'successors', 'start', 'finish', 'name'];

export interface Columns {
  /** One for each column. */
  fields: ColumnChoice[];
  /** The columns that no header names for sure. */
  guessed: Set<number>;
}

/** Judges each column by its header and its values together. Without `headers`, there are only the values. */
export function judgeColumns(headers: readonly string[] | null, body: readonly TableRow[], width: number): Columns {
  const judge = new Judge(headers ?? [], body, width);
  const named = judge.byHeaders();
  judge.findNames(named < 2);
  if (named < 2) judge.byValues(headers !== null);
  else if (!judge.isClosed) judge.findMissing();
  if (!judge.isClosed) judge.findPeriods();
  judge.findNameLevels();
  judge.findOnlyEnd();
  return { fields: judge.fields, guessed: judge.guessed };
}

class Judge implements Columns {
  readonly fields: ColumnChoice[];
  readonly guessed = new Set<number>();
  /** A tracker's export, or our own: what its known headers do not name is not wanted. */
  readonly isClosed: boolean;
  readonly #headers: readonly string[];
  readonly #body: readonly TableRow[];
  readonly #values: string[][];

  constructor(headers: readonly string[], body: readonly TableRow[], width: number) {
    [this.#headers, this.#body] = [headers, body];
    this.fields = Array.from({ length: width }, () => 'none');
    const samples = samplesOf(body, SAMPLE);
    this.#values = this.fields.map((_, at) =>
      (samples.get(at) ?? []).filter(
        (cell) => cell !== headers[at] && !NOTHING.test(cell) && !FORMULA_ERROR.test(cell),
      ),
    );
    this.isClosed = trackerOf(headers) !== undefined || headers.some((header) => keyOf(header) === 'rowtype');
  }

  /** Gives each field the best column that asks for it, and returns how many fields a header named for sure. */
  byHeaders(): number {
    const candidates = this.#headers.flatMap((header, at) => {
      const whole = meaningsOf(header);
      // The French "Nombre d'heures" begins like the Spanish for "name".
      const isSettled = whole.some(({ field, sure }) => this.#suits(at, field, sure));
      const meanings = isSettled || this.isClosed ? whole : [...whole, ...meaningsInside(header)];
      return meanings.flatMap(({ field, rank, sure }) => {
        const isEmpty = this.#values[at].length === 0;
        const suits = !isEmpty && this.#suits(at, field, sure);
        if (!suits && !(sure && (isEmpty || BINDING.includes(field)))) return [];
        if (!sure && this.isClosed && field !== 'name') return [];
        const isEnd = field === 'start' || field === 'finish';
        const isText =
          this.#values[at].length > 3 && this.#mostly(at, (cell) => cell.length > 12 && !/\p{N}{2}/u.test(cell));
        if (isEnd && (isText || this.#mostly(at, isClockTime))) return [];
        // "Days" may stand over Monday and Tuesday, and "Duration" over Week 1 and Week 2.
        if (field === 'estimate' && this.#values[at].length > 3 && this.#mostly(at, isOccasion)) return [];
        // A column whose header is sure yields to a guess only if it has no usable estimates.
        const failing = field === 'estimate' ? 4 : isEmpty ? 1 : 2;
        return {
          at,
          field,
          sure,
          order: (suits ? (sure ? 0 : 3) : failing) * 1e4 + rank + (isEnd && !this.#mostly(at, isWhen) ? 50 : 0),
          distinct: field === 'name' ? new Set(this.#values[at]).size : 0,
        };
      });
    });
    for (const { at, field, sure } of candidates.sort(
      (a, b) => a.order - b.order || b.distinct - a.distinct || a.at - b.at,
    )) {
      const holder = this.fields.indexOf(field);
      // "Predecessor 1" and "Predecessor 2" are one list.
      const stem = (index: number) => keyOf(this.#headers[index]).replace(/\d+$/, '');
      const shares =
        holder >= 0 &&
        LIST_FIELDS.includes(field) &&
        (stem(holder) === stem(at) || (sure && MIXED_FIELDS.includes(field)));
      if (this.fields[at] !== 'none' || (holder >= 0 && !shares)) continue;
      this.fields[at] = field;
      if (!sure) this.guessed.add(at);
    }
    // "Min" or "A" alone may be anything.
    const ends = [this.fields.indexOf('optimistic'), this.fields.indexOf('pessimistic')];
    if (ends.includes(-1)) for (const at of ends) if (this.guessed.delete(at)) this.fields[at] = 'none';
    // The likely time stands between them. Another estimate is worked out from the three.
    const middle = ends[0] + 1;
    const isLikely =
      ends[0] >= 0 &&
      ends[1] === middle + 1 &&
      candidates.some(({ at, field }) => at === middle && field === 'estimate');
    if (isLikely && this.fields[middle] === 'none' && this.#values[middle].length > 0) {
      this.fields[this.fields.indexOf('estimate')] = 'none';
      this.fields[middle] = 'estimate';
    }
    // "M" may be anything too. And beside a start and a finish, a column that most rows leave empty is no duration.
    const [estimate, finish] = [this.fields.indexOf('estimate'), this.fields.indexOf('finish')];
    const isDoubtful =
      (this.#headers[estimate]?.length === 1 && ends.includes(-1)) ||
      (this.fields.includes('start') && this.#values[estimate]?.length < this.#values[finish]?.length / 2);
    if (isDoubtful && this.guessed.delete(estimate)) this.fields[estimate] = 'none';
    return new Set(this.fields.filter((field, at) => field !== 'none' && !this.guessed.has(at))).size;
  }

  /** Finds the names where no header does, or where the header stands over their numbers. */
  findNames(withIds: boolean): void {
    const { fields } = this;
    const named = fields.indexOf('name');
    const isText = (at: number) => this.#mostly(at, isWords);
    const isNumbered = named >= 0 && this.#mostly(named, (cell) => /^[\d.]+$/.test(cell));
    if (isNumbered && !this.isClosed && ['none', 'notes'].includes(fields[named + 1]) && isText(named + 1)) {
      fields[named] = fields.includes('id') ? 'none' : 'id';
      fields[named + 1] = 'name';
      this.guessed.add(named).add(named + 1);
    }
    // A header may be merged over several columns, with the names in a later one.
    if (named >= 0 && this.#values[named].length === 0) {
      const next = this.#values.findIndex((values, at) => at > named && (values.length > 0 || this.#headers[at]));
      if (next >= 0 && !this.#headers[next] && isText(next)) [fields[named], fields[next]] = ['none', 'name'];
    }
    const firstUsed = this.#values.findIndex((column) => column.length > 0);
    if (withIds) this.#take('id', (at) => at === firstUsed && this.#mostly(at, isCode) && isText(at + 1));
    if (!withIds && this.isClosed) return;
    // A description is the name, where tasks have nothing else but a number.
    const [id, notes] = [fields.indexOf('id'), fields.indexOf('notes')];
    const isDescribed = notes >= 0 && meaningsOf(this.#headers[notes]).some(({ field }) => field === 'name');
    if (isDescribed && !fields.includes('name') && this.#isFull(notes) && !this.#mostly(id, (cell) => !isCode(cell))) {
      const isFirstText = fields.every(
        (field, at) => at >= notes || field !== 'none' || !this.#suits(at, 'name', false),
      );
      if (isFirstText) {
        fields[notes] = 'name';
        this.guessed.add(notes);
      }
    }
    // A template keeps long instructions in its first column, and a group's name repeats.
    const isName = (at: number) =>
      !isStep(this.#headers[at] ?? '') && this.#suits(at, 'name', false) && this.#isFull(at);
    if (this.#take('name', isName) < 0 && (withIds || !(fields.includes('id') || fields.includes('wbs'))))
      this.#take('name', (at) => isText(at) && !isStep(this.#headers[at] ?? ''));
  }

  /** Takes the usual order: id, name, estimate, deviation, predecessors, people. */
  byValues(hasHeader: boolean): void {
    this.#findDates();
    const name = this.fields.indexOf('name');
    // Marks under a ruler are no estimates.
    const isTitled = (at: number) => !hasHeader || (isWords(this.#headers[at] ?? '') && !isStep(this.#headers[at]));
    const hasDates = this.fields.includes('finish');
    const isLength = (at: number) => isTitled(at) && this.#mostly(at, isEstimate);
    const estimate = this.#take('estimate', (at) => isLength(at) && !(hasDates && this.#holdsLinks(at)));
    // A number of unknown meaning is a deviation only in the six documented columns, and never if it is the larger one.
    const inOrder = name === 1 && estimate === 2 && this.fields.length === 6 && this.#holdsLinks(4);
    const isSmaller = ({ cells }: TableRow) =>
      (numberOf(cells[3] ?? '') ?? 0) <= (numberOf(cells[2] ?? '') ?? Infinity);
    this.#take('sd', (at) => inOrder && at === 3 && isLength(at) && this.#body.every(isSmaller));
    this.#take('predecessors', (at) => isTitled(at) && this.#holdsLinks(at));
    if (estimate < 0 && !hasDates) return;
    const isPerson = (cell: string) => isWords(cell) && cell.length < 40 && !stateOf(cell) && !/^#|:\/\//.test(cell);
    this.#take('resources', (at) => at > Math.max(name, estimate) && this.#mostly(at, isPerson));
  }

  /** Where the headers are understood, only values that speak for themselves add a column. */
  findMissing(): void {
    const { fields } = this;
    if (!fields.some((field) => ['estimate', 'points', 'safe', 'optimistic'].includes(field))) {
      if (!fields.includes('start') || !fields.includes('finish')) {
        this.#take(
          'estimate',
          (at) => this.#isUnknown(at) && this.#mostly(at, (cell) => isEstimate(cell) && /\p{L}/u.test(cell)),
        );
      }
      this.#findDates();
      // What is left of a task is the only length that such a table has.
      const left = fields.indexOf('remaining');
      if (left >= 0 && !fields.includes('estimate') && !fields.includes('finish')) {
        fields[left] = 'estimate';
        this.guessed.add(left);
      }
    }
    // Links that count from 0, or in tens, name a column of ids whatever its header is.
    const links = fields.indexOf('predecessors');
    if (links < 0 || fields.includes('id') || fields.includes('wbs')) return;
    const names = this.#labels(fields.indexOf('name'));
    if (this.#mostly(links, (cell) => refersTo(cell, names))) return;
    this.#take('id', (at) => {
      const [values, labels] = [this.#values[at], this.#labels(at)];
      const isKey = at < links && values.length > 1 && new Set(values).size === values.length && values.every(isCode);
      return (
        isKey && (at < fields.indexOf('name') || at === 0) && this.#mostly(links, (cell) => refersTo(cell, labels))
      );
    });
  }

  /** Cells such as "Week 1-2" say when a task runs, whatever their header is. */
  findPeriods(): void {
    if (this.fields.includes('finish')) return;
    const isPeriod = (cell: string) => periodRangeOf(cell) !== undefined && /^\p{L}{2}/u.test(cell);
    if (!this.fields.includes('estimate')) this.#take('start', (at) => this.#isFull(at) && this.#mostly(at, isPeriod));
  }

  /** Names may step across columns: headings in one, and their tasks in the next. */
  findNameLevels(): void {
    const name = this.fields.indexOf('name');
    if (name < 0) return;
    const filled = (at: number) => this.#body.filter(({ cells }) => cells[at] && cells[at] !== this.#headers[at]);
    const isLevel = (at: number, kind: 'phase' | 'subtask') => {
      if (
        this.fields[at] !== 'none' ||
        !this.#mostly(at, (cell) => isWords(cell) && cell.length > 2 && cell.length < 100)
      )
        return false;
      const alone = filled(at).filter(({ cells }) => !cells[name]).length;
      if (!means(this.#headers[at] ?? '', kind))
        return (
          alone > 1 &&
          (kind === 'phase' ? !this.#headers[at] && alone === filled(at).length : alone >= 0.7 * filled(at).length)
        );
      return alone > 0;
    };
    const add = (at: number) => {
      this.fields[at] = 'name';
      if (!means(this.#headers[at] ?? '', at < name ? 'phase' : 'subtask')) this.guessed.add(at);
    };
    for (let at = name - 1; isLevel(at, 'phase'); at--) add(at);
    for (let at = name + 1; isLevel(at, 'subtask'); at++) add(at);
  }

  /** Beside a start, in a table that has no other length, a deadline is where the task ends. */
  findOnlyEnd(): void {
    const { fields } = this;
    const deadline = fields.indexOf('deadline');
    const isTimed = fields.some((field) => ['estimate', 'points', 'safe', 'optimistic', 'finish'].includes(field));
    if (deadline < 0 || isTimed || !fields.includes('start')) return;
    fields[deadline] = 'finish';
    this.guessed.add(deadline);
  }

  #findDates(): void {
    // A ruler's header is itself a date.
    const isDates = (at: number) => this.#isUnknown(at) && this.#mostly(at, isWhen);
    const start = this.#take(
      'start',
      (at) => isDates(at) && (!this.fields.includes('finish') || at < this.fields.indexOf('finish')),
    );
    this.#take('finish', (at) => isDates(at) && at > start);
  }

  /** Its header is not one that says it is something else, such as "Created". */
  #isUnknown(at: number): boolean {
    const header = this.#headers[at] ?? '';
    return (
      meaningsOf(header).length === 0 && !isDate(header) && !wordsOf(header).some((word) => keysOf('other').has(word))
    );
  }

  #suits(at: number, field: Field, sure: boolean): boolean {
    const values = this.#values[at];
    if (field === 'name' && values.length > 3 && new Set(values).size <= values.length / 3) return false;
    if (!sure) {
      if (field === 'id') return new Set(values).size === values.length && values.every(isCode);
      if (field === 'resources')
        return this.#mostly(at, (cell) => isWords(cell) && cell.length < 80 && !isMark(cell) && cell.length > 1);
      if (field === 'predecessors' || field === 'successors')
        return this.#mostly(at, (cell) => refersTo(cell, this.#anyLabels(at)));
      if (field === 'start' || field === 'finish')
        return this.#mostly(at, unitIn(this.#headers[at] ?? '') ? isWhenOrPeriod : isWhen);
    }
    return this.#mostly(at, SUITS[field] ?? (() => true));
  }

  #isFull(at: number): boolean {
    return this.#values[at].length >= Math.min(SAMPLE, this.#body.length) / 2;
  }

  #mostly(at: number, test: (cell: string) => boolean): boolean {
    const values = this.#values[at] ?? [];
    return values.filter(test).length > values.length / 2;
  }

  #take(field: Field, test: (at: number) => boolean): number {
    if (this.fields.includes(field)) return this.fields.indexOf(field);
    const index = this.fields.findIndex((taken, at) => taken === 'none' && this.#values[at].length > 0 && test(at));
    if (index >= 0) {
      this.fields[index] = field;
      this.guessed.add(index);
    }
    return index;
  }

  #labels(at: number): Set<string> {
    return new Set(this.#body.map(({ cells }) => cells[at] ?? ''));
  }

  /** Before the ids and names are known, a link may name a row's number or any of its first cells. */
  #anyLabels(except: number): { has(label: string): boolean } {
    this.#first ??= [0, 1, 2, 3].map((at) => this.#labels(at));
    const columns = this.#first.filter((_, at) => at !== except);
    return {
      has: (label) =>
        (/^[1-9]\d*$/.test(label) && Number(label) <= this.#body.length) || columns.some((each) => each.has(label)),
    };
  }
  #first?: Set<string>[];

  /** Some task has no predecessor, so a column of links always has a gap. */
  #holdsLinks(at: number): boolean {
    const [id, name] = [this.fields.indexOf('id'), this.fields.indexOf('name')];
    this.#known ??= new Set(this.#body.flatMap(({ cells }, row) => [cells[id] ?? String(row + 1), cells[name]]));
    const labels = this.#known;
    const hasGap = this.#body.some(({ cells }) => !cells[at] || NOTHING.test(cells[at]));
    return hasGap && this.#mostly(at, (cell) => refersTo(cell, labels));
  }
  #known?: Set<string>;
}
