import { z } from 'zod';
import { call, type Reply } from './contract.ts';
import { fileCalls } from './files.ts';
import { projectCalls, projectJobs } from './projects.ts';
import { refreshCalls } from './refresh.ts';
import { rescueCalls, rescueJobs } from './rescue.ts';
import { riskCalls, riskJobs } from './risk.ts';
import { staffingJobs } from './staffing.ts';
import { trackingCalls } from './tracking.ts';
import { workspaceCalls } from './workspace.ts';

export const jobs = { ...projectJobs, ...riskJobs, ...rescueJobs, ...staffingJobs };
export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = z.infer<(typeof jobs)[Name]['input']>;
export type JobProgress<Name extends JobName> = Required<(typeof jobs)[Name]>['progress'];
export type JobOutput<Name extends JobName> = Required<(typeof jobs)[Name]>['output'];

/** The caller picks a job's id, so that it can listen before the first event. */
const jobRef = z.object({ jobId: z.string().min(1).max(100) });

export const calls = {
  ...projectCalls,
  ...workspaceCalls,
  ...fileCalls,
  ...refreshCalls,
  ...trackingCalls,
  ...riskCalls,
  ...rescueCalls,
  'job.start': call<null>()(jobRef.extend({ name: z.enum(Object.keys(jobs) as JobName[]), input: z.unknown() })),
  'job.stop': call<null>()(jobRef),
};
export type CallName = keyof typeof calls;
export type CallInput<Name extends CallName> = z.infer<(typeof calls)[Name]['input']>;
export type CallOutput<Name extends CallName> = Required<(typeof calls)[Name]>['output'];

/** Sent to every window. */
export type AppEvent =
  | { type: 'projectChanged'; id: number; revision: number }
  | { type: 'projectsChanged' }
  | { type: 'filesWaiting' }
  | { type: 'workspaceWarning' }
  | { type: 'jobProgress'; jobId: string; progress: unknown }
  /** Always the last event of a job, whether it finished, failed or was stopped. */
  | { type: 'jobEnded'; jobId: string; reply: Reply };
