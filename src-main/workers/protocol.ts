import { parentPort } from 'node:worker_threads';
import { messageOf, present } from '../../src-shared/model/errors.ts';

/** How a job in a worker learns that it should stop, and reports to the thread that asked for it. */
export interface WorkerControl<Progress> {
  /** Cheap enough to ask in a loop. A stopped job returns what it has. */
  isStopped(): boolean;
  report(progress: Progress): void;
}

/** Functions by name. What goes in and out must survive structured cloning. */
export type JobTable = Record<string, (input: never, control: WorkerControl<unknown>) => unknown>;

export interface JobRequest {
  name: string;
  input: unknown;
  /** Shared memory, because a busy worker reads no messages. Not 0 means stop. */
  stop: Int32Array;
}

export type JobMessage =
  { kind: 'progress'; value: unknown } | { kind: 'result'; value: unknown } | { kind: 'failure'; message: string };

/** Runs the jobs that a pool sends to this worker thread. */
export function serveJobs(jobs: JobTable): void {
  const port = present(parentPort);
  const send = (message: JobMessage) => port.postMessage(message);
  const serve = async ({ name, input, stop }: JobRequest) => {
    try {
      if (!Object.hasOwn(jobs, name)) throw new Error("The worker's entry does not serve this job.");
      const value = await jobs[name](input as never, {
        isStopped: () => Atomics.load(stop, 0) !== 0,
        report: (progress) => send({ kind: 'progress', value: progress }),
      });
      send({ kind: 'result', value });
    } catch (error) {
      send({ kind: 'failure', message: messageOf(error) });
    }
  };
  port.on('message', (request: JobRequest) => void serve(request));
}
