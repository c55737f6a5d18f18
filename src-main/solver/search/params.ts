// Everything that tunes a search, as plain values that can be posted to a worker.

/** For the genetic algorithm of Peng and Xu. */
export interface GeneticParams {
  /** At least 2. */
  population: number;
  /** The chance that a pair is crossed. */
  crossover: number;
  /** The chance that a task is swapped with the next. */
  mutation: number;
  elites: number;
  /** In days. Keeps the fitness defined when all individuals are equal. */
  gamma: number;
}

/** The paper gives no crossover chance and no number of elites. Those two are our choice. */
export const GENETIC_PARAMS: GeneticParams = { population: 40, crossover: 0.9, mutation: 0.2, elites: 2, gamma: 0.1 };

/** For the default search. */
export const MEMETIC_PARAMS = {
  /** The random part of a task's key in an initial list, as a share of the critical path. */
  noise: 0.3,
  /** The tasks that move at random in each child. */
  shifts: 2,
  /** Schedules are close if their tasks are less than this many mean durations apart. It falls to 0 with the budget. */
  niche: 1.2,
  /** What a tick of delay to all work adds to a solution's cost, where a tick of makespan adds 1. */
  lateness: 0.3,
  /** A child is not expected to have less than this share of its first parent's buffer. */
  leastBuffer: 0.8,

  /** The share of the passes that go to local search, if the buffer counts. Justification ignores buffers. */
  localShare: 0.3,
  /** The moves that one local search tries. */
  localSteps: 30,
  /** The share of those moves that reorder tasks of the critical chain. */
  chainMoveShare: 0.6,

  maxPopulation: 2000,
  /** The tasks in all solutions together, which bounds the memory. */
  maxPopulationTasks: 2_000_000,
  /** The size of the population when the budget is spent. */
  lastPopulation: 10,
  /** The fewest solutions in a group. At least 2. */
  minGroup: 4,
  maxGroups: 16,
  /** A group is worth a thread of its own from about this much work. */
  groupSeconds: 0.12,
  /** In one round, a group makes at most this many children for each of its solutions. */
  roundGenerations: 8,
  minRounds: 40,
};

export type MemeticParams = typeof MEMETIC_PARAMS;

/** For the default search, where there are choices of people or deadlines. Times are in mean task durations. */
export const ANNEALING_PARAMS = {
  /** The share of the rounds that go to justifying with every choice open, before the annealing. */
  openShare: 0.1,
  /** The most that a tick of work is charged in choosing. Each pass draws its own charge. */
  workCharge: 1,

  /** The first temperature, times the number of tasks, and the share of it that is left at the end. */
  temperature: 15,
  cooling: 0.07,
  /** How far before the end a resource's last finish still weighs on the cost. */
  softness: 0.25,
  /** What a tick of delay to all work adds to the cost, where a tick of makespan adds 1. */
  delay: 0.04,
  /** What a tick of lateness adds to the cost, at first and at the end. */
  firstLateness: 4,
  lastLateness: 4000,
  /** The shares of the budget from which the buffer is in the cost, and from which the best solution is polished. */
  bufferFrom: 0.75,
  polishFrom: 0.93,

  /** The shares of the moves that give a task to someone else, and that exchange two tasks' people. The rest reorder. */
  giveShare: 0.25,
  exchangeShare: 0.35,
  /** A move takes the task with the least float of some, which are up to this many times the root of their number. */
  tournament: 1,
  /** The moves between two justifications. */
  justifyEvery: 80,

  rounds: 100,
  turnSeconds: 0.1,
  /** The number of groups doubles at each of these amounts of work. */
  groupSeconds: [0.25, 8, 60],
};

export type AnnealingParams = typeof ANNEALING_PARAMS;
