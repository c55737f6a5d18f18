import { routeLink, type BarBox, type ChartLink } from '../chart/links.ts';
import { isEvent, isWait, missesDeadline, type Row } from '../chart/rows.ts';
import { isTooSmall } from '../model/plan.ts';
import type { LegendEntry } from './legend.ts';
import { cornersOf, diamond, hatch, INK, line, path, rect, type Paint, type Shape } from './shapes.ts';

// Each mark differs from the others in fill, outline or hatching, so that none needs colour.

type Mark = (left: number, right: number, y: number, half?: number) => Shape[];

export const BAR = 3.4;
export const MILESTONE = 4.2;
const ARROW = 2.8;
const CHAIN: Paint = { fill: INK.chain, stroke: INK.chain, weight: 0.5 };
const TASK: Paint = { fill: INK.task, stroke: INK.taskLine, weight: 0.5 };

const boxOf = (left: number, right: number, y: number, half: number) => ({
  x: left,
  y: y - half,
  width: right - left,
  height: 2 * half,
});

const bar =
  (paint: Paint, usual = BAR): Mark =>
  (left, right, y, half = usual) => [rect(boxOf(left, right, y, half), paint)];

const hatched =
  (stroke: string, fill: string, slopes: (1 | -1)[]): Mark =>
  (left, right, y, half = 2.2) => {
    const box = boxOf(left, right, y, half);
    const lines = slopes.map((slope) => hatch(cornersOf(box), 3.6, slope, { stroke, weight: 0.35 }));
    return [rect(box, { fill, stroke, weight: 0.4 }), ...lines];
  };

const deadline =
  (paint: Paint): Mark =>
  (left, right, y) => [path(`M${(left + right) / 2 - 2.8} ${y - 4.6}h5.6l-2.8 5z`, paint)];

export const MARKS = {
  chain: bar(CHAIN),
  task: bar(TASK),
  summary: (left, right, y) => {
    const tip = Math.min(3, (right - left) / 2);
    return [path(`M${left} ${y - 2}H${right}v5.5l${-tip} -3H${left + tip}l${-tip} 3z`, { fill: INK.text })];
  },
  milestone: (left, right, y) => [diamond((left + right) / 2, y, MILESTONE - 0.4, { ...TASK, stroke: INK.text })],
  chainMilestone: (left, right, y) => [diamond((left + right) / 2, y, MILESTONE - 0.4, CHAIN)],
  wait: bar({ fill: INK.paper, stroke: INK.taskLine, weight: 0.6, dash: '1.6 1' }),
  chainWait: bar({ fill: INK.paper, stroke: INK.chain, weight: 1.2, dash: '1.6 1' }),
  /** A pennant where an event starts. */
  event: (left, _, y) => [
    path(`M${left} ${y + BAR}V${y - 7}l4 1.6l-4 1.6`, { fill: INK.text, stroke: INK.text, weight: 0.7 }),
  ],
  deadline: deadline({ fill: INK.paper, stroke: INK.text, weight: 0.7 }),
  missedDeadline: deadline({ fill: INK.bad, stroke: INK.bad, weight: 0.7 }),
  conflict: (left, right, y) => [rect(boxOf(left - 1.3, right + 1.3, y, BAR + 1.3), { stroke: INK.bad, weight: 0.9 })],
  baseline: bar({ fill: '#a3a9b6' }, 0.9),
  progress: bar({ fill: INK.taskLine }, 1),
  chainProgress: bar({ fill: INK.paper }, 1),
  /** Covers the part of a bar in which nobody works on it. */
  idle: (left, right, y) => [
    rect(boxOf(left, right, y, BAR + 0.4), { fill: INK.paper }),
    line(left, y, right, y, { stroke: INK.text, weight: 0.7, dash: '0.8 1.2' }),
  ],
  cancelled: (left, right, y) => [
    rect(boxOf(left, right, y, BAR), { fill: INK.paper, stroke: INK.taskLine, weight: 0.5 }),
    line(left, y + BAR, right, y - BAR, { stroke: INK.taskLine, weight: 0.5 }),
  ],
  buffer: hatched(INK.buffer, INK.bufferSoft, [1]),
  smallBuffer: hatched(INK.warn, '#fdf2d3', [1, -1]),
  /** Stands for a buffer that is too small to be seen. */
  warning: (left, _, y) => [
    path(`M${left} ${y + 2.6}l3 -5.4l3 5.4z`, { fill: '#fdf2d3', stroke: INK.warn, weight: 0.7 }),
  ],
  used: hatched(INK.warn, '#f6c878', [1, -1]),
} satisfies Record<string, Mark>;

