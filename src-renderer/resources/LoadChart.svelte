<script lang="ts">
  import {
    loadSteps,
    overloadsOf,
    type Booking,
    type LoadStep,
    type ResourceLoad,
  } from '../../src-shared/chart/load.ts';
  import { nameOf } from '../../src-shared/model/words.ts';
  import type { RowWindow } from '../gantt/row-window.ts';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';
  import Timeline from '../gantt/Timeline.svelte';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import DaysAway from './DaysAway.svelte';
  import TaskBars, { lanesOf } from './TaskBars.svelte';

  interface Props {
    loads: ResourceLoad[];
    open: OpenProject;
    scale: TimeScale;
    view: RowWindow;
    /** With this, tasks are drawn as bars that can be dragged. A click gives no `to`. */
    onreassign?: (booking: Booking, to?: string) => void;
  }
  const { loads, open, scale, view, onreassign }: Props = $props();
  const { calendar } = $derived(open);

  const padding = $derived(onreassign ? 9 : view.rowHeight / 5);
  const height = $derived(view.rowHeight - 2 * padding);

  function blocksOf(steps: LoadStep[]) {
    return steps
      .map((step) => ({
        step,
        left: scale.x(calendar.position(step.start, 'start')),
        right: scale.x(calendar.position(step.finish, 'finish')),
      }))
      .filter(({ left, right }) => right > 0 && left < scale.width);
  }

  const shown = $derived(loads.slice(view.first, view.end));
  const lanes = $derived(shown.map((load) => (onreassign ? lanesOf(load) : null)));
  const topOf = (place: number) => place * view.rowHeight - view.scrollTop;
  const describe = ({ units, rows }: LoadStep, capacity: number) =>
    `${Math.round(units * 100) / 100} of ${capacity}: ${rows
      .slice(0, 8)
      .map(({ task }) => nameOf(task))
      .join(', ')}`;

  let layer = $state<HTMLElement>();
  let drag = $state.raw<{ booking: Booking; from: number; to: number; left: number; width: number } | null>(null);

  function grab(booking: Booking, from: number, { currentTarget }: PointerEvent) {
    const { offsetLeft: left, offsetWidth: width } = currentTarget as HTMLElement;
    drag = { booking, from, to: from, left, width };
  }

  function onpointermove({ clientY }: PointerEvent) {
    if (!drag || !layer) return;
    const place = Math.floor((clientY - layer.getBoundingClientRect().top + view.scrollTop) / view.rowHeight);
    drag = { ...drag, to: Math.max(0, Math.min(loads.length - 1, place)) };
    view.scrollTo(drag.to);
  }

  function onpointerup() {
    if (drag) onreassign?.(drag.booking, drag.to === drag.from ? undefined : loads[drag.to].resource.id);
    drag = null;
  }
</script>

<svelte:window
  {onpointermove}
  {onpointerup}
  onpointercancel={() => (drag = null)}
  onkeydown={({ key }) => key === 'Escape' && (drag = null)}
/>

<Timeline label="Load charts" {scale} {calendar} {view}>
  <svg height={view.height} aria-hidden="true">
    {#each shown as load, offset (load.resource.id)}
      {@const { id, capacity } = load.resource}
      {@const heightOf = (units: number) => Math.min(1, units / capacity) * height}
      <g transform="translate(0 {topOf(view.first + offset) + padding})" data-load={id}>
        <line x2="100%" y1={height + padding - 0.5} y2={height + padding - 0.5} />
        {#each blocksOf(lanes[offset] ? [] : loadSteps(load)) as { step, left, right } (step.start)}
          {@const width = Math.max(0.5, right - left)}
          <g>
            <title>{describe(step, capacity)}</title>
            <rect class="work" x={left} y={height - heightOf(step.units)} {width} height={heightOf(step.units)} />
            {#if step.chainUnits > 0}
              <rect
                class="chain"
                x={left}
                y={height - heightOf(step.chainUnits)}
                {width}
                height={heightOf(step.chainUnits)}
              />
            {/if}
          </g>
        {/each}
        <!-- The full height of the row, so that they show around a bar that stretches over them. -->
        <g transform="translate(0 {-padding})">
          <DaysAway resource={load.resource} calendar={open.project.calendar} {scale} height={view.rowHeight - 1} />
        </g>
        {#each blocksOf(overloadsOf(load)) as { step, left, right } (step.start)}
          <rect class="overload" x={left} y={1 - padding} width={Math.max(2, right - left)} height={view.rowHeight - 3}>
            <title>Overloaded, {describe(step, capacity)}</title>
          </rect>
        {/each}
      </g>
    {/each}
  </svg>
  <!-- The keyboard reaches the same tasks through the person's panel. -->
  <div class="bars" bind:this={layer} aria-hidden="true">
    {#each lanes as bars, offset (offset)}
      {@const place = view.first + offset}
      <div class="row" style:top="{topOf(place) + padding}px">
        {#if bars}<TaskBars
            {bars}
            {calendar}
            {scale}
            {height}
            ongrab={(booking, event) => grab(booking, place, event)}
          />{/if}
      </div>
    {/each}
    {#if drag && drag.to !== drag.from}
      <div class="row target" style:top="{topOf(drag.to)}px" style:height="{view.rowHeight}px">
        <div
          class="ghost truncate"
          style:left="{drag.left}px"
          style:min-width="{drag.width}px"
          style:top="{padding}px"
          style:line-height="{height - 2}px"
        >
          {nameOf(drag.booking.row.task)}
        </div>
      </div>
    {/if}
  </div>
</Timeline>

<style>
  svg {
    width: 100%;
  }
  line {
    stroke: var(--line);
  }
  rect {
    stroke-width: 0.75;
  }
  .work {
    fill: var(--task);
    stroke: var(--task-line);
  }
  .chain {
    fill: var(--chain);
    stroke: color-mix(in srgb, var(--chain) 60%, var(--surface));
  }
  .overload {
    fill: var(--bad);
    fill-opacity: 0.45;
    stroke: var(--bad);
  }
  .bars {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }
  .row,
  .ghost {
    position: absolute;
  }
  .target {
    width: 100%;
    background: color-mix(in srgb, var(--accent) 12%, transparent);
  }
  .ghost {
    padding-inline: 4px;
    border: 1px dashed var(--accent);
    border-radius: 3px;
    background: var(--accent-soft);
    font-size: 11px;
  }
</style>
