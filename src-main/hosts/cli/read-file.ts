import { InvalidArgumentError, Option, type Command } from 'commander';
import { columnChoiceSchema, importChoicesSchema, type ImportChoices } from '../../../src-shared/api/files.ts';
import { isPlainDate, type PlainDate } from '../../../src-shared/model/dates.ts';
import { openFile, projectOf, type ReadResult } from '../../formats/read-project.ts';
import type { Spread, Warning } from '../../formats/reader.ts';
import type { PeopleFile } from '../../formats/team.ts';
import { readInputFile } from './input-file.ts';
import { numberWhere } from './numbers.ts';
import { printNote, withAdvice } from './output.ts';

export interface ReadFlags extends Omit<ImportChoices, 'startDate' | 'columns' | 'people'> {
  people?: string;
  /** No flag: the commands whose project may be refreshed set it. */
  remembers?: boolean;
  seed?: number;
  encoding?: string;
  start?: PlainDate;
  column?: ImportChoices['columns'];
}

const { shape } = importChoicesSchema;

function parseSpread(text: string): Spread {
  if (text === 'golden' || text === 'random') return text;
  return numberWhere(
    (value) => shape.spread.safeParse(value).success,
    'golden, random or a fraction such as 0.3',
  )(text);
}

export function parseDate(text: string): PlainDate {
  if (!isPlainDate(text)) throw new InvalidArgumentError('It must be a date such as 2027-03-01.');
  return text;
}

function parseColumn(text: string, earlier: ReadFlags['column'] = []): ReadFlags['column'] {
  const at = text.lastIndexOf('=');
  const [column, field] = [text.slice(0, at).trim(), columnChoiceSchema.safeParse(text.slice(at + 1).trim()).data];
  if (at < 1 || !field) {
    throw new InvalidArgumentError(
      `It must be a header or a number, then = and one of ${columnChoiceSchema.options.join(', ')}.`,
    );
  }
  return [...earlier, [/^\d{1,9}$/.test(column) ? Number(column) : column, field]];
}

/** The options that say how a file is to be read. */
export function addReadOptions(command: Command): Command {
  const choice = (
    flags: string,
    help: string,
    key: 'progress' | 'dateOrder' | 'estimates' | 'taskStarts' | 'header' | 'unit' | 'outline' | 'names',
  ) => new Option(flags, help).choices(shape[key].unwrap().options);
  return command
    .option(
      '--spread <spread>',
      'deviations for tasks that have none: golden, random or a fraction of the estimate; golden for benchmark files and 0.5 for others by default',
      parseSpread,
    )
    .option('--people <file>', 'a CSV or XLSX file of people: name, capacity, roles, days, focus, from, until, leave')
    .option('--start <date>', "the project's first day, as YYYY-MM-DD; the file's own or today by default", parseDate)
    .addOption(
      choice('--estimates <kind>', 'whether durations are 50% estimates or safe ones; 50 by default', 'estimates'),
    )
    .addOption(
      choice(
        '--progress <rule>',
        'whether work that the file shows as done or begun counts as such; ignore by default',
        'progress',
      ),
    )
    .addOption(choice('--date-order <order>', 'how to read 3/4/2027', 'dateOrder'))
    .addOption(
      choice(
        '--task-starts <rule>',
        'whether a task with no predecessor waits for its start date; keep by default',
        'taskStarts',
      ),
    )
    .option(
      '--point-days <days>',
      'the working days in a story point; 1 by default',
      numberWhere((value) => shape.pointDays.safeParse(value).success, 'a number of days above 0, up to 100'),
    )
    .addOption(
      choice('--unit <unit>', "what a table's durations count where a cell names no unit; detected by default", 'unit'),
    )
    .addOption(
      choice('--outline <rule>', 'whether indents, grouping and headings make summaries; find by default', 'outline'),
    )
    .addOption(
      choice(
        '--names <rule>',
        'whether "Doe, Pat" and "Ana & Ben" are several people or one; detected by default',
        'names',
      ),
    )
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1251')
    .option('--sheet <name>', 'the sheet of a workbook that holds the tasks')
    .addOption(choice('--header <yes|no>', 'whether a table has a header row; detected by default', 'header'))
    .option(
      '--column <column=field>',
      'what a column holds, such as Effort=estimate or 4=none; may be repeated',
      parseColumn,
    );
}

export type ReadFile = Omit<ReadResult, 'warnings'> & { warnings: string[] };

/** By path. A batch reads its people once, so that they can come from a pipe. */
const teams = new Map<string, Promise<PeopleFile>>();

function readTeam(path: string, flags: Pick<ReadFlags, 'dateOrder' | 'encoding'>): Promise<PeopleFile> {
  const read = async () => (await import('../../formats/people-file.ts')).readPeople(await readInputFile(path), flags);
  const team = teams.get(path) ?? read();
  teams.set(path, team);
  return team;
}

export function printWarnings(file: string, warnings: Warning[]): string[] {
  const texts = warnings.map((each) => (typeof each === 'string' ? each : withAdvice(each.text, each.flags)));
  for (const text of texts) printNote(`warning: ${file}: ${text}`);
  return texts;
}

export async function readFile(
  file: string,
  { start, column, people, remembers, ...flags }: ReadFlags,
): Promise<ReadFile> {
  const team = people === undefined ? undefined : await readTeam(people, flags);
  const options = { ...flags, team, startDate: start, columns: column };
  const opened = await openFile(await readInputFile(file), flags.encoding);
  const read = projectOf(opened, options);
  const project = remembers
    ? (await import('../../formats/refresh/source.ts')).withSource(opened, options, read)
    : read.project;
  return { ...read, project, warnings: printWarnings(file, read.warnings) };
}
