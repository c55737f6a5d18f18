// Decides how the tasks that have started go on: at once, after a more urgent one, after a pause, or late enough to
// keep a link to their finish.
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { present } from '../../src-shared/model/errors.ts';
import { afterLag, eventSpan } from '../../src-shared/model/fixed-dates.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { finishOver, pairsOf, spansOf, unionOf } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import { createDecoder } from '../solver/decode/decoder.ts';
import { tails } from '../solver/problem/critical-path.ts';
import { usersOf } from '../solver/problem/problem.ts';
import { hundredths } from './compile-people.ts';
import { compile, listOf, type Compiled } from './compile.ts';
import {
  actualStart,
  isAhead,
  NOT_STARTED,
  type Placement,
  type Progress,
  type Running,
  type Waiting,
} from './progress.ts';

/** The work that is left, and the list that it is decoded from. */
export interface Rest extends Compiled {
  order: Int32Array;
}

/** A task that has started, with its index in the network. */
type Started = Running & { id: string; index: number };

/** The project must be valid. */
export function compileRest(project: Project, progress = NOT_STARTED): Rest {
  const started = networkOf(project.tasks).tasks.flatMap(({ id }, index) => {
    const running = progress.running?.get(id);
    return running ? { ...running, id, index } : [];
  });
  if (started.length === 0) return restOf(project, { ...progress, waiting: new Map() });

  const places = new Map<string, number>();
  project.order.forEach((id, place) => progress.running?.has(id) && places.set(id, place));
  const inOrder = started.sort((a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0));
  const first = keepingFinishLinks(project, progress, inOrder);
  if (queueOf(first.placement).length === 0) return first;

  // Someone has too much under way. The more urgent task is the one that the plan has first, unless the project ends
  // sooner with the one that has the longest path after it.
  const { problem } = compile(project);
  const after = tails(problem).map((tail, task) => tail - problem.duration[task]);
  const byPath = inOrder.toSorted((a, b) => after[b.index] - after[a.index]);
  if (isSame(byPath, inOrder)) return first;
  const second = keepingFinishLinks(project, progress, byPath);
  return endOf(second) < endOf(first) ? second : first;
}

/** The same, with who else could do each task that has yet to start, if anyone could. */
export function compileForChoosing(project: Project, progress?: Progress): Rest {
  return withCandidates(project, compileRest(project, progress));
}

/** `rest` itself if no task has a choice. */
export function withCandidates(project: Project, rest: Rest): Rest {
  const hasChoice = rest.network.tasks.some(({ assignments }) => assignments.some(({ choice }) => choice));
  return hasChoice ? { ...compile(project, rest.placement, true), order: rest.order } : rest;
}

/** A task that would finish sooner than a link allows does its remaining work last, and is tried again that way. */
function keepingFinishLinks(project: Project, progress: Progress, byUrgency: Started[]): Rest {
  const { tasks, predecessors } = networkOf(project.tasks);
  let linked = byUrgency.filter(
    ({ index, paused }) => !paused && predecessors[index].some(({ type }) => type[1] === 'F'),
  );
  const held = new Set<string>();
  for (;;) {
    const rest = withPeopleFreed(restOf(project, place(project, progress, byUrgency, held)), byUrgency);
    if (linked.length === 0) return rest;
    const { start, finish } = createDecoder(rest.problem).decode(rest.order);
    const isTooSoon = ({ index }: Started) =>
      predecessors[index].some((link) => {
        const { from, type, lag } = link;
        const { id } = tasks[from];
        const time =
          type[0] === 'F' ? finish[from] * rest.tick : (actualStart(progress, id) ?? start[from] * rest.tick);
        return (
          type[1] === 'F' &&
          finish[index] * rest.tick <
            (progress.skipped?.has(id) && lag > 0 ? time : afterLag(calendarOf(project), time, link))
        );
      });
    const tooSoon = linked.filter(isTooSoon);
    if (tooSoon.length === 0) return rest;
    for (const { id } of tooSoon) held.add(id);
    linked = linked.filter(({ id }) => !held.has(id));
  }
}

