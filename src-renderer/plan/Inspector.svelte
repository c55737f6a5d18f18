<script lang="ts">
  import { isOver } from '../../src-shared/chart/rows.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import type { TaskChange } from '../../src-shared/model/edits.ts';
  import { openedToRoles } from '../../src-shared/model/people-edits.ts';
  import { namesIn } from '../../src-shared/model/words.ts';
  import type { ProjectRisk } from '../risk/project-risk.svelte.ts';
  import { openToRoles } from '../tasks/row-actions.ts';
  import type { Sheet } from '../tasks/sheet.svelte.ts';
  import TaskMark from '../tasks/TaskMark.svelte';
  import MarkControls from '../tracking/MarkControls.svelte';
  import Field from '../ui/Field.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import Checklist from './Checklist.svelte';
  import { howFarItCanSlip, howItStands, whyItStarts, whyItTakesLonger, type Sentence } from './explain.ts';
  import type { PlanSearch } from './plan-search.svelte.ts';
  import type { ShownPlan } from './shown-plan.svelte.ts';
  import TaskDates from './TaskDates.svelte';
  import WhyThisPerson from './WhyThisPerson.svelte';

  const { sheet, shown, search, risk }: { sheet: Sheet; shown: ShownPlan; search: PlanSearch; risk: ProjectRisk } =
    $props();
  const { open, row, context } = $derived(sheet);
  const { plan } = $derived(shown);

  const nameOf = $derived(namesIn(open.project.tasks));
  const update = (label: string, change: TaskChange) => open.edit(label, [{ type: 'updateTasks', changes: [change] }]);
  const hasFixedDates = $derived(
    open.project.tasks.some(({ on, deadline }) => on ?? deadline) || open.project.resources.some(({ until }) => until),
  );
  const canOpenToRoles = $derived(
    openedToRoles(
      sheet.marked.flatMap(({ task, news }) => (news ? [] : task)),
      context.resources,
    ).length > 0,
  );
  const notesEditor = (id: string) => (notes: string) => update('Edit notes', { id, notes });
</script>

{#snippet answer(question: string, sentence: Sentence)}
  <section>
    <h3>{question}</h3>
    <p>
      {#each sentence as part, index (index)}
        {#if typeof part === 'string'}{part}{:else}
          <a href="#grid-cursor" class="link" onclick={(event) => (event.preventDefault(), sheet.reveal([part.task]))}>
            {nameOf(part.task)}
          </a>
        {/if}
      {/each}
    </p>
  </section>
{/snippet}

<aside aria-label="Inspector" class="stack">
  {#if row}
    {@const { task, span, planned, kind, onChain } = row}
    <section>
      <p class="inline hint">
        {#if kind !== 'summary'}<TaskMark {row} />{/if}
        {{ task: 'Task', milestone: 'Milestone', summary: 'Summary' }[kind]}
        {task.id}{onChain ? ' · critical chain' : ''}
      </p>
      <h2>{task.name || 'Untitled'}</h2>
      {#if span}
        <p class="muted">
          {#if span.startDate !== span.finishDate}{formatDate(span.startDate, 'weekday').slice(0, -5)} –{/if}
          {formatDate(span.finishDate, 'weekday')}
        </p>
      {/if}
    </section>
    {#if row.tracked && kind !== 'summary'}{@render answer(
        'How does it stand?',
        howItStands(row, row.tracked, context, Boolean(open.baseline)),
      )}{/if}
    {#if kind !== 'summary'}<MarkControls {open} {task} news={row.tracked?.news} />{/if}
    {#if planned && !isOver(row)}
      {#if !row.tracked?.news}
        {@render answer('Why does it start then?', whyItStarts(row, planned, open.project))}
      {:else if planned.resumes !== undefined}
        {@render answer(
          `Why does it wait until ${formatDate(open.calendar.startDate(planned.resumes), 'short')}?`,
          whyItStarts(row, planned, open.project),
        )}
      {/if}
      {@const longer = whyItTakesLonger(row, planned, open.project)}
      {#if longer && !open.saving && !row.tracked?.news}<p class="notice">{longer}</p>{/if}
      {#each task.assignments as { choice, open: isOpen }, need (need)}
        {#if choice && !isOpen && span}
          <WhyThisPerson {open} {task} {need} finishDate={span.finishDate} hasStarted={Boolean(row.tracked?.news)} />
        {/if}
      {/each}
      {@render answer('How far can it slip?', howFarItCanSlip(row, planned, context, hasFixedDates))}
    {:else if kind === 'summary'}
      <p>Its dates cover the tasks under it. A link to or from it applies to all of them.</p>
    {/if}
    {#if canOpenToRoles}
      {@const { label, run } = openToRoles(sheet)}
      <div>
        <button class="button" onclick={run}>{label}</button>
      </div>
    {/if}
    {#if kind !== 'summary' || task.checklist?.length}<Checklist {open} {task} />{/if}
    <TaskDates {open} {risk} {row} />
    {#if kind === 'task'}
      <label class="inline" title="“What would it take?” in the Risk view may suggest dropping it">
        <input
          type="checkbox"
          checked={task.optional ?? false}
          onchange={() =>
            attempt(() =>
              update(task.optional ? 'Mark as needed' : 'Mark as optional', { id: task.id, optional: !task.optional }),
            )}
        />
        Optional: may be dropped
      </label>
    {/if}
    <Field label="Notes" type="multiline" value={task.notes} oncommit={notesEditor(task.id)} />
  {:else}
    <p class="muted">Select a task to see why it starts when it does, and how far it can slip.</p>
  {/if}
  {#if plan.tasks.length > 0}
    <section class="whole hint">
      <h3>The whole plan</h3>
      <p>
        {formatDays(plan.makespan, context.units)} of work, with {plan.criticalChain.length} of {plan.tasks.length} tasks
        on the critical chain.
        {search.describeBound({
          makespan: plan.makespan,
          lowerBound: Math.max(plan.lowerBound, search.result?.lowerBound ?? 0),
        })}
      </p>
    </section>
  {/if}
</aside>

<style>
  aside {
    --gap: 16px;
    flex: none;
    width: clamp(250px, 17vw, 320px);
    padding: 14px 16px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  h2,
  h3 {
    margin-block: 2px;
  }
  a {
    text-decoration: underline;
    text-decoration-color: color-mix(in srgb, currentColor 40%, transparent);
  }
  .whole {
    margin-top: auto;
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }
  .whole h3 {
    font-size: inherit;
  }
</style>
