// What every search method is given, and what it gives back. Times are ticks.
import type { WorkerControl } from '../../workers/protocol.ts';
import type { BufferPolicy } from '../chains/evaluator.ts';
import type { Problem } from '../problem/problem.ts';
import type { Budget } from './stopping.ts';

export interface SearchRequest<Params> {
  problem: Problem;
  /** Null to minimise the makespan alone. */
  policy: BufferPolicy | null;
  /** A list that the result must be no worse than. Decoding it takes nothing from the budget. */
  incumbent: Int32Array | null;
  budget: Budget;
  seed: number;
  params: Params;
}

/** The best solution so far, and what has been spent. The buffer is 0 if only the makespan counts. */
export interface Statistics {
  makespan: number;
  buffer: number;
  schedules: number;
  seconds: number;
}

export interface SearchResult extends Statistics {
  order: Int32Array;
  /** For a problem with choices, each demand's candidate. If left out, they are the problem's own. */
  picks?: Int32Array;
  /** No makespan is under this. */
  lowerBound: number;
}

export type SearchControl = WorkerControl<Statistics>;

/** The least time between two reports of progress. */
export const REPORT_SECONDS = 0.1;
