// npm run bench -- [SUITE...] [options]. Each *.bench.ts beside this file is a suite, and prints Markdown tables.
import { Command } from 'commander';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import type { BenchOptions, Suite } from './support/suite.ts';

const ENDING = '.bench.ts';
const suites = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith(ENDING))
  .map((name) => name.slice(0, -ENDING.length));
const shared = process.env.TAUTLINE_SHARED;

const program = new Command('npm run bench --')
  .argument('[suite...]', `any of: ${suites.join(', ')} (default: all)`)
  .option('--psplib <folder>', 'a folder with j30, j60, j90 and j120 in it', shared && `${shared}/psplib`)
  .option(
    '--estimates <folder>',
    'a folder with sip.csv, renzo.csv and dslib.csv in it',
    shared && `${shared}/estimates`,
  )
  .option('--full', 'whole sets and the largest budgets, not a sample of them', false)
  .parse();

const unknown = program.args.find((name) => !suites.includes(name));
if (unknown) program.error(`There is no suite "${unknown}". Choose from: ${suites.join(', ')}.`, { exitCode: 2 });

const chosen = program.args.length > 0 ? program.args : suites;
const options = program.opts<BenchOptions>();
if (chosen.length === 1) {
  console.log(`\n## ${chosen[0]} (${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version})`);
  const { default: run } = (await import(`./${chosen[0]}${ENDING}`)) as { default: Suite };
  await run(options);
} else {
  // A process each, so that no suite inherits another's heap, warm threads or compiled code.
  const folders = (['psplib', 'estimates'] as const).flatMap((name) =>
    options[name] ? [`--${name}`, options[name]] : [],
  );
  const flags = [...folders, ...(options.full ? ['--full'] : [])];
  for (const name of chosen) {
    const { status } = spawnSync(process.execPath, [import.meta.filename, name, ...flags], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
