import type { ReportInput } from '../../src-shared/api/tracking.ts';
import { calendarOf, type WorkCalendar } from '../../src-shared/model/calendar.ts';
import { isPlainDate, type PlainDate } from '../../src-shared/model/dates.ts';
import { withDayLength } from '../../src-shared/model/day-length.ts';
import { formatDuration, parseDuration } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { datesOf, type Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project, type Scope, type Task } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import type { Report } from '../../src-shared/model/tracking.ts';
import { lastReports, statusesOf, type LastReports } from '../../src-shared/tracking/news.ts';
import { waitingOn } from '../../src-shared/tracking/readiness.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';

/** Empty for no news. */
export type RowState = NonNullable<ReportInput['state']> | '';

/** What the user has typed for a task. What is missing comes from the records, or is guessed from the forecast. */
export interface Draft {
  left?: string;
  /** Without one, `left` says what the news is. */
  state?: RowState;
  started?: string;
  finished?: string;
  reason?: string;
  resumes?: string;
  /** Who is doing it, one for each of its needs. Empty for the planned people. */
  people?: string[];
}

export interface UpdateRow extends Required<Draft> {
  task: Task;
  /** How today's project differs from the status's. */
  since?: 'added' | 'deleted';
  /** Its last news before this status. */
  earlier?: Report;
  /** The status's own report of it, if the user has left that as it is. */
  untouched?: Report;
  /** Work was done on it, so it has a start date. */
  begun: boolean;
  /** It is running or ready, or has news. */
  due: boolean;
  /** When the forecast starts it, for sorting. */
  start: number;
}

/** What an update of one date reports on. Every length in it is counted in its scope's day. */
export interface UpdateBasis {
  date: PlainDate;
  scope: Scope;
  /** Today's calendar, which the forecast is counted in. */
  clock: WorkCalendar;
  /** Tasks that the scope lacks: those added since, and those that only the status's reports still know. */
  others: Task[];
  /** The ids of the project as it is now. */
  current: Set<string>;
  before: LastReports;
  recorded: Map<string, Report>;
}

export function basisOf(project: Project, date: PlainDate): UpdateBasis {
  const { tracking } = project;
  const scopes = tracking ? scopesOf(tracking) : [];
  const index = tracking?.statuses.findIndex((status) => status.date >= date) ?? -1;
  const scope = scopes[index] ?? project;
  const { minutesPerDay } = scope.calendar;
  const statuses = statusesOf(project, minutesPerDay);
  // Before the first commit there is one status, whatever its date.
  const reports = statuses.find((status) => !tracking || status.date === date)?.reports ?? [];
  const recorded = new Map(reports.map((report) => [report.task, report]));

  const listed = new Set(networkOf(scope.tasks).tasks.map(({ id }) => id));
  const rows = byId(scope.tasks);
  const added = networkOf(withDayLength(project, minutesPerDay).tasks).tasks.filter(({ id }) => !rows.has(id));
  for (const { id } of added) listed.add(id);
  const history = [...(tracking?.baselines.map((baseline) => baseline.scope) ?? []), ...scopes.slice(0, index), scope];
  const gone = reports
    .filter(({ task }) => !listed.has(task))
    .flatMap(({ task }) => history.flatMap(({ tasks }) => tasks.find(({ id }) => id === task) ?? []).slice(-1));
  return {
    date,
    scope,
    clock: calendarOf(project),
    others: [...added, ...gone],
    current: new Set(project.tasks.map(({ id }) => id)),
    before: lastReports(tracking ? statuses.filter((status) => status.date < date) : []),
    recorded,
  };
}

/** What a remainder alone says. Only an explicit choice ends a pause. */
function impliedState(earlier?: Report): RowState {
  return earlier?.finished ? 'reopened' : (earlier?.state ?? 'running');
}

/** A stored report as if it had been typed. Without one, a pause that goes on keeps its reason and date. */
function draftOf(report: Report | undefined, earlier: Report | undefined, { date, scope }: UpdateBasis): Draft {
  if (!report) {
    const { state, reason, resumes = '' } = earlier ?? {};
    return state === 'paused' ? { reason, resumes: resumes > date ? resumes : '' } : {};
  }
  const { started, finished, remaining, unstarted, reason, resumes } = report;
  const known = { reason, resumes, ...(!unstarted && { started }) };
  if (finished) return { ...known, state: report.state ?? 'done', finished };
  if (unstarted) return { ...known, state: 'unstarted' };
  const state = report.state ?? (earlier?.finished ? 'reopened' : 'running');
  return {
    ...known,
    left: formatDuration(remaining, scope.calendar),
    state: state === impliedState(earlier) ? '' : state,
  };
}

/** Typing a remainder takes back a choice that has none. */
export function withLeft({ state }: UpdateRow, left: string): Draft {
  return state === 'done' || state === 'cancelled' || state === 'unstarted' ? { left, state: '' } : { left };
}

/** The states that a row can be given, beside no news. */
export function statesFor({ task, earlier, state }: UpdateRow): RowState[] {
  const states: RowState[] = earlier?.finished
    ? ['reopened']
    : task.estimate === 0 && !earlier
      ? ['done', 'cancelled']
      : ['running', 'done', 'paused', 'cancelled'];
  return [...new Set<RowState>([...states, earlier ? 'unstarted' : '', state])].filter(Boolean);
}

