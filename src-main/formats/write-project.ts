import type { ExportFormat } from '../../src-shared/api/files.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { scheduleOf, type Written } from './schedule.ts';
import { writeTautline } from './tautline.ts';

/** `plan` is the plan as if nothing had started. A committed project is written with its forecast. */
export async function writeProject(project: Project, plan: Plan, format: ExportFormat): Promise<Written> {
  const { content, warnings } = await write(project, plan, format);
  const limit = format === 'mspdi' ? LIMITS.xmlBytes : LIMITS.fileBytes;
  if (format === 'html' || format === 'ics' || Buffer.byteLength(content) <= limit) return { content, warnings };
  return {
    content,
    warnings: [...warnings, `The file is over ${limit / 2 ** 20} MB, so Tautline cannot open it again.`],
  };
}

async function write(project: Project, plan: Plan, format: ExportFormat): Promise<Written> {
  switch (format) {
    case 'tautline':
      return { content: writeTautline(project), warnings: [] };
    case 'csv':
      return (await import('./table/write.ts')).writeCsv(scheduleOf(project, plan));
    case 'xlsx':
      return (await import('./table/write.ts')).writeXlsx(scheduleOf(project, plan));
    case 'mspdi':
      return (await import('./mspdi/write.ts')).writeMspdi(scheduleOf(project, plan));
    case 'ics':
      return (await import('./ics.ts')).writeIcs(scheduleOf(project, plan));
    case 'psplib':
      return (await import('./benchmark/write.ts')).writePsplib(project);
    case 'html':
      return { content: (await import('./html.ts')).htmlReport(project, plan), warnings: [] };
  }
}
