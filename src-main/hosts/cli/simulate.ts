import type { Command } from 'commander';
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { formatDate } from '../../../src-shared/model/dates.ts';
import { InputError, present } from '../../../src-shared/model/errors.ts';
import { byId } from '../../../src-shared/model/project.ts';
import { currentBaseline } from '../../../src-shared/model/tracking.ts';
import { nameOf } from '../../../src-shared/model/words.ts';
import { chanceBy, dateWithChance, formatChance } from '../../../src-shared/risk/distribution.ts';
import { recordWords } from '../../../src-shared/risk/record.ts';
import { modelOf, type Model } from '../../risk/model.ts';
import {
  DEFAULT_RUNS,
  endDistribution,
  percentileOf,
  shareBy,
  simulate,
  type Simulation,
} from '../../risk/simulate.ts';
import {
  baselineClock,
  forecastOf,
  isTracked,
  progressOf,
  progressOfPlan,
  situationNow,
} from '../../tracking/forecast.ts';
import { runBatch } from './batch.ts';
import { warnOfConflicts } from './conflicts.ts';
import { historyJson, warnOfRecord } from './history.ts';
import { addPlanOptions, type PlanOptions } from './options.ts';
import { printable } from './output.ts';
import { planFile, type PlannedFile } from './plan-file.ts';
import { planJson } from './plan-json.ts';
import { simulating } from './progress.ts';
import { textTable } from './text-table.ts';

const PERCENTILES = [50, 80, 90, 95];

export function addSimulateCommand(program: Command): void {
  addPlanOptions(program.command('simulate'))
    .description('plan each file, and say how likely its dates are')
    .argument('<file...>', 'the projects')
    .action((files: string[], options: PlanOptions) =>
      runBatch(files, options, async (file) => {
        if (options.schedule === 'classic') {
          throw new InputError('Only the active schedule can be simulated: in a run, nothing starts late.', {
            place: { file },
          });
        }
        const { planned, simulation } = await simulateFile(await planFile(file, options), options);
        warnOfConflicts(file, planned.project, planned.plan);
        warnOfRecord(file, planned.project.settings);
        return options.json ? JSON.stringify(simulationJson(planned, simulation)) : simulationText(planned, simulation);
      }),
    );
}

/** A committed project is simulated from its last status, and its plan is the forecast with the committed promise. */
async function simulateFile(planned: PlannedFile, { runs = DEFAULT_RUNS, threads }: PlanOptions) {
  const { file, project, sizing } = planned;
  const play = (model: Model) => simulating(file, (onProgress) => simulate(model, { runs, threads, onProgress }));
  if (!isTracked(project)) {
    return {
      planned,
      simulation: sizing ?? (await play(modelOf(project, progressOfPlan(project)))),
    };
  }
  const situation = situationNow(project);
  const baseline = currentBaseline(project.tracking);
  const forecast = forecastOf(situation);
  const promised = baselineClock(baseline, project)(baseline.makespan + baseline.projectBuffer, 'finish');
  const plan = { ...forecast, projectBuffer: promised - forecast.makespan, promiseDate: baseline.promiseDate };
  return {
    planned: { ...planned, plan },
    simulation: await play(modelOf(project, progressOf(situation))),
  };
}

/** People script against this: add fields freely, and never change or drop one. Times are working days. */
function simulationJson(planned: PlannedFile, simulation: Simulation) {
  const { project, plan } = planned;
  const calendar = calendarOf(project);
  const end = endDistribution(simulation);
  const each = <Value>(valueAt: (share: number) => Value) =>
    Object.fromEntries(PERCENTILES.map((percent) => [`p${percent}`, valueAt(percent / 100)]));
  return {
    plan: planJson(planned),
    runs: simulation.ends.length,
    correlation: project.settings.correlation,
    policy: simulation.model.policy,
    history: historyJson(project.settings),
    onTime: shareBy(simulation, plan.makespan + plan.projectBuffer),
    ...each((share) => percentileOf(simulation, share) / calendar.minutesPerDay),
    targets: targetsOf(planned, simulation),
    byPromiseDate: chanceBy(end, calendar, plan.promiseDate),
    dates: each((share) => dateWithChance(end, calendar, share)),
  };
}

/** Each deadline and event, with the share of runs that keep it. */
function targetsOf({ project }: PlannedFile, { targets }: Simulation) {
  const tasks = byId(project.tasks);
  return targets.map(({ kind, id, chance }) => {
    const task = present(tasks.get(id));
    return { kind, id, name: task.name, date: present(kind === 'event' ? task.on : task.deadline), chance };
  });
}

function simulationText(planned: PlannedFile, simulation: Simulation): string {
  const { project, plan } = planned;
  const calendar = calendarOf(project);
  const end = endDistribution(simulation);
  const withChance = (date: string) =>
    `${formatDate(date, 'weekday')}, met in ${formatChance(chanceBy(end, calendar, date), end)} of runs`;
  const summary = [
    printable(project.name),
    `Runs          ${simulation.ends.length.toLocaleString('en')}, with a correlation of ${project.settings.correlation}`,
    ...(project.settings.record ? [`Adjusted by   ${printable(recordWords(project.settings.record))}`] : []),
    `Work ends     ${withChance(plan.finishDate)}`,
    `Promise date  ${withChance(plan.promiseDate)}`,
    ...(project.deadline ? [`Deadline      ${withChance(project.deadline)}`] : []),
  ];
  const table = textTable(
    [{ title: 'Chance', alignRight: true }, { title: 'Ends by' }, { title: 'Working days', alignRight: true }],
    PERCENTILES.map((percent) => [
      `${percent}%`,
      formatDate(dateWithChance(end, calendar, percent / 100), 'weekday'),
      (percentileOf(simulation, percent / 100) / calendar.minutesPerDay).toFixed(2),
    ]),
  );
  const targets = targetsOf(planned, simulation).map(({ kind, date, chance, ...task }) => [
    nameOf(task),
    kind,
    formatDate(date, 'weekday'),
    formatChance(chance, end),
  ]);
  const columns = [{ title: 'Task' }, { title: 'Kind' }, { title: 'Date' }, { title: 'Chance', alignRight: true }];
  return [summary.join('\n'), table, ...(targets.length > 0 ? [textTable(columns, targets)] : [])].join('\n\n');
}
