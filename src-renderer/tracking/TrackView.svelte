<script lang="ts">
  import { formatDate, type PlainDate } from '../../src-shared/model/dates.ts';
  import { runCommand, withKeys } from '../state/commands.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Empty from '../ui/Empty.svelte';
  import FeedingCard from './FeedingCard.svelte';
  import FeverCard from './FeverCard.svelte';
  import HistoryCard from './HistoryCard.svelte';
  import ImportUpdates from './ImportUpdates.svelte';
  import SplitNotice from './SplitNotice.svelte';
  import TodayCard from './TodayCard.svelte';
  import { days, percent } from '../../src-shared/model/words.ts';
  import { isFinished } from '../../src-shared/tracking/view.ts';
  import { outOfDateWords, signalOf } from '../../src-shared/tracking/wording.ts';
  import ZoneBadge from './ZoneBadge.svelte';

  interface Props {
    open: OpenProject;
    onshow: (task: string) => void;
    oncorrect: (date: PlainDate) => void;
  }
  const { open, onshow, oncorrect }: Props = $props();
  const { project, tracking: view } = $derived(open.snapshot);
  const finished = $derived(isFinished(view));

  function verdict(forecast: PlainDate, promise: PlainDate): string {
    const margin = (open.calendar.endOf(promise) - open.calendar.endOf(forecast)) / open.calendar.minutesPerDay;
    const when =
      margin === 0 ? 'on the day promised' : `${days(Math.abs(margin))} ${margin > 0 ? 'before' : 'after'} the promise`;
    return `The work ${finished ? 'ended' : 'is forecast to end'} on ${formatDate(forecast, 'long')}, ${when}.`;
  }
</script>

{#snippet refresh()}
  <button class="button" title="Take progress and changes from a later export" onclick={() => runCommand('refresh')}>
    Refresh from a file…
  </button>
{/snippet}

{#if view && project.tracking && open.baseline}
  <div class="toolbar">
    <button
      class="button primary"
      title={withKeys('Say what has started and finished', 'update')}
      onclick={() => runCommand('update')}
    >
      Update…
    </button>
    {@render refresh()}
    <ImportUpdates {open} />
    <p class="grow muted truncate last">
      {view.statusDate
        ? `Last update: ${formatDate(view.statusDate, 'weekday')}`
        : 'No update yet. Record one each week.'}
    </p>
    <button
      class="button"
      disabled={finished}
      title="Search for a better order of the work that is left"
      onclick={() => runCommand('optimise')}
    >
      Re-plan
    </button>
    <button
      class="button"
      disabled={finished}
      title="Make a new promise. The old baseline stays in the history"
      onclick={() => (workspace.dialog = 'commit')}
    >
      Re-commit…
    </button>
  </div>
  <div class="page stack">
    <p class="verdict" role="status">
      <ZoneBadge zone={signalOf(view)} datesAtRisk={view.datesAtRisk} />
      {#if view.outOfDate}
        <b>{outOfDateWords(view)}</b>
      {:else}
        <b>{verdict(view.now.forecastDate, open.baseline.promiseDate)}</b>
        <span class="muted">
          {percent(view.now.chainComplete)} of the chain is done, and {view.now.used < 0
            ? `the buffer has grown by ${days(-view.now.used)}`
            : `${percent(view.now.bufferConsumed)} of the buffer is used`}.
        </span>
      {/if}
    </p>
    <SplitNotice {open} />
    <div class="columns">
      <div class="stack">
        <FeverCard {open} {view} tracking={project.tracking} />
        <HistoryCard {open} {view} {oncorrect} tracking={project.tracking} />
      </div>
      <div class="stack">
        <TodayCard {open} {view} {onshow} />
        <FeedingCard {project} feeding={view.feeding} />
      </div>
    </div>
  </div>
{:else if open.plan.tasks.length > 0}
  <Empty
    title="Commit the plan to start tracking"
    text="Committing freezes the plan’s dates, critical chain and buffers, and makes the promise. A minute’s update each week then shows whether the buffer will last, and what to work on."
  >
    <button class="button primary" onclick={() => (workspace.dialog = 'commit')}>Commit the plan…</button>
    <button class="button" onclick={() => runCommand('update')}>
      {project.progress
        ? `Progress to ${formatDate(project.progress.date, 'short')}…`
        : 'Already under way? Record what is done…'}
    </button>
    {#if project.source}{@render refresh()}{/if}
  </Empty>
{:else}
  <Empty title="There is nothing to track yet" text="Enter the tasks first. Once the plan is right, commit it here.">
    <button class="button primary" onclick={() => runCommand('showPlan')}>Go to the plan</button>
  </Empty>
{/if}

<style>
  .last {
    padding-left: 8px;
  }
  .page {
    position: relative;
    flex: 1;
    padding: 14px 16px 16px;
    overflow-y: auto;
    background: var(--surface-sunken);
  }
  .verdict b {
    margin-left: 4px;
    font-weight: 600;
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 7fr) minmax(0, 5fr);
    align-items: start;
    gap: 12px;
  }
  @media (width < 1120px) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
