// The work that only some set of people can do must fit into their time, however it is shared out.
import { workIn } from '../../../src-shared/model/spans.ts';
import type { ChoosingProblem } from '../problem/choices.ts';
import { tails } from '../problem/critical-path.ts';
import { hasOnlyForwardLinks, MAX_TIME, type Problem, type Schedule } from '../problem/problem.ts';

/** The demands that have the same candidates. `work` is at a pace of 1, and none is done in the first `head` or last `tail`. */
interface Pool {
  people: Int32Array;
  work: number;
  head: number;
  tail: number;
}

/** The pools with the most work are tried alone, and the first few of them in every union. */
const MAX_POOLS = 24;
const MAX_JOINED = 4;

/** Raises `bound`. `loose` is the relaxed problem, and `early` its schedule without resource limits. */
export function pooledBound(problem: ChoosingProblem, loose: Problem, early: Schedule, bound: number): number {
  const pools = poolsOf(problem, loose, early);
  const largest = pools
    .filter(({ people }) => people.length > 1)
    .sort((a, b) => b.work - a.work)
    .slice(0, MAX_POOLS);
  const unions = largest
    .slice(0, MAX_JOINED)
    .reduce<Pool[][]>((sets, pool) => [...sets, ...sets.map((set) => [...set, pool])], [[]]);
  for (const set of [pools, ...largest.map((pool) => [pool]), ...unions.filter(({ length }) => length > 1)]) {
    const isIn = new Uint8Array(problem.capacity.length);
    for (const { people } of set) for (const resource of people) isIn[resource] = 1;
    const within = pools.filter(({ people }) => people.every((resource) => isIn[resource]));
    bound = firstFit(problem, within, bound);
  }
  return bound;
}

/** The first end from `bound` on by which the people of these pools have time for their work. */
function firstFit({ capacity, choices }: ChoosingProblem, pools: Pool[], bound: number): number {
  const [head, tail] = [capacity.map(() => MAX_TIME), capacity.map(() => MAX_TIME)];
  let work = 0;
  for (const pool of pools) {
    work += pool.work;
    for (const resource of pool.people) {
      head[resource] = Math.min(head[resource], pool.head);
      tail[resource] = Math.min(tail[resource], pool.tail);
    }
  }
  const fits = (end: number) =>
    capacity.reduce((room, units, resource) => {
      const [from, to] = [head[resource], end - tail[resource]];
      return from < to ? room + units * choices.pace[resource] * workIn(choices.leave[resource], from, to) : room;
    }, 0) >=
    work * (1 - 1e-9);
  let enough = bound;
  while (enough < MAX_TIME && !fits(enough)) [bound, enough] = [enough + 1, Math.min(MAX_TIME, 2 * enough + 1)];
  while (bound < enough) {
    const middle = (bound + enough) >>> 1;
    if (fits(middle)) enough = middle;
    else bound = middle + 1;
  }
  return bound;
}

function poolsOf({ size, demands, pinned, choices }: ChoosingProblem, loose: Problem, early: Schedule): Pool[] {
  const { first, resource, work, pace } = choices;
  // Where a link bears on a finish or counts from a start, a slower person can start sooner or end later than these say.
  const isForward = hasOnlyForwardLinks(loose);
  const tail = tails(loose);
  const byHash = new Map<number, Pool[]>();
  for (let task = 0; task < size; task++) {
    for (let demand = demands.first[task]; !pinned[task] && demand < demands.first[task + 1]; demand++) {
      let least = Infinity;
      let hash = 0;
      for (let pick = first[demand]; pick < first[demand + 1]; pick++) {
        least = Math.min(least, work[pick] * pace[resource[pick]]);
        hash = (Math.imul(hash, 1021) + resource[pick] + 1) & 0x3fffffff;
      }
      const people = resource.subarray(first[demand], first[demand + 1]);
      const alike = byHash.get(hash) ?? [];
      let pool = alike.find((other) => areEqual(other.people, people));
      if (!pool) byHash.set(hash, [...alike, (pool = { people, work: 0, head: MAX_TIME, tail: MAX_TIME })]);
      pool.work += least * demands.units[demand];
      pool.head = Math.min(pool.head, isForward ? early.start[task] : loose.release[task]);
      pool.tail = Math.min(pool.tail, isForward ? tail[task] - loose.duration[task] : 0);
    }
  }
  return [...byHash.values()].flat();
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  let place = 0;
  while (place < a.length && a[place] === b[place]) place++;
  return place === a.length && place === b.length;
}
