<!-- The frame of every chart over time: the axis, days off and today, with sideways scrolling and zoom. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { axisTiers, axisUnit, daysOff } from '../../src-shared/chart/axis.ts';
  import type { WorkCalendar } from '../../src-shared/model/calendar.ts';
  import { toDayNumber } from '../../src-shared/model/dates.ts';
  import { day } from '../state/day.svelte.ts';
  import type { RowWindow } from './row-window.ts';
  import type { TimeScale } from './time-scale.svelte.ts';

  interface Props {
    label: string;
    scale: TimeScale;
    calendar: WorkCalendar;
    view: RowWindow;
    /** Laid over the area below the axis. */
    children: Snippet;
  }
  const { label, scale, calendar, view, children }: Props = $props();

  let scroller = $state<HTMLElement>();
  const { from, to } = $derived(scale.visible);
  const tiers = $derived(axisTiers(axisUnit(scale.dayWidth), from, to));
  const off = $derived(scale.dayWidth >= 2.5 ? daysOff(calendar, from, to) : []);
  const now = $derived(scale.x(toDayNumber(day.date) + 0.5));

  $effect(() => {
    if (scroller && Math.abs(scroller.scrollLeft - scale.scrollLeft) >= 1) scroller.scrollLeft = scale.scrollLeft;
  });

  function onwheel(event: WheelEvent & { currentTarget: HTMLElement }) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const step = Math.max(-40, Math.min(40, event.deltaY));
    scale.zoom(
      scale.dayWidth * Math.exp(-step / 200),
      event.clientX - event.currentTarget.getBoundingClientRect().left,
    );
  }
</script>

<!-- The focus lets the arrow keys scroll it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="timeline"
  role="group"
  tabindex="0"
  aria-label={label}
  bind:this={scroller}
  bind:clientWidth={null, (width) => (scale.width = width ?? 0)}
  onscroll={(event) => (scale.scrollLeft = event.currentTarget.scrollLeft)}
  {onwheel}
>
  <div class="content" style:width="{scale.contentWidth}px">
    <div class="frame" style:width="{scale.width}px">
      <svg aria-hidden="true">
        {#each off as run (run.from)}
          <rect
            class="off"
            x={scale.x(run.from)}
            y={view.header}
            width={(run.to - run.from) * scale.dayWidth}
            height="100%"
          />
        {/each}
        {#each tiers.upper.length > 0 ? tiers.upper : tiers.lower as period (period.from)}
          <line x1={scale.x(period.from)} x2={scale.x(period.from)} y2="100%" />
        {/each}
        {#if view.header > 0}
          {#each tiers.upper as period (period.from)}
            {@const x = Math.max(0, scale.x(period.from)) + 6}
            {@const room = Math.min(scale.width, scale.x(period.to)) - x}
            {@const text = room > period.label.length * 7 ? period.label : period.label.replace(/^(\D{3})\D* .*/, '$1')}
            {#if room > text.length * 7}<text class="upper" {x} y="16">{text}</text>{/if}
          {/each}
          {#each tiers.lower as period (period.from)}
            {#if period.to - period.from === 7}
              <line x1={scale.x(period.from)} x2={scale.x(period.from)} y1={view.header - 16} y2={view.header} />
              <text x={scale.x(period.from) + 4} y={view.header - 7}>{period.label}</text>
            {:else}
              <text x={scale.x((period.from + period.to) / 2)} y={view.header - 7} text-anchor="middle">
                {period.label}
              </text>
            {/if}
          {/each}
          <line x2="100%" y1={view.header - 0.5} y2={view.header - 0.5} />
        {/if}
        <g class="today">
          <line x1={now} x2={now} y1={view.header} y2="100%" />
          {#if view.header > 0}<path d="M{now - 4} {view.header - 5}h8l-4 5z"><title>Today</title></path>{/if}
        </g>
      </svg>
      <div class="body" style:top="{view.header}px">{@render children()}</div>
    </div>
  </div>
</div>

<style>
  .timeline {
    height: 100%;
    overflow: auto hidden;
    scrollbar-width: thin;
    user-select: none;
  }
  .content,
  .frame {
    height: 100%;
  }
  .frame {
    position: sticky;
    left: 0;
    overflow: clip;
  }
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
  .body {
    position: absolute;
    inset: 0;
    overflow: clip;
  }
  .off {
    fill: var(--day-off);
  }
  line {
    stroke: var(--line);
    shape-rendering: crispEdges;
  }
  text {
    fill: var(--text-muted);
    font-size: 11px;
  }
  .upper {
    fill: var(--text);
    font-size: 12px;
    font-weight: 500;
  }
  .today line {
    stroke: var(--bad);
    opacity: 0.6;
  }
  .today path {
    fill: var(--bad);
  }
</style>
