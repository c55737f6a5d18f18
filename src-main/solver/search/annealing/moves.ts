import { isChoice, type Choices } from '../../problem/choices.ts';
import { NONE, type Problem } from '../../problem/problem.ts';
import type { Random } from '../../random.ts';
import type { AnnealingParams } from '../params.ts';
import { Variation } from '../variation.ts';
import type { Trials } from './trials.ts';

/** Small changes to the list and people that are being tried. Each keeps the links, and one resource to a demand of a task. */
export class Moves {
  readonly #problem: Problem;
  readonly #trials: Trials;
  readonly #random: Random;
  readonly #params: AnnealingParams;
  readonly #variation: Variation;

  constructor(problem: Problem, trials: Trials, random: Random, params: AnnealingParams) {
    this.#problem = problem;
    this.#trials = trials;
    this.#random = random;
    this.#params = params;
    this.#variation = new Variation(problem.size, random);
  }

  /** `picks` are the people before the change. */
  make(picks: Int32Array): void {
    const { demands, choices } = this.#problem;
    const { giveShare, exchangeShare } = this.#params;
    const random = this.#random;
    const place = this.#urgentPlace();
    const task = this.#trials.list[place];
    const count = demands.first[task + 1] - demands.first[task];
    const demand = demands.first[task] + (count > 1 ? random.below(count) : 0);
    const kind = random.next();
    if (!choices || count === 0 || kind >= giveShare + exchangeShare || !isChoice(choices, demand)) {
      this.#reorder(place, count > 0 ? demand : NONE, picks);
      return;
    }
    let pick = choices.first[demand] + random.below(choices.first[demand + 1] - choices.first[demand] - 1);
    if (pick >= picks[demand]) pick++;
    const from = choices.resource[picks[demand]];
    if (!this.#give(choices, task, demand, pick, picks)) this.#reorder(place, demand, picks);
    else if (kind < exchangeShare) this.#handBack(choices, place, choices.resource[pick], from, picks);
    else if (random.next() < 0.3) this.#reorder(place, NONE, picks);
  }

  #urgentPlace(): number {
    const { list, float } = this.#trials;
    const { pinned } = this.#problem;
    let best = NONE;
    for (
      let left = Math.ceil(this.#random.next() * this.#params.tournament * Math.sqrt(list.length)), tries = 20 + left;
      left > 0;
      tries--
    ) {
      const place = this.#random.below(list.length);
      if (pinned[list[place]] && tries > 0) continue;
      if (best === NONE || float[list[place]] < float[list[best]]) best = place;
      left--;
    }
    return best;
  }

  /** Moves a task past some others: mostly past the next few that share its resource, since others change little. */
  #reorder(place: number, demand: number, picks: Int32Array): void {
    const { list } = this.#trials;
    const random = this.#random;
    const step = place === 0 || (place < list.length - 1 && random.next() < 0.5) ? 1 : -1;
    let to = place;
    if (demand !== NONE && random.next() < 0.8) {
      const resource = this.#resourceOf(demand, picks);
      for (let next = place + step; next >= 0 && next < list.length; next += step) {
        if (this.#demandOn(list[next], resource, picks) === NONE) continue;
        to = next;
        if (random.next() < 0.4) break;
      }
    }
    if (to === place) to += step * Math.ceil(random.next() ** 2 * (step > 0 ? list.length - 1 - place : place));
    this.#variation.drag(this.#problem, list, place, to);
  }

  /** If the resource fills another demand of the task, the two demands change places. False if they cannot. */
  #give(choices: Choices, task: number, demand: number, pick: number, picks: Int32Array): boolean {
    const { wanted } = this.#trials.decoder;
    const other = this.#demandOn(task, choices.resource[pick], picks);
    if (other !== NONE) {
      const back = candidateOf(choices, other, choices.resource[picks[demand]]);
      if (back === NONE) return false;
      wanted[other] = back;
    }
    wanted[demand] = pick;
    return true;
  }

  /** Gives `to` one of the tasks of `from` that stand near `place`, and may exchange their places too. */
  #handBack(choices: Choices, place: number, from: number, to: number, picks: Int32Array): void {
    const { list, decoder } = this.#trials;
    const random = this.#random;
    for (let away = 1, side = 2 * random.below(2) - 1; away < 2 * list.length; away++, side = -side) {
      const near = place + side * ((away + 1) >> 1);
      const demand = near >= 0 && near < list.length ? this.#demandOn(list[near], from, picks) : NONE;
      if (demand === NONE || random.next() < 0.5) continue;
      const pick = candidateOf(choices, demand, to);
      if (pick === NONE || this.#demandOn(list[near], to, picks) !== NONE) continue;
      decoder.wanted[demand] = pick;
      if (random.next() < 0.5) return;
      const other = list[near];
      this.#variation.drag(this.#problem, list, place, near);
      this.#variation.drag(this.#problem, list, list.indexOf(other), place);
      return;
    }
  }

  #resourceOf(demand: number, picks: Int32Array): number {
    const { choices, demands } = this.#problem;
    return choices ? choices.resource[picks[demand]] : demands.resource[demand];
  }

  #demandOn(task: number, resource: number, picks: Int32Array): number {
    const { first } = this.#problem.demands;
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      if (this.#resourceOf(demand, picks) === resource) return demand;
    }
    return NONE;
  }
}

/** The candidate of a demand that is this resource, or `NONE`. */
function candidateOf({ first, resource }: Choices, demand: number, wanted: number): number {
  for (let pick = first[demand]; pick < first[demand + 1]; pick++) if (resource[pick] === wanted) return pick;
  return NONE;
}