/** Pins each task that its resources have room for. The others wait. A pinned task stops for its people's events. */
function place(project: Project, progress: Progress, byUrgency: Started[], held: Set<string>): Placement {
  const { tasks } = networkOf(project.tasks);
  const [resources, timeOff] = [byId(project.resources), new TimeOff(project)];
  const [pinned, waiting] = [new Map(progress.pinned), new Map<string, Waiting>()];
  const booked = new Map(project.resources.map(({ id }) => [id, [] as { units: number; finish: number }[]]));
  const events = tasks.flatMap((task) => {
    const span = task.on && isAhead(progress, task.id) && eventSpan(task, calendarOf(project), progress.floor);
    return span ? { ...span, assignments: task.assignments } : [];
  });
  for (const running of byUrgency) {
    const { id, index, start, from, work, deviation, paused } = running;
    const { assignments } = tasks[index];
    const keepsLinks = paused || held.has(id);
    const spare = new Map(
      assignments.map(({ resource, units }) => {
        const load = present(booked.get(resource)).reduce(
          (sum, other) => sum + (other.finish > from ? other.units : 0),
          0,
        );
        return [resource, hundredths(present(resources.get(resource)).capacity) - load - hundredths(units)];
      }),
    );
    if (keepsLinks || [...spare.values()].some((units) => units < 0)) waiting.set(id, { ...running, keepsLinks });
    else {
      const clashing = events.filter((event) =>
        event.assignments.some(({ resource, units }) => hundredths(units) > (spare.get(resource) ?? Infinity)),
      );
      const stops = spansOf(clashing.map((event) => [event.start, event.finish]));
      const finish = finishOver(unionOf([timeOff.ofTask(tasks[index]), stops]), from, work);
      const gaps = pairsOf(stops).flatMap(([begins, ends]): [number, number][] =>
        begins < finish && ends > from ? [[begins, ends]] : [],
      );
      pinned.set(id, { start, finish, deviation, ...(gaps.length > 0 && { gaps }) });
      for (const { resource, units } of assignments) booked.get(resource)?.push({ units: hundredths(units), finish });
    }
  }
  return { ...progress, pinned, waiting };
}

/** The tasks that wait only for a resource, most urgent first. They come before all work that has not started. */
function queueOf({ waiting }: Placement): string[] {
  return [...waiting].flatMap(([id, { keepsLinks }]) => (keepsLinks ? [] : id));
}

function restOf(project: Project, placement: Placement): Rest {
  const compiled = compile(project, placement);
  return { ...compiled, order: listOf(compiled, queueOf(placement).concat(project.order)) };
}

/**
 * The people of a paused task go on with what they can start before it resumes, and it comes after that. They are kept
 * free for it only if the project then ends sooner.
 */
function withPeopleFreed(rest: Rest, started: Started[]): Rest {
  const paused = started.filter((task) => task.paused);
  if (paused.length === 0) return rest;
  const { problem, network, order } = rest;
  const key = new Float64Array(problem.size);
  order.forEach((task, place) => (key[task] = place));
  const listBy = (key: Float64Array) =>
    listOf(
      rest,
      Array.from(
        order.toSorted((a, b) => key[a] - key[b]),
        (task) => network.tasks[task].id,
      ),
    );

  const last = key.slice();
  for (const { index } of paused) last[index] += problem.size;
  const { start } = createDecoder(problem).decode(listBy(last));
  const users = usersOf(problem, order);
  const moved = key.slice();
  for (const { index } of paused) {
    const { first, resource } = problem.demands;
    for (const shared of resource.subarray(first[index], first[index + 1])) {
      for (const other of users[shared].tasks) {
        if (problem.pinned[other] || start[other] >= problem.release[index]) continue;
        moved[index] = Math.max(moved[index], key[other] + 0.5);
      }
    }
  }
  const freed = { ...rest, order: listBy(moved) };
  return endOf(freed) <= endOf(rest) ? freed : rest;
}

function endOf({ problem, order, tick }: Rest): number {
  return createDecoder(problem).decode(order).makespan * tick;
}
