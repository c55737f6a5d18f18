// Generated team projects, planned through the command line and checked by a tool that shares no code with it.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Target } from './suite.ts';

const TOOLS = join(process.env.TAUTLINE_SHARED ?? '', 'tools');
const CLI = join(import.meta.dirname, '../../dist/main/cli.js');
const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

export const HAS_TEAM_TOOLS = existsSync(join(TOOLS, 'team-project.mjs'));

/** Times are days. `seconds` and `megabytes` are the whole command's. */
export interface TeamPlan {
  makespan: number;
  projectBuffer: number;
  lowerBound: number;
  search: { schedules: number; seconds: number };
  seconds: number;
  megabytes: number;
}

interface TeamSize {
  tasks: number;
  people: number;
  seed?: number;
}

/** The folder holds `people.csv`, `tasks.csv` with choices of people, and `fixed.csv` with named ones. */
export function withTeamFiles<T>({ tasks, people, seed = 1 }: TeamSize, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'tautline-teams-'));
  try {
    execFileSync(process.execPath, [join(TOOLS, 'team-project.mjs'), ...[tasks, people, seed].map(String), folder]);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** `plan` takes the options of `tautline plan`, and throws if the checker finds a fault. */
export function withTeam<T>(size: TeamSize, use: (plan: (...options: (string | number)[]) => TeamPlan) => T): T {
  return withTeamFiles(size, (folder) => {
    const peopleFile = join(folder, 'people.csv');
    const command = [CLI, 'plan', join(folder, 'tasks.csv'), '--people', peopleFile, '--start', '2027-03-01', '--json'];
    return use((...options) => {
      const began = performance.now();
      const planned = run(['--import', REPORT_MEMORY, ...command, ...options.map(String)]);
      const seconds = (performance.now() - began) / 1000;
      run([join(TOOLS, 'check-team.mjs'), peopleFile], planned.stdout);
      const megabytes = Number(planned.stderr.trim().split('\n').at(-1)) / 1024;
      return { ...(JSON.parse(planned.stdout) as TeamPlan), seconds, megabytes };
    });
  });
}

function run(args: string[], input?: string): { stdout: string; stderr: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout.slice(0, 2000)}${stderr}`);
  return { stdout, stderr };
}

/** From whole searches on one thread. */
export function teamRates(): Target[] {
  if (!HAS_TEAM_TOOLS) return [];
  return withTeam({ tasks: 120, people: 10 }, (plan) =>
    Object.entries({ makespan: 'makespan', accm: 'makespan + buffer' }).map(([objective, words]) => {
      const { search } = plan('--objective', objective, '--threads', 1, '--time', 4);
      const what = `120-task team schedules on one thread, ${words}`;
      return { what, value: search.schedules / search.seconds / 1000, unit: 'thousand a second', atLeast: 150 };
    }),
  );
}
