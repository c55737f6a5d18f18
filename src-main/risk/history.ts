import type { ChancePoint } from '../../src-shared/api/risk.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { chanceBy } from '../../src-shared/risk/distribution.ts';
import { baselineIndexOn } from '../../src-shared/model/tracking.ts';
import { progressOf, situationAt, situationAtCommit, type TrackedProject } from '../tracking/forecast.ts';
import { BACKGROUND_THREADS, backgroundRuns } from './background.ts';
import { modelOf } from './model.ts';
import { endDistribution, simulate } from './simulate.ts';

/** A history of more points than this gets no more runs in all. */
const FULL_POINTS = 3;
const LEAST_RUNS = 200;

/** The chance of keeping the promise at each commit and status, with the scope and the promise of that time. */
export async function chanceHistoryOf(project: TrackedProject, signal?: AbortSignal): Promise<ChancePoint[]> {
  const { tracking } = project;
  const moments = tracking.baselines.flatMap((baseline, index) => [
    {
      kind: 'commit' as const,
      date: baseline.asOf ?? baseline.scope.startDate,
      situation: () => situationAtCommit(project, index),
    },
    ...tracking.statuses.flatMap(({ date }, status) =>
      baselineIndexOn(tracking, date) === index
        ? { kind: 'status' as const, date, situation: () => situationAt(project, status) }
        : [],
    ),
  ]);
  const points: ChancePoint[] = [];
  for (const moment of moments) {
    const situation = moment.situation();
    const model = modelOf(situation.project, progressOf(situation));
    // The last point has all its runs, so that it agrees with the header.
    const share = moment === moments.at(-1) ? 1 : Math.min(1, FULL_POINTS / moments.length);
    const runs = Math.max(LEAST_RUNS, Math.round(backgroundRuns(model) * share));
    const end = endDistribution(await simulate(model, { runs, threads: BACKGROUND_THREADS, signal }));
    const chance = chanceBy(end, calendarOf(situation.project), situation.baseline.promiseDate);
    points.push({ date: moment.date, kind: moment.kind, baseline: situation.index, chance, certain: end.certain });
  }
  return points;
}
