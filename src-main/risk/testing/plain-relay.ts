import { present } from '../../../src-shared/model/errors.ts';
import { FROM_START, NONE, TO_FINISH } from '../../solver/problem/problem.ts';
import type { Model } from '../model.ts';

const range = (first: Int32Array, task: number) =>
  Array.from({ length: first[task + 1] - first[task] }, (_, at) => first[task] + at);

/** When a wait is over, counted on a list of the working days. One that begins between two of them may begin on the earlier. */
function plainWait({ elapsed }: Model, time: number, length: number, isEvening: boolean): number {
  const { ticksPerDay, days, behind } = present(elapsed).clock;
  let day = Math.floor(time / ticksPerDay);
  if (isEvening && time !== 0 && time % ticksPerDay === 0) day--;
  const end = (days[day + behind] - day) * ticksPerDay + time + length;
  const last = days.findIndex((each) => (each + 1) * ticksPerDay > end);
  return (last - behind) * ticksPerDay + Math.max(0, end - days[last] * ticksPerDay);
}

/** The relay with no queue and no running totals: at each moment it looks at every task afresh. */
export function plainRelay(model: Model, work: Float64Array): { start: number[]; finish: number[] } {
  const { predecessors, demands, capacity, order, elapsed } = model;
  // `done` is when the work ends. A task has a `finish` once all that holds it is known.
  const [start, done, finish]: number[][] = [[], [], []];
  const holding = new Set<number>();
  const lastFreed = Array.from(capacity, () => -Infinity);
  const demandsOf = (task: number) => range(demands.first, task);
  const leaveOf = (task: number) => {
    const spans = model.leaveOf[task] === NONE ? [] : model.leaves[model.leaveOf[task]];
    return Array.from({ length: spans.length / 2 }, (_, at) => [spans[2 * at], spans[2 * at + 1]]);
  };
  const loadOn = (resource: number) =>
    [...holding]
      .flatMap(demandsOf)
      .reduce((load, demand) => load + (demands.resource[demand] === resource ? demands.units[demand] : 0), 0);

  function begin(task: number, from: number, heldUntil: number) {
    let [time, left] = [from, work[task]];
    for (const [away, back] of leaveOf(task)) {
      if (back > time && away - time < left) [time, left] = [back, left - Math.max(0, away - time)];
    }
    const end = elapsed?.length[task]
      ? plainWait(model, from, work[task], from > elapsed.eveningAfter[task])
      : time + left;
    done[task] = Math.max(end, heldUntil);
    if (work[task] > 0) holding.add(task);
  }

  function settleFinishes() {
    const holdsOf = (task: number) => model.finishLinks.filter(({ to }) => to === task);
    const isKnown = (task: number) => holdsOf(task).every(({ from }) => from === NONE || from in finish);
    for (let task; (task = order.find((task) => task in done && !(task in finish) && isKnown(task))) !== undefined;) {
      const times = holdsOf(task).map(
        ({ from, fromStart, lag }) => lag + (from === NONE ? 0 : (fromStart ? start : finish)[from]),
      );
      finish[task] = Math.max(done[task], ...times);
    }
  }

  function aimedAt(task: number, end: number) {
    if (elapsed?.length[task]) return plainWait(model, end, -model.median[task], true);
    let [time, left] = [end, model.median[task]];
    for (const [away, back] of leaveOf(task).reverse()) {
      if (away < time && time - back < left) [time, left] = [away, left - Math.max(0, time - back)];
    }
    return time - left;
  }

  for (const task of order.filter((task) => model.pinned[task])) {
    start[task] = model.release[task];
    begin(task, model.resume[task], -Infinity);
  }
  settleFinishes();
  for (let now = model.floor; now < Infinity;) {
    for (const task of holding) {
      if (done[task] > now) continue;
      holding.delete(task);
      for (const resource of demandsOf(task).map((demand) => demands.resource[demand])) {
        lastFreed[resource] = Math.max(lastFreed[resource], done[task]);
      }
    }
    let next = Infinity;
    for (let place = 0; place < order.length; place++) {
      const task = order[place];
      const links = range(predecessors.first, task);
      if (task in start || links.some((link) => !(predecessors.task[link] in finish))) continue;
      let [earliest, heldUntil] = [model.release[task], -Infinity];
      for (const link of links) {
        const type = predecessors.type[link];
        const [from, wait] = [predecessors.task[link], predecessors.elapsed?.[link]];
        const edge = (type & FROM_START ? start : finish)[from];
        const isEvening = !(type & FROM_START) && elapsed?.endsInEvening[from] === 1;
        const time = wait ? plainWait(model, edge, wait, isEvening) : edge + predecessors.lag[link];
        if (type & TO_FINISH) heldUntil = Math.max(heldUntil, time);
        earliest = Math.max(earliest, type & TO_FINISH ? aimedAt(task, time) : time);
      }
      const needs = demandsOf(task).map((demand) => [demands.resource[demand], demands.units[demand]]);
      earliest = Math.max(earliest, ...needs.map(([resource]) => lastFreed[resource]));
      earliest = leaveOf(task).find(([away, back]) => away <= earliest && earliest < back)?.[1] ?? earliest;
      if (earliest > now) next = Math.min(next, earliest);
      else if (needs.every(([resource, units]) => loadOn(resource) + units <= capacity[resource])) {
        begin(task, (start[task] = earliest), heldUntil);
        settleFinishes();
        place = -1;
      }
    }
    now = Math.max(now, Math.min(next, ...Array.from(holding, (task) => done[task])));
  }
  return { start, finish };
}
