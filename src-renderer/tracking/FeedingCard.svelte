<script lang="ts">
  import type { Project } from '../../src-shared/model/project.ts';
  import { currentBaseline } from '../../src-shared/model/tracking.ts';
  import { feedingShare, type FeedingGauge } from '../../src-shared/tracking/view.ts';
  import LongList from '../ui/LongList.svelte';
  import Gauge from './Gauge.svelte';
  import { namesIn } from '../../src-shared/model/words.ts';
  import { feedingWords } from '../../src-shared/tracking/wording.ts';

  const { project, feeding }: { project: Project; feeding: FeedingGauge[] } = $props();
  // A task that has left the plan keeps the name that it was committed with.
  const nameOf = $derived(
    namesIn([...(project.tracking ? currentBaseline(project.tracking).scope.tasks : []), ...project.tasks]),
  );
  const sorted = $derived(
    feeding.toSorted((a, b) => Number(a.closed) - Number(b.closed) || feedingShare(b) - feedingShare(a)),
  );
</script>

<section class="card stack" aria-label="Feeding buffers">
  <div>
    <h2>Feeding buffers</h2>
    <p class="hint">How far side work could slip before it holds up the chain, and how much of that is gone.</p>
  </div>
  <LongList items={sorted} first={6}>
    {#snippet children(shown)}
      <ul>
        {#each shown as gauge (gauge.last)}
          {@const { last, feeds, spare, closed } = gauge}
          {@const isOut = !closed && spare < 0.05}
          <li class="inline" class:muted={closed}>
            <div class="grow">
              <p class="truncate">{nameOf(last)}</p>
              <p class="hint truncate">into {feeds === null ? 'the end' : nameOf(feeds)}</p>
            </div>
            <span class="hint" class:error={isOut}>{feedingWords(gauge)}</span>
            {#if !closed}<Gauge consumed={isOut ? Infinity : feedingShare(gauge)} />{/if}
          </li>
        {:else}
          <li class="muted">This plan has no work off the critical chain.</li>
        {/each}
      </ul>
    {/snippet}
  </LongList>
</section>

<style>
  li {
    padding: 5px 0;
    border-top: 1px solid var(--line);
    line-height: 1.35;
  }
</style>
