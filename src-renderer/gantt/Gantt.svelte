<script lang="ts">
  import { untrack } from 'svelte';
  import type { Row, Span } from '../../src-shared/chart/rows.ts';
  import { statusDateOf } from '../../src-shared/chart/tracked-rows.ts';
  import { toDayNumber } from '../../src-shared/model/dates.ts';
  import { present } from '../../src-shared/model/errors.ts';
  import { isTooSmall } from '../../src-shared/model/plan.ts';
  import type { ShownPlan } from '../plan/shown-plan.svelte.ts';
  import type { Sheet } from '../tasks/sheet.svelte.ts';
  import { BarChart } from './bar-chart.ts';
  import BarGestures from './BarGestures.svelte';
  import './bars.css';
  import BaselineMarks from './BaselineMarks.svelte';
  import { barOf, boxOf, bufferEnd, type Frame } from './geometry.ts';
  import LinkLayer from './LinkLayer.svelte';
  import ProjectBuffer from './ProjectBuffer.svelte';
  import type { RowWindow } from './row-window.ts';
  import RowMarks from './RowMarks.svelte';
  import type { TimeScale } from './time-scale.svelte.ts';
  import Timeline from './Timeline.svelte';

  const { sheet, shown, scale, view }: { sheet: Sheet; shown: ShownPlan; scale: TimeScale; view: RowWindow } = $props();
  const { open } = $derived(sheet);

  const shift = $derived(`translate(0 ${-view.scrollTop})`);
  const boxAt = (place: number) =>
    boxOf(sheet.rows[place], present(sheet.rows[place].span), place, scale, view.rowHeight);

  const peopleOf = ({ kind, task }: Row) =>
    kind === 'task'
      ? task.assignments.map(({ resource }) => sheet.context.resources.get(resource)?.name).join(', ')
      : '';

  function layOut(row: Row, span: Span, place: number, frame: Frame) {
    const [box, end] = [boxAt(place), bufferEnd(row, span, open.calendar, scale)];
    const flag = row.feeding && isTooSmall(row.feeding) ? 9 : 0;
    return {
      row,
      span,
      place,
      box,
      end,
      drawn: barOf(row, box, Math.max(box.right, end) + flag, peopleOf(row), frame),
    };
  }

  /** A row keeps its layout for as long as only the vertical scroll changes, so nothing of it is drawn again. */
  const layoutAt = $derived.by(() => {
    const date = statusDateOf(open.snapshot.project);
    const frame = { width: scale.width, status: date ? scale.x(toDayNumber(date) + 1) : 0 };
    // Read here so that a zoom or a sideways scroll starts afresh.
    void scale.x(1);
    const { rows } = sheet;
    const known: ReturnType<typeof layOut>[] = [];
    return (place: number) => {
      const row = rows.at(place);
      return row?.span ? (known[place] ??= layOut(row, row.span, place, frame)) : [];
    };
  });
  const bars = $derived(
    Array.from({ length: view.end - view.first }, (_, offset) => view.first + offset).flatMap(layoutAt),
  );

  function drawBars(wrapper: HTMLElement) {
    const chart = new BarChart(wrapper);
    $effect(() => chart.transform(shift));
    $effect(() => chart.draw(bars.map(({ drawn }) => drawn)));
  }

  const selected = $derived(sheet.row?.task.id);
  $effect(() => {
    if (selected !== undefined) untrack(() => sheet.row?.span && scale.reveal(sheet.row.span));
  });
</script>

<Timeline label="Gantt chart" {scale} {view} calendar={open.calendar}>
  <svg><ProjectBuffer {open} {shown} {scale} top={view.height} /></svg>
  <div class="rows" style:height="{view.height}px" aria-hidden="true">
    <svg>
      <g transform={shift}>
        <rect
          class="band"
          y={sheet.range.top * view.rowHeight}
          width="100%"
          height={(sheet.range.bottom - sheet.range.top + 1) * view.rowHeight}
        />
        <LinkLayer {sheet} {view} {boxAt} />
      </g>
    </svg>
    <div class="bars" {@attach drawBars}></div>
    <svg>
      <g transform={shift}>
        <BarGestures {sheet} {scale} {view} {bars} />
        {#each bars as { row, span, box, end, place } (place)}<RowMarks
            {sheet}
            {scale}
            {row}
            {span}
            {box}
            {end}
          />{#if row.tracked && row.kind !== 'summary'}<BaselineMarks
              {scale}
              kind={row.kind}
              tracked={row.tracked}
              y={box.y}
            />{/if}{/each}
      </g>
    </svg>
  </div>
</Timeline>

<style>
  .rows {
    position: relative;
    overflow: clip;
  }
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .band {
    fill: var(--accent);
    opacity: 0.07;
  }
</style>
