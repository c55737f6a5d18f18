import { present } from '../../../src-shared/model/errors.ts';
import { backAtWork, finishOver, startOver } from '../../../src-shared/model/spans.ts';
import { afterWait } from '../../solver/problem/elapsed.ts';
import { FROM_START, NONE, TO_FINISH } from '../../solver/problem/problem.ts';
import { pastLag } from '../../solver/problem/timing.ts';
import { EventQueue } from './events.ts';
import type { FinishLink, Model } from '../model.ts';
import { ReadyTasks } from './ready-tasks.ts';
import { Run } from './run.ts';

/**
 * Plays one run: whenever a task ends or a wait runs out, every ready task that fits starts, in activity-list order.
 *
 * Leads and links to a finish need times that lie ahead. A task's finish counts as known once it has started. Its own
 * length is not known before it starts, so it is started by its estimate, and its finish is delayed if it is too soon.
 * Where a link lets a task start before its predecessor does, it gets a start in the past, but only as far back as its
 * resources have been free. So every run keeps every link, capacity and leave.
 */
export class Relay extends Run {
  readonly #model: Model;
  /** A task's finish, or with its bits flipped, the end of its wait. A task has at most one at a time. */
  readonly #events: EventQueue;
  readonly #ready: ReadyTasks;
  readonly #pinned: Int32Array;
  readonly #roots: Int32Array;
  readonly #linkCount: Int32Array;
  readonly #unstartedLinks: Int32Array;
  readonly #heldUntil: Float64Array;
  readonly #room: Int32Array;
  /** When each resource was last released, and by which task. Since then its load has only grown. */
  readonly #freedAt: Float64Array;
  readonly #freedBy: Int32Array;
  /** When each task lets go of its resources. A running task whose finish is held does so before it finishes. */
  readonly #doneAt: Float64Array;
  /** The model's finish links by their source, and for each task that they hold, what is known of them in this run. */
  readonly #finishLinks: Map<number, FinishLink[]>;
  readonly #holds = new Map<number, { open: number; until: number; by: number; hasBegun: boolean }>();
  #now = 0;
  #end = 0;

  constructor(model: Model) {
    super(model.size);
    const { size, order, pinned, predecessors, capacity } = model;
    this.#model = model;
    this.#events = new EventQueue(size);
    this.#ready = new ReadyTasks(model);
    this.#linkCount = this.cause.map((_, task) => predecessors.first[task + 1] - predecessors.first[task]);
    this.#pinned = order.filter((task) => pinned[task]);
    this.#roots = order.filter((task) => !pinned[task] && this.#linkCount[task] === 0);
    this.#unstartedLinks = new Int32Array(size);
    this.#heldUntil = new Float64Array(size);
    this.#doneAt = new Float64Array(size);
    this.#finishLinks = Map.groupBy(model.finishLinks, ({ from }) => from);
    this.#room = new Int32Array(capacity.length);
    this.#freedAt = new Float64Array(capacity.length);
    this.#freedBy = new Int32Array(capacity.length);
  }

