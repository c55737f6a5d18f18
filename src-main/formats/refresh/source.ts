// Remembers how a file was read and what it said, and reads a later one in the same way.
import {
  columnChoiceSchema,
  importChoicesSchema,
  type ImportChoices,
  type TablePreview,
} from '../../../src-shared/api/files.ts';
import { calendarOf } from '../../../src-shared/model/calendar.ts';
import type { Project } from '../../../src-shared/model/project.ts';
import type { ProjectSource } from '../../../src-shared/model/source.ts';
import { lastReports, statusesOf } from '../../../src-shared/tracking/news.ts';
import { newsOf } from '../progress.ts';
import type { OpenedFile, ReadResult } from '../read-project.ts';
import { listSome, quote, type ReadOptions, type Warning } from '../reader.ts';
import { digestOf, linkMark, marksOf, rowsOf } from './fields.ts';
import { newsMarks } from './news.ts';

const DIGESTS = 60;
const rememberedSchema = importChoicesSchema.omit({ people: true, startDate: true, progress: true, columns: true });

export function canRefreshFrom({ format }: Pick<OpenedFile, 'format'>): boolean {
  return ['csv', 'xlsx', 'mspdi', 'gan'].includes(format);
}

export function rememberedChoices({ source }: Project): ImportChoices {
  return rememberedSchema.safeParse(source?.choices).data ?? {};
}

/** All of a project's source but its rows and people. */
export function readingOf(
  file: OpenedFile,
  options: ReadOptions,
  table: TablePreview | null | undefined,
  earlier?: ProjectSource,
): Omit<ProjectSource, 'rows' | 'people'> {
  const refused = new Set(options.columns?.flatMap(([column, field]) => (field === 'none' ? column : [])));
  // A column that nobody spoke for may be empty today and hold dates next week.
  const columns = (table?.columns ?? []).flatMap(({ title, field }, at): ProjectSource['columns'] =>
    field !== 'none' || refused.has(title) || refused.has(at + 1) ? [[title || at + 1, field]] : [],
  );
  const digest = digestOf(file.bytes);
  const choices = Object.entries(rememberedSchema.parse(options)).filter(([, value]) => value !== undefined);
  return {
    name: file.name.replace(/^.*[/\\]/, ''),
    digests: [...(earlier?.digests.filter((each) => each !== digest) ?? []), digest].slice(-DIGESTS),
    choices: Object.fromEntries(choices),
    columns: [...new Map([...(earlier?.columns ?? []), ...columns])],
  };
}

/** The imported project, with what a refresh needs to know of its file. */
export function withSource(file: OpenedFile, options: ReadOptions, { project, draft }: ReadResult): Project {
  if (!canRefreshFrom(file)) return project;
  const units = calendarOf(project);
  const news = newsOf(project.tasks, project.progress && draft.progress);
  const reports = lastReports(statusesOf(project));
  const rows = rowsOf(project.tasks).map((row) => ({
    key: draft.keys?.get(row.id) ?? row.id,
    id: row.id,
    name: row.name,
    said: { ...marksOf(row, units), ...newsMarks(news.get(row.id), reports.get(row.id), units) },
    links: row.links.map((link) => linkMark(link, units)),
  }));
  const people = project.resources.map(({ name, id }): [string, string] => [name, id]);
  return { ...project, source: { ...readingOf(file, options, file.describe?.(options).table), people, rows } };
}

/** Columns are found by their headers, since an export may have them in another order, or more of them. */
export function optionsFor(
  file: OpenedFile,
  project: Project,
  given: ImportChoices = {},
): { options: ReadOptions; table?: TablePreview | null; warnings: Warning[] } {
  const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options: ReadOptions = { ...rememberedChoices(project), ...stated, startDate: project.startDate };
  const earlier = project.source?.rows.map(({ key, name }) => ({ id: key, name }));
  Object.assign(options, { progress: 'ignore', standIns: true, earlier });
  // Trackers name a sheet after the day of the export.
  const sheets = options.sheet && !given.sheet ? file.describe?.({}).table?.sheets : undefined;
  if (sheets && !sheets.includes(options.sheet ?? '')) delete options.sheet;
  const found = file.describe?.({ ...options, columns: [] }).table;
  if (!found) return { options, warnings: [] };

  const remembered = new Map(project.source?.columns);
  const columns = found.columns.flatMap(({ title, field }, at): NonNullable<ImportChoices['columns']> => {
    const former = columnChoiceSchema.safeParse(remembered.get(title || at + 1)).data;
    // A column that was refused must be refused again, for the project to go on remembering that.
    return former && (former !== field || former === 'none') ? [[at + 1, former]] : [];
  });
  options.columns = [...columns, ...(given.columns ?? [])];
  const table = options.columns.length > 0 ? file.describe?.(options).table : found;
  const held = new Set<string>(table?.columns.map(({ field }) => field));
  const gone = [...remembered].filter(([, field]) => field !== 'none' && !held.has(field));
  const names = listSome(gone.map(([title]) => quote(String(title))));
  const warnings =
    gone.length > 0 ? [`These columns are no longer in the file, so what they held stays: ${names}.`] : [];
  return { options, table, warnings };
}
