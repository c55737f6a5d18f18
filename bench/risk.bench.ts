// How fast the simulation runs, how near it keeps to the whole rule, and whether each kind of promise holds on PSPLIB.
// The last checks the model against itself: back-test.bench.ts checks it against real work.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProject } from '../src-main/formats/read-project.ts';
import { buildPlan } from '../src-main/planning/build-plan.ts';
import { searchOrder } from '../src-main/planning/search-order.ts';
import { largeProject, START } from '../src-main/planning/testing/projects.ts';
import { confidentPromise } from '../src-main/risk/confidence.ts';
import { drawWork } from '../src-main/risk/draws.ts';
import { modelOf } from '../src-main/risk/model.ts';
import { searchSimulatedDate } from '../src-main/risk/optimise/search.ts';
import { PlanRun } from '../src-main/risk/runs/plan-run.ts';
import { DEFAULT_RUNS, percentileOf, shareBy, simulate } from '../src-main/risk/simulate.ts';
import type { Project, Settings } from '../src-shared/model/project.ts';
import { timeToPaint, withApp } from './support/app.ts';
import { percentile, printTable, printTargets, timed, type Suite, type Target } from './support/suite.ts';
import { teamProject } from './support/team-project.ts';

const SETS = ['j30', 'j60', 'j90', 'j120'];
const SAMPLED_FILES = 10;
const SCHEDULES = 5000;
const WHOLE_RULE = { windowPerResource: Infinity, perEvent: Infinity, perRun: 0 };

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

function filesOf(folder: string, full: boolean): string[] {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.sm'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const step = full ? 1 : Math.ceil(files.length / SAMPLED_FILES);
  return files.filter((_, index) => index % step === 0).map((name) => join(folder, name));
}

/** The files share their task ids, so with one seed they would share their luck too. */
async function searched(file: string, seed = 1): Promise<Project> {
  const { project: read } = await readProject({ name: file, bytes: readFileSync(file) }, { startDate: START });
  return ordered({ ...read, settings: { ...read.settings, seed } });
}

async function ordered(project: Project): Promise<Project> {
  return { ...project, order: (await searchOrder(project, { schedules: SCHEDULES })).order };
}

/** Each share is of runs that neither picked the plan nor sized its buffer. Promises are not rounded up to a day. */
async function sharesHeld(project: Project) {
  const check = (checked: Project) => simulate(modelOf(checked), { runs: DEFAULT_RUNS, stream: 'checking' });
  const safest = {
    ...project,
    order: (await searchSimulatedDate({ ...project, order: [] }, { schedules: SCHEDULES })).order,
  };
  const plan = buildPlan(safest);
  const { projectBuffer } = confidentPromise(safest, plan, await simulate(modelOf(safest), { runs: DEFAULT_RUNS }));
  const [found, picked] = [await check(project), await check(safest)];
  const heldWith = (buffer: Settings['buffer']) => {
    const { makespan, projectBuffer } = buildPlan({ ...project, settings: { ...project.settings, buffer } });
    return shareBy(found, makespan + projectBuffer);
  };
  return {
    confident: shareBy(picked, plan.makespan + projectBuffer),
    rsem: heldWith('rsem'),
    cutAndPaste: heldWith('cut-and-paste'),
    gain: 1 - percentileOf(picked, 0.9) / percentileOf(found, 0.9),
  };
}

async function calibration(psplib: string, full: boolean): Promise<Target[]> {
  const rows = [];
  const all: number[] = [];
  for (const set of SETS) {
    const results: Awaited<ReturnType<typeof sharesHeld>>[] = [];
    for (const file of filesOf(join(psplib, set), full)) {
      results.push(await sharesHeld(await searched(file, all.length + results.length + 1)));
    }
    const held = results.map(({ confident }) => confident);
    const means = (['confident', 'rsem', 'cutAndPaste', 'gain'] as const).map((key) =>
      percent(mean(results.map((result) => result[key]))),
    );
    rows.push([set.toUpperCase(), held.length, percent(Math.min(...held)), percent(Math.max(...held)), ...means]);
    all.push(...held);
  }
  console.log('\nThe self-check, of the model against itself. The suite back-test checks it against real work.');
  printTable(
    ['Set', 'Files', '90% date, least', 'most', 'mean', 'RSEM', 'Cut-and-paste', '90% date gained by its search'],
    rows,
  );
  return [
    { what: 'The 90% date holds, in the worst file', value: 100 * Math.min(...all), unit: '%', atLeast: 88 },
    { what: 'The 90% date holds, in the best file', value: 100 * Math.max(...all), unit: '%', atMost: 92 },
  ];
}