  /** Until a task starts, `start` holds the earliest that it may. */
  run(work: Float64Array): number {
    const { release, capacity, resume, floor } = this.#model;
    const events = this.#events;
    const ready = this.#ready;
    this.start.set(release);
    this.cause.fill(NONE);
    this.#unstartedLinks.set(this.#linkCount);
    this.#heldUntil.fill(-Infinity);
    this.#room.set(capacity);
    this.#freedAt.fill(-Infinity);
    this.#now = floor;
    this.#end = 0;
    this.last = NONE;
    this.#holds.clear();
    for (const { from, to, lag } of this.#model.finishLinks) {
      const hold = this.#holds.get(to) ?? { open: 0, until: -Infinity, by: NONE, hasBegun: false };
      if (from === NONE) hold.until = Math.max(hold.until, lag);
      else hold.open++;
      this.#holds.set(to, hold);
    }

    for (const task of this.#pinned) this.#begin(task, resume[task], work[task]);
    for (const task of this.#roots) this.#wait(task);
    for (;;) {
      for (let task = ready.next(); task !== NONE; task = ready.next()) {
        if (this.#fits(task)) this.#take(task, work[task]);
      }
      if (events.size === 0) return this.#end;
      if (events.nextTime > this.#now) this.#now = events.nextTime;
      while (events.size > 0 && events.nextTime <= this.#now) {
        const event = events.pop();
        if (event < 0) ready.add(~event);
        else this.#release(event);
      }
    }
  }

  #wait(task: number): void {
    if (this.start[task] > this.#now) this.#events.push(this.start[task], ~task);
    else this.#ready.add(task);
  }

  #fits(task: number): boolean {
    const { first, resource, units } = this.#model.demands;
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      if (units[demand] > this.#room[resource[demand]]) return false;
    }
    return true;
  }

  #take(task: number, work: number): void {
    const { demands, leaveOf, leaves } = this.#model;
    let start = this.start[task];
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      const resource = demands.resource[demand];
      if (this.#freedAt[resource] <= start) continue;
      start = this.#freedAt[resource];
      this.cause[task] = this.#freedBy[resource];
    }
    if (leaveOf[task] !== NONE) start = backAtWork(leaves[leaveOf[task]], start);
    this.start[task] = start;
    this.#ready.remove(task);
    if (start > this.#now) this.#events.push(start, ~task);
    else this.#begin(task, start, work);
  }

  #begin(task: number, from: number, work: number): void {
    const { demands, leaveOf, leaves, elapsed } = this.#model;
    let done = leaveOf[task] === NONE ? from + work : finishOver(leaves[leaveOf[task]], from, work);
    if (elapsed?.length[task]) done = afterWait(elapsed.clock, from, work, from > elapsed.eveningAfter[task]);
    const finish = (this.finish[task] = this.#doneAt[task] = Math.max(done, this.#heldUntil[task]));
    if (work > 0 && demands.first[task] < demands.first[task + 1]) {
      for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
        const resource = demands.resource[demand];
        if ((this.#room[resource] -= demands.units[demand]) <= 0) this.#ready.skipUsers(resource);
      }
      this.#events.push(finish, task);
    }
    const hold = this.#holds.size > 0 ? this.#holds.get(task) : undefined;
    if (hold) hold.hasBegun = true;
    if (!hold?.open) this.#settle(task, hold);
  }

  /** The task has begun, and all that holds its finish is known. */
  #settle(task: number, hold?: { until: number; by: number }): void {
    const { start, finish } = this;
    if (hold && hold.until > finish[task]) [finish[task], this.cause[task]] = [hold.until, hold.by];
    if (finish[task] >= this.#end) {
      this.#end = finish[task];
      this.last = task;
    }
    this.#updateSuccessors(task);
    if (this.#holds.size === 0) return;
    for (const { to, fromStart, lag } of this.#finishLinks.get(task) ?? []) {
      const held = present(this.#holds.get(to));
      const time = (fromStart ? start[task] : finish[task]) + lag;
      if (time > held.until) [held.until, held.by] = [time, task];
      if (--held.open === 0 && held.hasBegun) this.#settle(to, held);
    }
  }

  #updateSuccessors(task: number): void {
    const { successors, median, leaveOf, leaves, elapsed } = this.#model;
    const { start, finish } = this;
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      const next = successors.task[link];
      const type = successors.type[link];
      let time = pastLag(this.#model, successors, link, task, type & FROM_START ? start[task] : finish[task]);
      if (type & TO_FINISH) {
        this.#heldUntil[next] = Math.max(this.#heldUntil[next], time);
        if (elapsed?.length[next]) time = afterWait(elapsed.clock, time, -median[next], true);
        else time = leaveOf[next] === NONE ? time - median[next] : startOver(leaves[leaveOf[next]], time, median[next]);
      }
      if (time >= start[next]) {
        start[next] = time;
        this.cause[next] = task;
      }
      if (--this.#unstartedLinks[next] === 0) this.#wait(next);
    }
  }

  #release(task: number): void {
    const { demands } = this.#model;
    for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
      const resource = demands.resource[demand];
      this.#room[resource] += demands.units[demand];
      if (this.#doneAt[task] > this.#freedAt[resource]) {
        this.#freedAt[resource] = this.#doneAt[task];
        this.#freedBy[resource] = task;
      }
      this.#ready.retryUsers(resource);
    }
  }
}
