import { calendarOf } from '../../src-shared/model/calendar.ts';
import { toDayNumber, type PlainDate } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { baselineIndexOn, zoneOf, type Point, type Tracking } from '../../src-shared/model/tracking.ts';
import { heirsOf } from '../../src-shared/tracking/heirs.ts';
import { progressListOf } from '../../src-shared/tracking/news.ts';
import type { FeedingGauge, OutOfDate, Standing, TrackingView } from '../../src-shared/tracking/view.ts';
import { endOfPlan } from '../planning/build-plan.ts';
import { forecastOf, isTracked, progressOf, situationNow, type TrackedSituation } from './forecast.ts';
import { pointOf } from './points.ts';

/** The calendar days for which a status counts as fresh. */
const FRESH_DAYS = 7;

/** Null for a project that is not committed. Without `today`, it is never out of date. */
export function trackingViewOf(project: Project, today?: PlainDate): TrackingView | null {
  if (!isTracked(project)) return null;
  const { tracking } = project;
  const situation = situationNow(project);
  const { baseline, reports, date } = situation;
  const forecast = forecastOf(situation);
  const heirs = heirsOf(baseline.scope.tasks, project.tasks);
  const committed = byId(baseline.criticalChain.flatMap(heirs));
  const open = byId(networkOf(project.tasks).tasks.filter(({ id }) => !reports.get(id)?.finished));
  const atRisk = new Set(forecast.conflicts.map((conflict) => conflict.date));
  if (project.deadline && open.size > 0 && forecast.finishDate > project.deadline) atRisk.add(project.deadline);
  return {
    statusDate: date,
    history: tracking.statuses.map(({ date, point }) => ({
      date,
      ...standingOf(point, baselineIndexOn(tracking, date), tracking),
    })),
    now: standingOf(pointOf(situation, forecast), situation.index, tracking),
    outOfDate: today && open.size > 0 ? outOfDate(situation, tracking, today) : null,
    datesAtRisk: atRisk.size,
    forecast,
    chainChanged: forecast.criticalChain.some((id) => Boolean(open.get(id)?.estimate) && !committed.has(id)),
    progress: progressListOf(project),
    feeding: feedingGauges(situation, forecast, heirs),
  };
}

function outOfDate(situation: TrackedSituation, tracking: Tracking, today: PlainDate): OutOfDate | null {
  // No news is due before the project starts.
  const firstDay = calendarOf(situation.project).startDate(0);
  const since = situation.date && situation.date > firstDay ? situation.date : firstDay;
  const days = toDayNumber(today) - toDayNumber(since);
  if (days <= FRESH_DAYS) return null;
  const idle = { ...situation, date: today };
  try {
    return {
      since,
      days,
      idle: standingOf(pointOf(idle, endOfPlan(idle.project, progressOf(idle))), idle.index, tracking),
    };
  } catch (error) {
    if (error instanceof InputError) return { since, days, idle: null };
    throw error;
  }
}

/** The zones are a setting of the chart, so changing them recolours every point. */
function standingOf(point: Point, index: number, { baselines, zones }: Tracking): Standing {
  const { projectBuffer, scope } = baselines[index];
  const zone = zoneOf(point.chainComplete, point.bufferConsumed, zones);
  return { ...point, baseline: index, zone, buffer: projectBuffer / scope.calendar.minutesPerDay };
}

function feedingGauges(
  { project, baseline, reports }: TrackedSituation,
  forecast: Plan,
  heirs: ReturnType<typeof heirsOf>,
): FeedingGauge[] {
  const expected = byId(forecast.tasks);
  return baseline.feedingChains.flatMap(({ last, feeds, buffer: minutes }) => {
    const tasks = heirs(last);
    if (tasks.length === 0) return [];
    const open = tasks.filter(({ id }) => !reports.get(id)?.finished);
    const float = (open.length > 0 ? open : tasks).reduce(
      (least, { id }) => Math.min(least, expected.get(id)?.float ?? 0),
      Infinity,
    );
    const buffer = minutes / baseline.scope.calendar.minutesPerDay;
    const spare = Math.max(0, float) / project.calendar.minutesPerDay;
    return { last, feeds, buffer, used: Math.max(0, buffer - spare), spare, closed: open.length === 0 };
  });
}
