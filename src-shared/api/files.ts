import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import { plainDateSchema, type Resource, type Task } from '../model/project.ts';
import { call } from './contract.ts';
import { projectRef, type Snapshot } from './projects.ts';

/** A file travels as its name and content. The renderer never handles a path. */
export const fileSchema = z.object({ name: z.string().max(1000), base64: z.string() });
export type FileData = z.infer<typeof fileSchema>;

/** What a column of a task list can hold. The keys are the values of `--column`. */
export const FIELDS = {
  id: 'Id',
  name: 'Name',
  estimate: 'Estimate',
  optimistic: 'Optimistic',
  pessimistic: 'Pessimistic',
  sd: 'Deviation',
  safe: 'Safe estimate',
  points: 'Story points',
  milestone: 'Milestone',
  predecessors: 'Predecessors',
  successors: 'Successors',
  resources: 'Resources',
  chosen: 'Chosen people',
  start: 'Start',
  finish: 'Finish',
  'not-before': 'Not before',
  on: 'On a fixed date',
  deadline: 'Deadline',
  level: 'Outline level',
  wbs: 'WBS number',
  parent: 'Parent',
  'other-id': 'Second id',
  'row-type': 'Row type',
  status: 'Status',
  percent: '% complete',
  'actual-start': 'Actual start',
  'actual-finish': 'Actual finish',
  remaining: 'Remaining',
  notes: 'Notes',
} as const;
export type Field = keyof typeof FIELDS;

export const columnChoiceSchema = z.enum([...(Object.keys(FIELDS) as Field[]), 'none']);
export type ColumnChoice = z.infer<typeof columnChoiceSchema>;

/** The answers to what a file leaves open. */
export const importChoicesSchema = z
  .object({
    /** For tasks that have no deviation. A number is a share of the estimate. */
    spread: z.union([z.enum(['golden', 'random']), z.number().min(0).max(100)]),
    /** In place of the file's own, or today. */
    startDate: plainDateSchema,
    /** Settles dates such as 3/4/2027. */
    dateOrder: z.enum(['day-first', 'month-first']),
    estimates: z.enum(['50', 'safe']),
    /** Whether a task with no predecessor waits for the start date that the file gives it. */
    taskStarts: z.enum(['keep', 'ignore']),
    /** Whether work that the file shows as done or begun counts as such. `ignore` if left out. */
    progress: z.enum(['ignore', 'keep']),
    /** The working days in a story point. */
    pointDays: z.number().gt(0).max(100),
    /** What a bare number in a column of durations counts. */
    unit: z.enum(['days', 'calendar-days', 'hours', 'weeks', 'months', 'minutes', 'seconds']),
    /** Whether indents, grouping, headings and dotted numbers make summaries. */
    outline: z.enum(['find', 'none']),
    /** Whether `Doe, Pat` and `Ana & Ben` are several people or one. */
    names: z.enum(['split', 'whole']),
    /** The code page of a file that is not Unicode. */
    encoding: z.string().max(40),
    /** A people file, whose rows are matched to the project's resources by name. */
    people: fileSchema,
    sheet: z.string(),
    header: z.enum(['yes', 'no']),
    /** Changes to the mapping, in order. A column is named by its number, from 1, or by its header. */
    columns: z.array(z.tuple([z.union([z.int(), z.string()]), columnChoiceSchema])),
  })
  .partial();
export type ImportChoices = z.infer<typeof importChoicesSchema>;
export type Question =
  'progress' | 'encoding' | 'dateOrder' | 'taskStarts' | 'pointDays' | 'unit' | 'outline' | 'names';

/** What the file left open and was decided for the user. `about` is the choice that decides otherwise. */
export interface Guess {
  about: keyof ImportChoices;
  text: string;
}

export const IMPORT_FORMATS = {
  tautline: 'Tautline project',
  csv: 'CSV task list',
  xlsx: 'Excel workbook',
  mspdi: 'MS Project XML',
  gan: 'GanttProject file',
  psplib: 'PSPLIB instance',
  patterson: 'Patterson instance',
} as const;
export type ImportFormat = keyof typeof IMPORT_FORMATS;

