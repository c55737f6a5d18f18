import type { Project } from '../../../src-shared/model/project.ts';
import type { Problem } from '../../solver/problem/problem.ts';
import { Random } from '../../solver/random.ts';
import { Moves } from '../../solver/search/annealing/moves.ts';
import { Trials } from '../../solver/search/annealing/trials.ts';
import { ANNEALING_PARAMS } from '../../solver/search/params.ts';
import { secondsPerSchedule } from '../../solver/search/sizing.ts';
import { clock, isSpent, type Budget } from '../../solver/search/stopping.ts';
import type { WorkerControl } from '../../workers/protocol.ts';
import { drawWork } from '../draws.ts';
import type { Model } from '../model.ts';
import { Candidates, secondsPerRun, type Candidate, type Subject } from './candidates.ts';
import { Hindsight, Playing } from './judges.ts';

export interface ClimbRequest {
  subject: Subject;
  from: Candidate;
  budget: Budget;
  /** Sets its moves and its luck apart from those of the search's other climbs. */
  number: number;
}

/** The draws that a move is judged on. */
const DRAWS = 96;
/** They are picked from this many times as many. */
const POOL = 3;
/** New luck after this many moves for each task, so that the list is not fitted to one set of draws. */
const MOVES_PER_LUCK = 20;
/** A move is judged on at least this many draws. It is dropped once it is worse by this many standard errors. */
const [LEAST_DRAWS, CLEARLY_WORSE] = [6, 0.6];
/** It is kept if it is better over all the draws by this many. */
const BETTER = 0.5;
/** Runs of a project this small cost little, and whole ticks are too coarse a guess for it. */
const PLAYED_TASKS = 15;
/** Each climb has this many runs of the picking stream to itself. The races have those before the first climb's. */
const RUNS_APART = 2 ** 24;

/** Hindsight keeps people free for urgent work, which a relay never does. */
function isPlayed({ size }: Problem, { settings }: Project): boolean {
  return settings.policy === 'relay' || size <= PLAYED_TASKS;
}

/** What judging a move on one draw counts for, in schedules. */
export function priceOfDraw(problem: Problem, project: Project): number {
  return isPlayed(problem, project) ? secondsPerRun(problem.size, project) / secondsPerSchedule(problem, null) : 1;
}

/** Makes small changes to a list and its people, and keeps those that end sooner on average and are no later for deadlines. */
export function climb(
  { subject, from, budget, number }: ClimbRequest,
  control: WorkerControl<never>,
): Candidate & { schedules: number } {
  const began = clock();
  const candidates = new Candidates(subject);
  const { problem } = candidates.compiled;
  const { settings } = subject.project;
  const model = candidates.model(candidates.own);
  const judge = isPlayed(problem, subject.project) ? new Playing(candidates) : new Hindsight(problem, model);
  const price = priceOfDraw(problem, subject.project);
  const trials = new Trials(problem, null);
  const { list, decoder } = trials;
  const random = new Random(settings.seed + number);
  const moves = new Moves(problem, trials, random, ANNEALING_PARAMS);
  const tried = { order: list, picks: problem.choices && decoder.wanted };
  const [order, picks] = [from.order.slice(), (from.picks ?? decoder.picks).slice()];
  const takeBack = () => (list.set(order), decoder.wanted.set(picks));

  let schedules = 0;
  const isOver = () => control.isStopped() || isSpent(budget, schedules + (DRAWS + 2) * price, began);
  for (let round = 0; !isOver(); round++) {
    takeBack();
    trials.decode();
    let [lateness, makespan] = [trials.lateness, trials.schedule.makespan];
    // Only for the floats, which say which tasks to move.
    trials.turnBack();
    takeBack();
    judge.draw(heavyDraws(model, (number + 1) * RUNS_APART + round * POOL * DRAWS, settings.confidence));
    const endOf = judge.endsOf(tried);
    let [ends, next] = [new Float64Array(DRAWS).map((_, luck) => endOf(luck)), new Float64Array(DRAWS)];
    schedules += 2 + DRAWS * price;

    for (let left = MOVES_PER_LUCK * problem.size; left > 0 && !isOver(); left--, takeBack()) {
      moves.make(picks);
      trials.decode();
      schedules++;
      if (trials.lateness > lateness) continue;
      const isLessLate = trials.lateness < lateness;
      // A move that lengthens the plan itself by more than a whole task is not worth judging.
      if (!isLessLate && trials.schedule.makespan > makespan + trials.meanDuration) continue;
      const { draws, isBetter } = compare(judge.endsOf(tried), ends, next, random.below(DRAWS), isLessLate);
      schedules += draws * price;
      if (!isBetter && !isLessLate) continue;
      [ends, next, lateness, makespan] = [next, ends, trials.lateness, trials.schedule.makespan];
      order.set(list);
      picks.set(decoder.wanted);
    }
  }
  return { order, picks: problem.choices && picks, schedules: Math.floor(schedules) };
}

/**
 * The runs whose total work ranks nearest the confidence. A list that suits a late project is wanted, and that meets leave
 * and dates at other points. Going by a list's own ends instead would make any change from it look good.
 */
function heavyDraws(model: Model, first: number, confidence: number): number[] {
  const work = new Float64Array(model.size);
  const ranked = Array.from({ length: POOL * DRAWS }, (_, at) => {
    drawWork(model, 'picking', first + at, work);
    return { run: first + at, total: work.reduce((sum, each) => sum + each) };
  }).sort((a, b) => a.total - b.total);
  const from = Math.max(0, Math.min(ranked.length - DRAWS, Math.round(confidence * ranked.length - DRAWS / 2)));
  return ranked
    .slice(from, from + DRAWS)
    .map(({ run }) => run)
    .sort((a, b) => a - b);
}

/** Fills `next` draw by draw, from `first` round. Unless it must be `whole`, it gives up on a move that is worse or idle. */
function compare(
  endOf: (luck: number) => number,
  ends: Float64Array,
  next: Float64Array,
  first: number,
  whole: boolean,
): { draws: number; isBetter: boolean } {
  let [sum, squares] = [0, 0];
  for (let draws = 1; draws <= DRAWS; draws++) {
    const luck = (first + draws) % DRAWS;
    const later = (next[luck] = endOf(luck)) - ends[luck];
    sum += later;
    squares += later * later;
    const isHopeless = squares === 0 ? draws >= 2 * LEAST_DRAWS : sum > CLEARLY_WORSE * Math.sqrt(squares);
    if (!whole && draws >= LEAST_DRAWS && isHopeless) return { draws, isBetter: false };
  }
  return { draws: DRAWS, isBetter: sum < -BETTER * Math.sqrt(squares) };
}
