<script lang="ts">
  import { EXPORT_FORMATS, type ExportFormat } from '../../src-shared/api/files.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { host } from '../host/index.ts';
  import { call, unwrap } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { toasts } from '../ui/toasts.svelte.ts';
  import { rememberFile } from './opened-files.ts';

  const { open, onclose }: { open: OpenProject; onclose: () => void } = $props();
  const form = $props.id();
  let format = $state<ExportFormat>('tautline');
  let busy = $state(false);
  let error = $state('');
  /** Set once a file is saved that does not hold everything. */
  let saved = $state('');

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (busy) return;
    [busy, error, saved] = [true, '', ''];
    try {
      // This waits for the edits that are still on their way.
      await open.refresh(0);
      const { file, warnings } = await call('files.export', { id: open.id, format });
      if (!unwrap(await host.saveFile(file))) return;
      if (file.name.endsWith('.tautline')) await rememberFile(file, open.id, 'exported');
      if (warnings.length > 0) saved = `Exported as ${file.name}. ${warnings.join(' ')}`;
      else {
        toasts.show(`Exported as ${file.name}.`);
        onclose();
      }
    } catch (refusal) {
      error = messageOf(refusal);
    } finally {
      busy = false;
    }
  }
</script>

<Dialog title="Export" width={520} {onclose}>
  <form id={form} {onsubmit} onchange={() => (error = saved = '')}>
    <div role="radiogroup" aria-label="Format">
      {#each Object.entries(EXPORT_FORMATS) as [value, { label, ending, holds }] (value)}
        <label class="inline">
          <input type="radio" name="format" {value} bind:group={format} />
          <span class="grow"><strong>{label}</strong><span class="hint">{holds}</span></span>
          <span class="hint">.{ending}</span>
        </label>
      {/each}
    </div>
  </form>
  {#if error}<p class="notice bad" role="alert">{error}</p>{/if}
  {#if saved}<p class="notice" role="status">{saved}</p>{/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>{saved ? 'Done' : 'Cancel'}</button>
    <button class="button primary" {form} aria-busy={busy}>{busy ? 'Exporting…' : 'Export'}</button>
  {/snippet}
</Dialog>

<style>
  label {
    gap: 10px;
    padding: 6px 10px;
    border-radius: var(--radius);
  }
  label:hover {
    background: var(--hover);
  }
  label:has(:checked) {
    background: var(--accent-soft);
  }
  input {
    margin: 0;
  }
  strong {
    display: block;
    font-weight: 500;
  }
</style>
