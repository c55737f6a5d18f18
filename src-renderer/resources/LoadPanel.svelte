<!-- The load charts under the Gantt, busiest first. -->
<script lang="ts">
  import { bottleneckLabel, bottleneckOf, resourceLoads } from '../../src-shared/chart/load.ts';
  import SplitRows from '../gantt/SplitRows.svelte';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';
  import type { ShownPlan } from '../plan/shown-plan.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import LoadChart from './LoadChart.svelte';
  import Utilisation from './Utilisation.svelte';

  const { open, shown, scale }: { open: OpenProject; shown: ShownPlan; scale: TimeScale } = $props();
  const loads = $derived(
    resourceLoads(open.project, shown.rows, shown.plan.makespan).sort((a, b) => b.utilisation - a.utilisation),
  );
  const bottleneck = $derived(bottleneckOf(loads));
</script>

<section aria-label="Load" style:height="min(30%, {Math.max(1, loads.length) * 28 + 13}px)">
  <SplitRows count={loads.length} rowHeight={28} header={0}>
    {#snippet table(view)}
      {#each loads.slice(view.first, view.end) as load, offset (load.resource.id)}
        <div class="row inline" style:top="{(view.first + offset) * view.rowHeight - view.scrollTop}px">
          <span class="truncate">{load.resource.name}</span>
          {#if load === bottleneck}<span class="badge warn">{bottleneckLabel(load)}</span>{/if}
          <span class="grow"></span>
          <Utilisation share={load.utilisation} />
        </div>
      {:else}
        <p class="row inline muted">Name someone in the People column to see their load.</p>
      {/each}
    {/snippet}
    {#snippet chart(view)}<LoadChart {loads} {scale} {view} {open} />{/snippet}
  </SplitRows>
</section>

<style>
  section {
    border-top: 1px solid var(--line-strong);
  }
  .row {
    position: absolute;
    width: 100%;
    height: 28px;
    padding: 0 12px;
    border-bottom: 1px solid var(--line);
  }
</style>
