import { provenBound } from '../../bounds/lower-bound.ts';
import { EPSILON, Evaluator } from '../../chains/evaluator.ts';
import { createFastDecoder } from '../../decode/vector-decoder.ts';
import { Random } from '../../random.ts';
import type { GeneticParams } from '../params.ts';
import {
  REPORT_SECONDS,
  type SearchControl,
  type SearchRequest,
  type SearchResult,
  type Statistics,
} from '../request.ts';
import { clock, isSpent, secondsSince } from '../stopping.ts';
import { evolve, type Trials } from './genetic.ts';
import { listByRule, type PriorityRule } from './priority-rules.ts';

export type PaperMethod = 'ga' | PriorityRule;

export interface PaperRequest extends SearchRequest<GeneticParams> {
  method: PaperMethod;
  ticksPerDay: number;
}

/** A priority rule, or the paper's genetic algorithm. Tries at least one list, however soon it is stopped. */
export function paperSearch(request: PaperRequest, control: SearchControl): SearchResult {
  const { problem, method, incumbent } = request;
  const run = new Run(request, control);
  if (incumbent) run.consider(incumbent);
  if (method !== 'ga') run.evaluate(listByRule(problem, method));
  else if (problem.size < 2) run.evaluate(problem.topological);
  else evolve(problem, run, new Random(request.seed), request.params);
  const statistics = run.statistics();
  return { ...statistics, order: run.order, lowerBound: provenBound(problem, statistics.makespan) };
}

class Run implements Trials {
  readonly order: Int32Array;
  readonly #request: PaperRequest;
  readonly #control: SearchControl;
  readonly #evaluator: Evaluator;
  readonly #began = clock();
  #makespan = Infinity;
  #buffer = 0;
  #schedules = 0;
  #nextReport = 0;

  constructor(request: PaperRequest, control: SearchControl) {
    this.order = new Int32Array(request.problem.size);
    this.#request = request;
    this.#control = control;
    this.#evaluator = new Evaluator(
      request.problem,
      request.policy ?? { chain: 'priority', buffer: 'rsem', sigmas: 0 },
      createFastDecoder(request.problem),
    );
  }

  /** Keeps a list if it is the best so far, and returns its objective in ticks. */
  consider(order: Int32Array): number {
    const schedule = this.#evaluator.decode(order);
    const buffer = this.#request.policy ? this.#evaluator.projectBuffer(order, schedule) : 0;
    if (schedule.makespan + buffer < this.#makespan + this.#buffer - EPSILON) {
      this.#makespan = schedule.makespan;
      this.#buffer = buffer;
      this.order.set(order);
    }
    return schedule.makespan + buffer;
  }

  evaluate(order: Int32Array): number {
    this.#schedules++;
    return this.consider(order) / this.#request.ticksPerDay;
  }

  isOver(): boolean {
    if (clock() >= this.#nextReport) {
      this.#nextReport = clock() + 1000 * REPORT_SECONDS;
      this.#control.report(this.statistics());
    }
    return isSpent(this.#request.budget, this.#schedules, this.#began) || this.#control.isStopped();
  }

  statistics(): Statistics {
    const seconds = secondsSince(this.#began);
    return { makespan: this.#makespan, buffer: this.#buffer, schedules: this.#schedules, seconds };
  }
}
