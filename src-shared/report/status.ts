import { isOver } from '../chart/rows.ts';
import { rowsOf } from '../chart/tracked-rows.ts';
import { formatDate, type PlainDate } from '../model/dates.ts';
import { present } from '../model/errors.ts';
import { currentBaseline } from '../model/tracking.ts';
import { unreportedSplits } from '../tracking/splits.ts';
import { finishedCount, isFinished, type BufferCause, type StatusPoint, type TrackingView } from '../tracking/view.ts';
import { workList } from '../tracking/work-list.ts';
import { drawFever, ZONE_INKS, ZONE_TINTS, zoneMark, type FeverPoint } from './fever.ts';
import { frameOf, type PageSetup, type Report } from './pages.ts';
import { headlineFacts } from './schedule-dates.ts';
import { INK, line, paragraph, rect, RULE, text, TYPE, type Box, type Drawing, type Shape } from './shapes.ts';
import { counted, days, nameOf, percent } from '../model/words.ts';
import { outOfDateWords, SIGNAL_WORDS, signalOf, standingToday } from '../tracking/wording.ts';
import { alertsOf, bindFor, promiseOf, statusWords, type Subject } from './subject.ts';
import { HEAD_HEIGHT, heightOf, Table, type Cell } from './table.ts';
import { abridge } from './text.ts';
import { chainCell } from './work-lists.ts';

/** What moved the buffer at the status of a date or, for null, since the last status. */
export interface DatedCauses {
  date: PlainDate | null;
  causes: BufferCause[];
}

const RECENT_STATUSES = 8;
const GAP = 16;
const SECTION_HEAD = 16;
const MOST_CELL_LINES = 3;
const PICTURE = { width: 640, height: 480 };

const trailOf = ({ history, now }: TrackingView): StatusPoint[] =>
  history.filter(({ baseline }) => baseline === now.baseline);

/** The dates whose causes a status report wants. Each is costly to explain, so older ones are shown as one sum. */
export function causeDates(view: TrackingView): (PlainDate | null)[] {
  return [
    ...trailOf(view)
      .slice(-RECENT_STATUSES)
      .map(({ date }) => date),
    null,
  ];
}

/** Always one page. The project must be committed. */
export function statusReport(subject: Subject, setup: PageSetup, causes: DatedCauses[]): Report {
  const view = present(subject.tracking);
  const facts = [{ label: 'Status date', value: view.statusDate ? formatDate(view.statusDate) : 'None yet' }];
  const { record } = subject.project.settings;
  if (record) facts.unshift({ label: 'Chances adjusted by', value: counted(record.tasks, 'finished task') });
  const { shapes, body } = frameOf(setup.size, {
    kicker: 'Status report',
    title: subject.project.name,
    facts,
    alerts: alertsOf(subject),
  });
  const { x, width } = body;
  const top = body.y + 116;
  const height = body.y + body.height - top - 4;

  // The chart and the causes share the left of a wide page, or the top of an upright one.
  const wide = setup.size.width > setup.size.height;
  const chart = wide ? { x, y: top, width: width * 0.44, height } : { x, y: top, width, height: height * 0.42 };
  const rest = wide
    ? { x: x + chart.width + GAP, y: top, width: width - chart.width - GAP, height }
    : { x, y: top + chart.height + GAP, width, height: height - chart.height - GAP };
  const used = causesSection(view, causes, { ...rest, height: rest.height * 0.46 });
  const next = { ...rest, y: rest.y + used.height + GAP, height: rest.height - used.height - GAP };

  const page = [
    ...shapes,
    ...verdict(subject, view, { x, y: body.y + 10, width, height: 34 }),
    ...figures(subject, view, { x, y: body.y + 56, width, height: 44 }),
    text('Fever chart', x, top + 6, TYPE.section),
    ...projectFever(subject, { ...chart, y: top + SECTION_HEAD + 2, height: chart.height - SECTION_HEAD - 2 }),
    ...used.shapes,
    ...nextSection(subject, view, next, setup.printedOn).shapes,
  ];
  return bindFor(subject, setup, 'Status report', [() => page]);
}

