<!-- The days that one person is not at work, in a chart row. -->
<script lang="ts">
  import { formatDate, fromDayNumber, toDayNumber } from '../../src-shared/model/dates.ts';
  import { absenceWords } from '../../src-shared/model/people-words.ts';
  import type { Calendar, Resource } from '../../src-shared/model/project.ts';
  import { pairsOf } from '../../src-shared/model/spans.ts';
  import { daysAway } from '../../src-shared/model/time-off.ts';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';

  const {
    resource,
    calendar,
    scale,
    height,
  }: { resource: Resource; calendar: Calendar; scale: TimeScale; height: number } = $props();
  const [first, end] = $derived([Math.floor(scale.visible.from), Math.ceil(scale.visible.to)]);
  // The project's own days off are shaded already, and a week is noise once a day is under a pixel or two.
  const days = $derived(
    scale.dayWidth < 1.5 ? null : resource.days?.map((works, day) => works || !calendar.workdays[day]),
  );
  const away = $derived(pairsOf(daysAway([{ ...resource, days }], first, end)));
</script>

{#each away as [from, to] (from)}
  <rect class="leave" x={scale.x(from)} width={(to - from) * scale.dayWidth} {height}>
    <title>{absenceWords(resource, calendar, fromDayNumber(from), fromDayNumber(to - 1))}</title>
  </rect>
{/each}
{#if resource.until}
  {@const x = Math.max(0, scale.x(toDayNumber(resource.until) + 1))}
  <rect class="leave" {x} width={Math.max(0, scale.width - x)} {height}>
    <title>{resource.name}’s last day is {formatDate(resource.until)}</title>
  </rect>
{/if}

<style>
  rect {
    fill: url(#hatch-leave);
    stroke: var(--line);
  }
</style>
