<script lang="ts">
  import type { Backup } from '../../src-shared/api/workspace.ts';
  import { formatMoment } from '../../src-shared/model/dates.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { call } from '../state/api.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const REASONS: Record<Backup['reason'], string> = {
    routine: '',
    manual: ', by hand',
    bin: ', before the bin was emptied',
    upgrade: ', before an upgrade',
    lost: ', the last before the workspace went missing',
  };

  let backups = $state.raw<Backup[] | null>(null);
  let name = $state('');
  let path = $state('');
  let error = $state('');

  async function act(action: () => Promise<unknown>) {
    error = await action().then(() => '', messageOf);
  }

  async function load() {
    [backups, { path }] = await Promise.all([call('backups.list', {}), call('workspace.describe', {})]);
    name = backups[0]?.name ?? '';
  }
  void act(load);
</script>

<Dialog title="Backups" width={520} {onclose}>
  <p class="muted">
    Tautline keeps a copy of all your projects every ten minutes while you work. Restoring adds a project as it was
    then, beside the one you have now.
  </p>
  <div class="stack page">
    {#if name}
      <label class="field">
        <span>Backup of</span>
        <select bind:value={name}>
          {#each backups ?? [] as backup (backup.name)}<option value={backup.name}>
              {formatMoment(backup.takenAt)}{REASONS[backup.reason]}
            </option>{/each}
        </select>
      </label>
      {#await call('backups.projects', { name }) then projects}
        <ul aria-label="Projects in this backup">
          {#each projects as { id, name: title, state } (id)}
            <li class="inline">
              <span class="grow truncate">{title}</span>
              {#if state !== 'active'}<span class="badge">{state === 'deleted' ? 'In the bin' : 'Archived'}</span>{/if}
              <button
                class="button"
                onclick={() => act(async () => workspace.adopt(await call('backups.restore', { name, id })))}
              >
                Restore
              </button>
            </li>
          {:else}
            <li class="muted">It holds no projects.</li>
          {/each}
        </ul>
      {:catch failure}
        <p class="notice bad" role="alert">{messageOf(failure)}</p>
      {/await}
    {:else if backups}
      <p>There is no backup yet.</p>
    {/if}
    {#if error}<p class="notice bad" role="alert">{error}</p>{/if}
  </div>
  <p class="hint path">Your projects are stored in {path}, with the backups in a folder beside it.</p>
  {#snippet footer()}
    <button class="button" onclick={() => act(() => call('backups.take', {}).then(load))}>Back up now</button>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .page {
    min-height: 170px;
  }
  li {
    padding: 4px 0;
    border-top: 1px solid var(--line);
  }
  .path {
    overflow-wrap: anywhere;
  }
</style>
