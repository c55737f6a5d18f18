// The speed of the search by the clock, so it needs a machine that is otherwise idle.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { withFirstOrder } from '../src-main/app/planner.ts';
import { BUDGETS } from '../src-main/app/search.ts';
import { buildPlan } from '../src-main/planning/build-plan.ts';
import { compile } from '../src-main/planning/compile.ts';
import { largeProject, START } from '../src-main/planning/testing/projects.ts';
import { sampleProject } from '../src-main/samples/index.ts';
import { createDecoder } from '../src-main/solver/decode/decoder.ts';
import { createFastDecoder } from '../src-main/solver/decode/vector-decoder.ts';
import { listByRule } from '../src-main/solver/search/paper/priority-rules.ts';
import type { Project, Settings } from '../src-shared/model/project.ts';
import { mean, percentOver, readSet, solve, twoPlaces, type Instance } from './support/psplib.ts';
import { printTable, printTargets, timed, type Suite, type Target } from './support/suite.ts';
import { teamRates } from './support/teams.ts';

const RATE_SECONDS = 0.7;

/** Schedules a second over all the files, after a search that warms the threads up. */
async function rate(set: Instance[], settings: Partial<Settings>, threads: number): Promise<number> {
  const options = { seconds: RATE_SECONDS, threads };
  await solve(set[1].project, settings, options);
  let [schedules, seconds] = [0, 0];
  for (const { project } of set) {
    const found = await solve(project, settings, options);
    schedules += found.schedules;
    seconds += found.seconds;
  }
  return schedules / seconds;
}

async function decodeTime(set: Instance[], create: typeof createDecoder): Promise<number> {
  const cases = set.map(({ project }) => {
    const { problem } = compile(project);
    const lists = (['lst', 'lft', 'grpw', 'mts', 'est'] as const).map((rule) => listByRule(problem, rule));
    return { decoder: create(problem), lists };
  });
  return timed(() => {
    for (let round = 0; round < 200; round++) {
      for (const { decoder, lists } of cases) for (const list of lists) decoder.decode(list);
    }
  }, 5);
}

async function j120Targets(folder: string): Promise<Target[]> {
  const set = await readSet(folder, 'j120', 61);
  if (set.length < 2) return [];
  const makespan = await rate(set, { objective: 'makespan' }, 1);
  const twoThreads = await rate(set, { objective: 'makespan' }, 2);
  const accm = await rate(set, {}, 1);
  const ga = await rate(set, { method: 'ga' }, 1);
  const decoders = (await decodeTime(set, createDecoder)) / (await decodeTime(set, createFastDecoder));
  const file = join(folder, 'j120', `${set[1].name}.sm`);
  const command = [join(import.meta.dirname, '../dist/main/cli.js'), 'plan', file, '--json'];
  const whole = await timed(() => execFileSync(process.execPath, command));
  const unit = 'thousand a second';
  return [
    { what: 'J120 schedules on one thread, makespan', value: makespan / 1000, unit, atLeast: 200 },
    { what: 'J120 schedules on one thread, makespan + buffer', value: accm / 1000, unit, atLeast: 200 },
    { what: 'Schedules of best over those of ga', value: accm / ga, unit: '×', atLeast: 1 },
    { what: 'Speed of the vector decoder over the step decoder', value: decoders, unit: '×', atLeast: 2 },
    ...(availableParallelism() > 1
      ? [{ what: 'Two threads over one', value: twoThreads / makespan, unit: '×', atLeast: 1.8 }]
      : []),
    { what: '`tautline plan` on a J120 file, start to end', value: whole / 1000, unit: 's', atMost: 1.5 },
  ];
}

async function rg300Targets(folder: string): Promise<Target[]> {
  const excesses: number[] = [];
  for (const { project, bestKnown } of (await readSet(folder, 'rg300')).slice(0, 5)) {
    if (Number.isNaN(bestKnown)) continue;
    excesses.push(percentOver((await solve(project, { objective: 'makespan' }, { seconds: 3 })).makespan, bestKnown));
  }
  if (excesses.length === 0) return [];
  return [{ what: 'RG300 in 3 s, over the best known', value: mean(excesses), unit: '%', atMost: 1.9 }];
}

function largeTargets(): Target[] {
  const output = execFileSync(process.execPath, [join(import.meta.dirname, 'support/large-search.ts')], {
    encoding: 'utf8',
  });
  const { firstPlan, search, memory } = JSON.parse(output) as Record<string, number>;
  return [
    { what: '10,000 tasks: first plan', value: firstPlan / 1000, unit: 's', atMost: 1 },
    { what: '10,000 tasks: default search', value: search / 1000, unit: 's', atMost: 2 },
    { what: '10,000 tasks: whole process, peak', value: memory, unit: 'MB', atMost: 300 },
  ];
}

/** What the app's searches make of a project with people, leave and lags, next to `ga` in the same time. */
async function appRow(title: string, given: Project): Promise<string[]> {
  const opened = await withFirstOrder(given);
  const { makespan, projectBuffer } = buildPlan(given);
  const totals = [
    makespan + projectBuffer,
    (await solve(given, { method: 'ga' }, { seconds: BUDGETS.quick.seconds })).total,
    (await solve(opened, {}, { schedules: 1 })).total,
    (await solve(opened, {}, BUDGETS.quick)).total,
  ];
  return [title, ...totals.map((total) => twoPlaces(total / given.calendar.minutesPerDay))];
}

export default (async ({ psplib }) => {
  if (!psplib) console.log('\nSkipped the PSPLIB files: give --psplib their folder.');
  printTargets([
    ...(psplib ? [...(await j120Targets(psplib)), ...(await rg300Targets(psplib))] : []),
    ...teamRates(),
    ...largeTargets(),
  ]);

  const rows = [await appRow('Software sample', { ...(await sampleProject('software', START)), order: [] })];
  for (const tasks of [200, 1_000, 10_000]) {
    rows.push(await appRow(`${tasks.toLocaleString('en')} tasks in hours`, largeProject(tasks, { hours: true })));
  }
  console.log('\nMakespan + buffer, in days');
  printTable(['Project', 'LST rule', 'ga in 1 s', 'On import', 'After the 1 s search'], rows);
}) satisfies Suite;
