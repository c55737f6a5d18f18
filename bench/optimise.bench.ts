// How early a date the search for a confidence buffer finds, measured on draws that it never saw.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOrder } from '../src-main/app/planner.ts';
import { readPeople } from '../src-main/formats/people-file.ts';
import { readProject } from '../src-main/formats/read-project.ts';
import { withFound, type SearchOptions } from '../src-main/planning/search-order.ts';
import { START } from '../src-main/planning/testing/projects.ts';
import { modelOf } from '../src-main/risk/model.ts';
import { DEFAULT_RUNS, percentileOf, simulate } from '../src-main/risk/simulate.ts';
import type { Project, Settings } from '../src-shared/model/project.ts';
import { mean, twoPlaces } from './support/psplib.ts';
import { printTable, printTargets, type Suite, type Target } from './support/suite.ts';
import { HAS_TEAM_TOOLS, withTeamFiles } from './support/teams.ts';

const J60 = [1, 5, 9, 13, 17, 21, 25, 29, 37, 41].map((series) => `j60${series}_3.sm`);
const J60_TARGETS = new Map([
  [0.25, 121],
  [0.5, 151],
]);
const TEAMS = 8;
const BUDGET = { seconds: 5, threads: 2 };
/** The plan to compare with gets about a second of one core. */
const SHORTEST = { effort: 1 };

const fileAt = (name: string) => ({ name, bytes: readFileSync(name) });
const having = (project: Project, settings: Partial<Settings>) => ({
  ...project,
  settings: { ...project.settings, ...settings },
});

async function planned(project: Project, settings: Partial<Settings>, budget: SearchOptions): Promise<Project> {
  return withFound(project, await findOrder(having(project, settings), budget));
}

/** In days. */
async function safeEnd(project: Project, policy: Settings['policy']): Promise<number> {
  const simulation = await simulate(modelOf(having(project, { policy })), { runs: DEFAULT_RUNS, stream: 'checking' });
  return percentileOf(simulation, 0.9) / project.calendar.minutesPerDay;
}

/** The mean 90% ends of the makespan-only plan as a relay and as planned, and of the search's plan. */
async function meanEnds(projects: Project[]): Promise<number[]> {
  const ends: number[][] = [];
  for (const project of projects) {
    const shortest = await planned(project, { objective: 'makespan' }, SHORTEST);
    const safest = await planned(project, { buffer: 'confidence' }, BUDGET);
    ends.push([await safeEnd(shortest, 'relay'), await safeEnd(shortest, 'plan'), await safeEnd(safest, 'plan')]);
  }
  return ends[0].map((_, column) => mean(ends.map((row) => row[column])));
}

async function team(seed: number, name: string, spread: number): Promise<Project> {
  const [tasks, people] = withTeamFiles({ tasks: 50, people: 6, seed }, (folder) =>
    [name, 'people.csv'].map((each) => fileAt(join(folder, each))),
  );
  return (await readProject(tasks, { team: await readPeople(people, {}), startDate: START, spread })).project;
}

const suite: Suite = async ({ psplib }) => {
  const rows: string[][] = [];
  const targets: Target[] = [];
  const paths = J60.map((name) => join(psplib ?? '', 'j60', name));
  if (paths.every(existsSync)) {
    for (const [spread, atMost] of J60_TARGETS) {
      const read = await Promise.all(paths.map((path) => readProject(fileAt(path), { startDate: START, spread })));
      const ends = await meanEnds(read.map(({ project }) => project));
      rows.push(['J60', String(spread), ...ends.map(twoPlaces)]);
      targets.push({ what: `Mean 90% end on J60, spread ${spread}`, value: ends[2], unit: 'days', atMost });
    }
  } else console.log('\nSkipped J60: give --psplib a folder with j60 in it.');
  if (HAS_TEAM_TOOLS) {
    for (const [name, what] of Object.entries({ 'fixed.csv': 'Named teams', 'tasks.csv': 'Teams with choices' })) {
      for (const spread of J60_TARGETS.keys()) {
        const projects = await Promise.all(Array.from({ length: TEAMS }, (_, at) => team(at + 1, name, spread)));
        const ends = await meanEnds(projects);
        rows.push([what, String(spread), ...ends.map(twoPlaces)]);
        const value = 100 * (1 - ends[2] / ends[0]);
        targets.push({ what: `${what}, spread ${spread}: earlier than the relay`, value, unit: '%', atLeast: 4 });
      }
    }
  } else console.log('\nSkipped the teams: set TAUTLINE_SHARED to a folder with tools/team-project.mjs in it.');
  printTable(['Mean 90% end', 'σ / d', 'Makespan only, relay', 'Makespan only, plan', 'Simulated date, plan'], rows);
  printTargets(targets);
};
export default suite;
