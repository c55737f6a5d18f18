import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../src-shared/model/errors.ts';
import type { JobMessage, JobRequest, JobTable, WorkerControl } from './protocol.ts';

type ProgressOf<Job extends JobTable[string]> = Parameters<Job>[1] extends WorkerControl<infer Value> ? Value : never;

interface RunOptions<Progress> {
  /** Asks the job to stop. It still resolves, with whatever the job then returns. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/**
 * Runs jobs in worker threads. A job that finds no idle thread gets a new one, even with every core busy, so that a
 * short job does not wait for a long one. Jobs beyond `limit` have to queue.
 */
export class WorkerPool<Jobs extends JobTable> {
  readonly #entry: string;
  readonly #limit: number;
  readonly #idle = new Set<Worker>();
  readonly #queue: (() => void)[] = [];
  #running = 0;

  constructor(entry: string, limit = 2 * availableParallelism() + 12) {
    this.#entry = entry;
    this.#limit = limit;
  }

  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    { signal, onProgress }: RunOptions<ProgressOf<Jobs[Name]>> = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (this.#running < this.#limit) this.#running++;
    else await new Promise<void>((resolve) => this.#queue.push(resolve));
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const askToStop = () => Atomics.store(stop, 0, 1);
    if (signal?.aborted) askToStop();
    signal?.addEventListener('abort', askToStop);
    try {
      const result = await this.#send({ name, input, stop }, (value) => onProgress?.(value as ProgressOf<Jobs[Name]>));
      return result as Awaited<ReturnType<Jobs[Name]>>;
    } finally {
      signal?.removeEventListener('abort', askToStop);
      // The count stays as it is for the next in the queue, so that a job that arrives now cannot exceed the limit.
      const next = this.#queue.shift();
      if (next) next();
      else this.#running--;
    }
  }

  #send(request: JobRequest, onProgress: (value: unknown) => void): Promise<unknown> {
    const worker = this.#take();
    return new Promise((resolve, reject) => {
      const end = (reusable: boolean) => {
        worker.off('message', onMessage).off('error', onCrash).off('exit', onExit).unref();
        if (reusable && this.#idle.size <= availableParallelism()) this.#idle.add(worker);
        else void worker.terminate();
      };
      const fail = (cause: unknown, reusable: boolean) => {
        end(reusable);
        reject(new Error(`The background ${request.name} failed: ${messageOf(cause)}`, { cause }));
      };
      const onCrash = (error: unknown) => fail(error, false);
      const onExit = (code: number) => fail(`its thread ended with code ${code}.`, false);
      const onMessage = (message: JobMessage) => {
        if (message.kind === 'failure') fail(message.message, true);
        else if (message.kind === 'result') {
          end(true);
          resolve(message.value);
        } else guard(() => onProgress(message.value));
      };
      const guard = (action: () => void) => {
        try {
          action();
        } catch (error) {
          onCrash(error);
        }
      };
      worker.on('message', onMessage).on('error', onCrash).on('exit', onExit).ref();
      guard(() => worker.postMessage(request));
    });
  }

  #take(): Worker {
    for (const worker of this.#idle) {
      this.#idle.delete(worker);
      return worker;
    }
    // The parent's own flags, such as --input-type, need not be valid for a worker.
    const worker = new Worker(this.#entry, { execArgv: [] });
    const forget = () => this.#idle.delete(worker);
    return worker.on('error', forget).on('exit', forget);
  }
}
