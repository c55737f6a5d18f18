<!-- The changes that together give a deadline a chance. -->
<script lang="ts">
  import type { Change, Goal, Reach } from '../../src-shared/api/rescue.ts';
  import { formatDate, isPlainDate } from '../../src-shared/model/dates.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import { formatChance, formatConfidence } from '../../src-shared/risk/distribution.ts';
  import { call } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { noteWithUndo } from './apply.ts';
  import { Background } from './background.svelte.ts';
  import Card from './Card.svelte';
  import { describeMeasure } from './measure-words.ts';
  import type { ProjectRisk } from './project-risk.svelte.ts';

  const { open, risk, nameOf }: { open: OpenProject; risk: ProjectRisk; nameOf: (id: string) => string } = $props();

  /** Null until the user types, so that the question follows the project. */
  let typedDate = $state<string | null>(null);
  let typedPercent = $state<string | null>(null);
  const deadline = $derived(typedDate ?? open.project.deadline ?? risk.promiseDate);
  const percent = $derived(typedPercent ?? formatConfidence(open.project.settings.confidence).slice(0, -1));
  const chance = $derived(Number(percent.replace(',', '.').replace('%', '')) / 100);
  const isChance = $derived(chance > 0 && chance < 1);

  /** Once it is asked, the answer follows the project. */
  let goal = $state.raw<Goal | null>(null);
  // svelte-ignore state_referenced_locally
  const job = new Background(open, 'rescue.find', {
    when: () => goal !== null && risk.outlook.current !== null,
    input: () => goal ?? {},
  });
  const found = $derived(job.current ?? job.progress);
  const isBusy = $derived(goal !== null && !job.current && !job.error);

  function ask(event: SubmitEvent) {
    event.preventDefault();
    [typedDate, goal] = [deadline, { deadline, chance }];
    job.retry();
  }

  async function apply(label: string, change: Change, revision: number) {
    await open.change(({ id }) => call('rescue.apply', { id, revision, label: label.slice(0, 200), change }));
    noteWithUndo(open, label);
  }
</script>

{#snippet outcome(reach: Reach & { change: Change }, label: string, button: string)}
  {#if found}
    {@const { revision, goal } = found}
    <div class="outcome">
      <span class="date">{formatDate(reach.date)}</span>
      <span class="badge chance" class:good={reach.date <= goal.deadline}>
        {formatChance(reach.chance, reach)} by {formatDate(goal.deadline, 'short')}
      </span>
      <button
        class="button"
        aria-label="Apply: {label}"
        onclick={() => attempt(() => apply(label, reach.change, revision))}
      >
        {button}
      </button>
    </div>
  {/if}
{/snippet}

<Card
  title="What would it take?"
  hint="Tries letting others take a task, moving a leave, dropping optional tasks, and one more person."
  error={job.error}
  onretry={() => job.retry()}
>
  <form class="inline" onsubmit={ask}>
    <label class="inline">
      To end by <input
        type="date"
        aria-invalid={!isPlainDate(deadline)}
        bind:value={() => deadline, (text) => (typedDate = text)}
      />
    </label>
    <label class="inline">
      with a chance of
      <input
        inputmode="decimal"
        size="4"
        aria-invalid={!isChance}
        bind:value={() => percent, (text) => (typedPercent = text)}
      />
      %
    </label>
    <button class="button" class:primary={!goal} disabled={!isPlainDate(deadline) || !isChance}>Find changes</button>
    {#if isBusy && found}<button type="button" class="button" onclick={() => job.finishEarly()}>Stop</button>{/if}
  </form>
  {#if !isPlainDate(deadline)}<p class="error">Give a date between the years 1900 and 2999.</p>{/if}
  {#if !isChance}<p class="error">Give a chance above 0 and below 100.</p>{/if}
  {#if found && found.steps.length > 0}
    {@const safe = `${formatConfidence(found.goal.chance)} date`}
    {@const hasAlone = found.steps.some(({ alone }) => alone)}
    <table class="table">
      <thead>
        <tr>
          <th>Change</th>
          <th class="result">{safe}{hasAlone ? ', with those above' : ''}</th>
          {#if hasAlone}<th class="result">{safe}, on its own</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each found.steps as { measure, together, alone }, at (at)}
          {@const { title, detail } = describeMeasure(measure, open.project, nameOf)}
          <tr>
            <th scope="row">
              <div class="truncate" {title}>{at + 1}. {title}</div>
              <div class="hint">{detail}</div>
            </th>
            <td>
              {@render outcome(
                together,
                at === 0 ? title : `Changes 1 to ${at + 1}`,
                at === 0 ? 'Apply' : `Apply 1–${at + 1}`,
              )}
            </td>
            {#if hasAlone}<td>
                {#if alone}{@render outcome(alone, title, 'Apply')}{/if}
              </td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  <div role="status">
    {#if isBusy}
      <p class="muted">
        {found?.tried ? `Looking for change ${found.steps.length + 1}…` : 'Trying a new order…'}
        <!-- Too frequent to be read out. -->
        {#if found?.tried}<span aria-hidden="true">{found.tried} tried so far</span>{/if}
      </p>
    {:else if found}
      {@const { now, steps, stopped, goal } = found}
      {@const last = steps.at(-1)?.together ?? now}
      {@const [by, wanted] = [formatDate(goal.deadline), formatConfidence(goal.chance)]}
      {@const from = `${formatChance(now.chance, now)} to ${formatChance(last.chance, last)}`}
      {#if now.date <= goal.deadline}
        <p class="notice good">It takes nothing more: the chance of {by} is {formatChance(now.chance, now)}.</p>
      {:else if last.date <= goal.deadline}
        <p class="notice good">With {counted(steps.length, 'change')}, the chance of {by} goes from {from}.</p>
      {:else}
        <p class="notice warn">
          {#if stopped}Stopped before it reached {by}.{:else}Nothing that was tried reaches {by}.{/if}
          {#if steps.length > 0}
            The closest is a {wanted} date of {formatDate(last.date)}, in place of {formatDate(now.date)}.
          {:else}
            The {wanted} date is {formatDate(now.date)}.
          {/if}
          {#if !stopped && !open.project.tasks.some(({ optional }) => optional)}
            If some tasks could be left out, mark them as optional in the inspector.
          {/if}
        </p>
      {/if}
    {/if}
  </div>
</Card>

<style>
  form {
    flex-wrap: wrap;
  }
  .result {
    width: 310px;
  }
  .outcome {
    display: flex;
    align-items: center;
    gap: 10px;
  }
  .date {
    width: 84px;
    white-space: nowrap;
  }
  .chance {
    justify-content: center;
    min-width: 104px;
  }
  .table tbody :is(th, td) {
    padding-block: 3px;
    line-height: 1.3;
  }
  .table .button {
    height: 24px;
  }
</style>
