<script lang="ts">
  import { ContextMenu } from 'bits-ui';
  import { flushSync, onMount, tick } from 'svelte';
  import { InputError } from '../../src-shared/model/errors.ts';
  import type { RowWindow } from '../gantt/row-window.ts';
  import { handleCommands } from '../state/commands.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import MenuItems from '../ui/MenuItems.svelte';
  import { attempt, toasts } from '../ui/toasts.svelte.ts';
  import CellEditor from './CellEditor.svelte';
  import { COLUMNS, fieldOf, LAST_ENTRY_COLUMN, typedField, type Field } from './columns.ts';
  import { GridKeys } from './grid-keys.ts';
  import { cellAt, GridPointer } from './grid-pointer.svelte.ts';
  import GridHeader from './GridHeader.svelte';
  import GridRow from './GridRow.svelte';
  import { ROW_ACTIONS, rowMenu } from './row-actions.ts';
  import type { Sheet } from './sheet.svelte.ts';

  const { sheet, view }: { sheet: Sheet; view: RowWindow } = $props();
  const rowHeight = $derived(view.rowHeight);
  const keys = $derived(new GridKeys(sheet));
  const pointer = $derived(new GridPointer(sheet));

  const LEAST_NAME_WIDTH = 170;

  let grid = $state<HTMLElement>();
  let width = $state(0);
  let editing = $state<{ id?: string; field: Field | 'left'; text: string; replacing: boolean } | null>(null);
  // Kept here, since asking the element would force a layout at every key.
  let scrolled = $state(0);

  const idWidth = $derived(
    Math.min(110, 20 + 8 * sheet.rows.reduce((most, { task }) => Math.max(most, task.id.length), 2)),
  );
  const widths = $derived.by(() => {
    const chosen = preferences.values.columnWidths;
    const all = [idWidth, ...COLUMNS.map((column) => chosen[column.key] ?? column.width)];
    if (Object.keys(chosen).length > 0) return all;
    const sum = (count: number) => all.slice(0, count).reduce((a, b) => a + b);
    // Until the user sizes a column, the name takes the room that whole columns leave.
    const { tracking, progress } = sheet.open.project;
    let fitting = LAST_ENTRY_COLUMN + 2;
    // Once there is progress, the name gives way to what is left.
    if ((tracking ?? progress) && sum(fitting + 1) - all[1] + LEAST_NAME_WIDTH <= width) fitting++;
    while (fitting < all.length && sum(fitting + 1) + 60 <= width) fitting++;
    return all.with(1, Math.max(LEAST_NAME_WIDTH, all[1] + width - sum(fitting)));
  });
  /** The number and the name stay in view while the rest scrolls, if that leaves room for a column. */
  const frozen = $derived(widths[0] + widths[1] + 130 < width ? widths[0] + widths[1] : 0);
  // The cursor's row stays mounted while it is scrolled away, so that an edit in progress survives.
  const places = $derived.by(() => {
    const shown = Array.from({ length: view.end - view.first }, (_, offset) => view.first + offset);
    const { row } = sheet.cursor;
    return row < view.first ? [row, ...shown] : row >= view.end ? [...shown, row] : shown;
  });

  // A row that scrolls out hands its elements to the one that scrolls in, which is much cheaper than making them.
  function slotOf(place: number): number {
    const slots = view.page + 2;
    return place !== sheet.cursor.row && place % slots === sheet.cursor.row % slots ? -1 : place % slots;
  }

  const focus = () => grid?.focus({ preventScroll: true });

  function scrollToCursor() {
    view.scrollTo(sheet.cursor.row);
    // A row that has just been added has no room to scroll to until it is drawn.
    void tick().then(() => view.scrollTo(sheet.cursor.row));
    if (!grid || width === 0) return;
    const { column } = sheet.cursor;
    const left = widths.slice(0, column + 1).reduce((a, b) => a + b);
    const wanted = column === 0 ? 0 : Math.min(left - frozen, Math.max(scrolled, left + widths[column + 1] - width));
    if (wanted !== scrolled) grid.scrollLeft = scrolled = wanted;
  }

  onMount(() => {
    sheet.view = { focus, scrollToCursor };
    void tick().then(() => {
      scrollToCursor();
      if (!document.querySelector('[role=dialog]')) focus();
    });
    const stopHandling = handleCommands({ selectAll: () => (sheet.selectAll(), focus()) });
    return () => {
      stopHandling();
      commit();
      sheet.view = undefined;
    };
  });

  function edit(replacing: boolean) {
    const { row, cursor, context } = sheet;
    const column = COLUMNS[cursor.column];
    const field = typedField(column, row);
    if (!field)
      return toasts.show(fieldOf(column) ? 'A summary takes this from the tasks under it.' : `${column.hint}.`);
    sheet.moveTo(cursor.row, cursor.column);
    // What is left starts empty, since saying the same again is news too.
    const shown = row && field !== 'left' ? column.text(row, context) : '';
    const text = replacing ? '' : (sheet.faultAt(row, column)?.text ?? shown);
    // The box must have the focus before the key that opened it is typed.
    flushSync(() => (editing = { id: row?.task.id, field, text, replacing }));
  }

  function commit(event?: KeyboardEvent) {
    if (!editing) return;
    const draft = editing;
    void attempt(() => {
      // Rows may have come or gone under the box, by another window's edit or a filter.
      if (draft.id !== sheet.row?.task.id) {
        if (draft.id === undefined) sheet.moveTo(sheet.rows.length, sheet.cursor.column);
        else sheet.reveal([draft.id], { keepColumns: true });
        if (draft.id !== sheet.row?.task.id) {
          editing = null;
          throw new InputError(`Task ${draft.id} was deleted while you typed "${draft.text}".`);
        }
      }
      // Refused text keeps the box open for a key, and stays in the cell for a click elsewhere.
      if (!sheet.type(draft.text) && event) return void (draft.replacing = false);
      editing = null;
      if (!event) return;
      focus();
      keys.handle(event, view.page);
    });
  }

  function cancel() {
    editing = null;
    sheet.dropFault();
    focus();
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.target !== grid) return;
    const plain = (!event.ctrlKey && !event.metaKey && !event.altKey) || event.getModifierState('AltGraph');
    if (keys.handle(event, view.page)) event.preventDefault();
    else if (event.key === 'F2' || event.key === ' ') {
      event.preventDefault();
      edit(false);
    } else if (plain && ([...event.key].length === 1 || event.key === 'Dead' || event.key === 'Process')) edit(true);
  }

  function onmousedown(event: MouseEvent) {
    const cell = cellAt(event);
    if (!cell) return;
    commit();
    keys.endRun();
    pointer.press(event, cell);
  }

  function onclipboard(event: ClipboardEvent) {
    const { clipboardData, type } = event;
    if (document.activeElement !== grid || !clipboardData) return;
    event.preventDefault();
    void attempt(() => {
      if (type === 'paste') return sheet.paste(clipboardData.getData('text/plain'));
      clipboardData.setData('text/plain', sheet.copy());
      return type === 'cut' && (sheet.wholeRows ? ROW_ACTIONS.remove.run(sheet) : sheet.clear());
    });
  }
