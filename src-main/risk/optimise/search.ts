// The search for the earliest date at the project's confidence: short plans to start from, climbs that make them hold
// better, and races between them all.
import { availableParallelism } from 'node:os';
import type { Project } from '../../../src-shared/model/project.ts';
import { policyOf } from '../../planning/compile.ts';
import { withEventPeople } from '../../planning/event-people.ts';
import { searchOrder, type FoundOrder, type SearchOptions } from '../../planning/search-order.ts';
import { staffed } from '../../planning/staffing.ts';
import { createDecoder } from '../../solver/decode/decoder.ts';
import { hasChoices, withPicks } from '../../solver/problem/choices.ts';
import { latenessOf } from '../../solver/problem/problem.ts';
import { secondsPerSchedule } from '../../solver/search/sizing.ts';
import { budgetOf, clock, DEFAULT_STOP, secondsSince, type Budget } from '../../solver/search/stopping.ts';
import { solve } from '../../solver/solve.ts';
import { Candidates, isSameList, secondsPerRun, type Candidate } from './candidates.ts';
import { priceOfDraw } from './climb.ts';
import { LEAST_RUNS, Races, workers, type Entrant } from './race.ts';

/** The shares of the time. The starts and the climbs divide the schedules in the same proportion. */
const SHARES = { starts: 0.3, climbs: 0.42, races: 0.28 };
const MOST_STARTS = 12;
/** The schedules that make another start worthwhile, for each pair of tasks. */
const START_SCHEDULES = 15;
/** A sweep judges one draw for each task. These make any climbing worthwhile, another climb, and a search of effort 1. */
const [LEAST_SWEEPS, CLIMB_SWEEPS, ENOUGH_SWEEPS] = [100, 600, 3000];
/** In each stage, the most climbs, and how many of the leaders they set out from. */
const STAGES = [
  { climbs: 6, leaders: 6 },
  { climbs: 4, leaders: 2 },
  { climbs: 2, leaders: 1 },
];
/** However few the schedules, a race plays about this many tasks. */
const LEAST_RACE = 60_000;

export interface SafestOptions extends SearchOptions {
  /** The own plan's end at the project's confidence, if the caller has shown it. Progress is then counted from that. */
  from?: number;
}

/**
 * Looks for the list and people with the least lateness, and then the earliest simulated date. It uses only the picking
 * stream, so the result can be measured on others. Without a time limit or a signal, threads do not change it.
 */
