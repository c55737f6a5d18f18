import { NONE, type Demands, type Links } from '../../solver/problem/problem.ts';
import type { Model } from '../model.ts';
import { Run } from './run.ts';

/**
 * Plays the same run with the tasks numbered by their planned starts. Tasks that are under way together are then
 * neighbours in memory. In a large project they otherwise lie far apart, and most of the time goes to cache misses.
 */
export class RenumberedRun extends Run {
  readonly #inner: Run;
  /** The model's task for each new number. */
  readonly #taskOf: Int32Array;
  readonly #work: Float64Array;

  constructor(model: Model, runOf: (model: Model) => Run) {
    super(model.size);
    const { start } = model.planned;
    this.#taskOf = model.order.toSorted((a, b) => start[a] - start[b]);
    this.#inner = runOf(renumbered(model, this.#taskOf));
    this.#work = new Float64Array(model.size);
  }

  run(work: Float64Array): number {
    const [inner, taskOf] = [this.#inner, this.#taskOf];
    for (let at = 0; at < taskOf.length; at++) this.#work[at] = work[taskOf[at]];
    const end = inner.run(this.#work);
    for (let at = 0; at < taskOf.length; at++) {
      this.start[taskOf[at]] = inner.start[at];
      this.finish[taskOf[at]] = inner.finish[at];
      this.cause[taskOf[at]] = inner.cause[at] === NONE ? NONE : taskOf[inner.cause[at]];
    }
    this.last = inner.last === NONE ? NONE : taskOf[inner.last];
    return end;
  }
}

type Column = Int32Array | Uint8Array | Float64Array;

/** Only what a run reads is renumbered. */
function renumbered(model: Model, taskOf: Int32Array): Model {
  const numberOf = new Int32Array(model.size);
  taskOf.forEach((task, at) => (numberOf[task] = at));
  const picked = <Values extends Column>(values: Values, from: ArrayLike<number> = taskOf) =>
    values.map((_, at) => values[from[at]]) as Values;
  /** For lists that each task has a stretch of: the new stretches, and where each entry comes from. */
  const regrouped = (old: Int32Array) => {
    const [first, from] = [new Int32Array(old.length), [] as number[]];
    taskOf.forEach((task, at) => {
      for (let entry = old[task]; entry < old[task + 1]; entry++) from.push(entry);
      first[at + 1] = from.length;
    });
    return { first, from };
  };
  const links = ({ task, type, lag, elapsed, ...old }: Links): Links => {
    const { first, from } = regrouped(old.first);
    return {
      first,
      task: picked(task, from).map((other) => numberOf[other]),
      type: picked(type, from),
      lag: picked(lag, from),
      elapsed: elapsed && picked(elapsed, from),
    };
  };
  const demands = ({ resource, units, ...old }: Demands): Demands => {
    const { first, from } = regrouped(old.first);
    return { first, resource: picked(resource, from), units: picked(units, from) };
  };

  const { problem, planned, elapsed } = model;
  const common = {
    release: picked(model.release),
    pinned: picked(model.pinned),
    predecessors: links(model.predecessors),
    successors: links(model.successors),
    elapsed: elapsed && {
      clock: elapsed.clock,
      length: picked(elapsed.length),
      eveningAfter: picked(elapsed.eveningAfter),
      endsInEvening: picked(elapsed.endsInEvening),
    },
  };
  return {
    ...model,
    ...common,
    problem: {
      ...problem,
      ...common,
      duration: picked(problem.duration),
      leaveOf: picked(problem.leaveOf),
      demands: demands(problem.demands),
    },
    planned: { ...planned, start: picked(planned.start), finish: picked(planned.finish) },
    order: model.order.map((task) => numberOf[task]),
    demands: demands(model.demands),
    leaveOf: picked(model.leaveOf),
    holds: links(model.holds),
    held: links(model.held),
    finishLinks: model.finishLinks.map((link) => ({
      ...link,
      from: link.from === NONE ? NONE : numberOf[link.from],
      to: numberOf[link.to],
    })),
    median: picked(model.median),
    logSpread: picked(model.logSpread),
    resume: picked(model.resume),
  };
}
