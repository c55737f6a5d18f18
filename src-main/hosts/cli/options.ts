import { Option, type Command } from 'commander';
import type { Plan } from '../../../src-shared/model/plan.ts';
import { DEFAULT_SETTINGS, POLICIES, settingsSchema, type Settings } from '../../../src-shared/model/project.ts';
import { DEFAULT_RUNS } from '../../risk/simulate.ts';
import { numberWhere, wholeNumber } from './numbers.ts';
import { addReadOptions, type ReadFlags } from './read-file.ts';

/** Only what the user gave: none has a default here, so that a project's own settings stand. */
export interface PlanOptions extends Partial<Settings>, ReadFlags {
  schedule?: Plan['schedule'];
  schedules?: number;
  time?: number;
  threads?: number;
  runs?: number;
  history?: string | false;
  json?: boolean;
}

const MAX_THREADS = 256;
const MAX_RUNS = 10_000_000;

/** The options of every command that reads a file and plans it. */
export function addPlanOptions(command: Command): Command {
  const { shape } = settingsSchema;
  const choice = (flags: string, help: string, choices: readonly string[]) =>
    new Option(flags, `${help}; ${choices[0]} by default`).choices(choices);
  return addReadOptions(command)
    .addOption(choice('--method <name>', 'the search, or a priority rule', shape.method.options))
    .addOption(choice('--objective <name>', 'shorten makespan + buffer, or makespan alone', shape.objective.options))
    .addOption(choice('--chain <rule>', 'which of several tied chains is critical', shape.chain.options))
    .addOption(choice('--schedule <kind>', 'start tasks off the chain early, or late', ['active', 'classic']))
    .addOption(choice('--buffer <rule>', 'how the project buffer is sized', shape.buffer.options))
    .option(
      '--sigmas <k>',
      `standard deviations in an rsem buffer; ${DEFAULT_SETTINGS.sigmas} by default`,
      numberWhere((value) => shape.sigmas.safeParse(value).success, `a number from 0 to ${shape.sigmas.maxValue}`),
    )
    .option(
      '--confidence <p>',
      `the chance that a confidence buffer holds; ${DEFAULT_SETTINGS.confidence} by default`,
      numberWhere((value) => shape.confidence.safeParse(value).success, 'a number above 0 and below 1, such as 0.9'),
    )
    .option(
      '--correlation <r>',
      `how far simulated overruns come together; ${DEFAULT_SETTINGS.correlation} by default`,
      numberWhere((value) => shape.correlation.safeParse(value).success, 'a number from 0 to 1'),
    )
    .addOption(
      choice('--policy <rule>', 'whether a simulated team keeps to the plan, or starts whatever is ready', POLICIES),
    )
    .option('--history <file>', 'adjust simulations by finished tasks: a table with the columns estimate and actual')
    .option('--no-history', 'simulate without the record that a project has taken in')
    .option('--runs <n>', `the runs of a simulation; ${DEFAULT_RUNS} by default`, wholeNumber(1, MAX_RUNS))
    .option('--schedules <n>', 'stop the search after this many schedules', wholeNumber(1))
    .option(
      '--time <seconds>',
      'stop the search after this long; the plan may then differ between runs',
      numberWhere((value) => value > 0, 'a number of seconds above 0'),
    )
    .option('--threads <n>', 'the most threads to search and simulate on', wholeNumber(1, MAX_THREADS))
    .option(
      '--seed <n>',
      `seeds the search, the simulation and --spread random; ${DEFAULT_SETTINGS.seed} by default`,
      wholeNumber(0),
    )
    .option('--json', 'print one line of JSON for each file');
}

export function overrideSettings(settings: Settings, options: PlanOptions): Settings {
  // Parsing drops the options that are not settings.
  return settingsSchema.parse({ ...settings, ...options });
}
