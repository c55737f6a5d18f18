import type { TaskRisk } from '../../src-shared/api/risk.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { runsIn } from '../../src-shared/risk/distribution.ts';
import type { BatchRequest } from './batches.ts';
import { unlessStopped, workers, type Simulation } from './simulate.ts';

/** Each one costs runs of its own, so only the tasks that overrun most on the deciding chain are tried. */
const CANDIDATES = 40;

/**
 * Plays the latest runs again to see what made them late. For a confidence of 90% they are the last fifth, which lies
 * evenly about the 90% date. One thread does it, so that the sums do not depend on how many there are.
 */
export async function taskRisksOf(project: Project, simulation: Simulation, signal?: AbortSignal): Promise<TaskRisk[]> {
  const { model, ends, criticality } = simulation;
  const count = runsIn(Math.min(1, 2 * (1 - project.settings.confidence)), ends.length);
  const latest = Int32Array.from(ends.keys()).sort((a, b) => ends[b] - ends[a] || a - b);
  const request: BatchRequest = { model, stream: 'sizing', runs: latest.slice(0, count) };
  const { overrun } = await unlessStopped(workers.run('simulation', request, { signal }), signal);
  const deciding = Array.from(criticality.keys()).filter((task) => criticality[task] > 0 && model.median[task] > 0);
  const candidates = new Set(deciding.toSorted((a, b) => overrun[b] - overrun[a]).slice(0, CANDIDATES));
  const delay = await unlessStopped(workers.run('delays', { ...request, candidates }, { signal }), signal);
  const { tasks } = networkOf(project.tasks);
  return deciding.map((task) => ({
    id: tasks[task].id,
    criticality: criticality[task],
    cost: candidates.has(task) ? Math.max(0, (delay[task] * model.tick) / count) : null,
  }));
}
