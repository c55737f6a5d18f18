import { hasCommandKey, matchesKeys } from '../ui/keys.ts';
import { attempt } from '../ui/toasts.svelte.ts';
import { COLUMNS, fieldOf, LAST_ENTRY_COLUMN } from './columns.ts';
import { MARK_ACTIONS, ROW_ACTIONS } from './row-actions.ts';
import type { Sheet } from './sheet.svelte.ts';

/** The grid's keys while no cell is being edited, as in a spreadsheet. */
export class GridKeys {
  readonly #sheet: Sheet;
  /** Where a run of Tabs began. Enter goes back to that column of the next row. */
  #runStart: number | null = null;
  /** After Escape, Tab leaves the grid. */
  #released = false;

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
  }

  endRun(): void {
    this.#runStart = null;
  }

  /** False if the key is not the grid's. `page` is the number of rows in view. */
  handle(event: KeyboardEvent, page: number): boolean {
    const sheet = this.#sheet;
    if (['Shift', 'Control', 'Alt', 'Meta'].includes(event.key)) return false;
    const released = this.#released;
    this.#released = event.key === 'Escape';
    const action = [...Object.values(ROW_ACTIONS), ...MARK_ACTIONS].find(({ keys }) => matchesKeys(event, keys));
    const erase = event.key === 'Delete' || event.key === 'Backspace';
    if (action) void attempt(() => action.run(sheet));
    else if (erase) void attempt(() => (sheet.wholeRows ? ROW_ACTIONS.remove.run(sheet) : sheet.clear()));
    else if (event.key === ' ' && event.shiftKey) sheet.wholeRows = true;
    else if (event.key === 'Tab') return !released && this.#tab(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape') {
      sheet.dropFault();
      sheet.moveTo(sheet.cursor.row, sheet.cursor.column);
    } else return !event.altKey && this.#move(event, page);
    return true;
  }

  #tab(step: 1 | -1): boolean {
    const sheet = this.#sheet;
    let { row, column } = sheet.cursor;
    this.#runStart ??= column;
    do {
      column += step;
      if (column > LAST_ENTRY_COLUMN && step > 0) [row, column, this.#runStart] = [row + 1, 0, null];
      if (column < 0) [row, column, this.#runStart] = [row - 1, LAST_ENTRY_COLUMN, null];
      if (row < 0 || row > sheet.rows.length) return false;
    } while (!fieldOf(COLUMNS[column], sheet.rows[row]));
    sheet.moveTo(row, column);
    return true;
  }

  #move(event: KeyboardEvent, page: number): boolean {
    const sheet = this.#sheet;
    const { row, column } = sheet.cursor;
    const far = hasCommandKey(event);
    const [lastRow, lastColumn] = [Math.max(row, sheet.rows.length - 1), COLUMNS.length - 1];
    const targets: Record<string, [number, number] | undefined> = {
      ArrowUp: [far ? 0 : row - 1, column],
      ArrowDown: [far ? lastRow : row + 1, column],
      ArrowLeft: [row, far ? 0 : column - 1],
      ArrowRight: [row, far ? lastColumn : column + 1],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: [far ? 0 : row, 0],
      End: far ? [sheet.rows.length, 0] : [row, lastColumn],
      Enter: [event.shiftKey ? row - 1 : row + 1, this.#runStart ?? column],
    };
    const target = targets[event.key];
    if (!target) return false;
    this.endRun();
    sheet.moveTo(...target, event.shiftKey && event.key !== 'Enter');
    return true;
  }
}
