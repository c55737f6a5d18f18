import type { Failure, Reply } from '../../src-shared/api/contract.ts';
import type { HostEvent } from '../../src-shared/api/host.ts';
import type {
  CallInput,
  CallName,
  CallOutput,
  JobInput,
  JobName,
  JobOutput,
  JobProgress,
} from '../../src-shared/api/index.ts';
import { host } from '../host/index.ts';

export class CallError extends Error {
  readonly code: Failure['code'];
  readonly kind: Failure['kind'];
  readonly place: Failure['place'];

  constructor({ code, kind, message, place }: Failure) {
    super(message);
    this.code = code;
    this.kind = kind;
    this.place = place;
  }
}

export function unwrap<T>(reply: Reply<T>): T {
  if (!reply.ok) throw new CallError(reply.error);
  return reply.value;
}

export async function call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
  return unwrap(await host.call(name, input)) as CallOutput<Name>;
}

const listeners = new Set<(event: HostEvent) => void>();
host.subscribe((event) => listeners.forEach((listener) => listener(event)));

/** Returns the function that stops listening. */
export function listen(listener: (event: HostEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export interface RunningJob<Output> {
  result: Promise<Output>;
  stop: () => void;
}

export function startJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  onProgress?: (progress: JobProgress<Name>) => void,
): RunningJob<JobOutput<Name>> {
  const jobId = crypto.randomUUID();
  const ended = Promise.withResolvers<Reply>();
  const unlisten = listen((event) => {
    if (event.type === 'jobProgress' && event.jobId === jobId) onProgress?.(event.progress as JobProgress<Name>);
    if (event.type === 'jobEnded' && event.jobId === jobId) ended.resolve(event.reply);
    if (event.type === 'connection' && !event.connected) {
      ended.resolve({ ok: false, error: { code: 'connection', message: 'The connection to Tautline was lost.' } });
    }
  });
  const started = host.call('job.start', { jobId, name, input });
  return {
    result: started
      .then((reply) => (reply.ok ? ended.promise : reply))
      .then((reply) => unwrap(reply) as JobOutput<Name>)
      .finally(unlisten),
    stop: () => void started.then(() => host.call('job.stop', { jobId })),
  };
}
