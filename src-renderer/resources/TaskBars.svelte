<!-- One person's tasks as named bars, side by side where they overlap. -->
<script lang="ts" module>
  import { heldStretches, type Booking, type ResourceLoad } from '../../src-shared/chart/load.ts';

  /** With more at once than this, no name would fit, and the load is drawn instead. */
  const MOST_LANES = 4;

  export function lanesOf({ bookings }: ResourceLoad) {
    const ends: number[] = [];
    const bars = bookings
      .flatMap((booking) =>
        heldStretches(booking.row).map(([start, finish]) => ({ booking, start, finish, lane: 0, lanes: 1 })),
      )
      .sort((a, b) => a.start - b.start);
    // Bars share the height only with those that they touch, directly or through others.
    let group: typeof bars = [];
    for (const bar of bars) {
      if (ends.every((end) => end <= bar.start)) [group, ends.length] = [[], 0];
      const free = ends.findIndex((end) => end <= bar.start);
      bar.lane = free < 0 ? ends.length : free;
      if (bar.lane >= MOST_LANES) return null;
      ends[bar.lane] = bar.finish;
      group.push(bar);
      for (const each of free < 0 ? group : [bar]) each.lanes = ends.length;
    }
    return bars;
  }
</script>

<script lang="ts">
  import { isOver } from '../../src-shared/chart/rows.ts';
  import type { WorkCalendar } from '../../src-shared/model/calendar.ts';
  import { withShare } from '../../src-shared/model/people-notation.ts';
  import { nameOf } from '../../src-shared/model/words.ts';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';
  import { barLabel } from './bar-label.ts';

  interface Props {
    bars: NonNullable<ReturnType<typeof lanesOf>>;
    calendar: WorkCalendar;
    scale: TimeScale;
    height: number;
    ongrab: (booking: Booking, event: PointerEvent) => void;
  }
  const { bars, calendar, scale, height, ongrab }: Props = $props();
</script>

{#each bars as { booking, start, finish, lane, lanes }, index (index)}
  {@const left = Math.max(-4, scale.x(calendar.position(start, 'start')))}
  {@const right = Math.min(scale.width + 4, scale.x(calendar.position(finish, 'finish')))}
  {#if right > 0 && left < scale.width}
    {@const { row, units } = booking}
    {@const label = withShare(nameOf(row.task), units)}
    {@const next = bars.at(index + 1)}
    {@const free =
      lanes > 1 ? 0 : Math.min(scale.width, next ? scale.x(calendar.position(next.start, 'start')) : Infinity) - right}
    {@const words = lanes < MOST_LANES ? barLabel(label, row.task.id, right - left, free) : null}
    <div
      class={{ chain: row.onChain, over: isOver(row), late: row.inConflict }}
      data-booking={row.task.id}
      role="presentation"
      title={isOver(row) ? label : `${label}. Drag it to someone else`}
      style:left="{left}px"
      style:width="{Math.max(2, right - left - 1)}px"
      style:top="{(lane * height) / lanes}px"
      style:height="{height / lanes - 1}px"
      style:--lines={Math.max(1, Math.floor(height / lanes / 13))}
      onpointerdown={(event) => event.button === 0 && !isOver(row) && ongrab(booking, event)}
    >
      {#if words}<span
          class={words.place}
          style:width={words.place === 'beside' ? `${Math.min(free - 7, 160)}px` : undefined}
        >
          {words.text}
        </span>{/if}
    </div>
  {/if}
{/each}

<style>
  div {
    position: absolute;
    display: flex;
    align-items: center;
    border: 1px solid var(--task-line);
    border-radius: 3px;
    background: var(--task);
    cursor: grab;
    font-size: 11px;
    line-height: 12px;
    pointer-events: auto;
    touch-action: none;
  }
  span {
    display: -webkit-box;
    margin-inline: 3px 1px;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: var(--lines);
    line-clamp: var(--lines);
    text-overflow: ellipsis;
  }
  .centred {
    margin-inline: auto;
    white-space: nowrap;
  }
  .beside {
    position: absolute;
    left: calc(100% + 2px);
    color: var(--text-muted);
    pointer-events: none;
  }
  .chain {
    border-color: var(--chain);
    background: var(--chain);
    color: var(--on-accent);
  }
  .over {
    border-color: var(--line-strong);
    background: var(--surface-sunken);
    color: var(--text-muted);
    cursor: default;
  }
  .late {
    border: 2px solid var(--bad);
  }
</style>
