import { isUtf8 } from 'node:buffer';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { InputError, messageOf } from '../../src-shared/model/errors.ts';
import { LIMITS } from '../../src-shared/model/limits.ts';
import { projectSchema, type Project } from '../../src-shared/model/project.ts';
import { checkCount, validateProject } from '../../src-shared/model/validate.ts';
import { version1TrackingSchema } from '../../src-shared/tracking/version-1.ts';
import { upgradeTracking } from '../tracking/upgrade.ts';
import { validateTracking } from '../tracking/validate.ts';
import { PlacedError, type Draft } from './reader.ts';

/** A release that changes `projectSchema` raises it, and keeps reading every earlier one. */
const VERSION = 2;
/** Of the JSON in a compressed file. A string of Node's holds no more than 512 MB. */
const UNPACKED_BYTES = 500 * 2 ** 20;

const envelopeSchema = z.object({ format: z.literal('tautline'), version: z.int().min(1), project: z.unknown() });
const listsSchema = z.object({ tasks: z.array(z.unknown()), resources: z.array(z.unknown()) });
const version1Schema = projectSchema.extend({ tracking: version1TrackingSchema.nullable() });

/** JSON, compressed with gzip only if it would be too large to open otherwise. It never gives a file that cannot be. */
export function writeTautline(project: Project): string | Uint8Array {
  const text = `${JSON.stringify({ format: 'tautline', version: VERSION, project })}
`;
  const size = Buffer.byteLength(text);
  if (size <= LIMITS.fileBytes) return text;
  const packed = size <= UNPACKED_BYTES ? gzipSync(text) : undefined;
  if (packed && packed.length <= LIMITS.fileBytes) return packed;
  throw new InputError(
    `Even compressed, the project is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB for a file. To move it, copy the workspace or a backup.`,
    { kind: 'limit' },
  );
}

export function readPackedTautline(packed: Uint8Array): Draft {
  let bytes: Uint8Array;
  try {
    bytes = gunzipSync(packed, { maxOutputLength: UNPACKED_BYTES });
  } catch (error) {
    if (!(error instanceof RangeError)) throw damaged(error);
    throw new InputError(`Unpacked, the file is over the limit of ${UNPACKED_BYTES / 2 ** 20} MB.`, { kind: 'limit' });
  }
  if (bytes[0] !== '{'.charCodeAt(0)) {
    throw new InputError('This is a compressed file. Unpack it, then open what it holds.', { kind: 'unsupported' });
  }
  return readTautline('', bytes);
}

export function readTautline(text: string, bytes: Uint8Array): Draft {
  // The text layer normalises Unicode, which could make two ids one.
  const envelope = envelopeSchema.safeParse(
    parseJson(isUtf8(bytes) && !bytes.includes(0) ? new TextDecoder().decode(bytes) : text),
  );
  if (!envelope.success) throw new InputError('This JSON file is not a Tautline project.', { kind: 'unsupported' });
  const { version, project: content } = envelope.data;
  if (version > VERSION) {
    throw new InputError(
      `A newer Tautline saved this file, in format version ${version}. This one reads version ${VERSION}: update it to open the file.`,
      { kind: 'unsupported' },
    );
  }
  const lists = listsSchema.safeParse(content).data;
  checkCount(lists?.tasks.length ?? 0, 'tasks');
  checkCount(lists?.resources.length ?? 0, 'resources');
  return { content: version === 1 ? upgraded(content) : current(content), warnings: [], placeOf: () => undefined };
}

function current(content: unknown): Project {
  const project = checked(projectSchema, content);
  validateProject(project);
  validateTracking(project);
  return project;
}

function upgraded(content: unknown): Project {
  const { tracking, ...fields } = checked(version1Schema, content);
  const project = { ...fields, tracking: null };
  validateProject(project);
  return { ...project, tracking: tracking && upgradeTracking(tracking) };
}

function checked<Value>(schema: z.ZodType<Value>, content: unknown): Value {
  const result = schema.safeParse(content);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new PlacedError(`at ${z.core.toDotPath(['project', ...path])}`, `${message}.`);
}

function damaged(cause: unknown): InputError {
  return new InputError(`The file is damaged or cut off: ${messageOf(cause)}.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw damaged(error);
  }
}
