<script lang="ts">
  import { COMMANDS } from '../../src-shared/api/commands.ts';
  import { MARK_ACTIONS, ROW_ACTIONS } from '../tasks/row-actions.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { formatKeys } from '../ui/keys.ts';

  const { onclose }: { onclose: () => void } = $props();

  const groups = {
    'In the task grid': [
      { label: 'Next cell', keys: 'Tab' },
      { label: 'Next row', keys: 'Enter' },
      { label: 'Edit without replacing', keys: 'F2' },
      { label: 'Select a range', keys: 'Shift+Arrows' },
      { label: 'Select whole rows', keys: 'Shift+Space' },
      ...Object.values(ROW_ACTIONS),
      ...MARK_ACTIONS,
      { label: 'Leave the grid', keys: 'Esc, then Tab' },
    ],
    Anywhere: Object.values(COMMANDS).flatMap(({ label, keys }) => (keys ? { label, keys } : [])),
  };
  const examples = [
    ['Estimate', '3 · 2.5d · 4h · 1w · 0 for a milestone · 7ed for calendar days'],
    ['Uncertainty', '1d · safe 5d · low · medium · high'],
    ['After', '4 · 4, 7 · 4SS+2d · 7FF-1d · a task’s name'],
    ['People', 'Ana · Ana, Ben 50% · Testers ×2 · Ana or Ben · any Backend'],
    ['Left', '2d · 4h · 0 or done'],
  ];
</script>

<Dialog title="Keyboard shortcuts" width={700} {onclose}>
  <!-- The focus lets the arrow keys scroll the dialog in a small window. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="columns" role="group" aria-label="Shortcuts" tabindex="0">
    {#each Object.entries(groups) as [title, entries] (title)}
      <section>
        <h3>{title}</h3>
        {#each entries as { label, keys } (label)}
          <p class="inline"><span class="grow">{label.replace('…', '')}</span><kbd>{formatKeys(keys)}</kbd></p>
        {/each}
      </section>
    {/each}
  </div>
  <section>
    <h3>What to type</h3>
    {#each examples as [column, text] (column)}
      <p class="inline"><span class="column">{column}</span><span class="muted">{text}</span></p>
    {/each}
  </section>
</Dialog>

<style>
  .columns {
    outline-offset: 3px;
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 40px;
  }
  h3 {
    margin-bottom: 4px;
  }
  p {
    height: 23px;
  }
  .column {
    width: 90px;
  }
</style>
