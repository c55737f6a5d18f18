<script lang="ts">
  import type { FileData, ImportChoices } from '../../src-shared/api/files.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { host } from '../host/index.ts';
  import { call, unwrap } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { attempt, toasts } from '../ui/toasts.svelte.ts';

  const { open }: { open: OpenProject } = $props();
  let question = $state.raw<{ file: FileData; text: string } | null>(null);

  async function pick() {
    const file = unwrap(await host.pickFile());
    if (file) await record(file);
  }

  async function record(file: FileData, dateOrder?: ImportChoices['dateOrder']) {
    question = null;
    try {
      const notes = [`The updates in ${file.name} were recorded.`];
      await open.change(async (ref) => {
        const { warnings, ...snapshot } = await call('tracking.importUpdates', { ...ref, file, dateOrder });
        notes.push(...warnings);
        return snapshot;
      });
      toasts.show(notes.join(' '));
    } catch (error) {
      if (dateOrder || !messageOf(error).endsWith('the day or the month first.')) throw error;
      question = { file, text: messageOf(error) };
    }
  }
</script>

<button
  class="button"
  title="From a table with the columns date, task, started, finished and remaining"
  onclick={() => attempt(pick)}
>
  Import updates…
</button>

{#if question}
  {@const { file, text } = question}
  <Dialog title="Which comes first in these dates?" onclose={() => (question = null)}>
    <p>{text}</p>
    {#snippet footer()}
      <button class="button" onclick={() => attempt(() => record(file, 'day-first'))}>The day</button>
      <button class="button" onclick={() => attempt(() => record(file, 'month-first'))}>The month</button>
    {/snippet}
  </Dialog>
{/if}
