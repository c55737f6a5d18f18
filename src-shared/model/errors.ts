export type TaskField =
  'id' | 'level' | 'estimate' | 'uncertainty' | 'links' | 'assignments' | 'notBefore' | 'on' | 'deadline' | 'progress';

/** Where a fault is, as far as that is known. */
export interface Place {
  file?: string;
  /** The position in the file, such as "line 4, column Duration". */
  at?: string;
  task?: string;
  field?: TaskField;
}

/**
 * `invalid`: it cannot be true or cannot be understood. `ambiguous`: it can be read in several ways, and the user must
 * choose. `missing`: it names something that is not there. `limit`: it is too large. `unsupported`: it is sound, but of
 * a kind or version that Tautline does not read.
 */
export type FaultKind = 'invalid' | 'ambiguous' | 'missing' | 'limit' | 'unsupported';

interface FaultDetails extends ErrorOptions {
  kind?: FaultKind;
  place?: Place;
  /** The command line's flags that would mend it. The app asks in its preview instead. */
  flags?: string;
}

/** A fault in what the user gave us. Its message is the place and the reason, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
  readonly reason: string;
  readonly kind: FaultKind;
  readonly place: Place;
  readonly flags?: string;

  constructor(reason: string, { kind = 'invalid', place = {}, flags, ...options }: FaultDetails = {}) {
    const where = [place.file, place.at].filter(Boolean).join(', ');
    super(where ? `${where}: ${reason}` : reason, options);
    [this.reason, this.kind, this.place, this.flags] = [reason, kind, place, flags];
  }
}

/** An input error in one field of one task. A reader adds the line that the task came from. */
export class TaskError extends InputError {
  constructor(task: { id: string; name: string }, field: TaskField, reason: string, kind?: FaultKind) {
    super(`Task ${describeTask(task)} ${reason}`, { kind, place: { task: task.id, field } });
  }
}

/** Adds to an input error what it does not yet know of its place. Any other error is returned as it is. */
export function located(error: unknown, place: Place): unknown {
  if (!(error instanceof InputError)) return error;
  const { reason, kind, flags } = error;
  return new InputError(reason, { kind, flags, place: { ...place, ...error.place }, cause: error });
}

/** Long work was stopped before it had a result. Nobody is at fault. */
export class StoppedError extends Error {
  override name = 'StoppedError';
}

export function describeTask({ id, name }: { id: string; name: string }): string {
  return name && name !== id ? `${id} (${name})` : id;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For a value that an invariant guarantees, such as a task looked up by a validated id. */
export function present<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('A value that must be present is missing.');
  return value;
}
