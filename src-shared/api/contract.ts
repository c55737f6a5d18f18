import type { z } from 'zod';
import type { FaultKind, Place } from '../model/errors.ts';

/** A request that is answered at once. Its input is checked against the schema; both sides are plain JSON. */
export interface Call<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input;
  /** Carries the type only. */
  output?: Output;
}

/** Long work that reports progress and can be stopped. */
export interface Job<Input extends z.ZodType = z.ZodType, Progress = unknown, Output = unknown> extends Call<
  Input,
  Output
> {
  /** Carries the type only. */
  progress?: Progress;
}

export const call =
  <Output>() =>
  <Input extends z.ZodType>(input: Input): Call<Input, Output> => ({ input });

export const job =
  <Progress, Output>() =>
  <Input extends z.ZodType>(input: Input): Job<Input, Progress, Output> => ({ input });

export interface Failure {
  /**
   * `input`: the user can mend it. `conflict`: the project changed elsewhere. `storage`: the workspace failed.
   * `stopped`: a job was stopped before it had a result.
   */
  code: 'input' | 'conflict' | 'storage' | 'stopped' | 'connection' | 'internal';
  message: string;
  /** With `input`. */
  kind?: FaultKind;
  place?: Place;
}

export type Reply<T = unknown> = { ok: true; value: T } | { ok: false; error: Failure };
