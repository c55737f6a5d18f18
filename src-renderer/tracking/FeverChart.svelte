<script lang="ts" module>
  import type { Standing } from '../../src-shared/tracking/view.ts';
  import type { Signal } from '../../src-shared/tracking/wording.ts';

  export interface FeverPoint extends Pick<Standing, 'chainComplete' | 'bufferConsumed'> {
    zone: Signal;
    /** Written beside the point if there is room. Later points go first. */
    label?: string;
    title: string;
    look?: 'latest' | 'hollow';
  }

  export interface FeverLine {
    points: FeverPoint[];
    faded?: boolean;
  }
</script>

<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import { zoneAreas } from '../../src-shared/chart/fever.ts';
  import type { Zones } from '../../src-shared/model/tracking.ts';
  import { feverFrame } from '../../src-shared/tracking/fever-frame.ts';
  import { ZONE_WORDS } from '../../src-shared/tracking/view.ts';
  import { placeLabels } from './labels.ts';
  import { percent } from '../../src-shared/model/words.ts';
  import { SIGNAL_TONES, ZONE_TONES } from './zone-tones.ts';

  const { lines, zones, height }: { lines: FeverLine[]; zones: Zones; height: number } = $props();
  let width = $state(400);

  const points = $derived(lines.flatMap((line) => line.points));
  const { low, high, ticks, fit } = $derived(feverFrame(points));
  const x = $derived(scaleLinear([0, 100], [58, width - 16]));
  const y = $derived(scaleLinear([low, high], [height - 40, 8]).clamp(true));
  const isTopTaken = $derived(
    points.some((point) => point.chainComplete < 25 && y(point.bufferConsumed) < y(high) + 12),
  );
  const labels = $derived(
    placeLabels(
      points
        .toReversed()
        .map(fit)
        .map((point) => ({ x: x(point.chainComplete), y: y(point.bufferConsumed), text: point.label ?? '' })),
      { left: x(0), right: x(100), top: y(high), bottom: y(low) },
    ),
  );
</script>

<div bind:clientWidth={width}>
  <svg width="100%" {height} role="img" aria-label="Fever chart: buffer consumed against chain complete">
    {#each Object.entries(zoneAreas(zones, low, high)) as [zone, corners] (zone)}
      <polygon
        points={corners.map(([across, up]) => `${x(across)},${y(up)}`).join(' ')}
        style:fill="var(--{ZONE_TONES[zone as keyof typeof ZONE_TONES]}-soft)"
      />
    {/each}
    {#each ticks as tick (tick)}
      <line
        class:limit={tick === 100 ? high > 100 : tick === 0 && low < 0}
        x1={x(0)}
        x2={x(100)}
        y1={y(tick)}
        y2={y(tick)}
      />
      <text x={x(0) - 6} y={y(tick) + 4} text-anchor="end">{percent(tick)}</text>
    {/each}
    {#each [0, 25, 50, 75, 100] as tick (tick)}<text x={x(tick)} y={y(low) + 16} text-anchor="middle">
        {tick}%
      </text>{/each}
    <text x={x(50)} y={height - 4} text-anchor="middle">Critical chain complete</text>
    <text transform="translate(10 {y((low + high) / 2)}) rotate(-90)" text-anchor="middle">Buffer consumed</text>
    <text class="zone" x={x(0) + 8} y={y(high) + (isTopTaken ? 50 : 17)} style:fill="var(--bad)">{ZONE_WORDS.red}</text>
    <text class="zone" x={x(100) - 8} y={y(low) - 9} style:fill="var(--good)" text-anchor="end">
      {ZONE_WORDS.green}
    </text>

    {#each lines as line, index (index)}
      <g class:faded={line.faded}>
        <polyline
          points={line.points.map((point) => `${x(point.chainComplete)},${y(point.bufferConsumed)}`).join(' ')}
        />
        {#each line.points as { chainComplete, bufferConsumed, zone, title, look }, place (place)}
          <circle
            class={look}
            cx={x(chainComplete)}
            cy={y(bufferConsumed)}
            r={look ? 5.5 : 3.5}
            style:color="var(--{zone === 'stale' ? 'text-muted' : SIGNAL_TONES[zone]})"
          >
            <title>{title}: {percent(chainComplete, 1)} of the chain, {percent(bufferConsumed, 1)} of the buffer</title>
          </circle>
        {/each}
      </g>
    {/each}
    {#each labels as label, index (index)}<text class="label" x={label.x} y={label.y}>{label.text}</text>{/each}
  </svg>
</div>

<style>
  svg {
    display: block;
  }
  polygon {
    stroke: var(--surface);
  }
  line {
    stroke: var(--text);
    opacity: 0.07;
    shape-rendering: crispEdges;
  }
  .limit {
    opacity: 0.5;
    stroke-dasharray: 4 3;
  }
  text {
    fill: var(--text-muted);
    font-size: 11px;
  }
  .zone {
    font-weight: 600;
  }
  .label {
    fill: var(--text);
    pointer-events: none;
  }
  polyline {
    fill: none;
    stroke: var(--text);
    stroke-linejoin: round;
    stroke-width: 1.5;
  }
  circle {
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 1.5;
  }
  .latest {
    fill: currentColor;
  }
  .hollow {
    fill: var(--surface);
    stroke: currentColor;
    stroke-width: 2;
  }
  .faded :is(polyline, circle:not(.latest)) {
    opacity: 0.28;
  }
</style>
