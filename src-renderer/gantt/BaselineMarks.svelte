<!-- The lane under a bar: where the task was committed, and its feeding buffer with the part that is used. -->
<script lang="ts">
  import type { Row, TrackedState } from '../../src-shared/chart/rows.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { feedingWords } from '../../src-shared/tracking/wording.ts';
  import type { TimeScale } from './time-scale.svelte.ts';

  const { scale, kind, tracked, y }: { scale: TimeScale; kind: Row['kind']; tracked: TrackedState; y: number } =
    $props();
  const { baseline, buffer, onCommittedChain } = $derived(tracked);
</script>

{#if baseline}
  {@const [left, right] = [scale.x(baseline.from), scale.x(baseline.to)]}
  <g data-baseline class:chain={onCommittedChain}>
    <title>Committed: {formatDate(baseline.startDate)} to {formatDate(baseline.finishDate)}</title>
    {#if kind === 'milestone'}
      <path class="baseline" d="M{left} {y + 6}l3.5 6h-7z" />
    {:else}
      <rect class="baseline" x={left} y={y + 9} width={Math.max(1, right - left)} height="3" rx="1" />
    {/if}
  </g>
{/if}
{#if buffer && buffer.to > buffer.from}
  {@const { from, to, usedTo, gauge } = buffer}
  <g data-buffer="feeding">
    <title>Feeding buffer: {feedingWords(gauge)}</title>
    <rect class="buffer" x={scale.x(from)} y={y + 8.5} width={(to - from) * scale.dayWidth} height="4" rx="1" />
    <rect
      class="used"
      class:over={gauge.spare === 0 && !gauge.closed}
      x={scale.x(from)}
      y={y + 8}
      width={(usedTo - from) * scale.dayWidth}
      height="5"
      rx="1"
    />
  </g>
{/if}

<style>
  .baseline {
    fill: var(--task-line);
    opacity: 0.55;
  }
  .chain .baseline {
    fill: var(--chain);
  }
  .buffer {
    fill: url(#hatch-buffer);
    stroke: var(--buffer);
    stroke-width: 0.6;
  }
  .used {
    fill: var(--buffer-used);
  }
  .over {
    fill: var(--bad);
  }
</style>