</script>

<svelte:document oncopy={onclipboard} oncut={onclipboard} onpaste={onclipboard} onmouseup={() => pointer.release()} />

{#snippet editor()}
  {#if editing}
    {@const { field, replacing } = editing}
    <CellEditor
      {sheet}
      {field}
      {replacing}
      column={COLUMNS[sheet.cursor.column]}
      bind:text={editing.text}
      oncommit={commit}
      oncancel={cancel}
    />
  {/if}
{/snippet}

<ContextMenu.Root>
  <ContextMenu.Trigger disabled={editing !== null}>
    {#snippet child({ props })}
      <div {...props} class="frame">
        <div
          bind:this={grid}
          bind:clientWidth={width}
          class="grid"
          class:frozen={frozen > 0 && scrolled > 0}
          style:--id-width="{idWidth}px"
          role="treegrid"
          tabindex="0"
          aria-label="Tasks"
          aria-multiselectable="true"
          aria-rowcount={sheet.rows.length + 2}
          aria-activedescendant="grid-cursor"
          style:--columns={widths.map((each) => `${each}px`).join(' ')}
          onscroll={(event) => (scrolled = event.currentTarget.scrollLeft)}
          {onkeydown}
          {onmousedown}
          onmousemove={(event) => pointer.move(event)}
          ondblclick={(event) => (cellAt(event)?.column ?? -1) >= 0 && edit(false)}
        >
          <GridHeader height={view.header} {widths} />
          <div class="body" role="rowgroup" style:height="{view.height}px">
            <div style:translate="0 {-view.scrollTop}px">
              {#each places as place (slotOf(place))}
                <GridRow {sheet} {place} {rowHeight} editor={editing ? editor : undefined} />
              {/each}
              {#if pointer.dropAt !== null}<div class="drop" style:top="{pointer.dropAt * rowHeight - 1}px"></div>{/if}
            </div>
          </div>
        </div>
      </div>
    {/snippet}
  </ContextMenu.Trigger>
  <ContextMenu.Portal>
    <ContextMenu.Content
      class="menu"
      preventScroll={false}
      onCloseAutoFocus={(event) => (event.preventDefault(), focus())}
    >
      <MenuItems items={rowMenu(sheet)} />
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>

<style>
  .frame,
  .grid {
    height: 100%;
    outline: none;
  }
  .grid {
    overflow: auto hidden;
    scrollbar-width: thin;
    user-select: none;
  }
  .grid.frozen :global(:is(.id, .name)) {
    position: sticky;
    z-index: 2;
    left: 0;
    background-color: var(--surface);
  }
  .grid.frozen :global(.name) {
    left: var(--id-width);
    border-right: 1px solid var(--line);
  }
  .drop {
    position: absolute;
    width: 100%;
    border-top: 2px solid var(--accent);
    pointer-events: none;
  }
  .body {
    position: relative;
    overflow-y: clip;
  }
</style>
