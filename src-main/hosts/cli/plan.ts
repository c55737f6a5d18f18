import type { Command } from 'commander';
import { runBatch } from './batch.ts';
import { warnOfConflicts } from './conflicts.ts';
import { addPlanOptions, type PlanOptions } from './options.ts';
import { printNote } from './output.ts';
import { planFile } from './plan-file.ts';
import { planJson } from './plan-json.ts';
import { planText } from './plan-text.ts';

export function addPlanCommand(program: Command): void {
  addPlanOptions(program.command('plan'))
    .description('plan each file')
    .argument('<file...>', 'task lists (CSV, XLSX), MS Project XML, GanttProject, PSPLIB, Patterson or .tautline files')
    .action((files: string[], options: PlanOptions) =>
      runBatch(files, options, async (file) => {
        const planned = await planFile(file, options);
        warnOfConflicts(file, planned.project, planned.plan);
        const plan = planJson(planned);
        if (options.json) return JSON.stringify(plan);
        const { schedules, seconds } = plan.search;
        if (schedules > 1) printNote(`${file}: ${schedules.toLocaleString('en')} schedules in ${seconds.toFixed(2)} s`);
        return planText(plan);
      }),
    );
}
