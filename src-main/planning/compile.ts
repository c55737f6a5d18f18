import { calendarOf } from '../../src-shared/model/calendar.ts';
import { afterLag, eventSpan } from '../../src-shared/model/fixed-dates.ts';
import { networkOf, type Network, type NetworkLink } from '../../src-shared/model/network.ts';
import { atFocus, teamOf } from '../../src-shared/model/people.ts';
import { deviationOf, type Project, type Settings } from '../../src-shared/model/project.ts';
import { startOver, type Spans } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import { horizonMinutes } from '../../src-shared/model/validate.ts';
import type { BufferPolicy } from '../solver/chains/evaluator.ts';
import { MAX_TIME, reverseLinks, type Problem } from '../solver/problem/problem.ts';
import { completeList } from '../solver/search/paper/priority-rules.ts';
import { compileLinks, deadlinesOf, linksThatApply } from './compile-links.ts';
import { compileCandidates, compileResources, gcd, jointLeave, lastDaysOf, withLastDays } from './compile-people.ts';
import { compileWaits } from './compile-waits.ts';
import { isAhead, NOT_STARTED, type Pin, type Placement } from './progress.ts';

/** A problem, and what it takes to read its results. Tasks are indexed as in `network`, resources as in the project. */
export interface Compiled {
  problem: Problem;
  /** Working minutes in a tick. */
  tick: number;
  network: Network;
  /** Each resource's own leave, in ticks. */
  leave: Spans[];
  placement: Placement;
  /** By task, the events that stand on their dates, in minutes. They are pinned. */
  events: Map<number, Pin>;
  /** By task, the link from a waiting task's actual start that gives it its release. The problem lacks such links. */
  releasedBy: Map<number, NetworkLink>;
}

/** The project must be valid. With `choosing`, the problem also says who else could do each task that has yet to start. */
export function compile(
  project: Project,
  placement: Placement = { ...NOT_STARTED, waiting: new Map() },
  choosing = false,
): Compiled {
  const network = networkOf(project.tasks);
  const calendar = calendarOf(project);
  const timeOff = new TimeOff(project);
  const { duration, deviation, release, pinned, waits, events } = timesOf(project, network, placement);

  const links = linksThatApply(network, placement, pinned);
  const releasedBy = new Map<number, NetworkLink>();
  // To the solver, a waiting task starts when it resumes. Its real start is known, so a link from that is a release.
  for (let task = 0; task < links.length && placement.waiting.size > 0; task++) {
    links[task] = links[task].filter((link) => {
      const source = link.type[0] === 'S' ? placement.waiting.get(network.tasks[link.from].id) : undefined;
      if (!source) return true;
      const time = afterLag(calendar, source.start, link);
      const bound = link.type[1] === 'S' ? time : startOver(timeOff.ofTask(network.tasks[task]), time, duration[task]);
      if (bound > release[task]) releasedBy.set(task, link);
      release[task] = Math.max(release[task], bound);
      return false;
    });
  }
  const predecessors = compileLinks(links);
  const isFree = (task: number) => !pinned[task] && isAhead(placement, network.tasks[task].id);
  const candidates = choosing ? compileCandidates(project, network, duration, isFree) : undefined;
  const hasChoices = candidates !== undefined && candidates.resource.length > candidates.picks.length;
  const resources = compileResources(project, network, duration, hasChoices);
  const dueInMinutes = deadlinesOf(network, calendar, events, duration);

  // The problem lacks the links to the finish of a running task, but a simulation has to be able to count their lags.
  const holding = placement.running?.size
    ? network.tasks.flatMap(({ id }, task) =>
        placement.running?.has(id) ? network.predecessors[task].filter(({ type }) => type[1] === 'F') : [],
      )
    : [];
  // Leave comes in whole days, so a tick that divides the day divides it too.
  const times = [
    duration,
    release,
    predecessors.lag,
    predecessors.elapsed,
    waits,
    hasChoices && candidates.work,
  ].filter((values) => values instanceof Int32Array);
  let tick = holding.reduce((common, { lag }) => gcd(common, lag), calendar.minutesPerDay);
  for (const values of times) {
    for (let index = 0; index < values.length; index++) if (values[index] % tick !== 0) tick = gcd(tick, values[index]);
  }
  for (const values of times) divided(values, tick);
  for (let task = 0; task < deviation.length; task++) deviation[task] /= tick;

  const leave = project.resources.map(({ id }) => divided(timeOff.ofResource(id).slice(), tick));
  const due = dueInMinutes?.map((time) => (time === MAX_TIME ? time : Math.floor(time / tick)));
  const lastDay = lastDaysOf(project, tick);
  // Nothing can be done about a pinned task's lateness.
  const deadline = withLastDays(due, resources.demands, lastDay)?.map((time, task) => (pinned[task] ? MAX_TIME : time));
  const size = duration.length;
  const elapsed =
    waits || predecessors.elapsed || holding.some((link) => link.elapsed)
      ? compileWaits(network, calendar, tick, { length: waits ?? new Int32Array(size), duration, links: predecessors })
      : undefined;
  const problem: Problem = {
    size,
    duration,
    deviation,
    release,
    pinned,
    predecessors,
    successors: reverseLinks(predecessors),
    topological: Int32Array.from(network.topological),
    ...resources,
    ...jointLeave(resources.demands, pinned, leave),
    deadline,
    elapsed,
    choices: hasChoices
      ? {
          ...candidates,
          pace: Float64Array.from(project.resources, ({ focus }) => focus ?? 1),
          deviation: deviation.map((ticks, task) => ticks * teamOf(project).focusOn(network.tasks[task])),
          horizon: Math.floor(horizonMinutes(project) / tick),
          deadline: due ?? new Int32Array(size).fill(MAX_TIME),
          leave,
          lastDay,
        }
      : undefined,
  };
  return { problem, tick, network, leave, placement, events, releasedBy };
}

