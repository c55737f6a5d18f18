// The rows of a later export, in the project's ids, people and minutes.
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { scaled, withDayLength } from '../../../src-shared/model/day-length.ts';
import { parseLinks } from '../../../src-shared/model/notation.ts';
import { byId, type Project } from '../../../src-shared/model/project.ts';
import type { ProjectSource } from '../../../src-shared/model/source.ts';
import { hasBegun, leftByShare, newsOf, withAllThatIsLeft } from '../progress.ts';
import type { ReadResult } from '../read-project.ts';
import type { ReadOptions } from '../reader.ts';
import { taskFinder } from '../table/references.ts';
import { rowsOf } from './fields.ts';
import type { Ledger } from './ledger.ts';
import type { Match, PeopleMatcher } from './match.ts';
import type { Filed } from './scope.ts';

export function filedRows(
  project: Project,
  { project: read, draft }: ReadResult,
  { spread, earlier = [] }: ReadOptions,
  matches: Map<string, Match>,
  people: PeopleMatcher,
  { findings }: Ledger,
): Filed[] {
  const { minutesPerDay } = project.calendar;
  const news = newsOf(read.tasks, draft.progress);
  const written = byId(draft.content.tasks);
  const tasks = read.tasks.map((task) => withAllThatIsLeft(task, news.get(task.id), findings));
  const inOwnMinutes = (minutes?: number) => minutes && scaled(minutes, minutesPerDay / read.calendar.minutesPerDay);
  const idOf = (id: string) => matches.get(id)?.id ?? id;
  const [findEarlier, present] = [taskFinder(earlier), byId([...matches.values()])];
  const absent = new Map(project.source?.rows.flatMap(({ key, id }) => (present.has(id) ? [] : [[key, id]])));
  const linksOut = (id: string) =>
    (draft.outside?.get(id) ?? [])
      .flatMap((text) => parseLinks(text, findEarlier, calendarOf(project)))
      .flatMap((link) => {
        const task = absent.get(link.task);
        return task === undefined ? [] : { ...link, task };
      });
  return rowsOf(withDayLength({ ...read, tasks }, minutesPerDay).tasks).map((task) => {
    const said = news.get(task.id);
    const row = {
      ...task,
      id: idOf(task.id),
      ...(task.parent !== undefined && { parent: idOf(task.parent) }),
      links: [...task.links.map((link) => ({ ...link, task: idOf(link.task) })), ...linksOut(task.id)],
      assignments: people.assignmentsOf(written.get(task.id)?.assignments ?? []),
    };
    const isRemainder = draft.progress?.estimatesRemain && said && hasBegun(said);
    // A spread that goes by a task's position would change with every row above it.
    const isDrawn = typeof spread === 'string' || task.estimateAssumed;
    const silent = [...(task.estimateAssumed || isRemainder ? ['estimate'] : []), ...(isDrawn ? ['deviation'] : [])];
    const remaining = inOwnMinutes(said?.remaining);
    const state = draft.progress?.states.get(task.id);
    return {
      key: task.id,
      id: row.id,
      ...matches.get(task.id),
      row,
      silent,
      state,
      left: !said && state === 'started' ? inOwnMinutes(draft.progress?.figures(task.id).remaining) : undefined,
      news: said && { ...said, remaining },
    };
  });
}

/** A column that has gone does not say that the outline is flat, or that work has not begun or has no more to it. */
export function withoutLostColumns(filed: Filed[], source?: ProjectSource, columns?: ReadonlySet<string>): Filed[] {
  const has = (...fields: string[]) => fields.some((field) => columns?.has(field));
  const lost = (...fields: string[]) =>
    columns && !has(...fields) && source?.columns.some(([, field]) => fields.includes(field));
  const [isFlat, hasNoStatus] = [lost('parent', 'level', 'wbs'), lost('status')];
  return filed.map((each) => {
    const { row, news, silent } = each;
    const isShown = news?.state === 'started' || (news?.share ?? news?.started ?? news?.finished) !== undefined;
    return {
      ...each,
      ...(isFlat && row.parent === undefined && { silent: [...silent, 'parent'] }),
      ...(hasNoStatus && !isShown && { news: undefined, state: undefined }),
    };
  });
}

/** A share that is done is a share of the project's estimate, which the file may lack or have been overruled on. */
export function withOwnEstimates(filed: Filed[], { tasks }: Project): Filed[] {
  const own = byId(tasks);
  return filed.map((each) => {
    const { id, news } = each;
    const remaining = news?.isByShare && leftByShare(own.get(id)?.estimate ?? 0, news.share);
    return remaining ? { ...each, news: { ...news, remaining } } : each;
  });
}