async function speed(what: string, project: Project, runs: number, atMost: number): Promise<Target> {
  const value = await timed(() => simulate(modelOf(project), { runs, threads: 1 }));
  return { what: `${runs.toLocaleString('en')} runs of ${what}, one thread`, value, unit: 'ms', atMost };
}

/** Each size is ten times the last, and 200 people share the tasks. */
async function growth(): Promise<Target[]> {
  const sizes = [500, 5000, 50_000];
  const times: number[] = [];
  for (const size of sizes) {
    const project = teamProject(size, 200);
    times.push(await timed(() => simulate(modelOf(project), { runs: 300, threads: 1 }), size < 50_000 ? 3 : 1));
  }
  printTable(
    ['Tasks', '300 runs, one thread'],
    sizes.map((size, at) => [size, `${(times[at] / 1000).toFixed(2)} s`]),
  );
  return sizes.slice(1).map((size, at) => ({
    what: `${size.toLocaleString('en')} tasks against a tenth of them`,
    value: times[at + 1] / times[at],
    unit: 'times',
    atMost: 15,
  }));
}

/** The median time from Enter on a new estimate to the painted chance of the new plan. */
function chanceAfterEdit(): Promise<Target> {
  const fresh = '[data-figure="Chance"]:not(:has(.stale))';
  return withApp(largeProject(1042), async ({ page, open }) => {
    await open(fresh);
    await page.locator('[data-task="2"] .estimate').click();
    const times: number[] = [];
    for (let edit = 0; edit < 5; edit++) {
      const revision = Number(await page.locator('header').getAttribute('data-revision'));
      await page.keyboard.type(`${9 + edit}d`);
      const shown = `header[data-revision="${revision + 1}"] ${fresh}`;
      times.push(await timeToPaint(page, 'keydown', shown, () => page.keyboard.press('Enter')));
    }
    return {
      what: 'The chance after an edit, at 1,000 tasks',
      value: percentile(times, 0.5),
      unit: 'ms',
      atMost: 2000,
    };
  });
}

/** How far the 90% end of the usual effort is from that of the whole rule, on the same draws. */
function nearness(set: string, projects: Project[]): Target[] {
  const gaps = projects.map((project) => {
    const model = modelOf(project);
    const work = new Float64Array(model.size);
    const [usual, whole] = [new PlanRun(model), new PlanRun(model, WHOLE_RULE)].map((played) => {
      const ends = Array.from({ length: 2000 }, (_, run) => (drawWork(model, 'checking', run, work), played.run(work)));
      return percentile(ends, 0.9);
    });
    return 100 * (usual / whole - 1);
  });
  const what = `The 90% end against the whole rule, ${set}`;
  return [
    { what: `${what}, mean`, value: Math.abs(mean(gaps)), unit: '%', atMost: 1.5 },
    { what: `${what}, worst`, value: Math.max(...gaps.map(Math.abs)), unit: '%', atMost: 1.5 },
  ];
}

const suite: Suite = async ({ psplib, full }) => {
  const teams: Project[] = [];
  for (let seed = 1; seed <= 8; seed++) teams.push(await ordered(teamProject(seed % 2 ? 50 : 120, 6, seed)));
  const targets = [
    await speed('120 tasks for 6 people', teams[1], 2000, 1000),
    await chanceAfterEdit(),
    ...(await growth()),
    ...nearness('teams', teams),
  ];
  if (psplib && SETS.every((set) => existsSync(join(psplib, set)))) {
    // The parameters of this series give the scarcest resources, and so the longest queues.
    const crowded = join(psplib, 'j120', 'j12016_1.sm');
    if (existsSync(crowded)) targets.push(await speed('j12016_1', await searched(crowded), 2000, 1000));
    for (const set of ['j60', 'j120']) {
      const projects: Project[] = [];
      for (const file of filesOf(join(psplib, set), false)) projects.push(await searched(file, projects.length + 1));
      targets.push(...nearness(set.toUpperCase(), projects));
    }
    targets.push(...(await calibration(psplib, full)));
  } else console.log(`\nSkipped PSPLIB: give --psplib a folder with ${SETS.join(', ')} in it.`);
  printTargets(targets);
};
export default suite;
