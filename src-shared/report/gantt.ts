import type { BarBox, ChartLink } from '../chart/links.ts';
import { isEvent, isWait, missesDeadline, type BufferSpan, type Row } from '../chart/rows.ts';
import type { WorkCalendar } from '../model/calendar.ts';
import { formatDate, toDayNumber } from '../model/dates.ts';
import { isTooSmall } from '../model/plan.ts';
import { BAR, linkShapes, MARKS, MILESTONE } from './gantt-marks.ts';
import { INK, line, rect, text, TYPE, type Paint, type Shape } from './shapes.ts';
import { printable, textWidth } from './text.ts';
import type { TimeAxis } from './time-axis.ts';

/** A date that is ruled down every page that shows it. */
export interface DateLine {
  label: string;
  day: number;
  paint: Paint;
}

/** One end of a link whose other end is on another page. */
export interface FarLink {
  way: 'from' | 'to';
  task: string;
  page: number;
}

export interface GanttRow {
  row: Row;
  /** Its place among all the rows printed, which is how links name it. */
  place: number;
  y: number;
  far: FarLink[];
}

export interface GanttPage {
  axis: TimeAxis;
  calendar: WorkCalendar;
  top: number;
  bottom: number;
  rows: GanttRow[];
  /** Those with both ends among `rows`. */
  links: ChartLink[];
  dateLines: DateLine[];
  projectBuffer?: BufferSpan & { y: number };
}

/** How far past the chart's edge a mark is drawn, so that its end is clipped away. */
const BLEED = 20;
const UNDER_BAR = 5.6;
const NOTE_GAP = 7;
const NOTE_REACH = 80;
const DUE_HALF = 3;

/** The bars, links and buffers of one page. */
export function drawGantt(page: GanttPage): Shape[] {
  const { axis, top, bottom, rows, projectBuffer } = page;
  const boxes = new Map<number, BarBox>();
  const [marks, notes]: Shape[][] = [[], []];
  for (const { row, place, y, far } of rows) {
    if (!row.span) continue;
    const [left, right] = [row.span.from, row.span.to].map((day) => axis.x(day));
    const box =
      row.kind === 'milestone'
        ? { left: left - MILESTONE, right: left + MILESTONE, y, halfHeight: MILESTONE }
        : { left, right: Math.max(right, left + 1), y, halfHeight: row.kind === 'task' ? BAR : 2 };
    boxes.set(place, box);
    const { shapes, end } = rowMarks(page, row, box);
    marks.push(...shapes);
    if (end <= axis.left || box.left >= axis.right) {
      // A row whose bar is on another page says where to look.
      const [past, { startDate, finishDate }] = [end <= axis.left, row.span];
      const words = past ? `‹ ends ${formatDate(finishDate)}` : `starts ${formatDate(startDate)} ›`;
      notes.push(...note([words], past ? axis.left + 3 : axis.right - 3, y, past ? 1 : -1, axis));
    } else if (far.length > 0) notes.push(...farNotes(far, box, end, axis));
  }
  const links = page.links.flatMap((link) => {
    const [source, target] = [boxes.get(link.source), boxes.get(link.target)];
    return source && target ? linkShapes(link, source, target) : [];
  });
  if (projectBuffer) marks.push(...bufferMarks(projectBuffer, projectBuffer.y, BAR, axis));
  const rules = shownLines(page).map(({ day, paint }) => line(axis.x(day), top, axis.x(day), bottom + 3, paint));
  const box = { x: axis.left, y: top, width: axis.right - axis.left, height: bottom - top };
  // A note's patch hides the lines behind it, but not the days off or a bar.
  const [patches, words] = (['path', 'text'] as const).map((wanted) => notes.filter(({ kind }) => kind === wanted));
  const shapes = [...links, ...patches, ...axis.shade(page.calendar, top, bottom), ...marks];
  return [...rules, { kind: 'clip', box, shapes }, ...words];
}

const shownLines = ({ axis, dateLines }: GanttPage) =>
  dateLines.filter(({ day }) => day > axis.from && day <= axis.to).sort((a, b) => a.day - b.day);

/** Names the date lines under the chart. Labels that would meet are pushed apart, and keep a sample of their line. */
export function dateLineLabels(page: GanttPage): Shape[] {
  let limit = page.axis.right;
  const y = page.bottom + 9;
  return shownLines(page)
    .reverse()
    .flatMap(({ label, day, paint }) => {
      const width = textWidth(label, TYPE.label) + 12;
      const left = Math.min(limit - width, page.axis.x(day) - width / 2);
      limit = left - 2;
      return [line(left, y, left + 10, y, paint), text(label, left + 12, y, { ...TYPE.label, colour: paint.stroke })];
    });
}