const LINKS: Record<ChartLink['kind'], Paint> = {
  plain: { stroke: INK.taskLine, weight: 0.4 },
  chain: { stroke: INK.chain, weight: 1 },
  handover: { stroke: INK.chain, weight: 1, dash: '1.8 1.3' },
};

export function linkShapes({ type, kind }: Pick<ChartLink, 'type' | 'kind'>, source: BarBox, target: BarBox): Shape[] {
  const { line, head } = routeLink(type, source, target, ARROW);
  return [path(line, LINKS[kind]), path(head, { fill: LINKS[kind].stroke })];
}

const linkSample =
  (kind: ChartLink['kind']): Mark =>
  (left, right, y) => [
    line(left, y, right - ARROW, y, LINKS[kind]),
    path(`M${right} ${y}l${-ARROW} -1.7v3.4z`, { fill: LINKS[kind].stroke }),
  ];

/** Explains the marks that these rows and links use, and no others. */
export function ganttLegend(rows: Row[], links: ChartLink[], bufferUsed: boolean): LegendEntry[] {
  const any = (test: (row: Row) => unknown) => rows.some(test);
  const linked = (wanted: ChartLink['kind']) => links.some(({ kind }) => kind === wanted);
  const entries: [boolean, string, Mark][] = [
    [any(({ onChain }) => onChain), 'Critical chain', MARKS.chain],
    [any(({ kind, onChain }) => kind === 'task' && !onChain), 'Other task', MARKS.task],
    [any(({ kind }) => kind === 'summary'), 'Summary', MARKS.summary],
    [any(({ kind }) => kind === 'milestone'), 'Milestone', MARKS.milestone],
    [any(isWait), 'Wait in calendar days', MARKS.wait],
    [any(isEvent), 'Event', (left, right, y) => MARKS.event(left + 8, right, y + 2)],
    [any((row) => row.task.deadline && !missesDeadline(row)), 'Deadline', MARKS.deadline],
    [any(missesDeadline), 'Missed deadline', MARKS.missedDeadline],
    [any(({ inConflict }) => inConflict), 'Misses a date', (left, right, y) => MARKS.conflict(left + 2, right - 2, y)],
    [
      any(({ tracked }) => tracked?.complete),
      'Work done',
      (left, right, y) => [...MARKS.task(left, right, y), ...MARKS.progress(left, right - 6, y)],
    ],
    [any(({ tracked }) => tracked?.idle), 'Paused or set aside', MARKS.idle],
    [
      any(({ kind, span, tracked }) => kind === 'task' && span && tracked?.state === 'cancelled'),
      'Cancelled',
      MARKS.cancelled,
    ],
    [any(({ tracked }) => tracked?.baseline), 'Baseline', MARKS.baseline],
    [true, 'Buffer', MARKS.buffer],
    [
      any(({ feeding }) => feeding && isTooSmall(feeding)),
      'Buffer too small',
      (left, right, y) => [...MARKS.smallBuffer(left, right - 7, y), ...MARKS.warning(right - 6, right, y)],
    ],
    [
      bufferUsed || any(({ tracked }) => tracked?.buffer && tracked.buffer.usedTo > tracked.buffer.from),
      'Buffer used',
      MARKS.used,
    ],
    [linked('plain'), 'Link', linkSample('plain')],
    [linked('chain'), 'Chain link', linkSample('chain')],
    [linked('handover'), 'Waits for the same person', linkSample('handover')],
  ];
  return entries.filter(([used]) => used).map(([, label, sample]) => ({ label, sample }));
}
