<script lang="ts">
  import type { RiskDetail } from '../../src-shared/api/risk.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { datesOf } from '../../src-shared/model/plan.ts';
  import { byId } from '../../src-shared/model/project.ts';
  import { chanceBy, dateWithChance, formatChance, formatConfidence } from '../../src-shared/risk/distribution.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Card from './Card.svelte';
  import ShowMore, { FIRST_ROWS } from './ShowMore.svelte';

  interface Props {
    open: OpenProject;
    milestones: RiskDetail['milestones'];
    nameOf: (id: string) => string;
    stale: boolean;
    onpick: (id: string) => void;
  }
  const { open, milestones, nameOf, stale, onpick }: Props = $props();
  const { calendar } = $derived(open);
  const { confidence } = $derived(open.project.settings);

  let shown = $state(FIRST_ROWS);
  const rows = $derived.by(() => {
    const planned = byId(open.plan.tasks);
    return milestones
      .flatMap((milestone) => {
        const span = planned.get(milestone.id);
        return span ? { ...milestone, date: datesOf(span, calendar).finishDate } : [];
      })
      .sort((a, b) => a.date.localeCompare(b.date));
  });
</script>

<Card
  title="When are the milestones reached?"
  hint="A planned date has no buffer. Pick a milestone to chart it."
  {stale}
>
  <table class="table">
    <thead>
      <tr>
        <th>Milestone</th>
        <th class="number date">Planned</th>
        <th class="number share">Chance</th>
        <th class="number date">{formatConfidence(confidence)} date</th>
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(0, shown) as { id, finish, date } (id)}
        <tr>
          <th scope="row"><button class="link truncate" onclick={() => onpick(id)}>{nameOf(id)}</button></th>
          <td class="number">{formatDate(date)}</td>
          <td class="number">{stale ? '–' : formatChance(chanceBy(finish, calendar, date), finish)}</td>
          <td class="number">{formatDate(dateWithChance(finish, calendar, confidence))}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <ShowMore total={rows.length} bind:shown />
</Card>

<style>
  .date {
    width: 100px;
  }
  .share {
    width: 64px;
  }
  button {
    display: block;
    max-width: 100%;
  }
</style>
