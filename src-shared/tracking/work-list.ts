import { calendarOf } from '../model/calendar.ts';
import { addDays, formatDate, type PlainDate } from '../model/dates.ts';
import { formatDays } from '../model/durations.ts';
import { present } from '../model/errors.ts';
import { networkOf } from '../model/network.ts';
import { absenceWords } from '../model/people-words.ts';
import { datesOf, type PlannedTask } from '../model/plan.ts';
import { byId, type Project, type Resource, type Task } from '../model/project.ts';
import { backAtWork } from '../model/spans.ts';
import { TimeOff } from '../model/time-off.ts';
import { currentBaseline } from '../model/tracking.ts';
import { namesIn } from '../model/words.ts';
import { heirsOf } from './heirs.ts';
import { keptFreeIn, type KeptFree } from './kept-free.ts';
import { missingKit, waitingOn } from './readiness.ts';
import { feedingShare, type TaskProgress, type TrackingView } from './view.ts';
import { interruptionWords, leftWords } from './wording.ts';

export interface WorkItem {
  task: Task;
  people: Resource[];
  /** It is on the chain that drives the end now. */
  driving: boolean;
  /** The buffer that a delay would use, and how much of it is gone, in percent. */
  threat: { buffer: 'project' | 'feeding'; consumed: number } | null;
  /** Forecast, or actual where it has started. */
  startDate: PlainDate;
  finishDate: PlainDate;
  progress?: TaskProgress;
  /** Its state in a few words, such as "2 days left" or "waits for Design". */
  note: string;
}

/** The lists of a day's work, in the order shown. */
export const WORK_SECTIONS = {
  /** Running and ready tasks whose people are at work. */
  active: 'Work on, most urgent first',
  next: 'Next on the chain',
  /** Running tasks that wait for a more urgent one, or for a link to their finish. */
  setAside: 'Set aside',
  paused: 'Paused',
  away: 'Waiting for someone who is away',
  /** Tasks that could start, but that their people have others first. */
  inLine: 'In line',
  /** Tasks that a link or a date holds, though the baseline has them under way or only a lag is left. */
  blocked: 'Blocked',
};
export type WorkSection = keyof typeof WORK_SECTIONS;

export interface WorkList extends Record<WorkSection, WorkItem[]> {
  /** The working day that it is for: the first after the last status, and not before today. */
  day: PlainDate;
  /** Chain tasks that are due to start within a week, with what their checklists lack. */
  unready: { task: Task; startDate: PlainDate; missing: string[] }[];
  multitasking: { resource: Resource; tasks: Task[] }[];
  keptFree: KeptFree[];
}

const NEXT_ON_CHAIN = 2;
const KIT_WARNING_DAYS = 7;

