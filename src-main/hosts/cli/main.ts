import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { InputError } from '../../../src-shared/model/errors.ts';
import { addExportCommand } from './export.ts';
import { addOpenCommand } from './open.ts';
import { EXIT, exitWhenOutputCloses, printable, reportBadInput } from './output.ts';
import { addPlanCommand } from './plan.ts';
import { addServeCommand } from './serve.ts';
import { addSimulateCommand } from './simulate.ts';
import { addTrackCommand } from './track.ts';

const program = new Command('tautline')
  .description(manifest.description)
  .version(manifest.version)
  .helpCommand(true)
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
  .exitOverride();
addOpenCommand(program);
addServeCommand(program);
addPlanCommand(program);
addTrackCommand(program);
addSimulateCommand(program);
addExportCommand(program);

exitWhenOutputCloses();
// No top-level await: a bundled chunk that is loaded on demand may import this one, and would wait for it forever.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badUsage;
  else if (error instanceof InputError) reportBadInput(error);
  else throw error;
});