/** `end` is how far to the right the row's centre line is drawn on. */
function rowMarks({ axis, calendar }: GanttPage, row: Row, box: BarBox): { shapes: Shape[]; end: number } {
  const { kind, onChain, span, feeding, tracked } = row;
  const held = (x: number) => axis.held(x, BLEED);
  const [left, right, y] = [held(box.left), held(box.right), box.y];
  const shapes: Shape[] = [];
  let end = box.right;
  if (span && feeding) {
    const small = isTooSmall(feeding);
    if (feeding.buffer > 0) end = Math.max(end, axis.x(calendar.position(span.finish + feeding.buffer, 'finish')));
    if (held(end) > right) shapes.push(...MARKS[small ? 'smallBuffer' : 'buffer'](right, held(end), y));
    if (small) shapes.push(...MARKS.warning(held(end + 2), held((end += 8)), y));
  }
  if (tracked?.baseline) {
    const [from, to] = [tracked.baseline.from, tracked.baseline.to].map((day) => held(axis.x(day)));
    const widen = Math.max(0, 1 - (to - from) / 2);
    shapes.push(...MARKS.baseline(from - widen, to + widen, y + UNDER_BAR));
  }
  if (tracked?.buffer) shapes.push(...bufferMarks(tracked.buffer, y + UNDER_BAR, 1.5, axis));
  const solid = onChain ? (kind === 'milestone' ? 'chainMilestone' : 'chain') : kind;
  const look = isWait(row) ? (onChain ? 'chainWait' : 'wait') : solid;
  shapes.push(...MARKS[kind === 'task' && tracked?.state === 'cancelled' ? 'cancelled' : look](left, right, y));
  const idle = tracked?.idle && [tracked.idle.from, tracked.idle.to].map((day) => axis.x(day));
  if (kind === 'task' && tracked?.complete) {
    const done = Math.min(idle?.[0] ?? Infinity, box.left + (box.right - box.left) * tracked.complete);
    shapes.push(...MARKS[onChain ? 'chainProgress' : 'progress'](left, held(done), y));
  }
  if (idle) shapes.push(...MARKS.idle(held(idle[0]), held(idle[1]), y));
  if (row.inConflict) shapes.push(...MARKS.conflict(left, right, y));
  if (span && isEvent(row)) shapes.push(...MARKS.event(held(axis.x(span.from)), right, y));
  if (row.task.deadline) {
    const due = held(axis.x(toDayNumber(row.task.deadline) + 1));
    shapes.push(...MARKS[missesDeadline(row) ? 'missedDeadline' : 'deadline'](due, due, y - 1));
    // A note after the bar would run through a mark that is near.
    if (due > end - DUE_HALF && due < Math.min(end + NOTE_REACH, axis.right)) end = due + DUE_HALF;
  }
  return { shapes, end };
}

function bufferMarks({ from, to, usedTo }: BufferSpan, y: number, half: number, axis: TimeAxis): Shape[] {
  const [left, right, used] = [from, to, usedTo].map((day) => axis.held(axis.x(day), BLEED));
  return [
    ...(right > left ? MARKS.buffer(left, right, y, half) : []),
    ...(used > left ? MARKS.used(left, used, y, half) : []),
    // An overrun covers the buffer, whose end must still show.
    ...(used > right ? [line(right, y - half - 0.8, right, y + half + 0.8, { stroke: INK.text, weight: 1 })] : []),
  ];
}

/** Predecessors stand before the bar and successors after it or, where either side is short, both on the longer side. */
function farNotes(far: FarLink[], { left, y }: BarBox, end: number, axis: TimeAxis): Shape[] {
  const [before, after] = [Math.min(axis.right, left - NOTE_GAP), Math.max(axis.left, end + NOTE_GAP)];
  const [from, to] = (['from', 'to'] as const).map((way) => wordings(far.filter((link) => link.way === way)));
  const fits = ([words = '']: string[], room: number) => !words || textWidth(words, TYPE.small) <= room;
  if (fits(from, before - axis.left - 2) && fits(to, axis.right - after - 2)) {
    return [...note(from, before, y, -1, axis), ...note(to, after, y, 1, axis)];
  }
  const both = [0, 1, 2].map((length) => [from[length], to[length]].filter(Boolean).join('; '));
  return before - axis.left > axis.right - after ? note(both, before, y, -1, axis) : note(both, after, y, 1, axis);
}

/** From the fullest to the shortest, as in "to 12, 14 (p. 2)", "to 12 (p. 2) +1" and "to p. 2". */
function wordings(links: FarLink[]): string[] {
  if (links.length === 0) return [];
  const [{ way, task, page }] = links;
  const pages = Array.from(Map.groupBy(links, (link) => link.page));
  const full = pages.map(([number, group]) => `${group.map((link) => link.task).join(', ')} (p. ${number})`);
  return [
    `${way} ${full.join(', ')}`,
    `${way} ${task} (p. ${page})${links.length > 1 ? ` +${links.length - 1}` : ''}`,
    `${way} p. ${page}${pages.length > 1 ? '…' : ''}`,
  ].map(printable);
}

/** The first of the wordings that fits between `x` and the chart's edge, and a patch for it. */
function note(wordings: string[], x: number, y: number, way: 1 | -1, axis: TimeAxis): Shape[] {
  const room = (way > 0 ? axis.right - x : x - axis.left) - 2;
  const words = wordings.find((each) => textWidth(each, TYPE.small) <= room);
  if (!words) return [];
  const width = textWidth(words, TYPE.small);
  return [
    rect({ x: way > 0 ? x - 1 : x - width, y: y - 3.8, width: width + 1, height: 7.6 }, { fill: INK.paper }),
    text(words, x, y, { ...TYPE.small, align: way > 0 ? undefined : 'end' }),
  ];
}
