import { z } from 'zod';
import { idSchema, plainDateSchema } from './scope.ts';

// What a project remembers of the file that it came from, so that a later export can be merged into it. A field that
// differs from this was changed since: in the file, in the project, or in both.

/** What the file last said of one task. It outlives the task, so one that was deleted here does not come back. */
const sourceRowSchema = z.object({
  /** What the file knows it by. */
  key: z.string(),
  /** Its id in the project. */
  id: idSchema,
  name: z.string(),
  /** A short text for each field that is not blank, which is only ever compared. */
  said: z.record(z.string(), z.string()),
  links: z.array(z.string()),
});
export type SourceRow = z.infer<typeof sourceRowSchema>;

export const sourceSchema = z.object({
  name: z.string(),
  /** Of the content of the latest files, oldest first. */
  digests: z.array(z.string()),
  /** The date of the last refresh. */
  date: plainDateSchema.optional(),
  /** The import's choices, without its columns. They are checked when they are used. */
  choices: z.record(z.string(), z.union([z.string(), z.number()])),
  /** What each column held, by its header or, without one, its number. */
  columns: z.array(z.tuple([z.union([z.int(), z.string()]), z.string()])),
  /** The resource that each of the file's names stands for. */
  people: z.array(z.tuple([z.string(), idSchema])),
  rows: z.array(sourceRowSchema),
});
export type ProjectSource = z.infer<typeof sourceSchema>;
