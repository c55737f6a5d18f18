import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { WorkerPool } from './pool.ts';
import type { JobTable } from './protocol.ts';

/**
 * Finds the worker's entry from this module's own path. In the source it is among the hosts, and a bundle has it beside
 * every chunk. A thread cannot be started from inside Electron's archive, so there it is the unpacked copy.
 */
export function workerEntryFrom(module: string): string {
  const entry = path.join(path.dirname(module), module.endsWith('.ts') ? '../hosts/worker.ts' : 'worker.js');
  return entry.replace(/([\\/]app\.asar)(?=[\\/])/, '$1.unpacked');
}

const pool = new WorkerPool(workerEntryFrom(fileURLToPath(import.meta.url)));

/** The process's one pool, typed for the caller's jobs. The worker's entry must serve them. */
export function workersFor<Jobs extends JobTable>(): WorkerPool<Jobs> {
  return pool as WorkerPool<Jobs>;
}
