import { provenBound } from '../../bounds/lower-bound.ts';
import { Evaluator } from '../../chains/evaluator.ts';
import { createChoosingDecoder } from '../../decode/choosing-decoder.ts';
import { createFastDecoder } from '../../decode/vector-decoder.ts';
import { beforeChoosing, hasChoices } from '../../problem/choices.ts';
import { latenessOf, NONE } from '../../problem/problem.ts';
import { Random } from '../../random.ts';
import type { GeneticParams } from '../params.ts';
import {
  REPORT_SECONDS,
  type SearchControl,
  type SearchRequest,
  type SearchResult,
  type Statistics,
} from '../request.ts';
import { isBetter } from '../solution.ts';
import { clock, isSpent, secondsSince } from '../stopping.ts';
import { evolve, type Trials } from './genetic.ts';
import { listByRule, type PriorityRule } from './priority-rules.ts';

export type PaperMethod = 'ga' | PriorityRule;

export interface PaperRequest extends SearchRequest<GeneticParams> {
  method: PaperMethod;
  ticksPerDay: number;
}

/** In `ga`'s fitness, a day of lateness weighs as much as this many days of the objective. */
const LATENESS_WEIGHT = 1000;

/** A priority rule, or the paper's genetic algorithm. Each task goes to whoever ends it first. Tries at least one list, however soon it is stopped. */
export function paperSearch(request: PaperRequest, control: SearchControl): SearchResult {
  const { problem, method, incumbent } = request;
  const run = new Run(request, control);
  if (incumbent) run.consider(incumbent, problem.choices?.picks);
  if (method !== 'ga') run.evaluate(listByRule(beforeChoosing(problem), method));
  else if (problem.size < 2) run.evaluate(problem.topological);
  else evolve(problem, run, new Random(request.seed), request.params);
  const statistics = run.statistics();
  return { ...statistics, order: run.order, picks: run.picks, lowerBound: provenBound(problem, statistics.makespan) };
}

class Run implements Trials {
  readonly order: Int32Array;
  readonly picks: Int32Array | undefined;
  readonly #choosing: ReturnType<typeof createChoosingDecoder> | undefined;
  readonly #request: PaperRequest;
  readonly #control: SearchControl;
  readonly #evaluator: Evaluator;
  readonly #began = clock();
  #lateness = Infinity;
  #makespan = Infinity;
  #buffer = 0;
  #schedules = 0;
  #nextReport = 0;

  constructor(request: PaperRequest, control: SearchControl) {
    const { problem } = request;
    this.order = new Int32Array(problem.size);
    this.picks = problem.choices?.picks.slice();
    this.#choosing = hasChoices(problem) ? createChoosingDecoder(problem) : undefined;
    this.#request = request;
    this.#control = control;
    this.#evaluator = new Evaluator(
      this.#choosing?.staffed() ?? problem,
      request.policy ?? { chain: 'priority', buffer: 'rsem', sigmas: 0 },
      this.#choosing ?? createFastDecoder(problem),
    );
  }

  /** Keeps a list if it is the best so far, and returns its cost in ticks. Without `picks`, every choice is open. */
  consider(order: Int32Array, picks?: Int32Array): number {
    const choosing = this.#choosing;
    if (picks) choosing?.wanted.set(picks);
    else choosing?.wanted.fill(NONE);
    const schedule = this.#evaluator.decode(order);
    const lateness = latenessOf(choosing?.staffed() ?? this.#request.problem, schedule);
    const buffer = this.#request.policy ? this.#evaluator.projectBuffer(order, schedule) : 0;
    if (
      isBetter(lateness, schedule.makespan + buffer, { lateness: this.#lateness, value: this.#makespan + this.#buffer })
    ) {
      if (choosing) this.picks?.set(choosing.picks);
      this.#lateness = lateness;
      this.#makespan = schedule.makespan;
      this.#buffer = buffer;
      this.order.set(order);
    }
    return LATENESS_WEIGHT * lateness + schedule.makespan + buffer;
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
