<script lang="ts">
  import { byId } from '../../src-shared/model/project.ts';
  import { namesIn } from '../../src-shared/model/words.ts';
  import { BACK_TEST } from '../../src-shared/risk/record.ts';
  import { runCommand } from '../state/commands.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Empty from '../ui/Empty.svelte';
  import Answer from './Answer.svelte';
  import { Background } from './background.svelte.ts';
  import ChanceHistory from './ChanceHistory.svelte';
  import Finish from './Finish.svelte';
  import Lessons from './Lessons.svelte';
  import Milestones from './Milestones.svelte';
  import type { ProjectRisk } from './project-risk.svelte.ts';
  import Rescue from './Rescue.svelte';
  import TaskRisks from './TaskRisks.svelte';
  import WhatIfs from './WhatIfs.svelte';

  const { open, risk }: { open: OpenProject; risk: ProjectRisk } = $props();
  const { outlook } = $derived(risk);
  // The other jobs wait for the outlook, so that the answer comes first.
  // svelte-ignore state_referenced_locally
  const detail = new Background(open, 'risk.detail', { when: () => outlook.current !== null });

  const tasks = $derived(byId(open.project.tasks));
  const nameOf = $derived(namesIn(open.snapshot.project.tasks));
  const milestones = $derived(detail.last?.milestones.filter(({ id }) => tasks.has(id)) ?? []);
  /** The milestone that the chart and the questions are about. Empty for the whole project. */
  let subject = $state('');
  let scroller = $state<HTMLElement>();

  function chart(milestone: string) {
    subject = milestone;
    scroller?.scrollTo({ top: 0 });
  }
</script>

{#if open.plan.tasks.length === 0}
  <Empty
    title="Nothing to simulate yet"
    text="Add tasks with their estimates. This view then says how likely the promise date is, and what would make it safer."
  >
    <button class="button primary" onclick={() => runCommand('showPlan')}>Add tasks</button>
  </Empty>
{:else if outlook.error}
  <Empty title="The simulation failed" text={outlook.error}>
    <button class="button primary" onclick={() => outlook.retry()}>Try again</button>
  </Empty>
{:else if !outlook.last}
  <Empty title="Simulating…" text="The plan is being played many times over, each time with other luck." />
{:else}
  {@const isUncertain = !outlook.last.end.certain}
  <div class="scroller" bind:this={scroller}>
    <div class="page">
      <Answer {open} {risk} outlook={outlook.last} chance={risk.chance} />
      {#if !risk.finished && !risk.outOfDate}
        <Finish {open} {risk} end={outlook.last.end} {milestones} {nameOf} bind:subject />
      {/if}
      {#if open.snapshot.tracking?.statusDate}<ChanceHistory {open} ready={outlook.current !== null} />{/if}
      {#if !risk.finished && !risk.outOfDate}<Rescue {open} {risk} {nameOf} />{/if}
      <div class="cards">
        {#if !risk.finished}
          {#if !risk.outOfDate}<WhatIfs {open} {nameOf} ready={detail.current !== null} />{/if}
          {#if isUncertain}<TaskRisks {open} {detail} {nameOf} />{/if}
        {/if}
        {#if milestones.length > 0 && !risk.outOfDate}
          <Milestones {open} {milestones} {nameOf} stale={!detail.current} onpick={chart} />
        {/if}
        <Lessons {open} outlook={outlook.current} />
      </div>
      <p class="hint assumptions">
        The model: each task takes a lognormal time around its 50% estimate, overruns come together (with a correlation
        of {open.project.settings.correlation}), and {open.project.settings.policy === 'relay'
          ? 'work starts as soon as its links and people allow'
          : 'the team does what the forecast says'}. It knows nothing of work that is not in the plan, so a chance is
        only as good as the estimates behind it. On the finished tasks of {BACK_TEST.projects} real projects, the 90% figure
        held in {BACK_TEST.without}% without a record and in {BACK_TEST.with}% with one. On one person’s next 30 tasks
        it held in as few as {BACK_TEST.worstWithout}% and {BACK_TEST.worstWith}%.
      </p>
    </div>
  </div>
{/if}

<style>
  .scroller {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: auto;
    background: var(--surface-sunken);
  }
  .page {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 14px;
    max-width: 1400px;
    margin: 0 auto;
    padding: 18px 20px 24px;
  }
  .cards {
    display: flex;
    flex-wrap: wrap;
    gap: 14px;
  }
  .cards > :global(*) {
    flex: 1 1 max(440px, 40%);
  }
  .assumptions {
    max-width: 820px;
  }
</style>
