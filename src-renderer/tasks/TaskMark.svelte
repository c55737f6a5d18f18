<!-- A task's bar in miniature: solid on the critical chain, outlined off it, a diamond for a milestone. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import Pause from '@lucide/svelte/icons/pause';
  import Check from '@lucide/svelte/icons/check';
  import type { Row } from '../../src-shared/chart/rows.ts';

  const { row }: { row: Pick<Row, 'kind' | 'onChain' | 'tracked'> } = $props();
</script>

{#if row.tracked?.state === 'done'}<Check
    color="var(--text-muted)"
    role="img"
    aria-label="Done"
  />{:else if row.tracked?.state === 'cancelled'}<Ban
    color="var(--text-muted)"
    role="img"
    aria-label="Cancelled"
  />{:else if row.tracked?.state === 'paused'}<Pause
    color="var(--{row.onChain ? 'chain' : 'text-muted'})"
    role="img"
    aria-label="Paused"
  />{:else}<span
    class:chain={row.onChain}
    class:milestone={row.kind === 'milestone'}
    role={row.onChain ? 'img' : undefined}
    aria-label={row.onChain ? 'On the critical chain' : undefined}
  ></span>{/if}

<style>
  span {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 7px;
    border: 1px solid var(--task-line);
    border-radius: 2px;
    background: var(--task);
  }
  .chain {
    border-color: var(--chain);
    background: var(--chain);
  }
  .milestone {
    width: 8px;
    height: 8px;
    border-radius: 1px;
    rotate: 45deg;
  }
</style>
