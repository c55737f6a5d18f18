import { join } from 'node:path';
import { buildPlan } from '../../planning/build-plan.ts';
import { closing, temporaryFolder } from '../../store/testing/folder.ts';
import { Workspace } from '../../store/workspace.ts';
import { createApp } from '../app.ts';

/** The projects get the ids 1, 2… */
export function start(projects, path = join(temporaryFolder(), 'workspace.sqlite')) {
  const workspace = new Workspace(path);
  for (const project of projects) workspace.add({ ...project, order: buildPlan(project).order });
  workspace.close();
  const app = closing(createApp(path));
  const unwrap = (reply) => (reply.ok ? reply.value : Promise.reject(new Error(reply.error.message)));
  const call = async (name, input = { id: 1 }) => unwrap(await app.call(name, input));
  const change = async (name, input = {}) =>
    call(name, { id: 1, revision: (await call('project.open')).revision, ...input });
  const job = async (name, input = { id: 1 }, jobId = crypto.randomUUID()) => {
    const ended = new Promise((resolve) =>
      app.subscribe((event) => event.type === 'jobEnded' && event.jobId === jobId && resolve(event.reply)),
    );
    await call('job.start', { jobId, name, input });
    return unwrap(await ended);
  };
  const edit = (...edits) => change('project.edit', { label: 'Edit', edits });
  return { app, path, call, change, job, edit };
}