export interface TablePreview {
  /** A CSV file has none. */
  sheets: string[];
  sheet: string;
  hasHeader: boolean;
  columns: { title: string; field: ColumnChoice; guessed: boolean; samples: string[] }[];
}

export interface PreviewRow {
  id: string;
  name: string;
  level: number;
  estimate: string;
  deviation: string;
  predecessors: string;
  resources: string;
  /** In the plan, with resources levelled. */
  start: PlainDate;
  finish: PlainDate;
  critical: boolean;
  /** Such as "Done" or "2d left", where progress is kept. */
  progress?: string;
  /** Why it is not on its dates in the file, even before levelling. */
  moved?: string;
}

/** What an import would give. */
export interface Reading {
  tasks: number;
  links: number;
  resources: number;
  startDate: PlainDate;
  finishDate: PlainDate;
  promiseDate: PlainDate;
  /** The first few. */
  rows: PreviewRow[];
  guesses: Guess[];
  /** All else that was assumed or left out. */
  warnings: string[];
}

export interface Preview {
  /** Stands for the file in later calls. */
  staged: number;
  format: ImportFormat;
  table: TablePreview | null;
  /** The choices that matter to this file, beyond those that every file has. */
  questions: Question[];
  outcome: Reading | { error: string };
}

export const EXPORT_FORMATS = {
  tautline: { label: 'Tautline project', ending: 'tautline', holds: 'Everything, with its history' },
  xlsx: { label: 'Excel workbook', ending: 'xlsx', holds: 'Tasks, dates, the chain, buffers and progress' },
  csv: { label: 'CSV', ending: 'csv', holds: 'The same table as plain text' },
  mspdi: { label: 'MS Project XML', ending: 'xml', holds: 'Tasks, people and calendars, with buffers as tasks' },
  html: { label: 'Web page', ending: 'html', holds: 'The printed report as one file' },
  ics: { label: 'iCalendar', ending: 'ics', holds: 'An all-day event for each task, and the promise date' },
  psplib: { label: 'PSPLIB', ending: 'sm', holds: 'For solvers: whole days and finish-to-start links' },
} as const;
export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** A file is sent once. After a preview, its number stands for it. */
const importInput = z.object({ file: z.union([z.int(), fileSchema]), choices: importChoicesSchema.optional() });

/** A pasted table, read under the calendar of the project that it goes into. */
export interface PastedTasks {
  tasks: Task[];
  resources: Resource[];
  /** The predecessors that are not among the pasted rows, as they were written, by task id. */
  outside: [task: string, predecessors: string[]][];
}

export const fileCalls = {
  /** Stores nothing. Fails only if the file cannot be taken apart at all; other faults are its outcome. */
  'files.preview': call<Preview>()(importInput.extend({ into: projectRef.shape.id.optional() })),
  /** Stores nothing: the grid inserts the tasks as an edit. */
  'files.readPasted': call<PastedTasks>()(importInput.extend({ into: projectRef.shape.id })),
  /** Stores nothing. A person's id is their name, and a field that the file leaves empty is missing or has its default. */
  'files.readPeople': call<{ resources: Resource[]; warnings: string[] }>()(
    z.object({ file: fileSchema, choices: importChoicesSchema.pick({ dateOrder: true, encoding: true }).optional() }),
  ),
  /** Reads a file into a new project. All or nothing. */
  'files.import': call<{ snapshot: Snapshot; warnings: string[] }>()(importInput),
  'files.discard': call<null>()(z.object({ staged: z.int() })),
  /** `warnings` says what the format cannot hold. */
  'files.export': call<{ file: FileData; warnings: string[] }>()(
    projectRef.extend({ format: z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]) }),
  ),
  /** Files that the command line or the system asked to open. Each is handed out once. */
  'files.takeWaiting': call<FileData[]>()(z.object({})),
};
