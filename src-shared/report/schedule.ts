import { chartLinks, type ChartLink } from '../chart/links.ts';
import { filterRows, type Row } from '../chart/rows.ts';
import { rowsOf } from '../chart/tracked-rows.ts';
import { calendarOf } from '../model/calendar.ts';
import { InputError } from '../model/errors.ts';
import { dateLineLabels, drawGantt, type FarLink, type GanttPage } from './gantt.ts';
import { ganttLegend } from './gantt-marks.ts';
import { legendOf } from './legend.ts';
import { frameOf, MARGIN, type PageSetup, type Report } from './pages.ts';
import { DEFAULT_COLUMNS, scheduleTable, type ColumnKey } from './schedule-columns.ts';
import { dateLinesOf, extentOf, headlineFacts, projectBufferOf } from './schedule-dates.ts';
import { HAIRLINE, line, text, TYPE, type Drawing, type Shape, type Size } from './shapes.ts';
import { nameOf } from '../model/words.ts';
import { alertsOf, bindFor, isWithin, promiseOf, rangeWords, type DateRange, type Subject } from './subject.ts';
import { CELL_PADDING, HEAD_HEIGHT, heightOf, paginate, topsOf, type TableRow } from './table.ts';
import { abridge } from './text.ts';
import { TIER_HEIGHT, TimeAxis } from './time-axis.ts';

/** The least width of a day, in points, when the chart is tiled across pages. */
const DAY_WIDTHS = { days: 12, weeks: 3.2, months: 0.9 };
export type Scale = 'fit' | keyof typeof DAY_WIDTHS;

export interface ScheduleOptions extends DateRange {
  columns?: readonly ColumnKey[];
  scale?: Scale;
  /** `label` tells the reader what was left out. */
  filter?: { label: string; test: (row: Row) => boolean };
}

/** A row of the table. The project buffer's has no `row`. */
interface Line extends TableRow {
  row?: Row;
  place: number;
  leads: boolean;
  /** It carries on a row that is taller than a page, and has no bar. */
  continues: boolean;
}

const AXIS_HEIGHT = 2 * TIER_HEIGHT + 2;
const DATE_LABELS_HEIGHT = 18;
const CONTEXT_HEIGHT = 13;
const MOST_TILED_PAGES = 2000;
const PICTURE_WIDTH = 1100;

export function scheduleReport(subject: Subject, setup: PageSetup, options: ScheduleOptions = {}): Report {
  return bindFor(subject, setup, 'Schedule', layOut(subject, setup.size, options).pages);
}

/** The whole schedule as one picture, as tall as it needs to be. */
export function ganttPicture(subject: Subject): Drawing {
  const { pages, firstPageHeight } = layOut(subject, { width: PICTURE_WIDTH, height: Infinity }, {});
  const title = `${subject.project.name} – Gantt chart`;
  return { title, width: PICTURE_WIDTH, height: Math.ceil(firstPageHeight), shapes: pages[0]() };
}

