import { stat } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../../../src-shared/api/files.ts';
import { InputError, located } from '../../../src-shared/model/errors.ts';
import { trackingViewOf } from '../../tracking/standing.ts';
import { writeUserFile } from '../user-files.ts';
import { warnOfConflicts } from './conflicts.ts';
import { addPlanOptions, type PlanOptions } from './options.ts';
import { printNote, printResult } from './output.ts';
import { planFile } from './plan-file.ts';
import { doing } from './progress.ts';

export function addExportCommand(program: Command): void {
  addPlanOptions(program.command('export'))
    .description('plan a file, and write it in another format')
    .argument('<file>', 'the project')
    .addOption(
      new Option('--to <format>', 'the format to write').choices(Object.keys(EXPORT_FORMATS)).makeOptionMandatory(),
    )
    .requiredOption('--out <path>', 'the file to write; one that exists is replaced')
    .action(async (file: string, options: PlanOptions & { to: ExportFormat; out: string }) => {
      const { to, out, json } = options;
      if (await isSameFile(file, out))
        throw new InputError('This is the file being read. Name another to write.', { place: { file: out } });
      const {
        project,
        plan,
        warnings: assumed,
      } = await planFile(file, { ...options, remembers: options.to === 'tautline' });
      const conflicts = warnOfConflicts(file, project, trackingViewOf(project)?.forecast ?? plan);
      const { writeProject } = await import('../../formats/write-project.ts');
      const { content, warnings } = await doing(out, 'Writing', () => writeProject(project, plan, to)).catch(
        (error: unknown) => {
          throw located(error, { file });
        },
      );
      await writeUserFile(out, content);
      for (const warning of warnings) printNote(`warning: ${out}: ${warning}`);
      if (json) await printResult(JSON.stringify({ file, to, out, warnings: [...assumed, ...conflicts, ...warnings] }));
    });
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => null)));
  return a !== null && b !== null && a.isFile() && a.dev === b.dev && a.ino === b.ino;
}
