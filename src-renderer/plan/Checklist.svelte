<!-- What must be at hand before a task starts. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { InputError } from '../../src-shared/model/errors.ts';
  import { taskSchema, type Task } from '../../src-shared/model/project.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Field from '../ui/Field.svelte';
  import { attempt, toasts } from '../ui/toasts.svelte.ts';

  type Items = NonNullable<Task['checklist']>;

  const { open, task }: { open: OpenProject; task: Task } = $props();
  const items = $derived(task.checklist ?? []);

  function store(id: string, checklist: Items) {
    if (!taskSchema.shape.checklist.safeParse(checklist).success)
      throw new InputError('A checklist holds up to 50 items of up to 500 characters.');
    return open.edit('Edit checklist', [{ type: 'updateTasks', changes: [{ id, checklist }] }]);
  }
  const change = (checklist: Items) => attempt(() => store(task.id, checklist));
  // The box must be empty for the next item at once, so it does not wait for the edit to be stored.
  const adder = (id: string, items: Items) => (text: string) => {
    if (text.trim()) store(id, [...items, { text: text.trim(), done: false }]).catch(toasts.fail);
  };
</script>

<section class="stack" aria-label="Ready to start">
  <Field label="Ready to start" value="" placeholder="Add what it needs first" oncommit={adder(task.id, items)} />
  <ul>
    {#each items as { text, done }, index (index)}
      <li class="inline">
        <label class="inline grow" class:muted={done}>
          <input type="checkbox" checked={done} onchange={() => change(items.with(index, { text, done: !done }))} />
          {text}
        </label>
        <button class="button icon" aria-label="Remove {text}" onclick={() => change(items.toSpliced(index, 1))}>
          <X />
        </button>
      </li>
    {/each}
  </ul>
</section>

<style>
  section {
    --gap: 4px;
  }
  input {
    flex: none;
  }
  li:not(:hover, :focus-within) button {
    opacity: 0;
  }
</style>
