<!-- What is wrong with the workspace as a whole, or with the way to it. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Backup } from '../../src-shared/api/workspace.ts';
  import { call, listen } from '../state/api.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';

  let connected = $state(true);
  let warning = $state<string | null>(null);
  let offer = $state.raw<Backup | null>(null);

  const load = () => attempt(async () => ({ warning, offer } = await call('workspace.describe', {})));

  const restore = ({ name }: Backup) =>
    attempt(async () => {
      await call('backups.restoreAll', { name });
      await workspace.start();
    });

  onMount(() => {
    void load();
    return listen((event) => {
      if (event.type === 'workspaceWarning') void load();
      if (event.type !== 'connection' || event.connected === connected) return;
      connected = event.connected;
      if (connected) void attempt(() => Promise.all([workspace.refreshList(), workspace.current?.refresh()]));
    });
  });
</script>

{#if !connected}
  <p class="notice bad" role="alert">
    The connection to Tautline was lost, so changes cannot be saved. Everything before this is stored. If it has
    stopped, start it again and open the address that it prints.
  </p>
{:else if warning}
  <p class="notice warn inline" role="alert">
    <span class="grow">{warning}</span>
    {#if offer}
      {@const backup = offer}
      <button class="button" onclick={() => restore(backup)}>Restore my projects</button>
    {/if}
    <button class="button" onclick={() => attempt(() => call('workspace.dismissWarning', {}))}>
      {offer ? 'Start empty' : 'Dismiss'}
    </button>
  </p>
{/if}

<style>
  .notice {
    border-radius: 0;
  }
  .button {
    color: var(--text);
  }
</style>
