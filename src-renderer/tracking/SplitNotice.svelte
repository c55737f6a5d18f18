<!-- Says that a split has dropped a task's news from the forecast, until a subtask has news of its own. -->
<script lang="ts">
  import { splitWords, unreportedSplits } from '../../src-shared/tracking/splits.ts';
  import { runCommand } from '../state/commands.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';

  const { open, banner = false }: { open: OpenProject; banner?: boolean } = $props();
  const splits = $derived(unreportedSplits(open.project));
</script>

{#if splits.length > 0}
  <p class="notice warn" class:banner role="status">
    {splitWords(splits[0], open.calendar)}
    {#if splits.length > 1}{splits.length - 1} more under way {splits.length > 2 ? 'were' : 'was'} split too.{/if}
    <button class="link" onclick={() => runCommand('update')}>Say how they stand</button>
  </p>
{/if}

<style>
  .banner {
    padding-inline: 12px;
    border-radius: 0;
  }
</style>