export function feverPicture(subject: Subject): Drawing {
  const { name } = subject.project;
  const { shapes, body } = frameOf(PICTURE, {
    kicker: statusWords(subject),
    title: name,
    facts: headlineFacts(subject),
    alerts: alertsOf(subject),
  });
  const chart = projectFever(subject, { ...body, y: body.y + 10, height: body.height + 10 });
  return { ...PICTURE, title: `${name} – Fever chart`, shapes: [...shapes, ...chart] };
}

function projectFever({ project, tracking }: Subject, box: Box): Shape[] {
  const view = present(tracking);
  const trail: FeverPoint[] = trailOf(view).map((point) => ({ ...point, label: formatDate(point.date, 'short') }));
  const last = trail.at(-1);
  // The scope may have changed since the last status.
  if (last?.bufferConsumed !== view.now.bufferConsumed || last.chainComplete !== view.now.chainComplete) {
    trail.push({ ...view.now, zone: signalOf(view), label: view.outOfDate ? undefined : 'Now' });
  }
  if (view.outOfDate?.idle) trail.push({ ...standingToday(view), label: 'If nothing has moved' });
  return drawFever(box, present(project.tracking).zones, [trail], 'marked');
}

function verdict({ project }: Subject, view: TrackingView, box: Box): Shape[] {
  const { now, chainChanged } = view;
  const left = now.buffer - now.used;
  const margin =
    left < -0.05 ? `${days(-left)} past the end of the buffer` : `with ${days(Math.max(0, left))} of buffer left`;
  const split = unreportedSplits(project).at(0);
  const changed = split
    ? ` No subtask has news yet of a task that was split: “${nameOf(split.task)}”.`
    : chainChanged
      ? ' A different chain of tasks now decides the end.'
      : '';
  const signal = signalOf(view);
  const words =
    outOfDateWords(view) ||
    `Work ${isFinished(view) ? 'ended' : 'is forecast to end'} on ${formatDate(now.forecastDate, 'long')}, ${margin}.${changed}`;
  const [middle, style] = [box.y + box.height / 2, { size: 9.5 }];
  const lines = abridge(words, box.width - 128, style, 2);
  return [
    rect(box, { fill: ZONE_TINTS[signal] }),
    zoneMark(signal, box.x + 16, middle, 5.5),
    text(SIGNAL_WORDS[signal], box.x + 28, middle, { size: 13, bold: true, colour: ZONE_INKS[signal] }),
    ...paragraph(lines, box.x + 120, middle - lines.length * 6.2, style),
  ];
}

function figures(subject: Subject, view: TrackingView, box: Box): Shape[] {
  const { forecast, outOfDate } = view;
  const now = standingToday(view);
  const caveat = !outOfDate ? '' : outOfDate.idle ? ', if nothing moved' : ', as last known';
  const { deadline, tracking } = subject.project;
  const baseline = currentBaseline(present(tracking));

  const items = [
    [
      'Promise',
      formatDate(promiseOf(subject)),
      deadline ? `Deadline ${formatDate(deadline)}` : `Committed ${formatDate(baseline.committedOn)}`,
    ],
    [`Forecast${caveat}`, formatDate(now.forecastDate), `Baseline ${formatDate(baseline.finishDate)}`],
    [`Buffer used${caveat}`, percent(now.bufferConsumed), `${days(now.used)} of ${days(now.buffer)}`],
    ['Chain complete', percent(now.chainComplete), `${finishedCount(view)} of ${forecast.tasks.length} tasks finished`],
  ];
  return items.flatMap(([label, value, detail], index) => {
    const left = box.x + (index * box.width) / items.length;
    const x = index > 0 ? left + 10 : left;
    return [
      ...(index > 0 ? [line(left, box.y, left, box.y + box.height, RULE)] : []),
      text(label, x, box.y + 5, TYPE.label),
      text(value, x, box.y + 21, { size: 15, bold: true }),
      text(detail, x, box.y + 38, { ...TYPE.dense, colour: INK.muted }),
    ];
  });
}

