import { isOver, type Row } from '../chart/rows.ts';
import { rowsOf } from '../chart/tracked-rows.ts';
import { formatDate } from '../model/dates.ts';
import { formatDays } from '../model/durations.ts';
import { byId, type Task } from '../model/project.ts';
import { WORK_SECTIONS, workList, type WorkItem } from '../tracking/work-list.ts';
import { frameOf, type PageSetup, type Report } from './pages.ts';
import { INK, line, rect, RULE, text, TYPE, type Shape } from './shapes.ts';
import { nameOf } from '../model/words.ts';
import { keptFreeWords, type StartingCosts } from '../tracking/kept-free.ts';
import { missingKit } from '../tracking/readiness.ts';
import { interruptionWords, leftWords } from '../tracking/wording.ts';
import { alertsOf, bindFor, isWithin, promiseOf, rangeWords, type DateRange, type Subject } from './subject.ts';
import { HEAD_HEIGHT, paginate, Table, topsOf, type Cell, type TableRow } from './table.ts';

export interface WorkListOptions extends DateRange {
  /** One resource's id. Without it, everyone who has work gets a list. */
  resource?: string;
  /** For the advice to those who are kept free. */
  costs?: StartingCosts;
}

/** A heading or a task. */
type Item = { height: number; leads?: true; section: string; row?: TableRow };

const SECTION_HEIGHT = 28 + HEAD_HEIGHT;
const LISTED = ['active', 'setAside', 'paused', 'away', 'inLine', 'blocked'] as const;
const NOBODY = { id: '', name: 'Nobody assigned' };

/** A task's name, after a solid square if it is on the critical chain. */
export function chainCell(name: string, onChain: boolean): Cell {
  const square = (x: number, y: number) => [rect({ x: x - 9, y: y - 2.5, width: 5, height: 5 }, { fill: INK.chain })];
  return { text: name, indent: 9, bold: onChain, mark: onChain ? square : undefined };
}

