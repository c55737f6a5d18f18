<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Plus from '@lucide/svelte/icons/plus';
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import { missesDeadline } from '../../src-shared/chart/rows.ts';
  import CellPopup from './CellPopup.svelte';
  import ChosenPeople from './ChosenPeople.svelte';
  import { COLUMNS, display } from './columns.ts';
  import type { Sheet } from './sheet.svelte.ts';
  import TaskMark from './TaskMark.svelte';

  interface Props {
    sheet: Sheet;
    place: number;
    rowHeight: number;
    /** Shown in the cursor's cell while that is being edited. */
    editor?: Snippet;
  }
  const { sheet, place, rowHeight, editor }: Props = $props();

  const row = $derived(sheet.rows.at(place));
  const selected = $derived(place >= sheet.range.top && place <= sheet.range.bottom);
  const hasCursor = $derived(place === sheet.cursor.row);
  const level = $derived((row?.task ?? sheet.open.project.tasks.at(-1))?.level ?? 0);
  const expanded = $derived(row?.kind === 'summary' ? (sheet.rows[place + 1]?.task.level ?? 0) > level : undefined);
  // An open choice only has someone standing in, until the plan answers.
  const isChosen = $derived(
    row?.task.assignments.some(({ choice }) => choice) && !row.task.assignments.some(({ open }) => open),
  );
  const isLate = $derived(row && (row.inConflict ?? missesDeadline(row)));
  const ranged = $derived(sheet.range.top < sheet.range.bottom || sheet.range.left < sheet.range.right);
</script>

<div
  role="row"
  class="row"
  class:summary={row?.kind === 'summary'}
  class:selected
  aria-rowindex={place + 2}
  aria-level={level + 1}
  aria-expanded={expanded}
  data-row={place}
  data-task={row?.task.id}
  style:height="{rowHeight}px"
  style:line-height="{rowHeight - 1}px"
  style:top="{place * rowHeight}px"
>
  <div role="rowheader" class="cell id" data-column="-1">
    {#if row}{row.task.id}{:else}<span class="visually-hidden">New</span>{/if}
  </div>
  {#each COLUMNS as column, index (column.key)}
    {@const isCursor = hasCursor && index === sheet.cursor.column}
    {@const inRange = selected && index >= sheet.range.left && index <= sheet.range.right}
    {@const fault = sheet.faultAt(row, column)}
    {@const { text, derived } = fault ? { text: fault.text } : row ? display(column, row, sheet.context) : { text: '' }}
    <div
      role="gridcell"
      id={isCursor ? 'grid-cursor' : undefined}
      class="cell {column.key}"
      class:cursor={isCursor}
      class:ranged={inRange && ranged}
      class:muted={derived}
      class:late={isLate && column.key === 'finish'}
      aria-selected={inRange}
      aria-invalid={fault ? true : undefined}
      data-column={index}
      title={fault?.message ?? derived ?? (text.length * 7 > column.width - 40 ? text : undefined)}
      style:--indent={index === 0 ? `${26 + level * 14}px` : undefined}
    >
      {#if index === 0}
        <span class="mark">
          {#if !row}
            <Plus color="var(--text-muted)" />
          {:else if expanded !== undefined}
            <button
              tabindex="-1"
              aria-label={expanded ? 'Collapse' : 'Expand'}
              class:expanded
              onclick={() => (sheet.toggle(row), sheet.view?.focus())}
              ondblclick={(event) => event.stopPropagation()}
            >
              <ChevronRight />
            </button>
          {:else}
            <TaskMark {row} />
          {/if}
        </span>
      {/if}
      {#if index === 0}
        <span class="truncate" class:muted={!text}>{text || (row ? 'Untitled' : 'Type to add a task')}</span>
      {:else if column.key === 'assignments' && row && text && isChosen && !fault}
        <ChosenPeople {sheet} task={row.task} needs={text} />
      {:else}{text}{/if}
      {#if index === 0 && isLate}<TriangleAlert color="var(--bad)" role="img" aria-label="Misses a date" />{/if}
      {#if index === 0 && row?.task.notes}<span class="note" title={row.task.notes}><StickyNote /></span>{/if}
      {#if isCursor && editor}
        {@render editor()}
      {:else if isCursor && fault}
        <CellPopup passive><p class="notice bad" role="alert">{fault.message}</p></CellPopup>
      {/if}
    </div>
  {/each}
</div>

<style>
  .row {
    position: absolute;
    display: grid;
    grid-template-columns: var(--columns);
    min-width: 100%;
    contain: content;
    border-bottom: 1px solid var(--line);
  }
  .summary .name {
    font-weight: 600;
  }
  .selected {
    background: var(--surface-sunken);
  }
  .cell {
    padding: 0 8px 0 var(--indent, 8px);
    overflow: clip;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .name {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .id {
    color: var(--text-muted);
    font-size: 12px;
  }
  .id,
  .estimate,
  .uncertainty {
    text-align: right;
  }
  .late {
    color: var(--bad);
  }
  .ranged {
    background: var(--accent-soft);
  }
  .cursor {
    position: relative;
    anchor-name: --cursor;
    border-radius: 2px;
    box-shadow: inset 0 0 0 1px var(--line-strong);
  }
  :global([role='treegrid']:focus-within) .cursor {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  [aria-invalid] {
    background: var(--bad-soft);
    color: var(--bad);
    text-decoration: underline wavy;
  }
  .mark {
    flex: none;
    margin: 0 -2px 0 -21px;
    display: grid;
    place-items: center;
    width: 18px;
  }
  .mark button {
    display: grid;
    color: var(--text-muted);
  }
  .expanded {
    rotate: 90deg;
  }
  .note {
    display: grid;
    color: var(--text-muted);
    scale: 0.8;
  }
</style>
