<script lang="ts">
  import type { FileData, ImportChoices } from '../../src-shared/api/files.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { importEdits, nearMatch } from '../../src-shared/model/people-edits.ts';
  import { host } from '../host/index.ts';
  import { applyWithUndo } from '../risk/apply.ts';
  import { call, CallError, unwrap } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { availabilityWords } from '../../src-shared/model/people-words.ts';
  import type { Resource } from '../../src-shared/model/project.ts';
  import { teamOf } from '../../src-shared/model/people.ts';
  import Dialog from '../ui/Dialog.svelte';
  import LongList from '../ui/LongList.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';

  const { open }: { open: OpenProject } = $props();
  let read = $state.raw<{ file: FileData; resources: Resource[]; warnings: string[] } | null>(null);
  let error = $state('');
  let asksOrder = $state(false);
  const edits = $derived(importEdits(open.project, read?.resources ?? []));

  async function pick() {
    const file = unwrap(await host.pickFile());
    if (file) await preview(file);
  }

  async function preview(file: FileData, dateOrder?: ImportChoices['dateOrder']) {
    try {
      [read, error] = [{ file, ...(await call('files.readPeople', { file, choices: { dateOrder } })) }, ''];
      asksOrder = false;
    } catch (refusal) {
      [read, error] = [{ file, resources: [], warnings: [] }, messageOf(refusal)];
      asksOrder = refusal instanceof CallError && refusal.kind === 'ambiguous';
    }
  }

  async function apply() {
    try {
      await applyWithUndo(open, 'Import people', edits);
      read = null;
    } catch (refusal) {
      error = messageOf(refusal);
    }
  }

  function standing({ id, name }: Resource): string {
    if (teamOf(open.project).get(id)) return 'Updated';
    const match = nearMatch(name, open.project.resources);
    return match ? `New, but like ${match.name}` : 'New';
  }
</script>

<button
  class="button"
  title="From a CSV or workbook with the columns name, roles, days, focus, from, until and leave"
  onclick={() => attempt(pick)}
>
  Import people…
</button>

{#if read}
  {@const { file, warnings } = read}
  <Dialog title="People in {file.name}" width={620} onclose={() => (read = null)}>
    {#if error}<p class="notice {asksOrder ? 'warn' : 'bad'}" role="alert">{error}</p>{/if}
    {#each warnings as warning, index (index)}<p class="notice warn">{warning}</p>{/each}
    {#if edits.length > 0}
      <LongList items={edits} first={100}>
        {#snippet children(lines)}
          <table class="table">
            <thead><tr><th>Name</th><th>Roles</th><th>Works</th><th>In this project</th></tr></thead>
            <tbody>
              {#each lines as { resource } (resource.id)}
                <tr>
                  <th scope="row">{resource.name}</th>
                  <td>{resource.roles?.join(', ')}</td>
                  <td>{availabilityWords(resource, open.project.calendar) || 'Full time'}</td>
                  <td class="muted">{standing(resource)}</td>
                </tr>
              {/each}
            </tbody>
          </table>
        {/snippet}
      </LongList>
    {/if}
    {#snippet footer()}
      <button class="button" onclick={() => (read = null)}>Cancel</button>
      {#if asksOrder}
        <button class="button" onclick={() => preview(file, 'day-first')}>The day is first</button>
        <button class="button" onclick={() => preview(file, 'month-first')}>The month is first</button>
      {:else}
        <button class="button primary" disabled={edits.length === 0} onclick={apply}>Import</button>
      {/if}
    {/snippet}
  </Dialog>
{/if}
