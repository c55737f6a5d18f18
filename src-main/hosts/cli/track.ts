import { Option, type Command } from 'commander';
import { FATES, SIDES } from '../../../src-shared/api/refresh.ts';
import { today, type PlainDate } from '../../../src-shared/model/dates.ts';
import { InputError, present } from '../../../src-shared/model/errors.ts';
import { currentBaseline } from '../../../src-shared/model/tracking.ts';
import type { StatusPoint } from '../../../src-shared/tracking/view.ts';
import { buildPlan } from '../../planning/build-plan.ts';
import { commit } from '../../tracking/commit.ts';
import {
  forecastOf,
  isTracked,
  progressOf,
  situationAt,
  situationAtCommit,
  type TrackedProject,
} from '../../tracking/forecast.ts';
import { trackingViewOf } from '../../tracking/standing.ts';
import { recordUpdates } from '../../tracking/updates.ts';
import { runBatch } from './batch.ts';
import { conflictsJson, warnOfConflicts } from './conflicts.ts';
import { readInputFile } from './input-file.ts';
import { addPlanOptions, type PlanOptions } from './options.ts';
import { printable } from './output.ts';
import { planFile, type PlannedFile } from './plan-file.ts';
import { planJson } from './plan-json.ts';
import { planText } from './plan-text.ts';
import { doing } from './progress.ts';
import { parseDate, printWarnings } from './read-file.ts';
import type { RefreshFlags, RefreshJson } from './refresh.ts';
import { textTable } from './text-table.ts';

interface TrackOptions extends PlanOptions, RefreshFlags {
  updates?: string;
  refresh?: string[];
  asOf?: PlainDate[];
}

export function addTrackCommand(program: Command): void {
  addPlanOptions(program.command('track'))
    .description('commit the plan, unless the file holds a committed one, then apply updates or later exports')
    .argument('<file>', 'the project')
    .option('--updates <file>', 'a table with the columns date, task, started, finished and remaining')
    .option(
      '--refresh <export>',
      'a later export of the same tasks; may be repeated',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--as-of <date>',
      'the day at whose end an export holds; one for each --refresh',
      (text, earlier: PlainDate[] = []) => [...earlier, parseDate(text)],
    )
    .addOption(
      new Option('--missing <rule>', 'what becomes of a task that an export no longer has; keep by default').choices(
        FATES,
      ),
    )
    .addOption(
      new Option('--prefer <side>', 'who wins where both the export and the project changed a field').choices(SIDES),
    )
    .option('--force', 'take an export that seems to be of another project, or older than the last status')
    .action((file: string, options: TrackOptions, command: Command) => {
      const { updates, refresh = [], asOf = [] } = options;
      if (refresh.length !== asOf.length) command.error('error: give one --as-of <date> for each --refresh <export>');
      if (updates === undefined && refresh.length === 0)
        command.error("error: required option '--updates <file>' or '--refresh <export>' not specified");
      return runBatch([file], options, () => track(file, options));
    });
}

async function track(file: string, options: TrackOptions): Promise<string> {
  if (options.schedule === 'classic') throw new InputError('Only the active schedule can be tracked.');
  const [{ readUpdates }, { refreshFrom, refreshText }] = await Promise.all([
    import('../../formats/updates-file.ts'),
    import('./refresh.ts'),
  ]);
  const { updates: updatesPath, refresh = [], asOf = [] } = options;
  const planned = await planFile(file, { ...options, remembers: refresh.length > 0 });
  const committed = isTracked(planned.project)
    ? planned.project
    : commit(planned.project, today(), planned.plan.projectBuffer);
  const updatesFile = updatesPath === undefined ? undefined : await readInputFile(updatesPath);
  const updates = updatesFile
    ? await readUpdates(updatesFile, committed, { ...options, warn: (each) => printWarnings(updatesFile.name, [each]) })
    : [];

  // Each export comes after the updates of earlier days.
  let [project, pending] = [committed, updates];
  const refreshes: RefreshJson[] = [];
  for (const [at, path] of refresh.entries()) {
    project = recordUpdates(
      project,
      pending.filter(({ date }) => date < asOf[at]),
    );
    pending = pending.filter(({ date }) => date >= asOf[at]);
    const result = await refreshFrom(project, path, asOf[at], options);
    project = result.project;
    refreshes.push(result.json);
  }
  project = recordUpdates(project, pending);

  const { history, forecast, now } = present(await doing(file, 'Forecasting', () => trackingViewOf(project)));
  const warnings = warnOfConflicts(file, project, forecast, 'In the forecast, ');
  const dates = new Set([...updates.map(({ date }) => date), ...asOf]);
  // An export that changes only the scope of a day that has a status leaves that status's point as it was.
  const current = (point: StatusPoint) =>
    point === history.at(-1) && asOf.includes(point.date) ? { ...point, ...now } : point;
  const statuses = history.flatMap((point, index) =>
    dates.has(point.date) ? { ...current(point), conflicts: conflictsAt(project, index) } : [],
  );
  const plan = planJson(isTracked(planned.project) ? asCommitted(planned, committed) : planned);
  if (options.json) {
    const conflicts = conflictsJson(project, forecast);
    return JSON.stringify({
      plan,
      statuses: statuses.map(statusJson),
      conflicts,
      ...(refresh.length > 0 && { refreshes }),
    });
  }
  return [planText(plan), ...refreshes.map(refreshText), statusTable(statuses), warnings.map(printable).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}

type Status = StatusPoint & { conflicts: ReturnType<typeof conflictsJson> };

/** A zone speaks of the project buffer alone, so a green status may still miss a deadline or an event. */
function conflictsAt(project: TrackedProject, status: number): Status['conflicts'] {
  const situation = situationAt(project, status);
  const { tasks, resources } = situation.project;
  const isDated = tasks.some(({ on, deadline }) => on ?? deadline) || resources.some(({ until }) => until);
  return isDated ? conflictsJson(situation.project, forecastOf(situation)) : [];
}

/** The plan that the statuses are measured against, which later edits have not changed. */
function asCommitted(planned: PlannedFile, committed: TrackedProject): PlannedFile {
  const situation = situationAtCommit(committed, committed.tracking.baselines.length - 1);
  const { projectBuffer, promiseDate } = currentBaseline(committed.tracking);
  const plan = { ...buildPlan(situation.project, 'active', progressOf(situation)), projectBuffer, promiseDate };
  return { ...planned, project: situation.project, plan };
}

/** People script against this: add fields freely, and never change or drop one. */
function statusJson({ date, chainComplete, bufferConsumed, zone, forecastFinish, forecastDate, conflicts }: Status) {
  return {
    date,
    chainComplete,
    bufferConsumed,
    zone,
    forecastFinish,
    forecastDate,
    ...(conflicts.length > 0 && { conflicts }),
  };
}

function statusTable(statuses: Status[]): string {
  const hasConflicts = statuses.some(({ conflicts }) => conflicts.length > 0);
  return textTable(
    [
      { title: 'Status' },
      { title: 'Chain complete', alignRight: true },
      { title: 'Buffer consumed', alignRight: true },
      { title: 'Zone' },
      { title: 'Forecast' },
      ...(hasConflicts ? [{ title: 'Dates not kept', alignRight: true }] : []),
    ],
    statuses.map((point) => [
      point.date,
      `${point.chainComplete.toFixed(1)}%`,
      `${point.bufferConsumed.toFixed(1)}%`,
      point.zone,
      point.forecastDate,
      ...(hasConflicts ? [String(point.conflicts.length || '')] : []),
    ]),
  );
}
