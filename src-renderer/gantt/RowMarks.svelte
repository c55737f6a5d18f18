<!-- What is drawn over and after one bar: days off that it stretches over, a pause, its fixed dates and its feeding buffer. -->
<script lang="ts">
  import type { BarBox } from '../../src-shared/chart/links.ts';
  import { isEvent, missesDeadline, type Row, type Span } from '../../src-shared/chart/rows.ts';
  import { formatDate, toDayNumber } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import { isTooSmall } from '../../src-shared/model/plan.ts';
  import { pairsOf } from '../../src-shared/model/spans.ts';
  import { daysAway } from '../../src-shared/model/time-off.ts';
  import { taskMargin } from '../plan/deadline.ts';
  import type { Sheet } from '../tasks/sheet.svelte.ts';
  import DateMark from './DateMark.svelte';
  import type { TimeScale } from './time-scale.svelte.ts';

  interface Props {
    sheet: Sheet;
    scale: TimeScale;
    row: Row;
    span: Span;
    box: BarBox;
    /** Where the feeding buffer ends. */
    end: number;
  }
  const { sheet, scale, row, span, box, end }: Props = $props();

  const people = $derived(
    (row.kind === 'task' ? row.task.assignments : []).flatMap(
      ({ resource }) => sheet.context.resources.get(resource) ?? [],
    ),
  );
  const pauses = $derived(
    pairsOf(daysAway(people, Math.floor(span.from), Math.ceil(span.to)))
      .map(([from, to]) => [Math.max(span.from, from), Math.min(span.to, to)])
      .filter(([from, to]) => from < to),
  );
</script>

{#each pauses as [from, to], index (index)}
  <rect
    x={scale.x(from)}
    y={box.y - 6.5}
    width={(to - from) * scale.dayWidth}
    height="13"
    fill="url(#hatch-leave)"
    pointer-events="none"
  />
{/each}
{#if row.tracked?.idle}
  {@const [left, right] = [scale.x(row.tracked.idle.from), scale.x(row.tracked.idle.to)]}
  <g class="idle" data-idle={row.task.id}>
    <rect x={left} y={box.y - 8} width={right - left} height="16" />
    <line x1={left} x2={right} y1={box.y} y2={box.y} />
  </g>
{/if}
{#each row.planned?.gaps ?? [] as [from, to] (from)}
  {@const [left, right] = [
    scale.x(sheet.open.calendar.position(from, 'start')),
    scale.x(sheet.open.calendar.position(to, 'finish')),
  ]}
  <g class="idle">
    <rect x={left} y={box.y - 8} width={right - left} height="16" />
    <line x1={left} x2={right} y1={box.y} y2={box.y} />
  </g>
{/each}
{#if row.inConflict}
  <rect class="conflict" x={box.left - 2} y={box.y - 9} width={box.right - box.left + 4} height="18" rx="4" />
{/if}
{#if isEvent(row)}
  <g transform="translate({scale.x(span.from)} {box.y})" data-event={row.task.id}>
    <title>An event, on {formatDate(row.task.on ?? span.startDate)}</title>
    <DateMark look="event" late={row.inConflict} />
  </g>
{/if}
{#if row.task.deadline}
  {@const x = scale.x(toDayNumber(row.task.deadline) + 1)}
  {@const late = missesDeadline(row)}
  <g transform="translate({x} {box.y})" data-due={late ? 'missed' : 'met'}>
    <title>Deadline {formatDate(row.task.deadline)}: {taskMargin(row, sheet.open.calendar)?.text}</title>
    {#if late}<path class="conflict" d="M0 -9H{box.right - x}" />{/if}
    <DateMark look="deadline" {late} />
  </g>
{/if}
{#if row.feeding}
  {@const { buffer, needed } = row.feeding}
  {@const small = isTooSmall(row.feeding)}
  {@const { units } = sheet.context}
  <g class:small data-buffer={small ? 'too-small' : 'feeding'}>
    <title>
      Feeding buffer of {formatDays(buffer, units)}{small
        ? `. Too small: the work before it calls for ${formatDays(needed, units)}`
        : ''}
    </title>
    {#if end > box.right + 1}<rect
        class="buffer"
        x={box.right + 1}
        y={box.y - 4}
        width={end - box.right - 1}
        height="8"
        rx="1.5"
      />{/if}
    {#if small}
      <g transform="translate({Math.max(end, box.right) + 10} {box.y})">
        <path class="flag" d="M0 -5.5L6 5H-6z" />
        <path class="mark" d="M0 -2v3.5M0 2.5v1.2" />
      </g>
    {/if}
  </g>
{/if}

<style>
  .idle {
    fill: var(--surface);
    pointer-events: none;
  }
  .idle line {
    stroke: var(--text-muted);
    stroke-dasharray: 1.5 2.5;
    stroke-width: 1.5;
  }
  .conflict {
    fill: none;
    stroke: var(--bad);
    stroke-width: 1.5;
    pointer-events: none;
  }
  .buffer {
    fill: url(#hatch-buffer);
    stroke: var(--buffer);
    stroke-width: 0.75;
  }
  .small .buffer {
    fill: url(#hatch-warn);
    stroke: var(--warn);
  }
  .flag {
    fill: var(--warn);
    stroke: var(--warn);
    stroke-linejoin: round;
  }
  .mark {
    stroke: var(--surface);
    stroke-width: 1.3;
  }
</style>
