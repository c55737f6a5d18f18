import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Row } from '../../src-shared/chart/rows.ts';
import { messageOf } from '../../src-shared/model/errors.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import { nextTaskNumber } from '../../src-shared/model/project.ts';
import { imports } from '../files/imports.svelte.ts';
import type { ShownPlan } from '../plan/shown-plan.svelte.ts';
import { announceNewPeople } from '../resources/new-people.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { marking, type Marked } from '../tracking/marking.svelte.ts';
import { toasts } from '../ui/toasts.svelte.ts';
import { blankTask, cellEdits, type CellBatch, type CellFault } from './cell-edits.ts';
import { copyCells, isForeignTable, pasteCells, pasteTasks } from './clipboard.ts';
import { COLUMNS, fieldOf, type CellContext, type Column } from './columns.ts';
import { withBranches } from './outline-edits.ts';
import { isFiltering, matchingRows, NO_FILTER, withoutCollapsed, type RowFilter } from './row-filter.ts';

interface Cell {
  row: number;
  column: number;
}

type Refusal = Pick<CellFault, 'text' | 'message'>;

const clamp = (value: number, most: number) => Math.max(0, Math.min(most, value));
const faultKey = (id: string, field: string) => `${field} ${id}`;

/** The task grid's state: which rows show, what is selected, and what typing does. A blank row follows the last. */
export class Sheet {
  readonly open: OpenProject;
  readonly #shown: ShownPlan;
  readonly collapsed = new SvelteSet<string>();
  readonly #kept = new SvelteSet<string>();
  readonly #faults = new SvelteMap<string, Refusal>();
  #filter = $state.raw(NO_FILTER);
  #cursor = $state.raw<Cell>({ row: 0, column: 0 });
  #anchor = $state.raw<Cell>({ row: 0, column: 0 });
  wholeRows = $state(false);
  /** The tasks for which the user is trying "anyone with their role". */
  openingToRoles = $state.raw<string[] | null>(null);
  /** Set by the grid while it is on screen. */
  view?: { focus: () => void; scrollToCursor: () => void };

  readonly context: CellContext = $derived.by(() => ({
    units: this.open.calendar,
    resources: teamOf(this.open.project),
  }));

