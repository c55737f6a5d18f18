<script lang="ts">
  import type { Remedy, WhatIf } from '../../src-shared/api/risk.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { formatDays, formatDuration } from '../../src-shared/model/durations.ts';
  import { formatConfidence } from '../../src-shared/risk/distribution.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { applyWithUndo } from './apply.ts';
  import { Background } from './background.svelte.ts';
  import Card from './Card.svelte';
  import Meter from './Meter.svelte';
  import ShowMore, { FIRST_ROWS } from './ShowMore.svelte';

  /** Beyond this, trying every remedy is a long job, and waits to be asked for. */
  const UNASKED_TASKS = 150;

  const { open, nameOf, ready }: { open: OpenProject; nameOf: (id: string) => string; ready: boolean } = $props();
  const { calendar } = $derived(open);
  const revision = $derived(open.snapshot.revision);
  const isSmall = $derived(open.plan.tasks.length <= UNASKED_TASKS);
  let askedAt = $state<number | null>(null);
  const isWanted = $derived(isSmall || askedAt === revision);
  // svelte-ignore state_referenced_locally
  const job = new Background(open, 'risk.whatIfs', {
    when: () => ready && isWanted,
    input: () => ({ shortening: true }),
  });

  const found = $derived(job.current ?? job.progress ?? (isSmall ? job.last : null));
  const helpful = $derived(found?.tried.filter(({ gain }) => gain > 0) ?? []);
  const useless = $derived(found?.tried.filter(({ gain }) => gain === 0) ?? []);
  const reordering = $derived(helpful.find(({ remedy }) => remedy.kind === 'order'));
  let shown = $state(FIRST_ROWS);

  function describe(remedy: Remedy): { title: string; detail: string } {
    if (remedy.kind !== 'estimate') return { title: 'Only re-plan', detail: 'The same work, in another order' };
    const [from, to] = [remedy.from, remedy.to].map((minutes) => formatDuration(minutes, calendar));
    return { title: `Shorten “${nameOf(remedy.task)}”`, detail: `Task ${remedy.task}, from ${from} to ${to}` };
  }

  function apply({ remedy, edits }: WhatIf) {
    const { title } = describe(remedy);
    return applyWithUndo(open, remedy.kind === 'order' ? 'Re-plan' : title.slice(0, 200), edits);
  }
</script>

<Card
  title="Which tasks are worth shortening?"
  hint="A quarter off each of the riskiest tasks, re-planned and run with the same luck."
  stale={isWanted && !job.current}
  error={job.error}
  onretry={() => job.retry()}
>
  {#snippet tools()}
    {#if isWanted && !job.current && !job.error}
      <span class="hint count">
        {job.progress ? `${job.progress.tried.length} of ${job.progress.total}` : 'Trying…'}
      </span>
      {#if !isSmall}<button class="button" onclick={() => job.finishEarly()}>Stop</button>{/if}
    {/if}
  {/snippet}
  {#if !isWanted && !job.current}
    <p class="muted">
      For a plan of this size that takes a while. The most promising come first, and you can stop early.
    </p>
    <div><button class="button" onclick={() => (askedAt = revision)}>Try them</button></div>
  {:else if helpful.length > 0}
    <table class="table">
      <thead>
        <tr>
          <th>Change</th>
          <th class="number gain">Gained</th>
          <th class="number date">{formatConfidence(open.project.settings.confidence)} date</th>
          <th class="action"><span class="visually-hidden">Apply</span></th>
        </tr>
      </thead>
      <tbody>
        {#each helpful.slice(0, shown) as whatIf (JSON.stringify(whatIf.remedy))}
          {@const { title, detail } = describe(whatIf.remedy)}
          <tr>
            <th scope="row">
              <div class="truncate" {title}>{title}</div>
              <div class="hint">{detail}</div>
            </th>
            <td class="number">
              <Meter share={whatIf.gain / helpful[0].gain} text={formatDays(whatIf.gain, calendar)} />
            </td>
            <td class="number">{formatDate(whatIf.date, 'short')}</td>
            <td class="number">
              <button
                class="button"
                aria-label="Apply: {title}"
                disabled={!job.current}
                onclick={() => attempt(() => apply(whatIf))}
              >
                Apply
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    <ShowMore total={helpful.length} bind:shown />
    {#if job.current}
      <p class="hint">
        {#if reordering && helpful.length > 1}Each gain includes the {formatDays(reordering.gain, calendar)} from re-planning.{/if}
        {#if useless.length > 0}{counted(useless.length, 'other change')} gained nothing{reordering
            ? ' more'
            : ''}.{/if}
      </p>
    {/if}
  {:else if job.current}
    <p class="muted">Nothing that was tried brings the date forward.</p>
  {/if}
  {#if job.current && job.current.tried.length < Math.max(1, job.current.total)}
    <p class="hint">
      Stopped after {counted(job.current.tried.length, 'change')}.
      <button class="link" onclick={() => job.retry()}>Start again</button>
    </p>
  {/if}
</Card>

<style>
  .count {
    white-space: nowrap;
  }
  .gain {
    width: 112px;
  }
  .date {
    width: 72px;
  }
  .action {
    width: 66px;
  }
  .table tbody :is(th, td) {
    padding-block: 3px;
    line-height: 1.3;
  }
  .table .button {
    height: 24px;
  }
</style>
