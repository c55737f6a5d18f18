<!-- The header's answers: when is it promised, how likely is that, and how much buffer is left? -->
<script lang="ts">
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import { deadlineMargin } from '../plan/deadline.ts';
  import ChanceFigure from '../risk/ChanceFigure.svelte';
  import type { ProjectRisk } from '../risk/project-risk.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { days } from '../../src-shared/model/words.ts';
  import { atRiskWords, outOfDateWords } from '../../src-shared/tracking/wording.ts';
  import { toneOf } from '../tracking/zone-tones.ts';
  import Figure from '../ui/Figure.svelte';

  const { open, risk }: { open: OpenProject; risk: ProjectRisk } = $props();
  const { plan, baseline, sizing } = $derived(open);
  const { tracking } = $derived(open.snapshot);
  const { promiseDate } = $derived(baseline ?? plan);
  const margin = $derived(deadlineMargin(open.project, promiseDate));
  const unsized = $derived(risk.outlook.error ? 'Not known' : 'Sizing…');
  const hint = 'Time set aside at the end for all the overruns along the critical chain.';
</script>

{#if plan.tasks.length > 0}
  <dl aria-label="Outlook">
    <Figure
      label="Promise"
      value={sizing ? unsized : formatDate(promiseDate, 'weekday')}
      hint="The end of the work plus the project buffer."
    >
      {#if margin && !sizing}
        <span class:error={margin.late}>{margin.text}</span>
      {:else}
        {baseline ? `Committed ${formatDate(baseline.committedOn, 'short')}` : 'Not committed yet'}
      {/if}
    </Figure>
    <ChanceFigure {open} {risk} />
    {#if risk.outOfDate && tracking}
      {@const { idle } = risk.outOfDate}
      <Figure label="Buffer" value="Out of date" tone={toneOf(tracking)} hint={outOfDateWords(tracking)}>
        {idle ? `Ends ${formatDate(idle.forecastDate, 'short')} if nothing moved` : 'The end is not known'}
      </Figure>
    {:else if tracking}
      {@const { now } = tracking}
      {@const left = now.buffer - now.used}
      <Figure
        label="Buffer"
        value={left < 0 ? `${days(-left)} over` : `${days(left)} left`}
        tone={toneOf(tracking)}
        {hint}
      >
        {#if tracking.datesAtRisk > 0}
          <span class="error">But {atRiskWords(tracking.datesAtRisk)}</span>
        {:else}
          Work ends {formatDate(plan.finishDate, 'short')}
        {/if}
      </Figure>
    {:else}
      <Figure label="Buffer" value={sizing ? unsized : formatDays(plan.projectBuffer, open.calendar)} {hint}>
        Work ends {formatDate(plan.finishDate, 'short')}
      </Figure>
    {/if}
  </dl>
{/if}

<style>
  dl {
    display: flex;
    flex: none;
    gap: 28px;
  }
  /* So that "Sizing…" does not push the figures about. */
  dl > :global([data-figure='Promise']) {
    min-width: 128px;
  }
  .error {
    font-size: inherit;
  }
</style>