export async function searchSimulatedDate(given: Project, options: SafestOptions = {}): Promise<FoundOrder> {
  const began = clock();
  const { progress, signal, from, onProgress } = options;
  const threads = Math.min(options.threads ?? Infinity, availableParallelism());
  const { project, staffing } = staffed(withEventPeople(given, progress, true), progress);
  const subject = { project: { ...project, tracking: null }, progress };
  const candidates = new Candidates(subject);
  const { problem, tick } = candidates.compiled;
  const { size, deviation } = problem;
  const { seed, policy } = project.settings;
  const [perSchedule, perRun] = [secondsPerSchedule(problem, null), secondsPerRun(size, project)];
  const usual = budgetOf(problem, null, options, DEFAULT_STOP.memetic);
  const sweep = size * priceOfDraw(problem, project);
  // An effort gives a small project few schedules, which is enough for a start and not for a climb.
  const effort = options.schedules ? 0 : (options.effort ?? (options.seconds ? 0 : DEFAULT_STOP.memetic.effort));
  const enough = Math.round(Math.min(effort / perSchedule, Math.sqrt(effort) * ENOUGH_SWEEPS * sweep));
  const budget = { ...usual, schedules: Math.max(usual.schedules, enough) };

  const isPlanItself = policy !== 'relay' && deviation.every((ticks) => ticks === 0);
  const isTooLarge = (SHARES.races * budget.seconds * threads) / perRun < 4 * LEAST_RUNS;
  if (size < 2 || isPlanItself || isTooLarge) {
    const report: typeof onProgress = (step) => onProgress?.({ ...step, best: from ?? step.best });
    return searchOrder(given, { ...options, onProgress: report });
  }

  const searching = SHARES.starts + SHARES.climbs;
  const expected = Math.min(budget.schedules, (searching * budget.seconds * threads) / perSchedule);
  const stages = (expected * SHARES.climbs) / searching >= LEAST_SWEEPS * sweep ? STAGES : [];
  const startShare = stages.length > 0 ? SHARES.starts : searching;
  const raceShare = SHARES.races / (stages.length + 1);
  const raceRuns = Math.max(LEAST_RACE / size, (raceShare * budget.schedules * perSchedule) / searching / perRun);

  let [spent, schedules, lowerBound] = [0, 0, 0];
  /** Moves on by a share of the time, and gives the moment at which that is over. */
  const until = (share: number) => began + 1000 * budget.seconds * (spent += share);
  const worthwhile = (share: number, each: number, most: number) =>
    Math.max(1, Math.min(most, Math.floor((expected * share) / searching / each)));
  const entrantOf = ({ order, picks }: Candidate): Entrant => {
    const chosen = picks && hasChoices(problem) ? withPicks(problem, picks) : problem;
    const schedule = createDecoder(chosen).decode(order);
    return { order, picks, lateness: latenessOf(chosen, schedule), makespan: schedule.makespan * tick };
  };
  const own = given.order.length > 0 ? entrantOf(candidates.own) : undefined;
  const races = new Races(subject, own, threads, signal);
  let ranked: Entrant[] = [];
  const figures = () => ({
    best: from === undefined ? races.best || (ranked[0]?.makespan ?? 0) : from - races.gain,
    schedules,
    seconds: secondsSince(began),
  });
  /** Runs some jobs, a thread each, within a share of the budget. Then it races what they found against the leaders. */
  const stage = async (count: number, share: number, job: (at: number, budget: Budget) => Promise<Searched>) => {
    const each = Math.max(1, Math.floor((budget.schedules * share) / searching / count));
    const found = await inLanes(count, threads, until(share), signal, async (at, seconds) => {
      const result = await job(at, { schedules: each, seconds });
      schedules += result.schedules;
      onProgress?.(figures());
      return entrantOf(result);
    });
    const leaders = ranked.slice(0, Math.min(3, count));
    const entrants = distinct([...leaders, ...found.sort((a, b) => a.makespan - b.makespan)], own);
    ranked = await races.rank(entrants, raceRuns, until(raceShare));
    onProgress?.(figures());
  };

  const starts = worthwhile(startShare, START_SCHEDULES * size ** 2, MOST_STARTS);
  await stage(starts, startShare, async (at, limits) => {
    const stop = { ...limits, schedules: Math.min(limits.schedules, Math.ceil(usual.schedules / starts)), signal };
    const result = await solve(problem, stop, seed + at, {
      policy: at % 2 === 0 ? policyOf(project.settings) : null,
      incumbent: at === 0 && own ? own.order : null,
      threads: Math.ceil(threads / starts),
    });
    lowerBound = Math.max(lowerBound, result.lowerBound * tick);
    return result;
  });
  let climbed = 0;
  for (const { climbs, leaders } of stages) {
    if (signal?.aborted) break;
    const share = SHARES.climbs / stages.length;
    const [count, number] = [worthwhile(share, CLIMB_SWEEPS * sweep, climbs), climbed];
    climbed += count;
    await stage(count, share, (at, limits) => {
      const leader = ranked[at % Math.min(leaders, ranked.length)];
      return workers.run('climb', { subject, from: leader, budget: limits, number: number + at }, { signal });
    });
  }
  const best = candidates.found(ranked[0]);
  return { ...figures(), order: best.order, staffing: [...staffing, ...best.staffing], lowerBound, threads };
}

type Searched = Candidate & { schedules: number };

/** One that is the same as the project's own plan becomes that. */
function distinct(entrants: Entrant[], own?: Entrant): Entrant[] {
  const all = own ? [own, ...entrants] : entrants;
  const firstLike = (one: Entrant) =>
    all.find((other) => isSameList(one.order, other.order) && isSameList(one.picks, other.picks)) ?? one;
  return [...new Set(entrants.map(firstLike))];
}

/** Runs jobs a few at a time, and shares out the time that is left. The first always runs. Results keep the jobs' order. */
async function inLanes<Result>(
  count: number,
  lanes: number,
  until: number,
  signal: AbortSignal | undefined,
  job: (at: number, seconds: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[][] = [];
  const lane = async (first: number) => {
    for (let at = first; at < count && (at === 0 || (!signal?.aborted && clock() < until)); at += lanes) {
      const seconds = Math.max(0.001, (until - clock()) / 1000 / Math.ceil((count - at) / lanes));
      results[at] = [await job(at, seconds)];
    }
  };
  await Promise.all(Array.from({ length: lanes }, (_, first) => lane(first)));
  return results.flat();
}
