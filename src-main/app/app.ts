import type { Reply } from '../../src-shared/api/contract.ts';
import type { FileData } from '../../src-shared/api/files.ts';
import { calls, jobs, type AppEvent, type CallName } from '../../src-shared/api/index.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { Workspace } from '../store/workspace.ts';
import { fileHandlers } from './files.ts';
import type { CallHandlers, JobHandlers, Services } from './handlers.ts';
import { RunningJobs } from './jobs.ts';
import { OpenProjects } from './open-projects.ts';
import { projectHandlers } from './projects.ts';
import { refreshHandlers } from './refresh.ts';
import { parseInput, replyOf } from './replies.ts';
import { rescueHandlers, rescueJobHandlers } from './rescue.ts';
import { riskHandlers, riskJobHandlers } from './risk.ts';
import { searchHandlers } from './search.ts';
import { staffingHandlers } from './staffing.ts';
import { StagedFiles } from './staged-files.ts';
import { trackingHandlers } from './tracking.ts';
import { Upkeep } from './upkeep.ts';
import { workspaceHandlers } from './workspace.ts';

/** The core that a host mounts on its transport. */
export interface App {
  /** Trusts neither argument, and never rejects. */
  call(name: unknown, input: unknown): Promise<Reply>;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: AppEvent) => void): () => void;
  /** Keeps a file for the next window that asks. */
  offerFile(file: FileData): void;
  close(): void;
}

/** Throws a StorageError if the workspace cannot be opened. */
export function createApp(workspacePath: string): App {
  const listeners = new Set<(event: AppEvent) => void>();
  const emit = (event: AppEvent) => listeners.forEach((listener) => listener(event));
  const workspace = new Workspace(workspacePath);
  const services: Services = { workspace, projects: new OpenProjects(workspace, emit), waitingFiles: [], emit };
  const upkeep = new Upkeep(workspace, emit);
  listeners.add(({ type }) => (type === 'projectChanged' || type === 'projectsChanged') && upkeep.noteChange());
  const staged = new StagedFiles();
  const running = new RunningJobs(emit);

  // The tables' types tie each handler to its schema. A look-up by a name known only at run time loses that tie,
  // hence `as never` below.
  const jobHandlers: JobHandlers<typeof jobs> = {
    ...searchHandlers(services),
    ...riskJobHandlers(services),
    ...rescueJobHandlers(services),
    ...staffingHandlers(services),
  };
  const callHandlers: CallHandlers<typeof calls> = {
    ...projectHandlers(services),
    ...workspaceHandlers(services, upkeep),
    ...fileHandlers(services, staged),
    ...refreshHandlers(services, staged),
    ...trackingHandlers(services),
    ...riskHandlers(services),
    ...rescueHandlers(services),
    'job.start'({ jobId, name, input }) {
      const parsed = parseInput<unknown>(name, jobs[name].input, input);
      running.start(jobId, (control) => jobHandlers[name](parsed as never, control));
      return null;
    },
    'job.stop'({ jobId }) {
      running.stop(jobId);
      return null;
    },
  };

  return {
    call: (name, input) =>
      replyOf<unknown>(() => {
        if (!isCallName(name))
          throw new InputError(`There is no call named ${JSON.stringify(name)}.`, { kind: 'missing' });
        return callHandlers[name](parseInput<unknown>(name, calls[name].input, input) as never);
      }),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    offerFile(file) {
      services.waitingFiles.push(file);
      emit({ type: 'filesWaiting' });
    },
    close() {
      listeners.clear();
      running.stopAll();
      upkeep.close();
      workspace.close();
    },
  };
}

function isCallName(name: unknown): name is CallName {
  return typeof name === 'string' && Object.hasOwn(calls, name);
}
