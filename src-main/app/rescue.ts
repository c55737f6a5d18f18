// "What would it take?" Changes are picked one after another on the picking stream, and shown by the app's own simulation.
import { availableParallelism } from 'node:os';
import type {
  Change,
  Goal,
  Measure,
  Reach,
  Rescue,
  rescueCalls,
  rescueJobs,
  RescueStep,
} from '../../src-shared/api/rescue.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { addDays } from '../../src-shared/model/dates.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { InputError, StoppedError } from '../../src-shared/model/errors.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { currentBaseline } from '../../src-shared/model/tracking.ts';
import { chanceBy, dateWithChance } from '../../src-shared/risk/distribution.ts';
import { buildPlan, latenessOf } from '../planning/build-plan.ts';
import { editsFor, searchOrder, withFound } from '../planning/search-order.ts';
import { BACKGROUND_THREADS, backgroundRuns } from '../risk/background.ts';
import { changeFor, measuresFor } from '../risk/measures.ts';
import { modelOf } from '../risk/model.ts';
import { endAbout } from '../risk/optimise/race.ts';
import { simulate } from '../risk/simulate.ts';
import { progressNow } from '../tracking/forecast.ts';
import { recordStatus } from '../tracking/updates.ts';
import type { CallHandlers, JobHandlers, Services } from './handlers.ts';
import { findOrder, withPeople } from './planner.ts';
import { measured } from './prospects.ts';

const MOST_STEPS = 6;
/** In seconds of one core, as counts of schedules, so that a project always gets the same answer. */
const EFFORT = { trying: 0.04, keeping: 0.15 };
/** How many of the measures that an earlier step has tried are tried again, before all the others are. */
const RETRIED = 3;
/** Of the app's runs, for each trial. */
const TRIAL_SHARE = 0.03;
const LEAST_TRIAL_RUNS = 40;
/** A change must gain this many days, and this share of the time that is left. Less may be the search's luck. */
const LEAST_GAIN = { days: 0.2, share: 0.004 };

export function rescueHandlers({ projects }: Services): CallHandlers<typeof rescueCalls> {
  return {
    'rescue.apply': ({ label, change, ...ref }) =>
      projects.change(ref, label, (project) => withChange(project, change)),
  };
}

export function rescueJobHandlers({ projects }: Services): JobHandlers<typeof rescueJobs> {
  return {
    async 'rescue.find'({ id, ...goal }, { signal, report }) {
      const { revision, project } = projects.open(id);
      const now = await reachOf(project, goal, signal);
      let found: Rescue = { revision, goal, now, steps: [], tried: 0, stopped: false };
      report(found);
      const trials = new Trials(project, goal, signal, () => report((found = { ...found, tried: found.tried + 1 })));
      try {
        for await (const step of stepsTo(project, goal, now, trials))
          report((found = { ...found, steps: [...found.steps, step] }));
        return found;
      } catch (error) {
        if (error instanceof StoppedError) return { ...found, stopped: true };
        throw error;
      }
    },
  };
}

/** A cancellation joins the last status. A new one would move the forecast on to today, with no news of anything else. */
function withChange(project: Project, { cancelled, edits }: Change): Project {
  const { tracking } = project;
  if (cancelled.length === 0) return withPeople(applyEdits(project, edits)).project;
  if (!tracking) throw new InputError('Commit the plan before you cancel a task.');
  const [beforeAnyWork] = [currentBaseline(tracking).committedOn, addDays(project.startDate, -1)].sort();
  const date = tracking.statuses.at(-1)?.date ?? beforeAnyWork;
  const blank = { started: null, finished: null, remaining: null };
  const reports = cancelled.map((task) => ({ ...blank, task, state: 'cancelled' as const, reason: 'Optional' }));
  return withChange(recordStatus(project, { date, reports }, 'merge'), { cancelled: [], edits });
}

async function reachOf(project: Project, { deadline, chance }: Goal, signal: AbortSignal): Promise<Reach> {
  const [{ end }, calendar] = [await measured(project, signal), calendarOf(project)];
  return {
    date: dateWithChance(end, calendar, chance),
    chance: chanceBy(end, calendar, deadline),
    certain: end.certain,
  };
}