/** What to work on after the last status: for the project, or for one resource. */
export function workList(project: Project, view: TrackingView, resource?: string, today?: PlainDate): WorkList {
  const calendar = calendarOf(project);
  const network = networkOf(project.tasks);
  const [resources, forecast] = [byId(project.resources), byId(view.forecast.tasks)];
  const progress = new Map(view.progress.map((news) => [news.task, news]));
  const driving = new Set(view.forecast.criticalChain);
  const feeding = feedingThreats(project, view);
  const now = Math.max(0, view.statusDate ? calendar.endOf(view.statusDate) : 0);
  const morning = Math.max(now, today ? calendar.startOf(today) : 0);
  const day = calendar.startDate(morning);
  const due = dueByBaseline(project, day);
  const timeOff = new TimeOff(project);
  const nameOf = namesIn(project.tasks);
  const isTheirs = (task: Task) => !resource || task.assignments.some((assignment) => assignment.resource === resource);

  const item = (task: Task, planned: PlannedTask, note: string): WorkItem => {
    const consumed = driving.has(task.id) ? view.now.bufferConsumed : feeding.get(task.id);
    return {
      task,
      people: task.assignments.flatMap((assignment) => resources.get(assignment.resource) ?? []),
      driving: driving.has(task.id),
      threat: consumed === undefined ? null : { buffer: driving.has(task.id) ? 'project' : 'feeding', consumed },
      ...datesOf(planned, calendar),
      progress: progress.get(task.id),
      note,
    };
  };
  const short = (time: number) => formatDate(calendar.startDate(time), 'short');
  const person = (id: string) => resources.get(id)?.name ?? id;
  const isAway = (id: string, date: PlainDate) => absenceWords(present(resources.get(id)), project.calendar, date);
  const obstacle = ({ cause, waitsForLeave, start }: PlannedTask): string => {
    if (cause.kind === 'resource') return `${person(cause.resource)} has ${nameOf(cause.task)} first`;
    if (waitsForLeave) return `${isAway(waitsForLeave, calendar.finishDate(start))}, so not before ${short(start)}`;
    return cause.kind === 'link' ? `waits for ${nameOf(cause.task)}` : `not before ${short(start)}`;
  };
  // After a status of today the list is for tomorrow, but it is still read today.
  const mornings = today && today === view.statusDate ? [morning, calendar.startOf(today)] : [morning];
  const absence = ({ assignments }: Task): string | undefined => {
    for (const time of mornings) {
      const backAt = (id: string) => backAtWork(timeOff.ofResource(id), time);
      const away = assignments.find(({ resource }) => backAt(resource) > time)?.resource;
      if (away !== undefined) return `${isAway(away, calendar.startDate(time))}, back on ${short(backAt(away))}`;
    }
    return undefined;
  };

  const ofStarted = (task: Task, { resumes, cause }: PlannedTask, news: TaskProgress): [WorkSection, string] => {
    const [left, away] = [leftWords(news, calendar), absence(task)];
    if (news.state === 'paused') return ['paused', `${interruptionWords(news, day)}, ${left}`];
    if (away) return ['away', `${away}, ${left}`];
    if (resumes === undefined || !('task' in cause)) return ['active', left];
    const other = nameOf(cause.task);
    const isLater = calendar.startDate(resumes) > day;
    if (cause.kind === 'link')
      return isLater
        ? ['setAside', `set aside until ${short(resumes)}, to end after ${other}, ${left}`]
        : ['active', left];
    return ['setAside', `set aside until ${isLater ? `${short(resumes)} for ${other}` : `${other} is done`}, ${left}`];
  };
  const indexes = new Map(network.tasks.map(({ id }, index) => [id, index]));
  /** Whether the forecast has the task's people do one first that is not ready yet. Starting it would take its turn. */
  const followsUnready = ({ cause }: PlannedTask): boolean => {
    const before = cause.kind === 'resource' && !progress.has(cause.task) && forecast.get(cause.task);
    if (!before || before.start <= now) return false;
    return (
      waitingOn(network, present(indexes.get(before.id)), (id) => progress.get(id)).length > 0 || followsUnready(before)
    );
  };
  const ofUnstarted = (task: Task, planned: PlannedTask, index: number): [WorkSection | null, string] => {
    const holders = waitingOn(network, index, (id) => progress.get(id));
    const blocked = due.has(task.id) ? 'blocked' : null;
    if (holders.length > 0) {
      const more = holders.length > 2 ? ` and ${holders.length - 2} more` : '';
      return [blocked, `waits for ${holders.slice(0, 2).map(nameOf).join(', ')}${more}`];
    }
    const { kind } = planned.cause;
    // The forecast runs from the last status, so the days since then have not freed anyone.
    const isDue = planned.start < (kind === 'resource' ? now : morning) + calendar.minutesPerDay;
    if (task.estimate === 0) return [isDue ? 'active' : null, 'ready to mark as reached'];
    const away = absence(task);
    if (isDue && !followsUnready(planned))
      return away ? ['away', away] : ['active', `ready, ${formatDays(task.estimate, calendar)}`];
    if (kind === 'resource') return ['inLine', obstacle(planned)];
    if (kind === 'date') return [blocked, obstacle(planned)];
    return planned.waitsForLeave ? ['away', away ?? obstacle(planned)] : ['blocked', obstacle(planned)];
  };

  const empty = { active: [], next: [], setAside: [], paused: [], away: [], inLine: [], blocked: [] };
  const list: WorkList = { ...empty, day, unready: [], multitasking: [], keptFree: [] };
  const committed = new Set(project.tracking ? currentBaseline(project.tracking).criticalChain : []);
  const kitDue = addDays(today ?? day, KIT_WARNING_DAYS);
  const waiting = new Map<string, WorkItem>();
  network.tasks.forEach((task, index) => {
    const [planned, news] = [forecast.get(task.id), progress.get(task.id)];
    if (!planned || news?.finished || !isTheirs(task)) return;
    const [section, note] = news ? ofStarted(task, planned, news) : ofUnstarted(task, planned, index);
    if (section) list[section].push(item(task, planned, note));
    if (news || !(driving.has(task.id) || committed.has(task.id))) return;
    if (section !== 'active' && section !== 'away' && task.estimate > 0)
      waiting.set(task.id, item(task, planned, note));
    const [{ startDate }, missing] = [datesOf(planned, calendar), missingKit(task)];
    if (missing.length > 0 && startDate <= kitDue) list.unready.push({ task, startDate, missing });
  });
  const active = new Set(list.active.map(({ task }) => task.id));
  list.keptFree = keptFreeIn(project, view.forecast, {
    now,
    day,
    today,
    inLine: list.inLine.map(({ task }) => task).filter((task) => !absence(task)),
    isUnderWay: (id) => progress.has(id) || active.has(id),
  }).filter((kept) => !resource || kept.resource.id === resource);
  list.next = view.forecast.criticalChain.flatMap((id) => waiting.get(id) ?? []).slice(0, NEXT_ON_CHAIN);
  list.unready.sort((a, b) => a.startDate.localeCompare(b.startDate));

  const float = ({ task }: WorkItem) => forecast.get(task.id)?.float ?? 0;
  const urgency = (a: WorkItem, b: WorkItem) =>
    Number(b.driving) - Number(a.driving) ||
    (b.threat?.consumed ?? 0) - (a.threat?.consumed ?? 0) ||
    float(a) - float(b);
  const next = new Set(list.next.map(({ task }) => task));
  for (const section of ['active', 'setAside', 'paused', 'away', 'inLine', 'blocked'] as const) {
    list[section] = list[section].filter(({ task }) => !next.has(task)).sort(urgency);
  }
  list.multitasking = multitasking([...list.active, ...list.setAside]).filter(
    (entry) => !resource || entry.resource.id === resource,
  );
  return list;
}

