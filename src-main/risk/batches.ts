import type { WorkerControl } from '../workers/protocol.ts';
import { drawWork, type Stream } from './draws.ts';
import type { Model } from './model.ts';
import { isKept } from './runs/kept.ts';
import { PlanRun } from './runs/plan-run.ts';
import { Relay } from './runs/relay.ts';
import { RenumberedRun } from './runs/renumbered.ts';
import type { Run } from './runs/run.ts';

export interface BatchRequest {
  model: Model;
  stream: Stream;
  /** The numbers of the runs to play. */
  runs: Int32Array;
  /** Whether to keep when each milestone was reached. */
  milestones?: boolean;
}

/** Times are ticks, and listed in the order of the runs. */
export interface Batch {
  ends: Float64Array;
  /** For each of the model's milestones, if they were asked for. */
  milestones: Float64Array[];
  /** For each of the model's targets, the runs that kept it. */
  kept: Int32Array;
  /** For each task, the runs in which it lay on the chain that decided the end. */
  onChain: Int32Array;
  /** For each task, the sum of what it took beyond its median in those runs. */
  overrun: Float64Array;
}

/** Up to this many tasks, a run fits the processor's cache as it is. */
const CACHED_TASKS = 2000;

export function runOf(model: Model): Run {
  const byPolicy = (played: Model) => (played.policy === 'relay' ? new Relay(played) : new PlanRun(played));
  return model.size > CACHED_TASKS ? new RenumberedRun(model, byPolicy) : byPolicy(model);
}

/** A batch reports after about this many tasks played. */
const REPORTED_TASKS = 100_000;

/** Reports the runs that it has played. A stopped batch is incomplete, and of no use. */
function simulation({ model, stream, runs, milestones }: BatchRequest, control: WorkerControl<number>): Batch {
  const played = runOf(model);
  const work = new Float64Array(model.size);
  const batch: Batch = {
    ends: new Float64Array(runs.length),
    milestones: milestones ? Array.from(model.milestones, () => new Float64Array(runs.length)) : [],
    kept: new Int32Array(model.targets.length),
    onChain: new Int32Array(model.size),
    overrun: new Float64Array(model.size),
  };
  for (let at = 0; at < runs.length && !control.isStopped(); at++) {
    if (at % Math.ceil(REPORTED_TASKS / model.size) === 0) control.report(at);
    drawWork(model, stream, runs[at], work);
    batch.ends[at] = Math.min(model.horizon, played.run(work));
    for (let index = 0; index < batch.milestones.length; index++) {
      batch.milestones[index][at] = Math.min(model.horizon, played.finish[model.milestones[index]]);
    }
    model.targets.forEach((target, index) => (batch.kept[index] += Number(isKept(target, played))));
    for (const task of played.chain()) {
      batch.onChain[task]++;
      batch.overrun[task] += Math.max(0, work[task] - model.median[task]);
    }
  }
  return batch;
}

/**
 * For each task, the sum of how much sooner the runs end if it alone keeps to its median. A task is tried only if it is
 * in `candidates`, and only in the runs in which it overran on the chain that decided the end.
 */
function delays(
  { model, stream, runs, candidates }: BatchRequest & { candidates: Set<number> },
  control: WorkerControl<never>,
): Float64Array {
  const played = runOf(model);
  const work = new Float64Array(model.size);
  const delay = new Float64Array(model.size);
  for (let at = 0; at < runs.length && !control.isStopped(); at++) {
    drawWork(model, stream, runs[at], work);
    const end = played.run(work);
    const overran: number[] = [];
    for (const task of played.chain()) {
      if (candidates.has(task) && work[task] > model.median[task]) overran.push(task);
    }
    for (const task of overran) delay[task] += end - played.run(work.with(task, model.median[task]));
  }
  return delay;
}

/** The simulation's work that runs in worker threads. */
export const riskWork = { simulation, delays };
