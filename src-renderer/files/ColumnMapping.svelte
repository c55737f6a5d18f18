<script lang="ts">
  import { FIELDS, type ColumnChoice, type TablePreview } from '../../src-shared/api/files.ts';
  import GuessMark from './GuessMark.svelte';

  interface Props {
    columns: TablePreview['columns'];
    /** `column` counts from 1. */
    onmap: (column: number, field: ColumnChoice) => void;
  }
  const { columns, onmap }: Props = $props();
  // A tracker's export has hundreds of columns, most of them empty. Those in use at first lead, and then stay put.
  // svelte-ignore state_referenced_locally
  const order = [...columns.keys()]
    .filter((index) => columns[index].samples.length > 0)
    .sort((a, b) => Number(columns[a].field === 'none') - Number(columns[b].field === 'none'));
</script>

<ul aria-label="Columns">
  {#each order as index (index)}
    {@const { title, field, guessed, samples } = columns[index]}
    <li class:unused={field === 'none'}>
      <label class="field">
        <span class="title">
          <span class="truncate" {title}>{title || `Column ${index + 1}`}</span><GuessMark shown={guessed} />
        </span>
        <select value={field} onchange={({ currentTarget }) => onmap(index + 1, currentTarget.value as ColumnChoice)}>
          <option value="none">Leave out</option>
          {#each Object.entries(FIELDS) as [value, label] (value)}<option {value}>{label}</option>{/each}
        </select>
      </label>
      {#each samples as sample, row (row)}<p class="hint truncate" title={sample}>{sample}</p>{/each}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex: none;
    gap: 8px;
    padding: 8px 10px;
    border-radius: 8px;
    background: var(--surface-sunken);
    overflow-x: auto;
  }
  li {
    flex: 1 0 118px;
    min-width: 0;
    max-width: 220px;
  }
  .title {
    display: flex;
    align-items: center;
  }
  select {
    margin-bottom: 3px;
  }
  p {
    padding-left: 8px;
  }
  .unused select {
    border-style: dashed;
    background-color: var(--surface-sunken);
    color: var(--text-muted);
  }
</style>