/** In place. A part-timer's leave has thousands of entries, and a large team has a million candidates. */
function divided(values: Int32Array, tick: number): Int32Array {
  for (let index = 0; index < values.length; index++) values[index] /= tick;
  return values;
}

/** Each task on its own, in minutes. `waits` holds the lengths of those that run through days off, if there are any. */
function timesOf(project: Project, network: Network, placement: Placement) {
  const [calendar, team, size] = [calendarOf(project), teamOf(project), network.tasks.length];
  const [duration, release] = [new Int32Array(size), new Int32Array(size)];
  const [pinned, deviation, events] = [new Uint8Array(size), new Float64Array(size), new Map<number, Pin>()];
  let waits: Int32Array | undefined;
  network.tasks.forEach((task, index) => {
    const event = task.on && isAhead(placement, task.id) ? eventSpan(task, calendar, placement.floor) : undefined;
    if (event) events.set(index, event);
    const pin: Pin | undefined = event ?? placement.pinned.get(task.id);
    const waiting = placement.waiting.get(task.id);
    if (pin) {
      pinned[index] = 1;
      [release[index], duration[index], deviation[index]] = [pin.start, pin.finish - pin.start, pin.deviation ?? 0];
    } else if (waiting) {
      [release[index], duration[index], deviation[index]] = [waiting.from, waiting.work, waiting.deviation];
    } else if (!placement.skipped?.has(task.id)) {
      const [date, inherited] = [network.notBefore[index], placement.inherited?.get(task.id)];
      release[index] = Math.max(
        date && date > project.startDate ? calendar.startOf(date) : 0,
        inherited?.from ?? placement.floor,
      );
      if (task.elapsed && task.estimate > 0) {
        (waits ??= new Int32Array(size))[index] = task.estimate;
        deviation[index] = (deviationOf(task) * calendar.daysPerWeek) / 7;
      } else {
        const focus = team.focusOn(task);
        duration[index] = atFocus(inherited?.estimate ?? task.estimate, focus);
        deviation[index] = deviationOf(task) / focus;
      }
    }
  });
  return { duration, deviation, release, pinned, waits, events };
}

/** The activity list that stored ids stand for: whole, precedence-feasible, and in their order wherever it can be. */
export function listOf({ problem, network }: Compiled, order: readonly string[]): Int32Array {
  const unlisted = new Map<string, number>();
  network.tasks.forEach(({ id }, index) => unlisted.set(id, index));
  const known: number[] = [];
  for (const id of order) {
    const task = unlisted.get(id);
    if (task !== undefined) known.push(task);
    unlisted.delete(id);
  }
  return completeList(problem, known);
}

/** A `confidence` buffer starts out as RSEM, and is resized by simulation afterwards. */
export function policyOf({ chain, buffer, sigmas }: Settings): BufferPolicy {
  return { chain, buffer: buffer === 'cut-and-paste' ? buffer : 'rsem', sigmas };
}