function causesSection({ now, outOfDate }: TrackingView, dated: DatedCauses[], box: Box): Section {
  const idleDays = (outOfDate?.idle ?? now).used - now.used;
  const causes = dated
    .flatMap(({ date, causes }) => causes.map((cause) => ({ ...cause, date })))
    .concat(
      idleDays
        ? { kind: 'scope', subject: 'No update', event: 'if nothing has moved', days: idleDays, date: null }
        : [],
    )
    .filter((cause) => cause.news ?? Math.abs(cause.days) >= 0.05)
    .sort((a, b) => Math.abs(b.days) - Math.abs(a.days));
  const signed = (count: number) => ({ text: (count > 0 ? '+' : '') + days(count), bold: true });
  const table = Table.across(
    box.width,
    'Task or change',
    [
      { title: 'What happened', width: box.width * 0.27 },
      { title: 'Seen on', width: 56 },
      { title: 'Buffer', width: 70, align: 'end' },
    ],
    3,
  );
  return section(box, 'What used the buffer', table, {
    rows: causes.map(({ subject, event, date, days, news }) => [
      { text: subject, bold: news !== undefined },
      { text: event, bold: news !== undefined },
      { text: date ? formatDate(date, 'short') : 'Since then', colour: INK.muted },
      signed(days),
    ]),
    // So that the column adds up to the buffer used.
    last(shown) {
      const others = causes.slice(0, shown).reduce((left, cause) => left - cause.days, now.used + idleDays);
      if (shown < causes.length || Math.abs(others) >= 0.05)
        return ['Smaller and earlier changes', '', '', signed(others)];
      return shown === 0 ? ['Nothing has used the buffer.', '', '', ''] : undefined;
    },
  });
}

function nextSection(subject: Subject, view: TrackingView, box: Box, today: PlainDate): Section {
  const { active, next, paused, setAside, away } = workList(subject.project, view, undefined, today);
  const underWay = [...active, ...paused, ...setAside, ...away];
  const work = [...underWay.filter(({ driving }) => driving), ...next, ...underWay.filter(({ driving }) => !driving)];
  const listed = new Set(work.map(({ task }) => task));
  const milestones = rowsOf(subject)
    .flatMap(({ kind, task, span, tracked, onChain }) =>
      kind === 'milestone' && span && !isOver({ tracked }) && !listed.has(task) ? { task, span, onChain } : [],
    )
    .sort((a, b) => a.span.to - b.span.to)
    .slice(0, 3);
  const rows = [
    ...work.map(({ task, driving, people, note, finishDate }) => [
      chainCell(nameOf(task), driving),
      people.map(({ name }) => name).join(', '),
      { text: note, colour: INK.muted },
      formatDate(finishDate, 'short'),
    ]),
    ...milestones.map(({ task, span, onChain }) => [
      chainCell(nameOf(task), onChain),
      '',
      { text: 'milestone', colour: INK.muted },
      formatDate(span.finishDate, 'short'),
    ]),
  ];
  const others = [
    { title: 'People', width: box.width * 0.17 },
    { title: 'State', width: box.width * 0.3 },
    { title: 'Ends', width: 42, align: 'end' as const },
  ];

  const title = view.outOfDate ? `What came next, as of ${formatDate(view.outOfDate.since)}` : 'What comes next';
  return section(box, title, Table.across(box.width, 'Task (■ on the critical chain)', others, 3), {
    rows,
    last(shown) {
      if (shown < rows.length) return [`and ${rows.length - shown} more`, '', '', ''];
      return shown > 0
        ? undefined
        : [isFinished(view) ? 'Every task has finished.' : 'Nothing can start yet.', '', '', ''];
    },
  });
}

type Cells = (Cell | string)[];
interface Section {
  shapes: Shape[];
  height: number;
}

/** As many of the rows as fit the box. `last` gives a closing line, if one is called for after that many. */
function section(
  box: Box,
  title: string,
  table: Table,
  { rows, last }: { rows: Cells[]; last: (shown: number) => Cells | undefined },
): Section {
  const room = box.height - SECTION_HEAD - HEAD_HEIGHT;
  // More than this many never fit, and need not be measured.
  const measured = rows
    .slice(0, Math.floor(room / table.firstLine / 2))
    .map((cells) => table.row(cells, MOST_CELL_LINES));
  const upTo = (count: number) => {
    const closing = last(count);
    return [...measured.slice(0, count), ...(closing ? [table.row(closing)] : [])];
  };
  let count = measured.length;
  while (count > 0 && heightOf(upTo(count)) > room) count--;
  const shown = upTo(count);
  return {
    shapes: [text(title, box.x, box.y + 6, TYPE.section), ...table.draw(shown, { x: box.x, y: box.y + SECTION_HEAD })],
    height: SECTION_HEAD + HEAD_HEIGHT + heightOf(shown),
  };
}
