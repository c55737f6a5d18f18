// How often real work came in within the simulation's figures. A forecast learns only from tasks that had finished before
// the first of its own tasks started, and is drawn by the product's own model, with its tasks in series.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { START } from '../src-main/planning/testing/projects.ts';
import { drawWork } from '../src-main/risk/draws.ts';
import { modelOf } from '../src-main/risk/model.ts';
import { DEFAULT_CALENDAR, DEFAULT_SETTINGS, newProject, newTask } from '../src-shared/model/project.ts';
import { ENOUGH_ACTUALS } from '../src-shared/risk/lessons.ts';
import { BACK_TEST, recordOf } from '../src-shared/risk/record.ts';
import { printTable, printTargets, type Suite, type Target } from './support/suite.ts';

const SETS = { sip: 'SiP', renzo: 'Renzo', dslib: 'DSLIB' };
const COLUMNS = ['project', 'person', 'started', 'finished', 'estimate', 'actual'] as const;
const LEVELS = [0.5, 0.8, 0.9];
const [RUNS, RUN_OF_TASKS, LEAST_TASKS] = [2000, 30, 10];

type Row = Record<(typeof COLUMNS)[number], number>;
interface Forecast {
  past: Row[];
  tasks: Row[];
}

function rowsOf(file: string): Row[] {
  const [header, ...lines] = readFileSync(file, 'utf8').trim().split(/\r?\n/);
  if (header !== COLUMNS.join()) throw new Error(`${file} must have the columns ${COLUMNS.join(', ')}.`);
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [COLUMNS[at], Number(cell)])) as Row);
}

/** A few rows finish before they start, and must not teach their own forecast. */
const doneBefore = (rows: Row[], first: Row) =>
  rows.filter(({ started, finished }) => Math.max(started, finished) < first.started);

/** A project is forecast as soon as ten of its tasks have finished: all of it that starts after that. */
function wholeProjects(rows: Row[]): Forecast[] {
  return [...Map.groupBy(rows, ({ project }) => project).values()].flatMap((own) => {
    const day = own.map(({ finished }) => finished).sort((a, b) => a - b)[ENOUGH_ACTUALS - 1];
    const tasks = own.filter(({ started }) => started > day);
    return tasks.length < LEAST_TASKS ? [] : { tasks, past: doneBefore(own, tasks[0]) };
  });
}

/** One person's tasks in a project, thirty at a time, by all that they had finished there. */
function runsOfTasks(rows: Row[]): Forecast[] {
  return [...Map.groupBy(rows, ({ project, person }) => `${project} ${person}`).values()].flatMap((own) => {
    const forecasts: Forecast[] = [];
    for (let at = 0; at + RUN_OF_TASKS <= own.length;) {
      const past = doneBefore(own, own[at]);
      if (past.length < ENOUGH_ACTUALS) at++;
      else forecasts.push({ past, tasks: own.slice(at, (at += RUN_OF_TASKS)) });
    }
    return forecasts;
  });
}

/** The share of runs whose total is under the real one. */
function rankOf({ past, tasks }: Forecast, learns: boolean, seed: number): number {
  const minutes = (days: number) => Math.max(1, Math.round(days * DEFAULT_CALENDAR.minutesPerDay));
  const model = modelOf(
    newProject('Back-test', START, {
      tasks: tasks.map(({ estimate }, id) => newTask(String(id), minutes(estimate))),
      settings: { ...DEFAULT_SETTINGS, seed, record: learns ? recordOf(past) : null },
    }),
  );
  const real = tasks.reduce((sum, { actual }) => sum + minutes(actual), 0);
  const work = new Float64Array(model.size);
  let under = 0;
  for (let run = 0; run < RUNS; run++) {
    drawWork(model, 'checking', run, work);
    under += Number(work.reduce((sum, ticks) => sum + ticks, 0) * model.tick < real);
  }
  return under / RUNS;
}

const held = (ranks: number[], level = 0.9) => (100 * ranks.filter((rank) => rank < level).length) / ranks.length;

const suite: Suite = ({ estimates }) => {
  if (!estimates || !existsSync(estimates)) {
    return console.log(`\nSkipped: give --estimates a folder with ${Object.keys(SETS).join('.csv, ')}.csv in it.`);
  }
  const results = Object.entries({ 'whole projects': wholeProjects, 'runs of 30': runsOfTasks }).flatMap(
    ([kind, forecastsOf]) =>
      Object.entries(SETS).map(([file, set]) => {
        const forecasts = forecastsOf(rowsOf(join(estimates, `${file}.csv`)));
        const [plain, learnt] = [false, true].map((learns) => forecasts.map((each, at) => rankOf(each, learns, at)));
        return { what: `${set}, ${kind}`, isWhole: forecastsOf === wholeProjects, plain, learnt };
      }),
  );
  const whole = results.filter(({ isWhole }) => isWhole);
  const all = {
    what: 'All whole projects',
    plain: whole.flatMap(({ plain }) => plain),
    learnt: whole.flatMap(({ learnt }) => learnt),
  };
  const shares = (ranks: number[]) => LEVELS.map((level) => held(ranks, level).toFixed(0)).join(' / ');
  printTable(
    ['Real totals within the 50 / 80 / 90% figures', 'Forecasts', 'Without a record', 'With it'],
    [...results, all].map(({ what, plain, learnt }) => [what, plain.length, shares(plain), shares(learnt)]),
  );
  const drift = Math.max(
    Math.abs(BACK_TEST.projects - all.plain.length),
    Math.abs(BACK_TEST.without - held(all.plain)),
    Math.abs(BACK_TEST.with - held(all.learnt)),
    Math.abs(BACK_TEST.worstWithout - Math.min(...results.map(({ plain }) => held(plain)))),
    Math.abs(BACK_TEST.worstWith - Math.min(...results.map(({ learnt }) => held(learnt)))),
  );
  printTargets([
    ...results.flatMap(({ what, learnt }): Target[] => {
      const figure = { what: `The 90% figure holds: ${what}`, value: held(learnt), unit: '%' };
      return [figure.value > 90 ? { ...figure, atMost: 95 } : { ...figure, atLeast: 85 }];
    }),
    { what: 'The figures that the app quotes are out by', value: drift, unit: 'points', atMost: 0.5 },
  ]);
};
export default suite;
