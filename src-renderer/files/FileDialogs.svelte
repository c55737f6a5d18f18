<!-- Every way in which a file comes in or goes out. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { toFileData } from '../host/files.ts';
  import { host } from '../host/index.ts';
  import { call, listen, unwrap } from '../state/api.ts';
  import { handleCommands } from '../state/commands.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { attempt, toasts } from '../ui/toasts.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import { imports } from './imports.svelte.ts';
  import RefreshDialog from './RefreshDialog.svelte';
  import ReopenDialog from './ReopenDialog.svelte';
  import ReportDialog from './ReportDialog.svelte';

  let exporting = $state.raw<OpenProject | null>(null);
  /** Entering a child comes before leaving its parent, so only a count tells when a drag has left the window. */
  let dragDepth = $state(0);

  async function pick() {
    const file = unwrap(await host.pickFile());
    if (file) imports.add(() => file);
  }

  async function refresh() {
    const open = workspace.current;
    if (!open) return toasts.show('Open a project to refresh it.');
    const file = unwrap(await host.pickFile());
    if (file) imports.refresh(file, open);
  }

  async function takeWaiting() {
    for (const file of await call('files.takeWaiting', {})) imports.add(() => file);
  }

  function startExport() {
    exporting = workspace.current;
    if (!exporting) toasts.show('Open a project to export it.');
  }

  /** Without `preventDefault`, the window would show the file in place of the app. */
  const forFiles = (action?: (files: FileList) => unknown) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    action?.(event.dataTransfer.files);
  };

  function drop(files: FileList) {
    dragDepth = 0;
    for (const file of files) imports.add(() => toFileData(file));
  }

  onMount(() => {
    handleCommands({ open: pick, refresh, export: startExport });
    void attempt(takeWaiting);
    return listen((event) => event.type === 'filesWaiting' && attempt(takeWaiting));
  });
</script>

<svelte:window
  ondragenter={forFiles(() => dragDepth++)}
  ondragleave={forFiles(() => (dragDepth = Math.max(0, dragDepth - 1)))}
  ondragover={forFiles()}
  ondrop={forFiles(drop)}
/>

<div class="veil" class:dropping={dragDepth > 0} aria-live="polite" data-files-finished={imports.finished}>
  {#if dragDepth > 0}
    <p>Drop the file to open it as a new project</p>
  {:else if imports.reading !== null}
    <p class="slow truncate">Reading {imports.reading}…</p>
  {/if}
</div>

{#key imports.step}
  {@const step = imports.step}
  {#if step?.kind === 'preview'}
    <ImportDialog
      name={step.name}
      first={step.preview}
      pasting={step.pasting}
      onaccept={step.accept}
      onclose={step.close}
    />
  {:else if step?.kind === 'refresh'}
    <RefreshDialog open={step.open} name={step.name} first={step.preview} onclose={step.close} />
  {:else if step?.kind === 'reopen'}
    <ReopenDialog name={step.name} earlier={step.earlier} onchoose={step.choose} onclose={step.close} />
  {:else if step}
    <ReportDialog report={step.report} onclose={step.close} />
  {/if}
{/key}
{#if exporting}<ExportDialog open={exporting} onclose={() => (exporting = null)} />{/if}

<style>
  .veil {
    position: fixed;
    z-index: 40;
    inset: 8px;
    display: grid;
    place-items: center;
    pointer-events: none;
  }
  .dropping {
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-soft) 75%, transparent);
  }
  p {
    max-width: 80vw;
    padding: 12px 18px;
    border-radius: 10px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    font-weight: 500;
  }
  /* Most files are read before this would be worth showing. */
  .slow {
    animation: wait 0.3s step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>
