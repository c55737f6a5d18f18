<!-- The strip pinned under the rows, with the project buffer, and the lines that rise from it: promise, deadline, status. -->
<script lang="ts">
  import { projectBufferSpan, statusDateOf } from '../../src-shared/chart/tracked-rows.ts';
  import { formatDate, toDayNumber, type PlainDate } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import { deadlineMargin } from '../plan/deadline.ts';
  import type { ShownPlan } from '../plan/shown-plan.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { days } from '../../src-shared/model/words.ts';
  import type { TimeScale } from './time-scale.svelte.ts';

  const { open, shown, scale, top }: { open: OpenProject; shown: ShownPlan; scale: TimeScale; top: number } = $props();

  const { project, tracking } = $derived(open.snapshot);
  const { makespan, projectBuffer, promiseDate } = $derived(open.baseline ?? shown.plan);
  const sizing = $derived(!open.baseline && shown.plan.provisional);
  const statusDate = $derived(statusDateOf(project));
  const { deadline } = $derived(open.project);
  const [left, right, used] = $derived.by(() => {
    const [from, to] = [makespan, makespan + projectBuffer].map((time) => open.calendar.position(time, 'finish'));
    const span = tracking ? projectBufferSpan(project, tracking) : { from, to, usedTo: from };
    return [span.from, span.to, span.usedTo].map((day) => scale.x(day));
  });
  const size = $derived(
    tracking
      ? `${days(Math.max(0, tracking.now.used)).split(' ')[0]} of ${days(tracking.now.buffer)} used${tracking.outOfDate ? ', out of date' : ''}`
      : formatDays(projectBuffer, open.calendar),
  );
  const endOf = (date: PlainDate) => scale.x(toDayNumber(date) + 1);
  const promise = $derived(endOf(promiseDate));
  const margin = $derived(deadlineMargin(open.project, promiseDate));
  const cramped = $derived(left < (tracking?.outOfDate ? 270 : tracking ? 200 : 140));
  const middle = $derived(top + 17);
</script>

<line class="rule" x2="100%" y1={top + 0.5} y2={top + 0.5} />
{#if statusDate}
  {@const x = endOf(statusDate)}
  <g class="status" data-status-line={statusDate}>
    <line x1={x} x2={x} y2={top + 6} />
    {#if x > 90 && x < left - 200}<text x={x + 4} y={middle + 4} text-anchor="end">
        Status {formatDate(statusDate, 'short')}
      </text>{/if}
  </g>
{/if}
{#if sizing}
  <text data-buffer="sizing" x={left + 8} y={middle + 4}>Project buffer <tspan>being sized…</tspan></text>
{:else if shown.plan.tasks.length > 0}
  {#if deadline && margin}
    {@const x = endOf(deadline)}
    <g class="deadline" class:late={margin.late} data-deadline={deadline}>
      <line x1={x} x2={x} y2={top} />
      <text x={Math.max(x, promise) + 6} y="18">Deadline {formatDate(deadline, 'short')}</text>
      <text x={Math.max(x, promise) + 6} y="33">{margin.short}</text>
      <path d="M{x} 14H{promise}" />
    </g>
  {/if}
  <g data-buffer="project">
    <line class="promise" x1={promise} x2={promise} y2={middle} />
    <rect class="buffer" x={left} y={middle - 7} width={Math.max(1, right - left)} height="14" rx="3" />
    {#if used > left}<rect
        class="used"
        class:over={used > right}
        x={left}
        y={middle - 7}
        width={used - left}
        height="14"
        rx="3"
      />{/if}
    <text x={cramped ? Math.max(promise, used) + 116 : left - 8} y={middle + 4} text-anchor={cramped ? 'start' : 'end'}>
      Project buffer <tspan>{size}</tspan>
    </text>
    <path class="diamond" d="M{promise} {middle - 6}l6 6l-6 6l-6 -6z" />
    <text x={Math.max(promise, used) + 10} y={middle + 4} font-weight="600">
      Promise {formatDate(promiseDate, 'short')}
    </text>
  </g>
{/if}

<style>
  line {
    shape-rendering: crispEdges;
  }
  .rule {
    stroke: var(--line);
  }
  .buffer {
    fill: url(#hatch-buffer);
    stroke: var(--buffer);
  }
  .used {
    fill: var(--buffer-used);
  }
  .over {
    fill: var(--bad);
  }
  .promise {
    stroke: var(--buffer);
  }
  .status line {
    stroke: var(--text);
  }
  .diamond {
    fill: var(--buffer);
    stroke: var(--surface);
  }
  text {
    fill: var(--text);
    font-size: 11.5px;
    paint-order: stroke;
    stroke: var(--surface);
    stroke-linejoin: round;
    stroke-width: 3px;
  }
  tspan {
    fill: var(--text-muted);
  }
  .deadline {
    color: var(--text-muted);
    stroke: currentColor;
  }
  .deadline line {
    stroke-dasharray: 5 3;
  }
  .deadline text {
    fill: currentColor;
  }
  .late {
    color: var(--bad);
  }
</style>
