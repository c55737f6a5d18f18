<!-- What a refresh would change, by kind. -->
<script lang="ts">
  import { CHANGE_KINDS, type Change } from '../../src-shared/api/refresh.ts';
  import RefreshTable from './RefreshTable.svelte';

  const { changes }: { changes: Change[] } = $props();
  const groups = $derived(
    Object.entries(CHANGE_KINDS)
      .map(([kind, label]) => ({ label, rows: changes.filter((change) => change.kind === kind) }))
      .filter(({ rows }) => rows.length > 0),
  );
  const rows = $derived(groups.flatMap(({ label, rows }) => rows.map((row) => ({ ...row, label }))));
  let only = $state<string | null>(null);
  const filter = $derived(groups.some(({ label }) => label === only) ? only : null);
</script>

<section class="stack" aria-label="Changes">
  <div class="inline kinds">
    <h3>Changes</h3>
    {#each groups as { label, rows } (label)}
      <button
        type="button"
        class="badge"
        aria-pressed={filter === label}
        title={filter === label ? 'Show all changes' : 'Show only these'}
        onclick={() => (only = filter === label ? null : label)}
      >
        {`${label} ${rows.length.toLocaleString('en')}`}
      </button>
    {/each}
  </div>
  <RefreshTable
    label="Changed tasks"
    rows={filter ? rows.filter(({ label }) => label === filter) : rows}
    columns={[
      ['Change', '120px'],
      ['Detail', '36%'],
    ]}
  >
    {#snippet cells({ label, detail })}
      <td>{label}</td>
      <td class="truncate" title={detail}>{detail}</td>
    {/snippet}
  </RefreshTable>
</section>

<style>
  section {
    --gap: 6px;
  }
  .kinds {
    flex-wrap: wrap;
  }
  h3 {
    margin-right: 4px;
  }
  button {
    min-height: 24px;
    border: 0;
    cursor: pointer;
  }
  [aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
