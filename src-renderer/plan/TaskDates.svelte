<script lang="ts">
  import { isOver, type Row } from '../../src-shared/chart/rows.ts';
  import { percent } from '../../src-shared/model/words.ts';
  import type { ProjectRisk } from '../risk/project-risk.svelte.ts';
  import { chanceTone } from '../risk/words.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { parseTypedDate } from '../tasks/typed-date.ts';
  import Field from '../ui/Field.svelte';
  import { taskMargin } from './deadline.ts';

  const { open, risk, row }: { open: OpenProject; risk: ProjectRisk; row: Row } = $props();
  const { task } = $derived(row);
  const margin = $derived(taskMargin(row, open.calendar));

  const editor = (id: string, field: 'notBefore' | 'on' | 'deadline') => (text: string) => {
    const date = text ? parseTypedDate(text, open.project.startDate) : null;
    return open.edit('Edit date', [{ type: 'updateTasks', changes: [{ id, [field]: date }] }]);
  };
</script>

{#snippet chance(kind: 'deadline' | 'event', words: string)}
  {@const found = risk.targets.find((target) => target.id === task.id && target.kind === kind)}
  {#if found && !isOver(row)}<span class="badge {chanceTone(found.chance)}">
      {percent(100 * found.chance)}
      {words}
    </span>{/if}
{/snippet}

<Field label="Start no earlier than" type="date" value={task.notBefore ?? ''} oncommit={editor(task.id, 'notBefore')} />
{#if row.kind !== 'summary'}
  <div class="field">
    <Field
      label="On"
      type="date"
      value={task.on ?? ''}
      hint="For an event, which stays on its date."
      oncommit={editor(task.id, 'on')}
    />
    <p>{@render chance('event', 'likely to be ready in time')}</p>
  </div>
{/if}
<div class="field">
  <Field label="Deadline" type="date" value={task.deadline ?? ''} oncommit={editor(task.id, 'deadline')} />
  {#if margin}
    <p data-margin>
      <span class={margin.late ? 'error' : 'hint'}>{margin.text}</span>
      {@render chance('deadline', 'likely')}
    </p>
  {/if}
</div>