/** Every task that the update can report on. Marking one as done makes those after it ready. */
export function updateRows(basis: UpdateBasis, forecast: Plan, drafts: ReadonlyMap<string, Draft>): UpdateRow[] {
  const { date, scope, clock, others, current, before, recorded } = basis;
  const calendar = calendarOf(scope);
  const network = networkOf(scope.tasks);
  const planned = byId(forecast.tasks);
  const known = new Map<string, Pick<Report, 'finished' | 'unstarted'>>(before);
  const byStatusDate = (guess: PlainDate) => (guess < date ? guess : date);

  const rowOf = (task: Task, index?: number): UpdateRow => {
    const [earlier, report, plan] = [before.get(task.id), recorded.get(task.id), planned.get(task.id)];
    const saved = draftOf(report, earlier, basis);
    const typed = { ...saved, ...drafts.get(task.id) };
    const { left = '', reason = '', resumes = '', people = [] } = typed;
    const chosen = typed.state === '' ? undefined : typed.state;
    const state = /^0+[dhw]?$/.test(left.trim()) ? 'done' : (chosen ?? (left.trim() ? impliedState(earlier) : ''));
    const hadBegun = [earlier, report].some((news) => news && !news.unstarted);
    const mayBegin = state === 'reopened' ? left.trim() !== '' : state !== 'cancelled';
    const begun =
      state !== '' && state !== 'unstarted' && (task.estimate > 0 ? hadBegun || mayBegin : left !== '' && hadBegun);

    // It most likely started when the forecast said, or else once the last task before it had ended.
    const ends = (index === undefined ? [] : network.predecessors[index])
      .flatMap(({ from, type }) => {
        const news = known.get(network.tasks[from].id);
        return (type === 'FS' && !news?.unstarted && news?.finished) || [];
      })
      .filter(isPlainDate);
    const freed = ends.map((end) => (task.estimate > 0 ? calendar.startDate(calendar.endOf(end)) : end));
    const guess = [plan ? datesOf(plan, clock).startDate : date, ...freed].reduce((a, b) => (a > b ? a : b));
    const started = typed.started ?? (earlier && !earlier.unstarted ? earlier.started : byStatusDate(guess));
    const expected =
      !isPlainDate(started) || state !== 'done'
        ? date
        : hadBegun && plan
          ? clock.finishDate(plan.finish)
          : calendar.finishDate(calendar.startOf(started) + Math.max(1, task.estimate));
    const finished = typed.finished ?? byStatusDate(expected > started ? expected : started);

    if (state === 'unstarted') known.delete(task.id);
    else if (state)
      known.set(task.id, {
        finished: isOver(state) ? finished : null,
        ...(!begun && state === 'cancelled' && { unstarted: true }),
      });
    const ready =
      index === undefined
        ? task.links.every((link) => known.get(link.task)?.finished)
        : waitingOn(network, index, (id) => known.get(id)).length === 0 && (network.notBefore[index] ?? date) <= date;
    const due = state !== '' || drafts.has(task.id) || (earlier ? !earlier.finished : ready);
    const since = !current.has(task.id) ? 'deleted' : index === undefined && !report ? 'added' : undefined;
    // Progress from before the first commit can be moved to an earlier date, which its news must then fit.
    const isKept = report && (report.finished ?? report.started) <= date && isSame(typed, saved);
    const untouched = isKept ? report : undefined;
    const start = plan?.start ?? 0;
    return {
      task,
      since,
      earlier,
      untouched,
      left,
      state,
      started,
      finished,
      reason,
      resumes,
      people,
      begun,
      due,
      start,
    };
  };
  const rank = ({ earlier }: UpdateRow) => (!earlier ? 1 : earlier.finished ? 2 : 0);
  return [
    ...Array.from(network.topological, (index) => rowOf(network.tasks[index], index)),
    ...others.map((task) => rowOf(task)),
  ].sort((a, b) => rank(a) - rank(b) || a.start - b.start);
}

export function isOver(state: RowState): boolean {
  return state === 'done' || state === 'cancelled';
}

export function takesReason(state: RowState): boolean {
  return state === 'paused' || state === 'reopened' || state === 'cancelled';
}

/** For a row with news. Throws for text that is no duration or no date. The main process checks the rest. */
export function reportOf(row: UpdateRow, scope: Scope): ReportInput {
  const { task, untouched, left, state, begun, started, finished, reason, resumes, people } = row;
  // With no state, the main process knows this for the stored report, and keeps all of it.
  if (untouched)
    return { task: task.id, started: untouched.started, finished: untouched.finished, remaining: untouched.remaining };
  if (begun && !isPlainDate(started)) throw new InputError('Give the date on which it started.');
  if (isOver(state) && !isPlainDate(finished)) throw new InputError('Give the date on which it ended.');
  if (state === 'paused' && resumes && !isPlainDate(resumes)) throw new InputError('The date to resume is not a date.');
  return {
    task: task.id,
    state: state || undefined,
    started: begun ? started : state === 'done' ? finished : null,
    finished: isOver(state) ? finished : null,
    remaining: !isOver(state) && left.trim() ? parseDuration(left, calendarOf(scope)) : null,
    ...(begun && people.length > 0 && { people }),
    ...(takesReason(state) && { reason }),
    ...(state === 'paused' && resumes && { resumes }),
  };
}
