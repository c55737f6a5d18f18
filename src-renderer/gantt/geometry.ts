import type { BarBox } from '../../src-shared/chart/links.ts';
import { isWait, type Row, type Span } from '../../src-shared/chart/rows.ts';
import type { WorkCalendar } from '../../src-shared/model/calendar.ts';
import type { ChartBar } from './bar-chart.ts';
import type { TimeScale } from './time-scale.svelte.ts';

const HALF_HEIGHT = { task: 7, milestone: 7, summary: 2.5 };
const DIAMOND = 10;

export function boxOf({ kind }: Row, span: Span, place: number, scale: TimeScale, rowHeight: number): BarBox {
  const halfHeight = HALF_HEIGHT[kind];
  const [left, y] = [scale.x(span.from), (place + 0.5) * rowHeight];
  if (kind === 'milestone') return { left: left - halfHeight, right: left + halfHeight, y, halfHeight };
  return { left, right: Math.max(left + 2, scale.x(span.to)), y, halfHeight };
}

/** Where a feeding buffer that follows the row ends, in pixels. */
export function bufferEnd({ feeding }: Row, span: Span, calendar: WorkCalendar, scale: TimeScale): number {
  return scale.x(feeding?.buffer ? calendar.position(span.finish + feeding.buffer, 'finish') : span.to);
}

/** The width of the view, and where the status line crosses it. */
export interface Frame {
  width: number;
  status: number;
}

/** `taken` is how far to the right the row is drawn on. The label goes after that, or before the bar if it fits better. */
export function barOf(row: Row, box: BarBox, taken: number, detail: string, { width, status }: Frame): ChartBar {
  const { kind, onChain, task, tracked } = row;
  const tone = tracked?.state === 'done' ? 'done' : onChain ? 'chain' : undefined;
  const label = task.name.length > 60 ? `${task.name.slice(0, 59)}…` : task.name;
  const needed = (label.length + detail.length) * 6.2 + 16;
  const before = taken + needed > width && box.left < width && box.left > needed;
  const size =
    kind === 'milestone'
      ? { x: (box.left + box.right - DIAMOND) / 2, y: box.y - DIAMOND / 2, width: DIAMOND, height: DIAMOND }
      : { x: box.left, y: box.y - box.halfHeight, width: box.right - box.left, height: 2 * box.halfHeight };
  return {
    ...size,
    look:
      kind === 'task' && tracked?.state === 'cancelled'
        ? 'cancelled'
        : isWait(row) && tone !== 'done'
          ? `${tone ?? 'task'}-wait`
          : kind === 'summary' || !tone
            ? kind
            : kind === 'milestone'
              ? `${tone}-milestone`
              : tone,
    progress:
      tracked?.news && !tracked.news.finished && kind === 'task'
        ? Math.max(0, Math.min(1, (status - box.left) / (box.right - box.left)))
        : 0,
    label,
    detail,
    labelX: before ? box.left - 12 : taken + 12,
    labelAnchor: before ? 'end' : 'start',
  };
}