/** Each list starts on a page of its own, to be handed out. */
export function workListsReport(subject: Subject, setup: PageSetup, options: WorkListOptions = {}): Report {
  const { project, tracking } = subject;
  const tasks = byId(project.tasks);
  const list = tracking && workList(project, tracking, undefined, setup.printedOn);
  const news = new Map<Task, WorkItem & { rank: number; section: string }>();
  for (const key of LISTED) {
    const section = key === 'active' ? 'Work on now, most urgent first' : WORK_SECTIONS[key];
    for (const item of list?.[key] ?? []) news.set(item.task, { ...item, section, rank: news.size });
  }
  const keptFree = new Map(list?.keptFree.map((kept) => [kept.instead, kept]));
  const rankOf = ({ task }: Row) => news.get(task)?.rank ?? news.size;
  const sectionOf = ({ task }: Row) => news.get(task)?.section ?? (tracking ? 'Coming up' : 'Tasks in planned order');
  const coversDay = list && isWithin({ startDate: list.day, finishDate: list.day }, options);
  const isAsked = ({ task, span }: Row) => span && (isWithin(span, options) || (coversDay && keptFree.has(task)));
  const bookings = rowsOf(subject)
    .filter((row) => row.kind === 'task' && !isOver(row) && isAsked(row))
    .sort((a, b) => rankOf(a) - rankOf(b) || (a.span?.from ?? 0) - (b.span?.from ?? 0))
    .flatMap((row) => {
      const { assignments } = row.task;
      return (assignments.length > 0 ? assignments : [{ resource: NOBODY.id, units: 1 }]).map((each) => ({
        ...each,
        row,
      }));
    });
  const byResource = Map.groupBy(bookings, ({ resource }) => resource);
  const people = [...project.resources, NOBODY].filter(({ id }) =>
    options.resource ? id === options.resource : byResource.has(id),
  );

  const noteOf = ({ task, tracked }: Row, units: number) => {
    const kept = keptFree.get(task);
    if (kept) return keptFreeWords(kept, project, options.costs);
    const item = news.get(task);
    const [begun, missing] = [tracked?.news, missingKit(task)];
    const after = task.links
      .slice(0, 2)
      .flatMap((link) => tasks.get(link.task) ?? [])
      .map(nameOf);
    const more = task.links.length > after.length ? ` and ${task.links.length - after.length} more` : '';
    return [
      item?.note ?? (begun ? leftWords(begun, project.calendar) : formatDays(task.estimate, project.calendar)),
      !item && begun ? interruptionWords(begun) : '',
      units === 1 ? '' : units < 1 ? `at ${Math.round(units * 100)}%` : `takes ${units}`,
      item?.progress?.stale ? `no news since ${formatDate(item.progress.reportedOn, 'short')}` : '',
      !begun && missing.length > 0 ? `needs: ${missing.join('; ')}` : '',
      !item && !begun && after.length > 0 ? `after ${after.map((name) => `“${name}”`).join(', ')}${more}` : '',
    ]
      .filter(Boolean)
      .join(', ');
  };
  const facts = [
    ...(list ? [{ label: 'For', value: formatDate(list.day, 'weekday').slice(0, -5) }] : []),
    { label: 'Promise', value: formatDate(promiseOf(subject)) },
  ];
  const kicker = ['Work list', rangeWords(options), project.name].filter(Boolean).join(' · ');

  const pagesOf = ({ id, name }: { id: string; name: string }) => {
    const own = byResource.get(id) ?? [];
    const { shapes: head, body } = frameOf(setup.size, {
      kicker,
      title: name,
      facts: [{ label: 'Tasks', value: String(own.length) }, ...facts],
      alerts: alertsOf(subject, new Set(own.map(({ row }) => row.task.id))),
    });
    if (own.length === 0) return () => [...head, text('There is no work to list.', body.x, body.y + 20, TYPE.body)];
    const others = [
      { title: tracking ? 'State' : 'Estimate', width: body.width * 0.29 },
      { title: 'Start', width: 66, align: 'end' as const },
      { title: 'Finish', width: 66, align: 'end' as const },
      { title: 'Days left', width: 56, align: 'end' as const },
    ];
    const table = Table.across(body.width, 'Task (■ on the critical chain)', others, 4.5);
    const blank = { text: '', mark: (x: number, y: number) => [line(x - 38, y + 5, x, y + 5, RULE)] };
    const room = body.height - SECTION_HEIGHT;
    const items = Array.from(Map.groupBy(own, ({ row }) => sectionOf(row))).flatMap(([section, group]): Item[] => [
      { height: SECTION_HEIGHT, leads: true, section },
      ...group.flatMap(({ row, units }) => {
        const dates = [row.span?.startDate, row.span?.finishDate].map((date) => (date ? formatDate(date) : ''));
        const name = chainCell(`${row.task.id}. ${nameOf(row.task)}`, row.onChain);
        const whole = table.row([name, { text: noteOf(row, units), colour: INK.muted }, ...dates, blank]);
        return table.parts(whole, room).map((part) => ({ height: part.height, section, row: part }));
      }),
    ]);
    return paginate(items, (_, first) => (first.row ? room : body.height)).map((page) => (): Shape[] => {
      const [{ row, section }] = page;
      const shown: Item[] = row ? [{ height: SECTION_HEIGHT, section: `${section} (continued)` }, ...page] : page;
      const tops = topsOf(shown, body.y);
      const drawn = shown.flatMap((item, at) =>
        item.row
          ? table.drawRow(item.row, body.x, tops[at])
          : [text(item.section, body.x, tops[at] + 20, TYPE.section), ...table.drawHead(body.x, tops[at] + 28)],
      );
      return [...head, ...drawn];
    });
  };
  const everyone = people.length > 0 ? people : [{ ...NOBODY, name: project.name }];
  return bindFor(subject, setup, 'Work lists', everyone.flatMap(pagesOf));
}
