import { z } from 'zod';
import { DamagedRecordError } from './errors.ts';

/** A row's optional fields, as JSON. Few rows have any, and they are never queried. Null if it has none. */
export type Details = string | null;

export function readJson<Value>(schema: z.ZodType<Value>, text: string): Value {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (cause) {
    throw new DamagedRecordError('it is not JSON', { cause });
  }
  const result = schema.safeParse(content);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new DamagedRecordError([z.core.toDotPath(path), message].filter(Boolean).join(': '));
}

export function writeDetails(details: object): Details {
  const text = JSON.stringify(details);
  return text === '{}' ? null : text;
}

const partials = new WeakMap<z.ZodObject, z.ZodObject>();

/** `schema` is that of the whole row. */
export function readDetails<Schema extends z.ZodObject>(
  schema: Schema,
  details: Details,
): Partial<z.infer<Schema>> | null {
  if (details === null) return null;
  const partial = partials.get(schema) ?? schema.partial();
  partials.set(schema, partial);
  return readJson(partial, details) as Partial<z.infer<Schema>>;
}
