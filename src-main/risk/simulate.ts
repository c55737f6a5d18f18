import { availableParallelism } from 'node:os';
import type { TargetChance } from '../../src-shared/api/risk.ts';
import { StoppedError } from '../../src-shared/model/errors.ts';
import { distributionOf, runsIn, type Distribution } from '../../src-shared/risk/distribution.ts';
import { workersFor } from '../workers/workers.ts';
import type { Batch, BatchRequest, riskWork } from './batches.ts';
import type { Stream } from './draws.ts';
import { isCertain, type Model } from './model.ts';

export interface SimulationOptions {
  runs: number;
  stream?: Stream;
  /** The most that it may use. The result does not depend on it. */
  threads?: number;
  /** Makes the simulation reject. */
  signal?: AbortSignal;
  /** Gets the share of the runs that have been played, now and then. */
  onProgress?: (share: number) => void;
}

export interface Simulation {
  model: Model;
  /** Each run's end, in working minutes. */
  ends: Float64Array;
  /** For each of the model's milestones, if they were asked for. */
  milestones: Distribution[];
  /** For each deadline and event, the share of runs that kept it. */
  targets: TargetChance[];
  /** For each task, the share of runs in which it lay on the chain that decided the end. */
  criticality: Float64Array;
}

export const DEFAULT_RUNS = 10_000;

/** Absorbs the rounding error of a time that should be equal to another. */
const EPSILON = 1e-6;
/** Fewer tasks played than this are not worth a thread of their own. */
const TASKS_PER_THREAD = 200_000;

export const workers = workersFor<typeof riskWork>();

export async function simulate(
  model: Model,
  options: SimulationOptions & Pick<BatchRequest, 'milestones'>,
): Promise<Simulation> {
  const { runs, stream = 'sizing', threads = availableParallelism(), signal, milestones } = options;
  const parts = Math.max(1, Math.min(threads, runs, Math.floor((runs * model.size) / TASKS_PER_THREAD)));
  const numbers = new Int32Array(runs).map((_, run) => run);
  const edge = (part: number) => Math.floor((runs * part) / parts);
  const played = new Int32Array(parts);
  const batches = await Promise.all(
    Array.from({ length: parts }, (_, part) => {
      const request = { model, stream, milestones, runs: numbers.slice(edge(part), edge(part + 1)) };
      const onProgress = (count: number) => {
        played[part] = count;
        options.onProgress?.(played.reduce((sum, each) => sum + each) / runs);
      };
      return unlessStopped(workers.run('simulation', request, { signal, onProgress }), signal);
    }),
  );
  const joined = (pick: (batch: Batch) => Float64Array) => {
    const times = new Float64Array(runs);
    batches.forEach((batch, part) => times.set(pick(batch), edge(part)));
    return times.map((time) => time * model.tick);
  };
  return {
    model,
    ends: joined(({ ends }) => ends),
    milestones: batches[0].milestones.map((_, index) =>
      byDay(
        model,
        joined((batch) => batch.milestones[index]),
        model.earliestDay[model.milestones[index]],
      ),
    ),
    targets: model.targets.map(({ kind, id }, index) => ({
      kind,
      id,
      chance: batches.reduce((sum, { kept }) => sum + kept[index], 0) / runs,
    })),
    criticality: model.median.map((_, task) => batches.reduce((sum, { onChain }) => sum + onChain[task], 0) / runs),
  };
}

/** What a stopped job returns is incomplete. */
export async function unlessStopped<Result>(job: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  const result = await job;
  if (signal?.aborted) throw new StoppedError('The simulation was stopped.');
  return result;
}

/** The earliest time by which this share of the runs has ended. */
export function percentileOf({ ends }: Simulation, share: number): number {
  return ends.toSorted()[runsIn(share, ends.length) - 1];
}

/** The share of the runs that end by a time. */
export function shareBy({ ends }: Simulation, time: number): number {
  return ends.reduce((count, end) => count + Number(end <= time + EPSILON), 0) / ends.length;
}

export function endDistribution({ model, ends }: Simulation): Distribution {
  const earliest = model.earliestDay.reduce((latest, day) => Math.max(latest, day), 0);
  return byDay(model, ends, earliest);
}

function byDay(model: Model, times: Float64Array, earliest: number): Distribution {
  const minutesPerDay = model.tick * model.ticksPerDay;
  const days = new Int32Array(times.length).map((_, run) =>
    Math.max(earliest, Math.ceil((times[run] - EPSILON) / minutesPerDay) - 1),
  );
  return distributionOf(days, isCertain(model));
}
