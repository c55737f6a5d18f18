import { FROM_START, NONE, TO_FINISH } from '../../solver/problem/problem.ts';
import type { Model } from '../model.ts';

/** The normal distribution function, by Abramowitz and Stegun's 26.2.17. Its tail is right to 1 part in 10,000 at 3. */
function tailAbove(z: number): number {
  if (z < 0) return 1 - tailAbove(-z);
  const t = 1 / (1 + 0.2316419 * z);
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The median length of a lognormal task that has taken `worked` so far, by bisection. */
export function medianBeyond(median: number, logSpread: number, worked: number): number {
  if (logSpread === 0 || worked <= 0) return median;
  const reached = Math.max(-8, Math.log(worked / median) / logSpread);
  let [low, high] = [reached, Math.max(0, reached) + 1];
  for (let step = 0; step < 30; step++) {
    const middle = (low + high) / 2;
    if (tailAbove(middle) > tailAbove(reached) / 2) low = middle;
    else high = middle;
  }
  return median * Math.exp(logSpread * high);
}

/**
 * The rule as it is written: whenever a task ends or a wait runs out, schedule all that is left by the serial scheme, and
 * start what that starts now. For work that has not begun, without leads, waits in calendar days or events.
 */
export function plainPlanRun(model: Model, work: Float64Array): { start: number[]; end: number } {
  const { order, predecessors: links, demands, capacity, median, logSpread, release } = model;
  const range = (first: Int32Array, task: number) =>
    Array.from({ length: first[task + 1] - first[task] }, (_, at) => first[task] + at);
  const linksOf = Array.from(median, (_, task) => range(links.first, task));
  const needsOf = Array.from(median, (_, task) =>
    range(demands.first, task).map((demand) => [demands.resource[demand], demands.units[demand]]),
  );
  const leaveOf = (task: number) => (model.leaveOf[task] === NONE ? [] : model.leaves[model.leaveOf[task]]);
  if (links.type.some((type, link) => type & TO_FINISH || links.lag[link] < 0))
    throw new Error('It takes forward links only.');

  /** When the work is done, and how much of it by `until`. With none, that is when the task's people are next at work. */
  const walk = (task: number, from: number, amount: number, until = Infinity) => {
    const leave = leaveOf(task);
    let [time, done] = [from, 0];
    for (let span = 0; span < leave.length && time < until; span += 2) {
      if (leave[span + 1] <= time) continue;
      if (leave[span] > time && done + leave[span] - time >= amount) break;
      done += Math.max(0, Math.min(until, leave[span]) - time);
      time = leave[span + 1];
    }
    return { end: time + amount - done, done: done + Math.max(0, until - time) };
  };

  const [start, finish]: number[][] = [[], []];
  for (let now = model.floor; ;) {
    const [begins, ends] = [[...start], [...finish]];
    const booked = Array.from(capacity, (): number[][] => []);
    const book = (task: number) =>
      needsOf[task].forEach(([resource, units]) => booked[resource].push([begins[task], ends[task], units]));
    for (const task of order.filter((task) => finish[task] > now)) {
      const { done } = walk(task, start[task], Infinity, now);
      ends[task] = Math.max(now + 1e-9, walk(task, start[task], medianBeyond(median[task], logSpread[task], done)).end);
      book(task);
    }

    let next = Infinity;
    let hasInstant = false;
    for (const task of order.filter((task) => !(task in start))) {
      const edge = (link: number) =>
        (links.type[link] & FROM_START ? begins : ends)[links.task[link]] + links.lag[link];
      const ready = Math.max(now, release[task], ...linksOf[task].map(edge));
      const tries = [
        ready,
        ...needsOf[task].flatMap(([resource]) => booked[resource].map(([, to]) => to)).filter((time) => time > ready),
      ];
      const fits = (from: number, to: number) =>
        needsOf[task].every(([resource, units]) => {
          const others = booked[resource].filter(([begin, end]) => begin < to && end > from);
          const loadAt = (time: number) =>
            others.reduce((load, [begin, end, held]) => load + (begin <= time && time < end ? held : 0), units);
          return [from, ...others.map(([begin]) => Math.max(from, begin))].every(
            (time) => loadAt(time) <= capacity[resource],
          );
        });
      for (const time of tries.sort((a, b) => a - b)) {
        begins[task] = walk(task, time, 0).end;
        ends[task] = walk(task, begins[task], median[task]).end;
        if (fits(begins[task], ends[task])) break;
      }
      book(task);
      if (begins[task] === now) {
        [start[task], finish[task]] = [now, walk(task, now, work[task]).end];
        hasInstant ||= finish[task] === now;
      } else {
        // Only what is certain runs out: a lag from something that has happened, a date, or leave.
        const hasHappened = (link: number) => (links.type[link] & FROM_START ? start : finish)[links.task[link]] <= now;
        const free = linksOf[task].every(hasHappened) ? walk(task, ready, 0).end : now;
        if (free > now) next = Math.min(next, free);
      }
    }
    next = Math.min(next, ...finish.filter((time) => time > now));
    if (next === Infinity && !hasInstant) return { start, end: Math.max(...finish) };
    if (!hasInstant) now = next;
  }
}
