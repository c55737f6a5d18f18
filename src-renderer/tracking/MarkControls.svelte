<!-- What is left of one task, its likeliest next mark, and a menu of the others. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { untrack } from 'svelte';
  import { nameOf } from '../../src-shared/model/words.ts';
  import { canMark } from '../../src-shared/tracking/marks.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { marking, type Marked, type MarkKind } from './marking.svelte.ts';

  const { open, task, news, menuOnly = false }: { open: OpenProject; menuOnly?: boolean } & Marked = $props();
  const name = $derived(nameOf(task));
  const actions = $derived(marking.actions(open, [{ task, news }]));
  const LIKELIEST: MarkKind[] = ['resume', 'start', 'done', 'reopen'];
  const [first] = $derived(LIKELIEST.flatMap((kind) => actions.filter((action) => action.kind === kind)));
  const label = $derived(first.kind === 'done' ? 'Done' : first.label);

  let left = $state('');
  /** Typing goes to the task that it began under: a click elsewhere may change the props before the box is left. */
  let typedFor: Marked | undefined;

  // Refused text must not pass to the next task that the inspector shows.
  const id = $derived(task.id);
  $effect(() => {
    if (id !== typedFor?.task.id) untrack(() => (commit(), (left = '')));
  });

  function commit() {
    const [text, marked] = [left, typedFor];
    if (!text.trim() || !marked) return;
    void attempt(() => {
      // Text that is no duration throws here, and stays in the box to be mended.
      const recording = marking.typeLeft(open, marked, text);
      left = '';
      return recording;
    });
  }
</script>

<div class="inline">
  {#if !menuOnly && canMark('left', task, news) && !news?.finished}
    <input
      aria-label="Work left in {name}"
      title="Type what is left at the end of today, or 0 if it is done"
      placeholder="Left"
      autocomplete="off"
      bind:value={left}
      oninput={() => (typedFor = { task, news })}
      onblur={commit}
      onkeydown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && (left = ''))}
    />
  {/if}
  {#if !menuOnly}<button class="button" aria-label="{label}: {name}" onclick={first.run}>{label}</button>{/if}
  <Menu label="Other news of {name}" items={actions.filter((action) => menuOnly || action !== first)}>
    <Ellipsis />
  </Menu>
</div>

<style>
  div {
    flex: none;
    gap: 4px;
  }
  input {
    width: 52px;
  }
  button {
    justify-content: center;
    min-width: 76px;
  }
</style>
