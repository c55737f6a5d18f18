import type { Command } from 'commander';
import { today } from '../../../src-shared/model/dates.ts';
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
import { textTable } from './text-table.ts';

export function addTrackCommand(program: Command): void {
  addPlanOptions(program.command('track'))
    .description('commit the plan, unless the file holds a committed one, then apply the updates')
    .argument('<file>', 'the project')
    .requiredOption('--updates <csv>', 'a file with the columns date, task, started, finished and remaining')
    .action((file: string, options: PlanOptions & { updates: string }) =>
      runBatch([file], options, async () => {
        if (options.schedule === 'classic') throw new InputError('Only the active schedule can be tracked.');
        const { readUpdates } = await import('../../formats/updates-file.ts');
        const planned = await planFile(file, options);
        const committed = isTracked(planned.project)
          ? planned.project
          : commit(planned.project, today(), planned.plan.projectBuffer);
        const updates = await readUpdates(await readInputFile(options.updates), committed, options);
        const updated = recordUpdates(committed, updates);
        const { history, forecast } = present(trackingViewOf(updated));
        const warnings = warnOfConflicts(file, updated, forecast, 'In the forecast, ');
        const statuses = history.flatMap((point, index) =>
          updates.some(({ date }) => date === point.date) ? { ...point, conflicts: conflictsAt(updated, index) } : [],
        );
        const plan = planJson(isTracked(planned.project) ? asCommitted(planned, committed) : planned);
        return options.json
          ? JSON.stringify({ plan, statuses: statuses.map(statusJson), conflicts: conflictsJson(updated, forecast) })
          : [planText(plan), statusTable(statuses), warnings.map(printable).join('\n')].filter(Boolean).join('\n\n');
      }),
    );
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
