import { EPSILON } from '../chains/evaluator.ts';
import { BACKWARD, FORWARD } from '../decode/justifier.ts';
import { ListBuilder } from '../problem/activity-list.ts';
import { tails } from '../problem/critical-path.ts';
import type { Problem } from '../problem/problem.ts';
import { Random } from '../random.ts';
import type { Improver } from './improver.ts';
import type { MemeticParams } from './params.ts';
import type { Turn } from './rounds.ts';
import type { Solution } from './solution.ts';
import { Variation } from './variation.ts';

/** Makes new lists for a group, and decides which it keeps. What a turn does never depends on earlier turns. */
export class Evolution {
  readonly #problem: Problem;
  readonly #improver: Improver;
  readonly #params: MemeticParams;
  readonly #random = new Random(0);
  readonly #variation: Variation;
  readonly #meanDuration: number;

  constructor(problem: Problem, improver: Improver, params: MemeticParams) {
    this.#params = params;
    this.#problem = problem;
    this.#improver = improver;
    this.#variation = new Variation(problem.size, this.#random);
    this.#meanDuration = problem.duration.reduce((sum, ticks) => sum + ticks, 0) / problem.size;
  }

  /**
   * Fills the solutions from the LST rule, in both directions and with noise. The first group also gets the best so far
   * and the rule's own lists. Returns the passes made.
   */
  initialise(turn: Turn, isFirstGroup: boolean): number {
    const improver = this.#begin(turn);
    const { child } = improver;
    const sides = improver.justifier.problems.map((side) => ({ tail: tails(side), builder: new ListBuilder(side) }));
    const longest = sides[FORWARD].tail.reduce((most, tail) => Math.max(most, tail));
    const key = new Float64Array(this.#problem.size);
    turn.solutions.forEach((solution, place) => {
      solution.copy(turn.best);
      if (improver.passesLeft === 0 || turn.isOver()) return;
      const direction = place % 2 === 0 ? BACKWARD : FORWARD;
      const keepsBest = isFirstGroup && place === 0;
      if (keepsBest) child.copy(solution);
      else {
        const { tail, builder } = sides[direction];
        const noise = isFirstGroup && place < 3 ? 0 : this.#params.noise * longest;
        for (let task = 0; task < key.length; task++) key[task] = noise * this.#random.next() - tail[task];
        builder.byKey(key, child.lists[direction]);
      }
      if (!improver.justify(direction, solution, Infinity)) return;
      if (!keepsBest || child.cost < solution.cost) solution.copy(child);
    });
    return turn.passes - improver.passesLeft;
  }

  /** Makes one child after another, each replacing a solution if it is good enough. Returns the passes made. */
  evolve(turn: Turn): number {
    const improver = this.#begin(turn);
    const { child } = improver;
    const { solutions } = turn;
    const random = this.#random;
    const params = this.#params;
    const { localShare, localSteps, leastBuffer } = params;
    const niche = params.niche * this.#meanDuration * (1 - turn.progress);
    // A child takes two passes.
    const localChance = localShare / (localShare + ((1 - localShare) * localSteps) / 2);
    let worst = worstOf(solutions);
    while (improver.passesLeft > 0 && !turn.isOver()) {
      let pick = random.below(solutions.length);
      const rival = random.below(solutions.length);
      if (solutions[rival].cost < solutions[pick].cost) pick = rival;
      const first = solutions[pick];
      if (first.buffer > 0 && random.next() < localChance) {
        this.#localSearch(first, turn);
        worst = worstOf(solutions);
        continue;
      }

      const second = solutions[(pick + 1 + random.below(solutions.length - 1)) % solutions.length];
      this.#recombine(first, second);
      if (!improver.justify(first.nextDirection, first, worst.value - leastBuffer * first.buffer)) continue;
      if (child.cost > worst.cost) continue;
      // A child that is close to a parent competes with it, so that similar schedules cannot fill the group early.
      const toFirst = child.distanceTo(first);
      const toSecond = child.distanceTo(second);
      const replaced = Math.min(toFirst, toSecond) > niche ? worst : toFirst <= toSecond ? first : second;
      if (child.cost > replaced.cost || hasDuplicate(solutions, child)) continue;
      replaced.copy(child);
      if (replaced === worst) worst = worstOf(solutions);
    }
    return turn.passes - improver.passesLeft;
  }

  #begin({ best, seed, passes }: Turn): Improver {
    this.#random.reseed(seed);
    this.#improver.best = best;
    this.#improver.passesLeft = passes;
    return this.#improver;
  }

  /** Crosses the lists for the first parent's next direction, so that the child's first pass already justifies. */
  #recombine(first: Solution, second: Solution): void {
    const { size } = this.#problem;
    const { child, justifier } = this.#improver;
    const direction = first.nextDirection;
    const list = child.lists[direction];
    const length = Math.floor(size * (0.25 + this.#random.next() / 2));
    const from = this.#random.below(size - length + 1);
    this.#variation.cross(first.lists[direction], second.lists[direction], from, from + length, list);
    for (let move = 0; move < this.#params.shifts; move++) this.#variation.shift(justifier.problems[direction], list);
  }

  /** Tries one small change after another on a solution's own list, and keeps each that is no worse. */
  #localSearch(solution: Solution, turn: Turn): void {
    const improver = this.#improver;
    const { child, moves } = improver;
    const { localSteps, leastBuffer } = this.#params;
    const list = child.lists[FORWARD];
    // Chain moves need the solution's chain, so their first step changes nothing.
    for (let step = moves ? 0 : 1; step < localSteps && improver.passesLeft > 0 && !turn.isOver(); step++) {
      list.set(solution.lists[FORWARD]);
      if (step > 0) this.#move(list);
      if (!improver.decode(solution, solution.value - leastBuffer * solution.buffer)) continue;
      if (child.value > solution.value + EPSILON) continue;
      moves?.collect();
      solution.copy(child);
    }
  }

  #move(list: Int32Array): void {
    const { moves } = this.#improver;
    const { chainMoveShare, shifts } = this.#params;
    if (moves && this.#random.next() < chainMoveShare && moves.apply(list, this.#variation, this.#random)) return;
    for (let move = 0; move < shifts; move++) this.#variation.shift(this.#problem, list);
  }
}

function worstOf(solutions: Solution[]): Solution {
  let worst = solutions[0];
  for (let place = 1; place < solutions.length; place++) {
    if (solutions[place].cost > worst.cost) worst = solutions[place];
  }
  return worst;
}

function hasDuplicate(solutions: Solution[], { signature, cost }: Solution): boolean {
  for (let place = 0; place < solutions.length; place++) {
    if (solutions[place].signature === signature && solutions[place].cost <= cost) return true;
  }
  return false;
}
