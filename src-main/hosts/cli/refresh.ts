import { CHANGE_KINDS, type Fate, type RefreshReport, type Side } from '../../../src-shared/api/refresh.ts';
import type { PlainDate } from '../../../src-shared/model/dates.ts';
import { counted } from '../../../src-shared/model/words.ts';
import { openFile } from '../../formats/read-project.ts';
import { listSome, quote, type Warning } from '../../formats/reader.ts';
import { checkDoubts, refreshed } from '../../formats/refresh/refresh.ts';
import { rememberedChoices } from '../../formats/refresh/source.ts';
import type { TrackedProject } from '../../tracking/forecast.ts';
import { readInputFile } from './input-file.ts';
import { printWarnings, type ReadFlags } from './read-file.ts';
import { textTable } from './text-table.ts';

export interface RefreshFlags {
  prefer?: Side;
  missing?: Fate;
  force?: boolean;
}

export type RefreshJson = Omit<RefreshReport, 'doubts'> & { file: string };

const FATE_WORDS: Record<Fate, string> = { keep: 'Kept', done: 'Done', cancel: 'Cancelled', drop: 'Dropped' };

export async function refreshFrom(
  project: TrackedProject,
  file: string,
  asOf: PlainDate,
  { prefer, missing, force, dateOrder, encoding }: RefreshFlags & ReadFlags,
): Promise<{ project: TrackedProject; json: RefreshJson }> {
  const answers = { asOf, prefer, missing, force, choices: { dateOrder, encoding } };
  const opened = await openFile(await readInputFile(file), encoding ?? rememberedChoices(project).encoding);
  const result = refreshed(project, opened, answers, asOf);
  checkDoubts(result, file, answers);
  const { doubts, ...report } = result.report;
  const advice: Warning[] = [...doubts];
  if (report.missing.length > 0 && !missing) {
    const names = listSome(report.missing.map(({ name }) => quote(name)));
    const text = `${counted(report.missing.length, 'task')} that the file no longer has stayed in the plan: ${names}.`;
    advice.push({ text, flags: '--missing done, cancel or drop to change that' });
  }
  if (report.clashes.length > 0 && !prefer) {
    const each = report.clashes.map(
      (it) => `${it.key} (${quote(it.project)} here, ${quote(it.file)} in the file; the ${it.taken}'s was taken)`,
    );
    advice.push({ text: `Both sides changed: ${listSome(each)}.`, flags: '--prefer file or --prefer project' });
  }
  const warnings = printWarnings(file, [...advice, ...result.warnings]);
  const tracking = result.project.tracking ?? project.tracking;
  return { project: { ...result.project, tracking }, json: { file, ...report, warnings } };
}

export function refreshText({ file, date, changes, clashes, missing }: RefreshJson): string {
  const rows = [
    ...Object.entries(CHANGE_KINDS).flatMap(([kind, label]) =>
      changes.filter((change) => change.kind === kind).map(({ task, name, detail }) => [label, task, name, detail]),
    ),
    ...missing.map(({ task, name, fate }) => ['Missing', task, name, FATE_WORDS[fate]]),
    ...clashes.map((it) => [
      'Both changed',
      it.task,
      it.name,
      `${it.field}: ${it.project} here, ${it.file} in the file`,
    ]),
  ];
  const columns = ['Change', 'Id', 'Task', 'Detail'].map((title) => ({ title }));
  return rows.length > 0 ? `${file}, as of ${date}\n${textTable(columns, rows)}` : `${file}, as of ${date}: no changes`;
}
