import type { z } from 'zod';
import type { Failure, Reply } from '../../src-shared/api/contract.ts';
import { InputError, messageOf, StoppedError } from '../../src-shared/model/errors.ts';
import { ConflictError, StorageError } from '../store/errors.ts';

/** Never rejects: an error does not survive the trip to a window, so it travels as a value. */
export async function replyOf<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, error: failureOf(error) };
  }
}

function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof InputError) return { code: 'input', message, kind: error.kind, place: error.place };
  if (error instanceof StoppedError) return { code: 'stopped', message };
  if (error instanceof ConflictError) return { code: 'conflict', message };
  if (error instanceof StorageError) return { code: 'storage', message };
  console.error(error);
  return { code: 'internal', message: `Something went wrong inside Tautline: ${message}` };
}

export function parseInput<T>(name: string, schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`The ${path.join('.') || 'input'} of ${name} is not valid: ${message}.`);
}