/** For each task of a feeding chain, the most that any feeding buffer after it is consumed. */
function feedingThreats(project: Project, view: TrackingView): Map<string, number> {
  const baseline = currentBaseline(present(project.tracking));
  const [tasks, heirs] = [byId(baseline.tasks), heirsOf(baseline.scope.tasks, project.tasks)];
  const threats = new Map<string, number>();
  const gauges = view.feeding.filter(({ closed }) => !closed).sort((a, b) => feedingShare(b) - feedingShare(a));
  for (const gauge of gauges) {
    for (let id: string | undefined = gauge.last; id !== undefined && !threats.has(id); id = tasks.get(id)?.fedBy) {
      for (const heir of [{ id }, ...heirs(id)]) if (!threats.has(heir.id)) threats.set(heir.id, feedingShare(gauge));
    }
  }
  return threats;
}

export function unreadyWords({ task, startDate, missing }: WorkList['unready'][number], day: PlainDate): string {
  const when = startDate > day ? `on ${formatDate(startDate, 'short')}` : 'now';
  return `${task.name} is due to start ${when}, and still needs: ${missing.join('; ')}`;
}

function dueByBaseline({ tracking }: Project, date: PlainDate): Set<string> {
  if (!tracking) return new Set();
  const { scope, tasks } = currentBaseline(tracking);
  const limit = calendarOf(scope).endOf(date);
  return new Set(tasks.filter(({ start }) => start < limit).map(({ id }) => id));
}

/** A pool with room for all its running tasks is several people, and not one who switches. */
function multitasking(active: WorkItem[]): WorkList['multitasking'] {
  const running = active
    .filter(({ progress }) => progress)
    .flatMap(({ task, people }) => people.map((person) => ({ person, task })));
  return [...Map.groupBy(running, ({ person }) => person)]
    .filter(([{ capacity }, items]) => items.length > Math.ceil(capacity))
    .map(([resource, items]) => ({ resource, tasks: items.map(({ task }) => task) }));
}

/** The list as plain text, for a stand-up. `advice` has a sentence for each of those who are kept free. */
export function workListText(title: string, list: WorkList, advice: string[] = []): string {
  const line = ({ task, people, driving, note, progress }: WorkItem) => {
    const who = people.length > 0 ? ` (${people.map(({ name }) => name).join(', ')})` : '';
    const stale = progress?.stale ? `, no news since ${formatDate(progress.reportedOn, 'short')}` : '';
    return `• ${task.name}${who}: ${note}${stale}${driving ? ' [critical chain]' : ''}`;
  };
  const sections: [string, string[]][] = [
    ...(Object.keys(WORK_SECTIONS) as WorkSection[]).map((section): [string, string[]] => [
      WORK_SECTIONS[section],
      list[section].map((item) =>
        section === 'next'
          ? `${line({ ...item, driving: false })}, from ${formatDate(item.startDate, 'short')}`
          : line(item),
      ),
    ]),
    ['Kept free', advice.map((words) => `• ${words}`)],
    ['Not ready to start', list.unready.map((entry) => `• ${unreadyWords(entry, list.day)}`)],
    [
      'Several tasks at once',
      list.multitasking.map(({ resource, tasks }) => `• ${resource.name}: ${tasks.map(({ name }) => name).join(', ')}`),
    ],
  ];
  return [
    title,
    ...sections.filter(([, lines]) => lines.length > 0).map(([heading, lines]) => [heading, ...lines].join('\n')),
  ].join('\n\n');
}
