<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { COMMANDS } from '../../src-shared/api/commands.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import type { Report } from '../../src-shared/report/pages.ts';
  import { POINTS_PER_INCH } from '../../src-shared/report/paper.ts';
  import { fileName, host } from '../host/index.ts';
  import { unwrap } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { NO_FILTER } from '../tasks/row-filter.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Empty from '../ui/Empty.svelte';
  import { matchesKeys } from '../ui/keys.ts';
  import { toasts } from '../ui/toasts.svelte.ts';
  import { loadChoices, storeChoices, type Choices } from './choices.ts';
  import { composerOf, documentFor, type Composer } from './documents.ts';
  import Preview from './Preview.svelte';
  import PrintOptions from './PrintOptions.svelte';
  import { Sheets } from './sheets.ts';

  const { open, onclose }: { open: OpenProject | null; onclose: () => void } = $props();

  let kind = $state(untrack(() => documentFor(workspace.view, open?.snapshot)));
  let choices = $state<Choices>();
  let selection = $state({ ...NO_FILTER, from: '', to: '' });
  let source = $state.raw<{ compose?: Composer; problem?: string }>({});
  let busy = $state(false);
  let fault = $state('');

  const { report, problem }: { report?: Report; problem?: string } = $derived.by(() => {
    try {
      return { report: choices && source.compose?.(choices, selection), problem: source.problem };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
  const sheets = $derived(report && new Sheets(report));

  const sizing = $derived(kind !== 'portfolio' && open?.sizing);

  onMount(() => void loadChoices().then((stored) => (choices = stored)));
  $effect(() => sheets?.install());
  $effect(() => {
    let wanted = true;
    source = {};
    // Sizing changes the snapshot, which brings this round again.
    const composing = sizing && open ? open.sized().then(() => undefined) : composerOf(kind, open?.snapshot);
    composing.then(
      (compose) => wanted && (source = { compose }),
      (error) => wanted && (source = { problem: messageOf(error) }),
    );
    return () => void (wanted = false);
  });

  /** Draws the pages, and holds them while the host takes them. */
  async function output(take: (report: Report, choices: Choices) => Promise<unknown>) {
    if (!report || !choices || busy) return;
    [busy, fault] = [true, ''];
    try {
      sheets?.fill();
      await take(report, choices);
    } catch (error) {
      fault = messageOf(error);
    } finally {
      busy = false;
    }
  }

  const print = () =>
    output(async (_, { paper, orientations }) => unwrap(await host.print({ paper, orientation: orientations[kind] })));

  const savePdf = () =>
    output(async (report) => {
      const [width, height] = [report.width, report.height].map((points) => points / POINTS_PER_INCH);
      const saved = unwrap(await host.savePdf({ name: fileName(report.title, 'pdf'), width, height }));
      // A browser does not say what the user did in its dialog.
      if (saved && host.kind === 'electron') toasts.show('The PDF was saved.');
    });
</script>

<svelte:window onkeydown={(event) => !event.repeat && matchesKeys(event, COMMANDS.print.keys ?? '') && print()} />

<!-- The host prints the window, so the pages must not change or go until it has finished. -->
{#if choices}
  <Dialog title="Print" width={1560} onclose={() => busy || onclose()}>
    <div class="layout">
      <div class="options stack" inert={busy} onchange={() => choices && storeChoices(choices)}>
        <PrintOptions snapshot={open?.snapshot} bind:kind bind:choices bind:selection />
      </div>
      <div class="desk" aria-busy={!report && !problem}>
        {#if report}<Preview {report} />{:else if problem}<Empty
            title="Nothing to print yet"
            text={problem}
          />{:else if sizing}<Empty
            title="Sizing the buffer…"
            text="The pages follow as soon as the promise date is known."
          />{/if}
      </div>
    </div>
    {#snippet footer()}
      <p class="grow" role="status">
        {#if report}{report.pages.length} {report.pages.length === 1 ? 'page' : 'pages'}{/if}
        {#if problem}<span class="visually-hidden">{problem}</span>{/if}
      </p>
      {#if fault}
        <p class="error" role="alert">{fault}</p>
      {:else if host.kind === 'browser'}
        <p class="hint">For a PDF, choose “Save as PDF” as the printer in the next dialog.</p>
      {/if}
      <button class="button" disabled={!report} onclick={savePdf}>Save as PDF…</button>
      <button class="button primary" disabled={!report} onclick={print}>Print…</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .layout {
    display: grid;
    grid-template: 100% / 270px minmax(0, 1fr);
    gap: 18px;
    height: calc(100vh - 160px);
  }
  .options {
    padding: 1px;
    overflow: auto;
  }
  .desk {
    display: grid;
    grid-template: 100% / 100%;
    border-radius: 8px;
    background: var(--hover);
  }
</style>