/** The project after some measures, with the order and people that were found for it. `change` holds only the measures. */
interface Version {
  project: Project;
  change: Change;
}

async function* stepsTo(original: Project, goal: Goal, now: Reach, trials: Trials): AsyncGenerator<RescueStep> {
  let [version, last]: [Version, Reach] = [{ project: original, change: { cancelled: [], edits: [] } }, now];
  let replanned = version;
  const refused: Measure[] = [];
  /** Steps that gain less than a day, and no chance. They are listed only if a later step builds on them. */
  const held: RescueStep[] = [];
  for (let steps = 0, isFirst = true; last.date > goal.deadline && steps < MOST_STEPS; isFirst = false) {
    const trial = isFirst ? { measure: { kind: 'order' } as const, version } : await trials.best(version, now, refused);
    if (!trial) return;
    const { measure } = trial;
    const [{ next, together }, alone] = await Promise.all([
      trials.improved(trial.version).then(async (next) => ({ next, together: await trials.outcomeOf(next) })),
      version === replanned ? null : trials.alone(replanned, measure),
    ]);
    const isEarlier = together.date < last.date;
    // A new order alone is worth a step only if it shows in the date.
    if (!isEarlier && (isFirst || together.date > last.date || together.chance < last.chance)) {
      if (refused.push(measure) > MOST_STEPS) return;
      continue;
    }
    held.push({ measure, together, alone });
    if (isEarlier || together.chance > last.chance) yield* held.splice(0);
    [version, last] = [next, together];
    if (isFirst) replanned = next;
    steps++;
  }
}

/** Tries measures on versions of one project. Every method throws `StoppedError` once the signal is given. */
class Trials {
  readonly #original: Project;
  readonly #goal: Goal;
  readonly #signal: AbortSignal;
  readonly #onTrial: () => void;
  /** What each measure gained when it was last tried, in working minutes. */
  readonly #gains = new Map<string, number>();

  constructor(original: Project, goal: Goal, signal: AbortSignal, onTrial: () => void) {
    this.#onTrial = onTrial;
    this.#original = original;
    this.#goal = goal;
    this.#signal = signal;
  }

