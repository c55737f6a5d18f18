<!-- Click a row to select it, drag a bar's end to change its estimate, drag from bar to bar to link them. -->
<script lang="ts">
  import type { BarBox } from '../../src-shared/chart/links.ts';
  import type { Row } from '../../src-shared/chart/rows.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { formatLength } from '../../src-shared/model/durations.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { linkInSequence } from '../tasks/outline-edits.ts';
  import type { Sheet } from '../tasks/sheet.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import type { RowWindow } from './row-window.ts';
  import type { TimeScale } from './time-scale.svelte.ts';

  interface Props {
    sheet: Sheet;
    scale: TimeScale;
    view: RowWindow;
    bars: { row: Row; place: number; box: BarBox }[];
  }
  const { sheet, scale, view, bars }: Props = $props();

  type Point = { x: number; y: number };
  let ground = $state<SVGRectElement>();
  let drag = $state.raw<{ kind: 'link' | 'resize'; bar: Props['bars'][number]; from: Point; to?: Point } | null>(null);

  const target = $derived(
    drag?.kind === 'link' && drag.to ? bars.find(({ place }) => place === placeAt(drag?.to?.y ?? 0)) : undefined,
  );
  const estimate = $derived.by(() => {
    const span = drag?.bar.row.span;
    if (drag?.kind !== 'resize' || !drag.to || !span) return 0;
    const { calendar } = sheet.open;
    const step = calendar.minutesPerDay / (scale.dayWidth >= 40 ? 4 : scale.dayWidth >= 20 ? 2 : 1);
    const { task, planned } = drag.bar.row;
    const days = (drag.to.x - drag.from.x) / scale.dayWidth;
    const focus = planned?.cause.kind === 'event' ? 1 : sheet.context.resources.focusOn(task);
    const added = task.elapsed
      ? days * calendar.minutesPerDay
      : (calendar.timeAt(span.to + days) - span.finish) * focus;
    return Math.round(Math.max(Math.min(step, task.estimate), task.estimate + Math.round(added / step) * step));
  });

  const placeAt = (y: number) => Math.floor(y / view.rowHeight);

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left = 0, top = 0 } = ground?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top + view.scrollTop };
  }

  function press(event: PointerEvent, kind?: 'link' | 'resize', bar?: Props['bars'][number]) {
    if (event.button !== 0) return;
    sheet.view?.focus();
    if (kind && bar) drag = { kind, bar, from: pointOf(event) };
    sheet.moveTo(placeAt(pointOf(event).y), sheet.cursor.column, event.shiftKey);
  }

  function move(event: PointerEvent) {
    const to = pointOf(event);
    if (drag && (drag.to || Math.hypot(to.x - drag.from.x, to.y - drag.from.y) > 4)) drag = { ...drag, to };
  }

  function release() {
    if (!drag) return;
    const { task } = drag.bar.row;
    const [successor, resized] = [target?.row.task, estimate];
    drag = null;
    const links = successor && successor.id !== task.id ? linkInSequence([task, successor]) : [];
    if (links.length > 0) void attempt(() => sheet.open.edit('Link tasks', links));
    if (resized > 0 && resized !== task.estimate) {
      const changes = [{ id: task.id, estimate: resized, estimateAssumed: false }];
      void attempt(() => sheet.open.edit('Edit estimate', [{ type: 'updateTasks', changes }]));
    }
  }

  function tooltip({ task, span, onChain }: Row): string {
    const dates =
      span && [...new Set([span.startDate, span.finishDate])].map((date) => formatDate(date, 'weekday')).join(' – ');
    return [task.name, dates, onChain && 'On the critical chain'].filter(Boolean).join('\n');
  }
</script>

<svelte:window
  onpointermove={(event) => drag && move(event)}
  onpointerup={release}
  onpointercancel={() => (drag = null)}
  onkeydown={({ key }) => key === 'Escape' && (drag = null)}
/>

<!-- The grid offers all of this from the keyboard. -->
<g
  role="presentation"
  onmousedown={(event) => event.preventDefault()}
  ondblclick={() => preferences.set('inspector', true)}
>
  <rect
    bind:this={ground}
    role="presentation"
    y={view.scrollTop}
    width="100%"
    height={view.height}
    onpointerdown={press}
  />
  {#each bars as bar (bar.place)}
    {@const { row, box } = bar}
    <rect
      role="presentation"
      class="bar-hit"
      data-bar={row.task.id}
      x={box.left}
      y={box.y - 9}
      width={box.right - box.left}
      height="18"
      rx="4"
      onpointerdown={(event) => press(event, 'link', bar)}
    >
      <title>{tooltip(row)}</title>
    </rect>
    {#if row.kind === 'task' && !row.tracked?.news}
      <rect
        role="presentation"
        class="end"
        x={box.right - Math.min(4, (box.right - box.left) / 4)}
        y={box.y - 9}
        width="8"
        height="18"
        onpointerdown={(event) => press(event, 'resize', bar)}
      >
        <title>Drag to change the estimate</title>
      </rect>
    {/if}
  {/each}
</g>

{#if drag?.to}
  {@const { box, row } = drag.bar}
  <g class="preview">
    {#if drag.kind === 'link'}
      <path d="M{box.right} {box.y}L{drag.to.x} {drag.to.y}" />
      {#if target && target.place !== drag.bar.place}
        <rect
          x={target.box.left - 2}
          y={target.box.y - 9}
          width={target.box.right - target.box.left + 4}
          height="18"
          rx="4"
        />
      {/if}
    {:else if row.span}
      {@const right = scale.x(sheet.open.calendar.position(row.span.finish + estimate - row.task.estimate, 'finish'))}
      <rect x={box.left} y={box.y - 9} width={Math.max(2, right - box.left)} height="18" rx="4" />
      <text x={right + 8} y={box.y + 4}>{formatLength(estimate, drag?.bar.row.task.elapsed, sheet.open.calendar)}</text>
    {/if}
  </g>
{/if}

<style>
  rect {
    fill: transparent;
  }
  .bar-hit {
    cursor: pointer;
  }
  .end {
    cursor: ew-resize;
  }
  .preview {
    pointer-events: none;
    stroke: var(--accent);
    stroke-width: 2;
  }
  text {
    fill: var(--text);
    font-weight: 600;
    paint-order: stroke;
    stroke: var(--surface);
    stroke-width: 12px;
    stroke-linejoin: round;
  }
</style>
