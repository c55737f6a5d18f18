// The one way in for searching. It picks the method, and runs it on this thread or on workers.
import { availableParallelism } from 'node:os';
import { workersFor } from '../workers/workers.ts';
import type { BufferPolicy } from './chains/evaluator.ts';
import type { Problem } from './problem/problem.ts';
import { annealingSearch } from './search/annealing/search.ts';
import { memeticSearch } from './search/memetic.ts';
import { paperSearch, type PaperMethod, type PaperRequest } from './search/paper/search.ts';
import {
  ANNEALING_PARAMS,
  GENETIC_PARAMS,
  MEMETIC_PARAMS,
  type AnnealingParams,
  type GeneticParams,
  type MemeticParams,
} from './search/params.ts';
import { allocatePopulation, stopThreads } from './search/population.ts';
import type { SearchControl, SearchRequest, SearchResult, Statistics } from './search/request.ts';
import type { Part } from './search/rounds.ts';
import {
  annealingSizes,
  isAnnealed,
  populationSizes,
  secondsPerSchedule,
  type PopulationSizes,
} from './search/sizing.ts';
import { budgetOf, DEFAULT_STOP, type Stop } from './search/stopping.ts';
import type { searchWork } from './search/thread-work.ts';

export type { Statistics, Stop };

export interface SolveParams {
  /** `best`, the default, is the memetic search, or annealing where there are choices of people or deadlines. */
  method?: 'best' | PaperMethod;
  /** How the buffer in the objective is sized. Without one, the makespan alone is minimised. */
  policy?: BufferPolicy | null;
  /** A list that the result must be no worse than. It is judged with the problem's own people. */
  incumbent?: Int32Array | null;
  /** Only `ga` needs it, whose fitness is in days. 1 if left out. */
  ticksPerDay?: number;
  /** The most that it may use; all cores if left out. Only `best` uses more than one. */
  threads?: number;
  /** Changes to the tuning of `ga`, and of `best`. */
  genetic?: Partial<GeneticParams>;
  memetic?: Partial<MemeticParams>;
  annealing?: Partial<AnnealingParams>;
  onProgress?: (statistics: Statistics) => void;
}

export interface Result extends SearchResult {
  threads: number;
}

type Caller = Pick<Stop, 'signal'> & Pick<SolveParams, 'onProgress'>;

/** A search as short as this takes less time than starting a thread for it. */
const INLINE_SECONDS = 0.04;
/** Beyond this, the bound alone would hold up the caller's thread. */
const INLINE_TASKS = 1000;

const workers = workersFor<typeof searchWork>();

/**
 * Looks for the best activity list and people: the least lateness, and then the least objective. It decodes at least one, however soon it is stopped. Without a time limit or a
 * signal, the same arguments give the same list on any number of threads.
 */
export async function solve(problem: Problem, stop: Stop, seed: number, params: SolveParams = {}): Promise<Result> {
  const { method = 'best', policy = null, incumbent = null, ticksPerDay = 1, threads = Infinity } = params;
  const budget = budgetOf(problem, policy, stop, DEFAULT_STOP[method === 'best' ? 'memetic' : 'paper']);
  const request = { problem, policy, incumbent, budget, seed };
  const caller = { signal: stop.signal, onProgress: params.onProgress };
  if (method !== 'best') {
    return runPaper({ ...request, method, ticksPerDay, params: { ...GENETIC_PARAMS, ...params.genetic } }, caller);
  }
  // Threads beyond the cores would only wait for each other.
  const cores = Math.min(threads, availableParallelism());
  return isAnnealed(problem)
    ? runAnnealing({ ...request, params: { ...ANNEALING_PARAMS, ...params.annealing } }, cores, caller)
    : runMemetic({ ...request, params: { ...MEMETIC_PARAMS, ...params.memetic } }, cores, caller);
}

async function runPaper(request: PaperRequest, caller: Caller): Promise<Result> {
  const isInline = request.method !== 'ga' || isShort(request);
  const result = isInline ? paperSearch(request, controlOf(caller)) : await workers.run('paperSearch', request, caller);
  return { ...result, threads: 1 };
}

/** Runs a search whose threads share a population. */
async function runShared<Params>(
  request: SearchRequest<Params>,
  sizes: PopulationSizes,
  cores: number,
  run: { here: (part: Part<Params>) => SearchResult; onWorker: (part: Part<Params>) => Promise<SearchResult> },
): Promise<Result> {
  const shared = allocatePopulation(request.problem.size, sizes);
  if (isShort(request)) return { ...run.here({ request, shared, isLeader: true }), threads: 1 };
  const threads = Math.min(cores, shared.groups);
  const parts = Array.from({ length: threads }, (_, thread) =>
    run.onWorker({ request, shared, isLeader: thread === 0 }),
  );
  try {
    return { ...(await Promise.all(parts))[0], threads };
  } finally {
    stopThreads(shared);
  }
}

function runMemetic(request: SearchRequest<MemeticParams>, cores: number, caller: Caller): Promise<Result> {
  return runShared(request, populationSizes(request, cores), cores, {
    here: (part) => memeticSearch(part, controlOf(caller)),
    onWorker: (part) => workers.run('memeticSearch', part, caller),
  });
}

function runAnnealing(request: SearchRequest<AnnealingParams>, cores: number, caller: Caller): Promise<Result> {
  return runShared(request, annealingSizes(request, cores), cores, {
    here: (part) => annealingSearch(part, controlOf(caller)),
    onWorker: (part) => workers.run('annealingSearch', part, caller),
  });
}

function isShort({ problem, policy, budget }: SearchRequest<unknown>): boolean {
  return problem.size <= INLINE_TASKS && budget.schedules * secondsPerSchedule(problem, policy) <= INLINE_SECONDS;
}

/** For a search on the caller's own thread. */
function controlOf({ signal, onProgress }: Caller): SearchControl {
  return { isStopped: () => signal?.aborted ?? false, report: (statistics) => onProgress?.(statistics) };
}
