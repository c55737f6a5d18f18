import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import { idSchema, plainDateSchema } from '../model/project.ts';
import type { Signal } from '../tracking/wording.ts';
import { call } from './contract.ts';
import { fileSchema, importChoicesSchema } from './files.ts';
import { projectRef, revisionRef, type Snapshot } from './projects.ts';

export const CHANGE_KINDS = {
  new: 'New',
  done: 'Done',
  started: 'Started',
  remaining: 'Work left',
  paused: 'Paused',
  reopened: 'Reopened',
  cancelled: 'Cancelled',
  reestimated: 'Re-estimated',
  reassigned: 'Reassigned',
  renamed: 'Renamed',
  changed: 'Other changes',
} as const;
export type ChangeKind = keyof typeof CHANGE_KINDS;

export const SIDES = ['file', 'project'] as const;
export type Side = (typeof SIDES)[number];
export const FATES = ['keep', 'done', 'cancel', 'drop'] as const;
export type Fate = (typeof FATES)[number];

export const refreshAnswersSchema = z
  .object({
    /** The day at whose end the export holds. Without it, the file's own status date, or today. */
    asOf: plainDateSchema,
    /** Laid over the remembered ones. */
    choices: importChoicesSchema.omit({ people: true }),
    /** Who wins where both sides changed a field: everywhere, and by `Clash.key`. */
    prefer: z.enum(SIDES),
    sides: z.array(z.tuple([z.string(), z.enum(SIDES)])),
    /** What becomes of tasks that the file no longer has: all of them, and by id. `keep` if left out. */
    missing: z.enum(FATES),
    fates: z.array(z.tuple([idSchema, z.enum(FATES)])),
    /** Takes a file in spite of `RefreshReport.doubts`. */
    force: z.boolean(),
  })
  .partial();
export type RefreshAnswers = z.infer<typeof refreshAnswersSchema>;

interface OfTask {
  task: string;
  name: string;
}

export interface Change extends OfTask {
  kind: ChangeKind;
  detail: string;
}

/** A field that both sides changed. */
export interface Clash extends OfTask {
  key: string;
  field: string;
  file: string;
  project: string;
  taken: Side;
}

export interface RefreshEnd {
  date: PlainDate;
  /** Only once the project is committed. */
  zone?: Signal;
  bufferConsumed?: number;
}

export interface RefreshReport {
  date: PlainDate;
  changes: Change[];
  clashes: Clash[];
  /** Unfinished tasks that an earlier file had. */
  missing: (OfTask & { fate: Fate })[];
  /** Signs that it is the wrong file. */
  doubts: string[];
  warnings: string[];
  /** Applying it would leave the project as it is. */
  unchanged: boolean;
}

export interface RefreshPreview {
  /** Stands for the file in later calls. `files.discard` lets go of it. */
  staged: number;
  outcome: (RefreshReport & { before: RefreshEnd; after: RefreshEnd }) | { error: string; asksDateOrder: boolean };
}

const refreshInput = { file: z.union([z.int(), fileSchema]), answers: refreshAnswersSchema.optional() };

export const refreshCalls = {
  /** Stores nothing. */
  'refresh.preview': call<RefreshPreview>()(projectRef.extend(refreshInput)),
  /** One status and one step of undo. A file with doubts is refused without `force`. */
  'refresh.apply': call<Snapshot>()(revisionRef.extend(refreshInput)),
};
