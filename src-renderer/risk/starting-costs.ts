import type { Snapshot } from '../../src-shared/api/projects.ts';
import { MOST_COSTS, type KeptFree, type StartingCosts } from '../../src-shared/tracking/kept-free.ts';
import { call } from '../state/api.ts';

/** None if the project has changed since the snapshot. */
export async function startingCostsOf({ id, revision }: Snapshot, keptFree: KeptFree[]): Promise<StartingCosts> {
  if (keptFree.length === 0) return [];
  const tasks = keptFree.slice(0, MOST_COSTS).map(({ instead }) => instead.id);
  const answer = await call('risk.startingCosts', { id, tasks });
  return answer.revision === revision ? answer.costs : [];
}
