// Demands that any of several resources can fill. The rest of the problem describes one way of filling them.
import { unionOf, type Spans } from '../../../src-shared/model/spans.ts';
import { MAX_TIME, NONE, type Problem } from './problem.ts';

/**
 * The candidates of demand `d` are those from `first[d]` up to `first[d + 1]`. A demand that is no choice has one. No
 * resource may fill two demands of one task. All resources have the same unit, so a demand's units do not depend on who
 * fills it.
 */
export interface Choices {
  first: Int32Array;
  resource: Int32Array;
  /** For each candidate, the task's duration at that resource's pace. The slowest of a task's resources sets its duration. */
  work: Int32Array;
  /** For each resource, the share of its time that goes to the work. */
  pace: Float64Array;
  /** For each task, its deviation at a pace of 1. */
  deviation: Float64Array;
  /** For each task, its deadline without its resources' last days. */
  deadline: Int32Array;
  /** For each resource: its own leave, and the end of its last day or `MAX_TIME`. Work past that is late, not forbidden. */
  leave: Spans[];
  lastDay: Int32Array;
  /** For each demand, the candidate that the rest of the problem describes. */
  picks: Int32Array;
  /** No plan may run past this. People who share no working day would. */
  horizon: number;
}

export type ChoosingProblem = Problem & { choices: Choices };

export function hasChoices(problem: Problem): problem is ChoosingProblem {
  return problem.choices !== undefined;
}

export function isChoice({ first }: Choices, demand: number): boolean {
  return first[demand + 1] - first[demand] > 1;
}

/** In choosing, what is added to a finish after the resource's last day, or after the horizon, so that it comes last. */
export function penaltyOf({ lastDay, horizon }: Choices, resource: number, finish: number): number {
  return finish > horizon ? 2 * MAX_TIME : finish > lastDay[resource] ? MAX_TIME : 0;
}

/** A copy of a problem whose tasks can be given to other candidates, in place. */
export class Staffing {
  readonly problem: ChoosingProblem & { deadline: Int32Array };
  readonly #units: Int32Array;
  readonly #leaveOf = new Map<number | string, number>();

  constructor(given: ChoosingProblem) {
    const { duration, deviation, demands, leaveOf, leaves, deadline, choices } = given;
    this.#units = demands.units;
    this.problem = {
      ...given,
      duration: duration.slice(),
      deviation: deviation.slice(),
      demands: { ...demands, resource: demands.resource.slice(), units: demands.units.slice() },
      leaveOf: leaveOf.slice(),
      leaves: [...leaves],
      deadline: deadline?.slice() ?? new Int32Array(given.size).fill(MAX_TIME),
      choices: { ...choices, picks: choices.picks.slice() },
    };
  }

  /** Gives a task to `picks`, by demand. A demand whose pick is `NONE` is left out for now. Pinned tasks keep their people. */
  give(task: number, picks: Int32Array): void {
    const { problem } = this;
    const { demands, choices } = problem;
    if (problem.pinned[task] || demands.first[task] === demands.first[task + 1]) return;
    const away: number[] = [];
    let work = 1;
    let pace = 1;
    let deadline = choices.deadline[task];
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      const pick = (choices.picks[demand] = picks[demand]);
      demands.units[demand] = pick === NONE ? 0 : this.#units[demand];
      if (pick === NONE) continue;
      const resource = (demands.resource[demand] = choices.resource[pick]);
      work = Math.max(work, choices.work[pick]);
      pace = Math.min(pace, choices.pace[resource]);
      deadline = Math.min(deadline, choices.lastDay[resource]);
      if (choices.leave[resource].length > 0) away.push(resource);
    }
    problem.duration[task] = work;
    problem.deviation[task] = choices.deviation[task] / pace;
    problem.deadline[task] = deadline;
    problem.leaveOf[task] = away.length > 0 ? this.#jointLeave(away) : NONE;
  }

  /** The demand of a task, other than `except`, that `picks` gives to a resource, or `NONE`. */
  holderOf(task: number, picks: Int32Array, resource: number, except: number): number {
    const { demands, choices } = this.problem;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      if (demand !== except && choices.resource[picks[demand]] === resource) return demand;
    }
    return NONE;
  }

  #jointLeave(resources: number[]): number {
    const { leaves, choices } = this.problem;
    const key = resources.length === 1 ? resources[0] : resources.join();
    let entry = this.#leaveOf.get(key);
    if (entry === undefined) {
      entry = leaves.push(unionOf(resources.map((resource) => choices.leave[resource]))) - 1;
      this.#leaveOf.set(key, entry);
    }
    return entry;
  }
}

/** The problem with every demand filled by its pick. */
export function withPicks(problem: ChoosingProblem, picks: Int32Array): ChoosingProblem {
  const staffing = new Staffing(problem);
  for (let task = 0; task < problem.size; task++) staffing.give(task, picks);
  return staffing.problem;
}

/**
 * The problem as it is whoever is chosen: each task at the best pace that it could have, and with only the leave of its
 * named resources. Its demands still name the problem's own picks.
 */
export function beforeChoosing(problem: Problem): Problem {
  if (!hasChoices(problem)) return problem;
  const { size, demands, choices } = problem;
  const staffing = new Staffing(problem);
  const named = choices.picks.map((pick, demand) => (isChoice(choices, demand) ? NONE : pick));
  const { duration } = staffing.problem;
  for (let task = 0; task < size; task++) {
    let slowest = 0;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      if (named[demand] !== NONE) continue;
      let least = MAX_TIME;
      for (let pick = choices.first[demand]; pick < choices.first[demand + 1]; pick++) {
        least = Math.min(least, choices.work[pick]);
      }
      slowest = Math.max(slowest, least);
    }
    if (slowest === 0) continue;
    staffing.give(task, named);
    duration[task] = Math.max(duration[task], slowest);
  }
  return { ...staffing.problem, demands, choices: undefined };
}