  /** The mildest measure that reaches the goal, or else the one that gains most. */
  async best(
    version: Version,
    now: Reach,
    refused: Measure[],
  ): Promise<{ measure: Measure; version: Version } | undefined> {
    const { project } = version;
    // A measure must beat the same search without it, or the search's own gain would count as the measure's.
    const [own, control] = await Promise.all([
      this.#screen(project),
      this.#searched(project).then((each) => this.#screen(each)),
    ]);
    const left = own.end - (progressNow(project)?.floor ?? 0);
    const needed = Math.max(LEAST_GAIN.days * project.calendar.minutesPerDay, LEAST_GAIN.share * left);
    const base = Math.min(own.end, control.end);
    let best: { measure: Measure; version: Version } | undefined;
    let end = base - needed;
    const measures = measuresFor(project, own.criticality, now.date).filter(
      (measure) => !refused.some((each) => isSame(each, measure)),
    );
    for (const round of this.#roundsOf(measures)) {
      // The user waits for this, so every core takes a measure. They are still judged in their order.
      while (round.length > 0) {
        const batch = round.splice(0, availableParallelism());
        for (const [at, tried] of (await Promise.all(batch.map((each) => this.tried(version, each)))).entries()) {
          this.#onTrial();
          const isFit = tried && tried.lateness <= own.lateness;
          this.#gains.set(keyOf(batch[at]), isFit ? base - tried.end : -Infinity);
          if (!isFit || tried.end >= end) continue;
          [best, end] = [{ measure: batch[at], version: tried }, tried.end];
          if (end <= calendarOf(project).endOf(this.#goal.deadline)) return best;
        }
      }
      if (best) break;
    }
    return best;
  }

  /** First those that are new or gained most when last tried, and then the rest. */
  #roundsOf(measures: Measure[]): Measure[][] {
    const gainOf = (measure: Measure) => this.#gains.get(keyOf(measure)) ?? NaN;
    const known = measures.filter((each) => this.#gains.has(keyOf(each)));
    const rest = new Set(known.sort((a, b) => gainOf(b) - gainOf(a) || 0).slice(RETRIED));
    return [measures.filter((each) => !rest.has(each)), measures.filter((each) => rest.has(each))];
  }

  /** With the better of the order that it had and a short search's. Undefined if the measure cannot be taken. */
  async tried(version: Version, measure: Measure): Promise<(Version & { end: number; lateness: number }) | undefined> {
    try {
      const added = changeFor(version.project, measure);
      const kept = withChange(version.project, added);
      const used = [kept, await this.#searched(kept)].filter((each) => isUsed(measure, version.project, each));
      const screened = [];
      for (const project of used) screened.push({ project, ...(await this.#screen(project)) });
      if (screened.length === 0) return undefined;
      const [{ project, end, lateness }] = screened.sort((a, b) => a.lateness - b.lateness || a.end - b.end);
      const { cancelled, edits } = version.change;
      const change = { cancelled: [...cancelled, ...added.cancelled], edits: [...edits, ...added.edits] };
      return { project, change, end, lateness };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  async alone(replanned: Version, measure: Measure): Promise<RescueStep['alone']> {
    const tried = await this.tried(replanned, measure);
    return tried ? this.outcomeOf(tried) : null;
  }

  /** By the search for the simulated date, whatever the project's buffer. */
  async improved({ project, change }: Version): Promise<Version> {
    const goals = { buffer: 'confidence', method: 'best', objective: 'accm', confidence: this.#goal.chance } as const;
    const found = await findOrder(
      { ...project, settings: { ...project.settings, ...goals } },
      { effort: EFFORT.keeping, threads: BACKGROUND_THREADS, signal: this.#signal },
    );
    return { project: withFound(project, found), change };
  }

  /** The change that leads to a version, measured on the very project that applying it makes. */
  async outcomeOf({ project, change: { cancelled, edits } }: Version): Promise<RescueStep['together']> {
    const before = byId(applyEdits(this.#original, edits).tasks);
    const staffing = project.tasks
      .filter(({ id, assignments }) => !isSame(assignments, before.get(id)?.assignments))
      .map(({ id, assignments }) => ({ id, assignments }));
    const change = { cancelled, edits: [...edits, ...editsFor({ order: buildPlan(project).order, staffing })] };
    return { ...(await reachOf(withChange(this.#original, change), this.#goal, this.#signal)), change };
  }

  async #searched(project: Project): Promise<Project> {
    const settings = { ...project.settings, method: 'best', objective: 'accm' } as const;
    const options = { effort: EFFORT.trying, threads: 1, progress: progressNow(project), signal: this.#signal };
    return withFound(project, await searchOrder({ ...project, settings }, options));
  }

  async #screen(project: Project): Promise<{ end: number; lateness: number; criticality: Float64Array }> {
    const progress = progressNow(project);
    const lateness = latenessOf(buildPlan(project, 'active', progress));
    const model = modelOf(project, progress);
    const runs = Math.max(LEAST_TRIAL_RUNS, Math.round(TRIAL_SHARE * backgroundRuns(model)));
    const options = { runs, stream: 'picking', threads: 1, signal: this.#signal } as const;
    const { ends, criticality } = await simulate(model, options);
    return { end: endAbout(ends, this.#goal.chance), lateness, criticality };
  }
}

const keyOf = (measure: Measure) => JSON.stringify(measure);

/** Whether the task went to someone else, or the newcomer got work. */
function isUsed(measure: Measure, before: Project, after: Project): boolean {
  if (measure.kind === 'role')
    return after.tasks.some(({ assignments }) => assignments.some(({ resource }) => resource === measure.resource));
  if (measure.kind !== 'share') return true;
  const peopleIn = ({ tasks }: Project) =>
    tasks.find(({ id }) => id === measure.task)?.assignments.map(({ resource }) => resource);
  return !isSame(peopleIn(before), peopleIn(after));
}
