<!-- The first tasks as they were read, and where the plan would put them. -->
<script lang="ts">
  import type { PreviewRow, Reading } from '../../src-shared/api/files.ts';
  import { formatDate, toDayNumber } from '../../src-shared/model/dates.ts';

  interface Props {
    reading: Reading;
    /** Pasted tasks get their dates only among the project's own. */
    dated: boolean;
  }
  const { reading, dated }: Props = $props();
  // Work that is done lies before the start.
  const first = $derived(toDayNumber([reading.startDate, ...reading.rows.map(({ start }) => start)].sort()[0]));
  const days = $derived(toDayNumber(reading.finishDate) + 1 - first);
  const share = (count: number) => `${(100 * count) / days}%`;
  const lengthOf = ({ start, finish }: PreviewRow) => toDayNumber(finish) + 1 - toDayNumber(start);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="rows" role="region" aria-label="The first tasks" tabindex="0">
  <table class="table">
    <thead>
      <tr>
        <th style:width="76px">Id</th>
        <th>Task</th>
        <th class="number" style:width="72px">Estimate</th>
        <th class="number" style:width="78px">Deviation</th>
        <th style:width="100px">Predecessors</th>
        <th style:width={dated ? '120px' : '220px'}>Resources</th>
        {#if dated}
          <th style:width="68px">Start</th>
          <th style:width="68px">Finish</th>
          <th style:width="150px">Plan</th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#each reading.rows as row (row.id)}
        <tr class:summary={!row.estimate}>
          <td class="muted truncate">{row.id}</td>
          <td class="truncate name" style:padding-left="{8 + 14 * Math.min(row.level, 10)}px">
            {#if row.moved}<span class="badge warn" title="Before levelling, it {row.moved}">Moved</span>{/if}
            {#if row.progress}<span class="badge">{row.progress}</span>{/if}
            {row.name}
          </td>
          <td class="number">{row.estimate}</td>
          <td class="number">{row.deviation}</td>
          <td class="truncate">{row.predecessors}</td>
          <td class="truncate">{row.resources}</td>
          {#if dated}
            <td title={formatDate(row.start)}>{formatDate(row.start, 'short')}</td>
            <td title={formatDate(row.finish)}>{formatDate(row.finish, 'short')}</td>
            <td>
              <div
                class="bar"
                class:critical={row.critical}
                style:margin-left={share(toDayNumber(row.start) - first)}
                style:width={share(lengthOf(row))}
              ></div>
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .rows {
    flex: none;
    max-height: clamp(150px, 100vh - 640px, 420px);
    border: 1px solid var(--line);
    border-radius: 8px;
    overflow: auto;
  }
  table {
    table-layout: fixed;
  }
  .table :is(th, td) {
    padding-block: 4px;
    white-space: nowrap;
  }
  .table tbody tr:last-child td {
    border-bottom: 0;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--surface-raised);
  }
  .table .summary .name {
    font-weight: 600;
  }
  .badge {
    margin: -3px 4px -3px 0;
  }
  .bar {
    min-width: 3px;
    height: 8px;
    border-radius: 2px;
    border: 1px solid var(--task-line);
    background: var(--task);
  }
  .critical {
    border: 0;
    background: var(--chain);
  }
  .summary .bar {
    height: 3px;
    border: 0;
    background: var(--text-muted);
  }
</style>
