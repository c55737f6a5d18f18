<script lang="ts">
  import type { Outlook } from '../../src-shared/api/risk.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { isSame } from '../../src-shared/model/same.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import { ENOUGH_ACTUALS, type Lessons } from '../../src-shared/risk/lessons.ts';
  import { learntFrom, recordCautions, recordWords } from '../../src-shared/risk/record.ts';
  import { host } from '../host/index.ts';
  import { call, unwrap } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import ActualsChart from './ActualsChart.svelte';
  import Card from './Card.svelte';
  import RecordOffer from './RecordOffer.svelte';

  const { open, outlook }: { open: OpenProject; outlook: Outlook | null } = $props();
  const revision = $derived(open.snapshot.revision);
  let own = $state.raw<Lessons | null>(null);
  let brought = $state.raw<(Lessons & { notes: string[] }) | null>(null);
  let error = $state('');
  let refusal = $state('');

  function load(asked: number) {
    error = '';
    call('risk.lessons', { id: open.id }).then(
      (answer) => asked === revision && (own = answer),
      (failure) => (error = messageOf(failure)),
    );
  }
  $effect(() => load(revision));

  async function bring() {
    refusal = '';
    try {
      const file = unwrap(await host.pickFile());
      if (file) brought = await call('risk.readHistory', { file });
    } catch (failure) {
      refusal = messageOf(failure);
    }
  }

  const lessons = $derived(brought ?? own);
  const { record: used, correlation } = $derived(open.project.settings);
  const offered = $derived(lessons?.record && !isSame(lessons.record, used) ? lessons.record : null);
  const weighed = $derived(brought?.record ?? used ?? offered);
  const cautions = $derived(weighed ? recordCautions(weighed, correlation) : []);
  const percent = (share: number) => `${Math.round(Math.abs(share) * 100)}%`;
</script>

{#snippet against(ratio: number)}
  {#if percent(ratio - 1) === '0%'}
    <b>as long as</b> estimated
  {:else}
    <b>{percent(ratio - 1)} {ratio > 1 ? 'longer' : 'less time'}</b> than estimated
  {/if}
{/snippet}

<Card
  title="How good have the estimates been?"
  hint={brought
    ? `Finished tasks in ${brought.record?.file}.`
    : 'Finished tasks of a day or more, from all your projects, without their leave.'}
  {error}
  onretry={() => load(revision)}
>
  {#snippet tools()}
    {#if brought}<button class="button" onclick={() => (brought = null)}>Show my projects</button>{/if}
    <button
      class="button"
      title="A table with the columns estimate and actual, or a Jira export with time spent"
      onclick={bring}
    >
      Bring a record…
    </button>
  {/snippet}
  {#if refusal}<p class="notice bad" role="alert">{refusal}</p>{/if}
  <div class="both">
    {#if lessons?.fit}<ActualsChart actuals={lessons.sample} bias={lessons.fit.bias} />{/if}
    <div class="stack words">
      {#if lessons?.record}
        <p>
          Together, <b>{counted(lessons.count, 'finished task')}</b>
          {brought ? '' : `in ${counted(lessons.projects, 'project')}`} took {@render against(lessons.record.ratio)}.
        </p>
        {#each brought?.notes ?? [] as note (note)}<p class="hint">{note}</p>{/each}
      {:else if lessons && !used}
        <p class="muted">
          Once {ENOUGH_ACTUALS} tasks have finished, the simulation can learn from what they took.
          {lessons.count === 0 ? 'None has' : lessons.count === 1 ? 'One has' : `${lessons.count} have`} so far. You can also
          bring a table of past estimates and actuals, or a Jira export with time spent.
        </p>
      {/if}
      {#if used}
        <p>
          This project’s chances go by {recordWords(used)}. Read with caution, it says that work takes
          {@render against(Math.exp(learntFrom(used, correlation).level))}.
        </p>
      {/if}
      {#each cautions as caution (caution)}<p class="notice warn">{caution}</p>{/each}
      {#if offered}
        <RecordOffer {open} {outlook} record={offered}>
          {!used ? 'Use this record' : used.file === offered.file ? 'Use the newer record' : 'Use this record instead'}
        </RecordOffer>
      {/if}
      {#if used}<RecordOffer {open} {outlook} record={null}>Turn off</RecordOffer>{/if}
      {#if used || offered}
        <p class="hint">
          A record changes only the simulation. Estimates stay as you typed them, and the tasks that you marked as
          riskier stay riskier. Waits, events and tasks with no deviation are left alone.
        </p>
      {/if}
    </div>
  </div>
</Card>

<style>
  .both {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 20px;
  }
  .words {
    flex: 1 1 240px;
    min-width: 0;
    max-width: 560px;
    overflow-wrap: anywhere;
  }
  b {
    font-weight: 600;
  }
</style>
