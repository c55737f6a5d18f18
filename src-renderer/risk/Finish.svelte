<!-- When the project, or one milestone, ends: the distribution and the two questions. -->
<script lang="ts">
  import type { RiskDetail } from '../../src-shared/api/risk.ts';
  import { formatDate, isPlainDate } from '../../src-shared/model/dates.ts';
  import { datesOf } from '../../src-shared/model/plan.ts';
  import { chanceBy, dateWithChance, formatChance, type Distribution } from '../../src-shared/risk/distribution.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Card from './Card.svelte';
  import FinishChart from './FinishChart.svelte';
  import type { ProjectRisk } from './project-risk.svelte.ts';

  interface Props {
    open: OpenProject;
    risk: ProjectRisk;
    end: Distribution;
    milestones: RiskDetail['milestones'];
    nameOf: (id: string) => string;
    subject: string;
  }
  let { open, risk, end, milestones, nameOf, subject = $bindable() }: Props = $props();
  const id = $props.id();
  const { calendar } = $derived(open);

  const milestone = $derived(milestones.find(({ id }) => id === subject));
  const finish = $derived(milestone?.finish ?? end);
  const planned = $derived(milestone && open.plan.tasks.find(({ id }) => id === milestone.id));
  const marks = $derived.by(() => {
    if (planned) return [{ label: 'Planned', date: datesOf(planned, calendar).finishDate }];
    const { deadline } = open.project;
    const promise = { label: risk.chance === null ? 'Before' : 'Promise', date: risk.simulatedDate };
    return [promise, ...(deadline ? [{ label: 'Deadline', date: deadline }] : [])];
  });

  /** Null until the user asks, so that the question follows the plan. */
  let askedDate = $state<string | null>(null);
  let askedPercent = $state('80');
  const date = $derived(askedDate ?? marks[marks.length - 1].date);
  const percent = $derived(Number(askedPercent.replace(',', '.').replace('%', '')));
  const isPercent = $derived(percent > 0 && percent < 100);
</script>

<Card
  title={milestone ? `When will “${nameOf(milestone.id)}” be reached?` : 'When will the work end?'}
  stale={!risk.outlook.current}
>
  {#snippet tools()}
    {#if milestones.length > 0}
      <select aria-label="Project or milestone" bind:value={() => milestone?.id ?? '', (id) => (subject = id)}>
        <option value="">The whole project</option>
        {#each milestones as { id } (id)}<option value={id}>{nameOf(id)}</option>{/each}
      </select>
    {/if}
  {/snippet}
  <div class="both">
    <FinishChart {finish} {calendar} {marks} onpick={(picked) => (askedDate = picked)} />
    <div class="questions">
      <div class="field">
        <label for="{id}-date">How likely is this date?</label>
        <input id="{id}-date" type="date" bind:value={() => date, (text) => (askedDate = text)} />
        <output for="{id}-date">
          {#if !risk.outlook.current}
            Simulating…
          {:else if isPlainDate(date)}
            <b>{formatChance(chanceBy(finish, calendar, date), finish)}</b> by the end of that day
          {:else}
            Give a date between the years 1900 and 2999.
          {/if}
        </output>
      </div>
      <div class="field">
        <label for="{id}-percent">Which date is this likely?</label>
        <span class="inline">
          <input id="{id}-percent" inputmode="decimal" size="5" aria-invalid={!isPercent} bind:value={askedPercent} /> %
        </span>
        <output for="{id}-percent" class:error={!isPercent}>
          {#if isPercent}
            <b>{formatDate(dateWithChance(finish, calendar, percent / 100), 'weekday')}</b>
          {:else}
            Give a chance above 0 and below 100.
          {/if}
        </output>
      </div>
    </div>
  </div>
</Card>

<style>
  select {
    max-width: 236px;
    margin-block: -4px;
  }
  .both {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 236px;
    gap: 24px;
  }
  .questions {
    display: grid;
    align-content: space-evenly;
    gap: 16px;
    padding-left: 24px;
    border-left: 1px solid var(--line);
  }
  .field {
    gap: 6px;
  }
  label {
    font-weight: 600;
  }
  output {
    min-height: 26px;
  }
  output:not(.error) {
    color: var(--text-muted);
  }
  b {
    color: var(--text);
    font-size: 18px;
    font-weight: 600;
    letter-spacing: -0.01em;
  }
</style>
