// The genetic algorithm of Peng and Xu.
import { ListBuilder } from '../../problem/activity-list.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Random } from '../../random.ts';
import type { GeneticParams } from '../params.ts';

/** Evaluates lists for the algorithm. It counts the schedules and keeps the best. */
export interface Trials {
  /** The objective of a list, in days. */
  evaluate(order: Int32Array): number;
  isOver(): boolean;
}

/** Runs until the trials are over. */
export function evolve(
  problem: Problem,
  trials: Trials,
  random: Random,
  { population, crossover, mutation, elites, gamma }: GeneticParams,
): void {
  const { size } = problem;
  const builder = new ListBuilder(problem);
  const newGeneration = () => ({
    lists: Array.from({ length: population }, () => new Int32Array(size)),
    values: new Float64Array(population),
  });
  let [parents, children] = [newGeneration(), newGeneration()];
  const inSection = new Uint8Array(size);

  for (let individual = 0; individual < population; individual++) {
    randomList(problem, random, parents.lists[individual]);
    parents.values[individual] = trials.evaluate(parents.lists[individual]);
    if (trials.isOver()) return;
  }

  for (; ; [parents, children] = [children, parents]) {
    const mates = select(parents.values, gamma, random);
    random.shuffle(mates);
    for (let pair = 0; pair < population; pair += 2) {
      const crosses = pair + 1 < population && random.next() < crossover;
      const [a, b] = [random.below(size), random.below(size)];
      for (let individual = pair; individual < Math.min(pair + 2, population); individual++) {
        const child = children.lists[individual];
        const parent = parents.lists[mates[individual]];
        if (crosses) {
          cross(parent, parents.lists[mates[individual ^ 1]], Math.min(a, b), Math.max(a, b) + 1, child, inSection);
          builder.repair(child);
        } else child.set(parent);
        mutate(problem, child, mutation, random);
        children.values[individual] = trials.evaluate(child);
        if (trials.isOver()) return;
      }
    }
    const [best, worst] = [ranked(parents.values), ranked(children.values).reverse()];
    for (let elite = 0; elite < Math.min(elites, population); elite++) {
      children.lists[worst[elite]].set(parents.lists[best[elite]]);
      children.values[worst[elite]] = parents.values[best[elite]];
    }
  }
}

/** Remainder stochastic sampling without replacement. Returns as many individuals as there are, the fitter more often. */
export function select(values: Float64Array, gamma: number, random: Random): Int32Array {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const fitness = values.map((value) => (most - value + gamma) / (most - least + gamma));
  const total = fitness.reduce((sum, value) => sum + value);
  const expected = fitness.map((value) => (value / total) * values.length);
  const chosen = new Int32Array(values.length);
  let count = 0;
  for (let individual = 0; individual < values.length; individual++) {
    for (; expected[individual] >= 1; expected[individual]--) chosen[count++] = individual;
  }
  while (count < chosen.length) {
    const individual = random.below(values.length);
    if (random.next() >= expected[individual]) continue;
    chosen[count++] = individual;
    expected[individual] = 0;
  }
  return chosen;
}

/** Linear order crossover: the donor's section stays in place, and the parent's other tasks fill in around it. */
export function cross(
  parent: Int32Array,
  donor: Int32Array,
  from: number,
  to: number,
  child: Int32Array,
  inSection: Uint8Array,
): void {
  inSection.fill(0);
  for (let place = from; place < to; place++) inSection[(child[place] = donor[place])] = 1;
  for (let source = 0, place = 0; source < parent.length; source++) {
    if (inSection[parent[source]]) continue;
    if (place === from) place = to;
    child[place++] = parent[source];
  }
}

/** Swaps each task with the next by the given chance, unless a link joins them. */
export function mutate({ successors }: Problem, list: Int32Array, chance: number, random: Random): void {
  for (let place = 0; place + 1 < list.length; place++) {
    if (random.next() >= chance) continue;
    const task = list[place];
    let link = successors.first[task];
    while (link < successors.first[task + 1] && successors.task[link] !== list[place + 1]) link++;
    if (link < successors.first[task + 1]) continue;
    list[place] = list[place + 1];
    list[place + 1] = task;
  }
}

/** Draws each task evenly from those that are eligible. */
function randomList({ size, predecessors, successors }: Problem, random: Random, list: Int32Array): void {
  const waitingFor = list.map((_, task) => predecessors.first[task + 1] - predecessors.first[task]);
  // The eligible tasks stand in the list itself, from `place` up to `end`.
  let end = 0;
  for (let task = 0; task < size; task++) if (waitingFor[task] === 0) list[end++] = task;
  for (let place = 0; place < size; place++) {
    const drawn = place + random.below(end - place);
    const task = list[drawn];
    list[drawn] = list[place];
    list[place] = task;
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      if (--waitingFor[successors.task[link]] === 0) list[end++] = successors.task[link];
    }
  }
}

function ranked(values: Float64Array): number[] {
  return [...values.keys()].sort((a, b) => values[a] - values[b]);
}
