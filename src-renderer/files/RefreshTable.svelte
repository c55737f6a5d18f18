<!-- A list of tasks in the refresh dialog, which may have thousands. -->
<script lang="ts" generics="Row extends { task: string; name: string }">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    rows: Row[];
    /** After the id and the name. */
    columns: [title: string, width: string][];
    cells: Snippet<[Row]>;
  }
  const { label, rows, columns, cells }: Props = $props();
  const PAGE = 200;
  let limit = $state(PAGE);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="region" aria-label={label} tabindex="0">
  <table class="table">
    <thead>
      <tr>
        <th style:width="90px">Id</th>
        <th>Task</th>
        {#each columns as [title, width] (title)}<th style:width>{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(0, limit) as row, index (index)}
        <tr>
          <td class="muted truncate">{row.task}</td>
          <td class="truncate" title={row.name}>{row.name}</td>
          {@render cells(row)}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if rows.length > limit}
    <button type="button" class="link" onclick={() => (limit += PAGE)}>
      Show more ({(rows.length - limit).toLocaleString('en')} left)
    </button>
  {/if}
</div>

<style>
  div {
    max-height: 260px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  table {
    table-layout: fixed;
  }
  .table :global(:is(th, td)) {
    padding-block: 4px;
    vertical-align: middle;
  }
  .table :global(tr:last-child td) {
    border-bottom: 0;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--surface-raised);
  }
  button {
    margin: 8px;
  }
</style>
