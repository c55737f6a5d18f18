import type { Snapshot } from '../../src-shared/api/projects.ts';
import { rowsOf } from '../../src-shared/chart/tracked-rows.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { isPlainDate, today } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import type { Report } from '../../src-shared/report/pages.ts';
import { sizeOf } from '../../src-shared/report/paper.ts';
import { portfolioReport } from '../../src-shared/report/portfolio.ts';
import { scheduleReport, type ScheduleOptions } from '../../src-shared/report/schedule.ts';
import { causeDates, statusReport } from '../../src-shared/report/status.ts';
import type { DateRange } from '../../src-shared/report/subject.ts';
import { workListsReport } from '../../src-shared/report/work-lists.ts';
import { workList } from '../../src-shared/tracking/work-list.ts';
import { startingCostsOf } from '../risk/starting-costs.ts';
import { call } from '../state/api.ts';
import type { View } from '../state/workspace.svelte.ts';
import { isFiltering, matchingRows, stateFilters } from '../tasks/row-filter.ts';
import type { Choices, DocumentKind, Selection } from './choices.ts';

export const DOCUMENTS: Record<DocumentKind, string> = {
  schedule: 'Schedule',
  status: 'Status report',
  workLists: 'Work lists',
  portfolio: 'Portfolio',
};

export function documentFor(view: View, snapshot?: Snapshot): DocumentKind {
  if (!snapshot || view === 'portfolio') return 'portfolio';
  if (view === 'track' && snapshot.tracking) return 'status';
  return view === 'people' ? 'workLists' : 'schedule';
}

export type Composer = (choices: Choices, selection: Selection) => Report;

/** Fetches what a document needs, once. What it returns lays the pages out, and throws an InputError if it cannot. */
export async function composerOf(kind: DocumentKind, snapshot?: Snapshot): Promise<Composer> {
  const setup = ({ paper, orientations }: Choices) => ({ size: sizeOf(paper, orientations[kind]), printedOn: today() });
  if (kind === 'portfolio' || !snapshot) {
    const entries = await call('tracking.portfolio', {});
    return (choices) => portfolioReport(entries, setup(choices));
  }
  if (kind === 'status') {
    const { id, tracking } = snapshot;
    if (!tracking) throw new InputError('A status report needs a committed plan. Commit it in the Track view.');
    const causes = await Promise.all(
      causeDates(tracking).map(async (date) => ({ date, causes: await call('tracking.causes', { id, date }) })),
    );
    return (choices) => statusReport(snapshot, setup(choices), causes);
  }
  if (kind === 'workLists') {
    const { project, tracking } = snapshot;
    const costs = await startingCostsOf(
      snapshot,
      tracking ? workList(project, tracking, undefined, today()).keptFree : [],
    );
    return (choices, selection) =>
      workListsReport(snapshot, setup(choices), { ...rangeOf(selection), resource: selection.resource, costs });
  }
  return (choices, selection) => {
    const { columns, scale } = choices;
    const filter = filterOf(selection, snapshot);
    return scheduleReport(snapshot, setup(choices), { ...rangeOf(selection), columns, scale, filter });
  };
}

/** A date box reports the year 2, then 20, then 202 while one is typed. Those leave the range open. */
function rangeOf(selection: Selection): DateRange {
  const [from, to] = [selection.from, selection.to].map((date) => (isPlainDate(date) ? date : undefined));
  if (from && to && to < from) throw new InputError('The “To” date is before the “From” date.');
  return { from, to };
}

/** The filters are the task grid's. */
function filterOf(selection: Selection, snapshot: Snapshot): ScheduleOptions['filter'] {
  if (!isFiltering(selection)) return undefined;
  const { project, tracking } = snapshot;
  const context = { units: calendarOf(project), resources: teamOf(project) };
  const kept = new Set(matchingRows(rowsOf(snapshot), selection, new Set(), context).map(({ index }) => index));
  const words = [
    context.resources.get(selection.resource)?.name,
    new Map(stateFilters(tracking !== null)).get(selection.state),
    selection.query.trim() && `“${selection.query.trim()}”`,
  ];
  return { label: words.filter(Boolean).join(' · '), test: ({ index }) => kept.has(index) };
}
