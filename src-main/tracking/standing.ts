import { networkOf } from '../../src-shared/model/network.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { baselineIndexOn, zoneOf, type Point, type Tracking } from '../../src-shared/model/tracking.ts';
import type { FeedingGauge, Standing, TrackingView } from '../../src-shared/tracking/view.ts';
import { baselineClock, forecastOf, isTracked, situationNow, type Situation } from './forecast.ts';
import { pointOf } from './points.ts';

/** Null for a project that is not committed. */
export function trackingViewOf(project: Project): TrackingView | null {
  if (!isTracked(project)) return null;
  const { tracking } = project;
  const situation = situationNow(project);
  const { baseline, reports, date } = situation;
  const forecast = forecastOf(situation);
  const [tasks, committed] = [byId(networkOf(project.tasks).tasks), new Set(baseline.criticalChain)];
  const isOpenWork = (id: string) => !reports.get(id)?.finished && tasks.get(id)?.estimate !== 0;
  return {
    statusDate: date,
    history: tracking.statuses.map(({ date, point }) => ({
      date,
      ...standingOf(point, baselineIndexOn(tracking, date), tracking),
    })),
    now: standingOf(pointOf(situation, forecast), situation.index, tracking),
    forecast,
    chainChanged: forecast.criticalChain.some((id) => isOpenWork(id) && !committed.has(id)),
    progress: [...reports.values()]
      .filter(({ task }) => tasks.has(task))
      .map((news) => ({ ...news, stale: !news.finished && news.reportedOn !== date })),
    feeding: feedingGauges(situation, forecast),
  };
}

/** The zones are a setting of the chart, so changing them recolours every point. */
function standingOf(point: Point, index: number, { baselines, zones }: Tracking): Standing {
  const { projectBuffer, scope } = baselines[index];
  const zone = zoneOf(point.chainComplete, point.bufferConsumed, zones);
  return { ...point, baseline: index, zone, buffer: projectBuffer / scope.calendar.minutesPerDay };
}

function feedingGauges({ project, baseline, reports }: Situation, forecast: Plan): FeedingGauge[] {
  const [then, now] = [byId(baseline.tasks), byId(forecast.tasks)];
  const clock = baselineClock(baseline, project);
  return baseline.feedingChains.flatMap(({ last, feeds, buffer }) => {
    const [planned, expected] = [then.get(last), now.get(last)];
    if (!planned || !expected) return [];
    return {
      last,
      feeds,
      buffer: buffer / baseline.scope.calendar.minutesPerDay,
      used: (expected.finish - clock(planned.finish, 'finish')) / project.calendar.minutesPerDay,
      spare: expected.float / project.calendar.minutesPerDay,
      closed: Boolean(reports.get(last)?.finished),
    };
  });
}
