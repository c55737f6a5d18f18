<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import type { Reopening } from './imports.svelte.ts';
  import type { EarlierOpening } from './opened-files.ts';

  interface Props {
    name: string;
    earlier: EarlierOpening;
    onchoose: (choice: Reopening) => void;
    onclose: () => void;
  }
  const { name, earlier, onchoose, onclose }: Props = $props();
  const { project, how, isSameContent } = $derived(earlier);

  const WHERE = { active: '', archived: ', which is archived', deleted: ', which is in the bin' };
  const where = $derived(WHERE[project.state]);
  const HOW = {
    opened: { title: 'You have opened this file before', verb: 'became' },
    exported: { title: 'You exported this file', verb: 'was exported from' },
  };
  const { title, verb } = $derived(HOW[how]);

  /** The likelier one comes first, so that it takes the focus. */
  const choices = $derived.by(() => {
    const both: [Reopening, string][] = [
      ['earlier', project.state === 'deleted' ? 'Restore that project' : 'Go to that project'],
      ['new', 'Open as a new project'],
    ];
    return isSameContent ? both : both.reverse();
  });
</script>

<Dialog title={isSameContent ? title : 'This file has changed'} {onclose}>
  {#if isSameContent}
    <p>{name} {verb} the project “{project.name}”{where}.</p>
    <p class="muted">Any edits since then are in that project, and not in the file.</p>
  {:else}
    <p>An earlier {name} {verb} the project “{project.name}”{where}.</p>
    <p class="muted">This file is different. Open it as a new project to see it: “{project.name}” stays as it is.</p>
  {/if}
  {#snippet footer()}
    {#each choices as [choice, label], index (choice)}
      <button class="button" class:primary={index === 0} style:order={-index} onclick={() => onchoose(choice)}>
        {label}
      </button>
    {/each}
  {/snippet}
</Dialog>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
