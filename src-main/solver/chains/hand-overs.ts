import { NONE, reverseLinks, usersOf, type Links, type Problem, type Schedule } from '../problem/problem.ts';

/**
 * Decides who passes each unit of each resource on to whom, as finish-to-start links listed at the giver. Any timing
 * that keeps these links keeps the resource limits. `waitedFor` is the task that each one waited for, or `NONE`.
 *
 * A task takes first from tasks that it has to follow anyway, and then the units that have been idle longest, which
 * leaves the most float. The critical chain chooses before other tasks that start at the same time.
 */
export function handOversOf(
  problem: Problem,
  { start, finish }: Schedule,
  waitedFor: Int32Array,
  critical: Uint8Array,
): Links {
  const { size, predecessors, capacity, pinned, topological } = problem;
  const givers = Array.from(waitedFor, (giver) => (giver === NONE ? [] : [giver]));
  const byStart = topological.toSorted((a, b) => start[a] - start[b] || critical[b] - critical[a]);
  const held = new Int32Array(size);

  usersOf(problem, byStart).forEach(({ tasks, units }, resource) => {
    const byFinish = tasks.toSorted((a, b) => finish[a] - finish[b]);
    let unused = capacity[resource];
    let oldest = 0;
    tasks.forEach((task, place) => {
      if (waitedFor[task] !== NONE) take(waitedFor[task], task, units[place]);
      for (let link = predecessors.first[task]; link < predecessors.first[task + 1]; link++) {
        take(predecessors.task[link], task, units[place]);
      }
      const fresh = Math.min(unused, units[place] - held[task]);
      unused -= fresh;
      held[task] += fresh;
      // Only pinned tasks that overload the resource can run out of givers.
      while (held[task] < units[place] && finish[byFinish[oldest]] <= start[task]) {
        take(byFinish[oldest], task, units[place]);
        if (held[byFinish[oldest]] === 0) oldest++;
      }
    });
    for (const task of tasks) held[task] = 0;
  });

  function take(giver: number, task: number, wanted: number): void {
    const units = Math.min(held[giver], wanted - held[task]);
    if (units === 0 || finish[giver] > start[task]) return;
    held[giver] -= units;
    held[task] += units;
    // An event is pinned, and the work before it must still leave its people free.
    if (!(pinned[task] && pinned[giver]) && giver !== waitedFor[task]) givers[task].push(giver);
  }

  const first = new Int32Array(size + 1);
  givers.forEach(({ length }, task) => (first[task + 1] = first[task] + length));
  const task = new Int32Array(first[size]);
  givers.forEach((tasks, taker) => tasks.forEach((giver, place) => (task[first[taker] + place] = giver)));
  return reverseLinks({ first, task, type: new Uint8Array(task.length), lag: new Int32Array(task.length) });
}
