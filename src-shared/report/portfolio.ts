import type { PortfolioEntry } from '../api/tracking.ts';
import { formatDate } from '../model/dates.ts';
import { DEFAULT_ZONES } from '../model/tracking.ts';
import { atRiskWords, SIGNAL_WORDS, signalOf, standingToday, zoneWords, type Signal } from '../tracking/wording.ts';
import { drawFever, ZONE_INKS, zoneMark } from './fever.ts';
import { bind, frameOf, type PageSetup, type Report } from './pages.ts';
import { INK, text, TYPE, type Box, type Shape } from './shapes.ts';
import { percent } from '../model/words.ts';
import { HEAD_HEIGHT, paginate, Table } from './table.ts';

/** With more projects than this, their trails would hide their points. */
const MOST_TRAILS = 8;

/** `entries` are listed in the order given. */
export function portfolioReport(entries: PortfolioEntry[], setup: PageSetup): Report {
  const running = entries.filter(({ finished }) => !finished);
  const ifAny = (signal: Signal) => (running.some((entry) => signalOf(entry) === signal) ? [signal] : []);
  const signals: Signal[] = ['red', ...ifAny('conflict'), 'yellow', 'green', ...ifAny('stale')];
  const facts = signals.map((signal) => ({
    label: SIGNAL_WORDS[signal],
    value: String(running.filter((entry) => signalOf(entry) === signal).length),
  }));
  const title = `${entries.length} committed ${entries.length === 1 ? 'project' : 'projects'}`;
  const { shapes: head, body } = frameOf(setup.size, { kicker: 'Portfolio', title, facts });
  const chart = { ...body, y: body.y + 10, height: running.length > 0 ? body.height * 0.46 : 0 };

  const figure = (title: string, width: number) => ({ title, width, align: 'end' as const });
  const others = [
    { title: 'Driven by', width: (body.width - 344) * 0.46 },
    { title: 'Zone', width: 88 },
    figure('Chain', 34),
    figure('Buffer', 42),
    figure('Forecast', 68),
    figure('Promise', 68),

    figure('Status', 44),
  ];
  const table = Table.across(body.width, 'Project', others, 4);
  const room = body.height - HEAD_HEIGHT - 10;
  const rows = entries.flatMap((entry, index) => {
    const { name, finished, promiseDate, statusDate, driver, outOfDate, datesAtRisk } = entry;
    const now = standingToday(entry);
    const mark = (x: number, y: number) => [zoneMark(now.zone, x - 6.5, y)];
    const late = now.forecastDate > promiseDate;
    const zone =
      zoneWords(now.zone) + (datesAtRisk > 0 ? `, ${atRiskWords(datesAtRisk).replaceAll(' ', '\u00a0')}` : '');
    const row = table.row([
      `${index + 1}. ${name}${outOfDate?.idle ? ' (figures if nothing has moved)' : ''}`,
      { text: driver ?? '', colour: INK.muted },
      finished ? 'Finished' : { text: zone, colour: ZONE_INKS[now.zone], indent: 10, mark },
      percent(now.chainComplete),
      percent(now.bufferConsumed),
      { text: formatDate(now.forecastDate), bold: late, colour: late ? INK.bad : undefined },
      formatDate(promiseDate),

      { text: statusDate ? formatDate(statusDate, 'short') : 'None', colour: INK.muted },
    ]);
    return table.parts(row, room - chart.height - 10);
  });

  const pages = paginate(rows, (page) => (page === 0 ? room - chart.height - 10 : room)).map((page, index) => () => {
    if (entries.length === 0) return [...head, text('Commit a plan to see it here.', body.x, body.y + 20, TYPE.body)];
    if (index > 0 || running.length === 0) return [...head, ...table.draw(page, chart)];
    return [
      ...head,
      ...portfolioFever(entries, chart),
      ...table.draw(page, { ...chart, y: chart.y + chart.height + 10 }),
    ];
  });
  const latest = entries
    .flatMap(({ statusDate }) => statusDate ?? [])
    .sort()
    .at(-1);
  const status = latest ? `Latest status ${formatDate(latest)}` : 'No status yet';
  return bind(setup, { subject: 'All projects', document: 'Portfolio', status }, pages);
}

/** Points carry the numbers of the table. Their marks follow each project's own zones. */
function portfolioFever(entries: PortfolioEntry[], box: Box): Shape[] {
  const running = entries.flatMap((entry, index) => (entry.finished ? [] : { ...entry, label: String(index + 1) }));
  const shared = new Set(running.map(({ zones }) => [zones.yellow, zones.red].join())).size === 1;
  const trails = running.map((entry) => [...entry.trail, { ...standingToday(entry), label: entry.label }]);
  const remark = 'The usual zones are shaded. Each mark shows the project’s own.';
  return [
    ...drawFever(
      box,
      shared ? running[0].zones : DEFAULT_ZONES,
      trails,
      running.length > MOST_TRAILS ? 'none' : 'faint',
    ),
    ...(shared ? [] : [text(remark, box.x + box.width - 12, box.y + 5, { ...TYPE.small, align: 'end' })]),
  ];
}
