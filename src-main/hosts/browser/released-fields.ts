import type { Reply } from '../../../src-shared/api/contract.ts';
import type { Snapshot } from '../../../src-shared/api/projects.ts';
import { withVersion1Scopes } from '../../../src-shared/tracking/version-1.ts';

/**
 * In release 1, each status of a snapshot had a `scope`: its whole difference from the baseline. That can be many times
 * the size of the project, so it is left out for a caller that adds `?history=changes`, as the app does.
 */
export function asReleased(reply: Reply): Reply {
  return reply.ok ? { ...reply, value: withScopes(reply.value) } : reply;
}

function withScopes(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { project, snapshot } = value as Partial<Snapshot> & { snapshot?: Snapshot };
  if (snapshot) return { ...value, snapshot: withScopes(snapshot) };
  return project?.tracking
    ? { ...value, project: { ...project, tracking: withVersion1Scopes(project.tracking) } }
    : value;
}