/** Rows fill bands down the pages, and time fills tiles across them. Pages run across, then down. */
function layOut(subject: Subject, size: Size, options: ScheduleOptions) {
  const { project } = subject;
  const { columns = DEFAULT_COLUMNS, scale = 'fit', filter } = options;
  const all = rowsOf(subject);
  const rows = filterRows(
    all,
    (row) => row.kind !== 'summary' && (!row.span || isWithin(row.span, options)) && (filter?.test(row) ?? true),
  );
  const links = chartLinks(rows);
  const buffer = projectBufferOf(subject);
  const kicker = ['Schedule', filter?.label, rangeWords(options)].filter(Boolean).join(' · ');
  const { shapes: head, body } = frameOf(size, {
    kicker,
    title: project.name,
    facts: headlineFacts(subject),
    alerts: alertsOf(subject),
  });
  const marks = ganttLegend(rows, links, buffer.usedTo > buffer.from);
  const fullLegend = legendOf([...marks, { label: 'to 9 (p. 2): a link to task 9, on page 2' }], body.width);
  const top = body.y + AXIS_HEIGHT;
  const room = body.height - AXIS_HEIGHT - DATE_LABELS_HEIGHT - fullLegend.height;

  const { table, rows: tableRows } = scheduleTable(project, rows, columns, {
    width: body.width,
    buffer: { name: buffer.name, finish: promiseOf(subject) },
  });
  const lines = (rows.length > 0 ? tableRows : []).flatMap((whole, place) =>
    table.parts(whole, room - CONTEXT_HEIGHT).map((part, index): Line => {
      const row = rows.at(place);
      return { ...part, row, place, leads: row?.kind === 'summary' || place === rows.length - 1, continues: index > 0 };
    }),
  );
  /** A page that opens in the middle of a summary names it. */
  const contextOf = (first?: Line) => (first?.row && first.row.parent >= 0 ? all[first.row.parent] : undefined);
  const bands = paginate(lines, (_, first) => room - (contextOf(first) ? CONTEXT_HEIGHT : 0));
  const tiles = tilesOf(extentOf(subject, rows, options), body.x + table.width + 3, body.x + body.width, scale);
  if (rows.length === 0) tiles.length = 1;
  if (tiles.length > 1 && bands.length * tiles.length > MOST_TILED_PAGES) {
    const count = bands.length * tiles.length;
    throw new InputError(`This would take ${count} pages. Choose a coarser time scale, fewer dates or fewer tasks.`);
  }
  const { near, far } = sortLinks(rows, links, bands, tiles);
  const legend = far.some((notes) => notes.length > 0) ? fullLegend : legendOf(marks, body.width);
  const [calendar, dateLines] = [calendarOf(project), dateLinesOf(subject)];

  const draw = (band: Line[], index: number, axis: TimeAxis): Shape[] => {
    if (band.length === 0) {
      const words = all.length > 0 ? 'No task matches these dates and this filter.' : 'This project has no tasks yet.';
      return [...head, text(words, body.x, body.y + 20, TYPE.body)];
    }
    const context = contextOf(band[0]);
    const tops = topsOf(band, top + (context ? CONTEXT_HEIGHT : 0));
    const bottom = tops[band.length];
    const barred = band
      .map((each, at) => ({ ...each, y: tops[at] + table.firstLine }))
      .filter((each) => !each.continues);
    const last = barred.find(({ row }) => !row);
    const page: GanttPage = {
      axis,
      calendar,
      top,
      bottom,
      dateLines,
      rows: barred.flatMap(({ row, place, y }) => (row ? { row, place, y, far: far[place] } : [])),
      links: near[index],
      projectBuffer: last && { ...buffer, y: last.y },
    };
    const indent = table.columns[0].width + CELL_PADDING;
    const continued = context ? abridge(`Continued: ${nameOf(context.task)}`, table.width - indent, TYPE.label) : [];
    return [
      ...head,
      ...table.drawHead(body.x, top - HEAD_HEIGHT),
      ...axis.draw(top, bottom),
      ...continued.map((words) => text(words, body.x + indent, top + CONTEXT_HEIGHT / 2, TYPE.label)),
      ...band.flatMap((each, at) => table.drawRow(each, body.x, tops[at])),
      ...tops.slice(1).map((y) => line(body.x + table.width, y, axis.right, y, HAIRLINE)),
      ...drawGantt(page),
      ...dateLineLabels(page),
      ...legend.draw(
        body.x,
        Number.isFinite(room) ? body.y + body.height - legend.height : bottom + DATE_LABELS_HEIGHT,
      ),
    ];
  };
  return {
    pages: bands.flatMap((band, index) => tiles.map((axis) => () => draw(band, index, axis))),
    firstPageHeight: top + heightOf(bands[0]) + DATE_LABELS_HEIGHT + legend.height + MARGIN,
  };
}

/** As few tiles as the scale allows, all of the same whole number of days. */
function tilesOf({ from, to }: { from: number; to: number }, left: number, right: number, scale: Scale): TimeAxis[] {
  const most = scale === 'fit' ? to - from : Math.max(1, Math.floor((right - left) / DAY_WIDTHS[scale]));
  const count = Math.ceil((to - from) / most);
  const step = Math.ceil((to - from) / count);
  return Array.from({ length: count }, (_, at) => new TimeAxis(from + at * step, from + (at + 1) * step, left, right));
}

/** A link within a band is drawn. One between bands becomes a note at each end, with the other's number and page. */
function sortLinks(rows: Row[], links: ChartLink[], bands: Line[][], tiles: TimeAxis[]) {
  const bandOf = new Int32Array(rows.length + 1);
  bands.forEach((band, index) => band.forEach(({ place, continues }) => continues || (bandOf[place] = index)));
  const near = bands.map((): ChartLink[] => []);
  const far = rows.map((): FarLink[] => []);
  const refer = (place: number, way: FarLink['way'], other: number) => {
    const { task, span } = rows[other];
    const found = tiles.findLastIndex(({ from }) => span && (way === 'to' ? from <= span.from : from < span.to));

    far[place].push({ way, task: task.id, page: bandOf[other] * tiles.length + Math.max(0, found) + 1 });
  };
  for (const link of links) if (bandOf[link.source] === bandOf[link.target]) near[bandOf[link.source]].push(link);
  // The chain's links come last, and must be first in a note that is cut short. Two rows may be linked twice.
  const noted = new Set<number>();
  for (const { source, target } of links.toSorted((a, b) => Number(a.kind === 'plain') - Number(b.kind === 'plain'))) {
    const pair = source * rows.length + target;
    if (bandOf[source] === bandOf[target] || noted.has(pair)) continue;
    noted.add(pair);
    refer(source, 'to', target);
    refer(target, 'from', source);
  }
  return { near, far };
}