  readonly rows = $derived.by(() =>
    isFiltering(this.#filter)
      ? matchingRows(this.#shown.rows, this.#filter, this.#kept, this.context)
      : withoutCollapsed(this.#shown.rows, this.collapsed),
  );

  readonly cursor = $derived({ row: clamp(this.#cursor.row, this.rows.length), column: this.#cursor.column });

  readonly range = $derived.by(() => {
    const rows = [clamp(this.#anchor.row, this.rows.length), this.cursor.row];
    const columns = this.wholeRows ? [0, COLUMNS.length - 1] : [this.#anchor.column, this.cursor.column];
    return {
      top: Math.min(...rows),
      bottom: Math.max(...rows),
      left: Math.min(...columns),
      right: Math.max(...columns),
    };
  });

  constructor(open: OpenProject, shown: ShownPlan) {
    this.open = open;
    this.#shown = shown;
  }

  /** The row under the cursor, unless that is the blank one. */
  get row(): Row | undefined {
    return this.rows.at(this.cursor.row);
  }

  get selectedRows(): Row[] {
    return this.rows.slice(this.range.top, this.range.bottom + 1);
  }

  /** The selected tasks and those under selected summaries, with their last news. */
  get marked(): Marked[] {
    const indexes = withBranches(
      this.open.project.tasks,
      this.selectedRows.map(({ index }) => index),
    );
    return indexes
      .map((index) => this.#shown.rows[index])
      .flatMap(({ task, kind, tracked }) => (kind === 'summary' ? [] : { task, news: tracked?.news }));
  }

  get #selectedColumns(): Column[] {
    return COLUMNS.slice(this.range.left, this.range.right + 1);
  }

  get filter(): RowFilter {
    return this.#filter;
  }

  setFilter(changes: Partial<RowFilter>): void {
    const id = this.row?.task.id;
    this.#kept.clear();
    this.#filter = { ...this.#filter, ...changes };
    this.moveTo(
      this.rows.findIndex(({ task }) => task.id === id),
      this.cursor.column,
    );
  }

  moveTo(row: number, column: number, extend = false): void {
    this.#cursor = { row: clamp(row, this.rows.length), column: clamp(column, COLUMNS.length - 1) };
    if (!extend) [this.#anchor, this.wholeRows] = [this.#cursor, false];
    this.view?.scrollToCursor();
  }

  selectAll(): void {
    this.#cursor = { row: 0, column: 0 };
    this.#anchor = { row: Math.max(0, this.rows.length - 1), column: 0 };
    this.wholeRows = true;
  }

  /** Selects from the first of these tasks to the last, and brings them out from under summaries and the filter. */
  reveal(ids: string[], { keepColumns = false } = {}): void {
    const all = this.#shown.rows;
    const ends = [ids[0], ids[ids.length - 1]];
    for (const id of ids) if (isFiltering(this.#filter)) this.#kept.add(id);
    for (const id of ends) {
      let parent = all.find(({ task }) => task.id === id)?.parent ?? -1;
      for (; parent >= 0; parent = all[parent].parent) this.collapsed.delete(all[parent].task.id);
    }
    const [first, last] = ends.map((id) => this.rows.findIndex(({ task }) => task.id === id));
    if (!keepColumns) this.moveTo(first, 0);
    this.#anchor = { row: first, column: this.#anchor.column };
    this.moveTo(last, this.cursor.column, true);
  }

  toggle({ task, kind, parent }: Row): void {
    const id = kind === 'summary' ? task.id : this.#shown.rows[parent]?.task.id;
    if (id === undefined) return;
    if (!this.collapsed.delete(id)) this.collapsed.add(id);
    this.reveal([id]);
  }

  /** Text that was refused, which stays in its cell until it is mended or cleared. */
  faultAt(row: Row | undefined, { key }: Column): Refusal | undefined {
    return this.#faults.get(faultKey(row?.task.id ?? '', key));
  }

  dropFault(): void {
    this.#faults.delete(faultKey(this.row?.task.id ?? '', COLUMNS[this.cursor.column].key));
  }

  /** A deleted task's number may come round again, and must not bring old faults with it. */
  forget(ids: string[]): void {
    for (const id of ids) for (const { key } of COLUMNS) this.#faults.delete(faultKey(id, key));
  }

  /** Types into the cell under the cursor. False if the text was refused. */
  type(text: string): boolean {
    const { row, open } = this;
    const column = COLUMNS[this.cursor.column];
    const field = fieldOf(column, row);
    this.dropFault();
    if (row && column.key === 'left') return this.#typeLeft(row, text);
    if (!field || text.trim() === (row ? column.text(row, this.context) : '')) return true;
    if (row)
      return (
        this.write(`Edit ${column.title.toLowerCase()}`, { writes: [{ id: row.task.id, field, text }] }).length === 0
      );

    const task = blankTask(open.project, String(nextTaskNumber(open.project)), open.project.tasks.at(-1)?.level ?? 0);
    const batch = { insert: { before: null, tasks: [task] }, writes: [{ id: task.id, field, text }] };
    const [fault] = cellEdits(open.project, batch).faults;
    if (fault) this.#faults.set(faultKey('', field), fault);
    else {
      this.write('Add task', batch);
      this.reveal([task.id], { keepColumns: true });
    }
    return !fault;
  }

  #typeLeft({ task, tracked }: Row, text: string): boolean {
    try {
      if (text.trim()) marking.typeLeft(this.open, { task, news: tracked?.news }, text).catch(toasts.fail);
      return true;
    } catch (error) {
      this.#faults.set(faultKey(task.id, 'left'), { text, message: messageOf(error) });
      return false;
    }
  }

  /** Applies the good cells as one action, and returns the faults of the others. */
  write(label: string, batch: CellBatch): CellFault[] {
    const { edits, result, faults } = cellEdits(this.open.project, batch);
    const note = (fault: CellFault) => this.#faults.set(faultKey(fault.id, fault.field), fault);
    for (const { id, field } of batch.writes) {
      this.#faults.delete(faultKey(id, field));
      if (isFiltering(this.#filter)) this.#kept.add(id);
    }
    faults.forEach(note);
    if (edits.length === 0) return faults;
    const added = edits.flatMap((edit) => (edit.type === 'putResource' ? edit.resource : []));
    const announce = () => announceNewPeople(this.open, added);
    this.open.edit(label, edits, result).then(announce, (error: unknown) => {
      if (batch.writes.length > 1) return toasts.fail(error);
      note({ ...batch.writes[0], id: batch.insert ? '' : batch.writes[0].id, message: messageOf(error) });
      return toasts.fail(error);
    });
    return faults;
  }

  clear(): void {
    this.dropFault();
    this.#writeAll('Clear', this.selectedRows, () => '');
  }

  /** Copies the first selected row over the others, or the row above into a single one. */
  fillDown(): void {
    const { top, bottom } = this.range;
    const [source, ...targets] = this.rows.slice(Math.max(0, top === bottom ? top - 1 : top), bottom + 1);
    this.#writeAll('Fill down', targets, (column) => column.text(source, this.context));
  }

  copy(): string {
    if (!this.wholeRows) return copyCells(this.selectedRows, this.#selectedColumns, this.context);
    const rows = withBranches(
      this.open.project.tasks,
      this.selectedRows.map(({ index }) => index),
    );
    return copyCells(
      rows.map((index) => this.#shown.rows[index]),
      'wholeRows',
      this.context,
    );
  }

  async paste(text: string): Promise<void> {
    const { top, bottom, left, right } = this.range;
    const target = { rows: this.rows.slice(top), column: left, height: bottom - top + 1, width: right - left + 1 };
    const read = isForeignTable(this.open.project, text, left)
      ? await imports.paste(text, this.open.snapshot.id)
      : 'cells';
    if (!read) return;
    const { project } = this.open;
    const batch =
      read === 'cells' ? pasteCells(project, text, target) : { ...pasteTasks(project, read, target), skipped: [] };
    const faults = this.write('Paste', batch);
    if (batch.skipped.length > 0) toasts.show(`Not pasted: ${batch.skipped.join(', ')}.`);
    if (faults.length === 0) return;
    toasts.show(`${faults.length === 1 ? 'One pasted cell needs' : `${faults.length} pasted cells need`} mending.`);
    this.reveal([faults[0].id]);
    this.moveTo(
      this.cursor.row,
      COLUMNS.findIndex(({ key }) => key === faults[0].field),
    );
  }

  #writeAll(label: string, rows: Row[], textFor: (column: Column) => string): void {
    const writes = rows.flatMap((row) =>
      this.#selectedColumns.flatMap((column) => {
        const [field, text] = [fieldOf(column, row), textFor(column)];
        if (field) this.#faults.delete(faultKey(row.task.id, field));
        return field && text !== column.text(row, this.context) ? [{ id: row.task.id, field, text }] : [];
      }),
    );
    this.write(label, { writes });
  }
}
