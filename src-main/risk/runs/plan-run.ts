import { backAtWork, finishOver, startOver, workIn } from '../../../src-shared/model/spans.ts';
import { afterWait, beforeWait, waitedBetween } from '../../solver/problem/elapsed.ts';
import { FROM_START, NONE, TO_FINISH } from '../../solver/problem/problem.ts';
import { pastLag } from '../../solver/problem/timing.ts';
import type { Model } from '../model.ts';
import { EventQueue } from './events.ts';
import { Queues } from './queues.ts';
import { medianLeft } from './remaining.ts';
import { Replanner } from './replanner.ts';
import { Run } from './run.ts';

/** How much of the rule is played out. With all of it infinite, what is left is scheduled again at every event. */
export interface Effort {
  /** The tasks that are scheduled again: twice what the plan has under way at once, and this many for each resource. */
  windowPerResource: number;
  /** What scheduling again may cost, in tasks and their demands placed: this much for each event, and this much in a run. */
  perEvent: number;
  perRun: number;
}

const EFFORT: Effort = { windowPerResource: 3, perEvent: 16, perRun: 3600 };
const LEAST_WINDOW = 12;
/** While nobody is being kept free, the effort is saved for when someone is, up to this many schedules. */
const SAVED = 3;

/** A task that has started is `WORKING`, then `HELD` while a link to its finish binds, then `FINISHED`. */
const [AHEAD, WORKING, HELD, FINISHED] = [0, 1, 2, 3];
/** A task that waits for a time that is only expected, and has moved, looks again no sooner than this share of a day. */
const LEAST_WAIT = 1 / 8;
const EPSILON = 1e-9;

/**
 * Plays one run in which the team does what the forecast says. Each resource takes its tasks in the order of the last
 * schedule, so it stays free for one that is about to be ready. As tasks end, the work that comes next is scheduled again
 * from what is known by then: estimates for what has not started, and the median of what is left for what has. With no
 * deviations nothing is learnt, and the run is the plan.
 *
 * A lead, or a link to a finish, is started by what is expected of its predecessor. A finish is then held until its links
 * allow it, without holding resources. A lead cannot be: the predecessor may overrun after its successor has begun.
 */
export class PlanRun extends Run {
  readonly #model: Model;
  readonly #perEvent: number;
  readonly #state: Uint8Array;
  readonly #queues: Queues;
  readonly #replanner: Replanner;
  /** The end of a task's work or, with its bits flipped, a time at which to look at it again. */
  readonly #events: EventQueue;
  readonly #lookAt: Float64Array;
  /** When each started task took up the work that was drawn for it. */
  readonly #from: Float64Array;
  readonly #room: Int32Array;
  /** The first `#runningCount` are the tasks that have started and not finished. */
  readonly #running: Int32Array;
  readonly #runningPlace: Int32Array;
  #runningCount = 0;
  /** Tasks to look at now, each followed by the task that gave reason to. Those with resources wait in `#toBook`. */
  readonly #toCheck: number[] = [];
  readonly #toBook: number[] = [];
  readonly #window: number;
  #work: Float64Array = new Float64Array();
  #now = 0;
  #end = 0;
  #unfinished = 0;
  #hasDeviated = false;

  constructor(model: Model, effort = EFFORT) {
    super(model.size);
    const { size, order, planned, problem, median } = model;
    this.#model = model;
    this.#state = new Uint8Array(size);
    const byStart = order.filter((task) => !this.#hasBegun(task)).sort((a, b) => planned.start[a] - planned.start[b]);
    const atOnce = byStart.reduce((sum, task) => sum + median[task], 0) / Math.max(1, planned.makespan - model.floor);
    // Resources that are needed together count as one. The effort is fixed, so a smaller window is scheduled more often.
    const { resource } = problem.demands;
    const used = new Set(resource).size / Math.max(1, resource.length / size);
    this.#window = Math.min(
      byStart.length,
      Math.ceil(Math.max(LEAST_WINDOW, 2 * atOnce + effort.windowPerResource * Math.max(1, used))),
    );
    this.#perEvent = (effort.perEvent * size + effort.perRun) / Math.max(1, size + problem.demands.resource.length);
    this.#queues = new Queues(problem.demands, problem.capacity.length, byStart, this.#state);
    this.#replanner = new Replanner(model, byStart, this.#state, this.#window);
    this.#events = new EventQueue(size);
    this.#lookAt = new Float64Array(size);
    this.#from = new Float64Array(size);
    this.#room = new Int32Array(problem.capacity.length);
    this.#running = new Int32Array(size);
    this.#runningPlace = new Int32Array(size);
  }

  run(work: Float64Array): number {
    const { size, order, release, resume, floor, horizon } = this.#model;
    const events = this.#events;
    this.#reset(work);
    for (const task of order) {
      if (this.#hasBegun(task)) this.#begin(task, release[task], resume[task]);
      else this.#toCheck.push(task, NONE);
    }

    for (let credit = 0, by = NONE; ;) {
      while (events.size > 0 && events.nextTime <= this.#now) {
        const event = events.pop();
        if (event < 0) this.#toCheck.push(~event, NONE);
        else this.#letGo((by = event));
        credit += this.#perEvent;
      }
      this.#checkAll(false);
      const cost = this.#window + this.#runningCount;
      const isDue = this.#runningCount === 0 || credit >= SAVED * cost || (credit >= cost && this.#isSomeoneKeptFree());
      if (this.#hasDeviated && isDue) {
        this.#replan(by);
        credit = Math.min(SAVED * cost, Math.max(0, credit - cost));
      }
      this.#checkAll(true);
      if (this.#unfinished === 0) return this.#end;
      if (events.size === 0) throw new Error('A simulated run has work left, and nothing to wait for.');
      this.#now = Math.max(this.#now, events.nextTime);
      if (this.#now > horizon && this.#now > floor) break;
    }
    for (let task = 0; task < size; task++) if (this.#state[task] !== FINISHED) this.finish[task] = this.#now;
    for (let task = 0; task < size; task++) if (this.#state[task] === AHEAD) this.start[task] = this.#now;
    return this.#now;
  }

  #reset(work: Float64Array): void {
    const { size, capacity, floor } = this.#model;
    this.#work = work;
    this.#state.fill(AHEAD);
    this.cause.fill(NONE);
    this.#lookAt.fill(-Infinity);
    this.#room.set(capacity);
    this.#queues.reset();
    this.#replanner.reset();
    this.#events.size = this.#runningCount = this.#end = 0;
    this.#now = floor;
    this.#unfinished = size;
    this.#hasDeviated = false;
    this.last = NONE;
  }

  /** Finished or running at the status date. An event is pinned too, and has yet to begin. */
  #hasBegun(task: number): boolean {
    const { pinned, resume, floor } = this.#model;
    return pinned[task] === 1 && resume[task] <= floor;
  }

  /** Tasks that need no resource go first, so that a new schedule knows of the milestones that have just been reached. */
  #checkAll(mayBook: boolean): void {
    const { first } = this.#model.problem.demands;
    const [toCheck, toBook] = [this.#toCheck, this.#toBook];
    // The first reason to look at a task is the one that counts as its cause, so it goes on top.
    for (let at = toBook.length - 2; mayBook && at >= 0; at -= 2) toCheck.push(toBook[at], toBook[at + 1]);
    if (mayBook) toBook.length = 0;
    while (toCheck.length > 0) {
      const by = toCheck.pop() as number;
      const task = toCheck.pop() as number;
      if (this.#state[task] === HELD) this.#tryToFinish(task);
      else if (this.#state[task] !== AHEAD) continue;
      else if (mayBook || first[task] === first[task + 1]) this.#tryToStart(task, by);
      else toBook.push(task, by);
    }
  }

  #tryToStart(task: number, by: number): void {
    const { pinned, release, leaveOf, leaves, problem } = this.#model;
    const { first, resource, units } = problem.demands;
    const now = this.#now;
    if (pinned[task])
      return release[task] > now
        ? this.#lookAgain(task, release[task])
        : this.#begin(task, release[task], release[task]);
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      if (units[demand] > this.#room[resource[demand]] || this.#queues.firstOn(resource[demand]) !== task) return;
    }
    const ready = this.#readyTime(task);
    if (ready === Infinity) return;
    if (ready < now && by !== NONE && first[task] < first[task + 1]) this.cause[task] = by;
    // What takes no time stands where its links put it, which for a cancelled task may be in the past.
    const start =
      this.#model.median[task] === 0
        ? ready
        : leaveOf[task] === NONE
          ? Math.max(now, ready)
          : backAtWork(leaves[leaveOf[task]], Math.max(now, ready));
    if (start > now + EPSILON) this.#lookAgain(task, start);
    else this.#begin(task, start, start);
  }

  /** The earliest start by the task's links, or infinity while one waits for a start or a finish. Notes the task that binds. */
  #readyTime(task: number): number {
    const { predecessors: links, release, median, leaveOf, leaves, elapsed } = this.#model;
    let ready = release[task];
    let binding = NONE;
    for (let link = links.first[task]; link < links.first[task + 1]; link++) {
      const from = links.task[link];
      const type = links.type[link];
      const looksAhead = (type & TO_FINISH) !== 0 || links.lag[link] < 0;
      const edge = this.#edgeOf(from, type & FROM_START, looksAhead);
      if (edge === Infinity) return edge;
      let time = pastLag(this.#model, links, link, from, edge);
      if (type & TO_FINISH) {
        // As in the plan, the finish may be no sooner than that, rather than no later.
        if (elapsed?.length[task])
          time = beforeWait(elapsed.clock, time - 1, median[task], elapsed.eveningAfter[task]) + 1;
        else
          time =
            leaveOf[task] === NONE ? time - median[task] : startOver(leaves[leaveOf[task]], time - 1, median[task]) + 1;
      }
      if (time >= ready) [ready, binding] = [time, from];
    }
    if (binding !== NONE && (ready >= this.#now || this.cause[task] === NONE)) this.cause[task] = binding;
    return ready;
  }

  /** A task's start or finish. If that has yet to happen, it is what is expected or else infinity. */
  #edgeOf(task: number, isStart: number, mayExpect: boolean): number {
    const state = this.#state[task];
    if (isStart ? state !== AHEAD : state === FINISHED) return isStart ? this.start[task] : this.finish[task];
    if (!mayExpect) return Infinity;
    if (state !== AHEAD) return this.#expectedFinish(task);
    const { tick, problem } = this.#model;
    const { start, finish } = this.#replanner.times;
    return isStart
      ? Math.max(this.#now, start[task] / tick)
      : Math.max(this.#now + problem.duration[task], finish[task] / tick);
  }

  /** Of a task that has started. A held one is expected when its links are, as far as those are scheduled. */
  #expectedFinish(task: number): number {
    const { holds, tick } = this.#model;
    const { start, finish } = this.#replanner.times;
    let time = this.#state[task] === WORKING ? this.#expectedEndOfWork(task) : this.#now;
    for (let link = holds.first[task]; link < holds.first[task + 1]; link++) {
      const from = holds.task[link];
      time = Math.max(
        time,
        pastLag(this.#model, holds, link, from, (holds.type[link] & FROM_START ? start : finish)[from] / tick),
      );
    }
    return time;
  }

  #expectedEndOfWork(task: number): number {
    const { median, logSpread, leaveOf, leaves, elapsed } = this.#model;
    const [from, now] = [this.#from[task], this.#now];
    if (logSpread[task] === 0) return Math.max(now, this.#endOfWork(task, median[task]));
    let worked = leaveOf[task] === NONE ? now - from : workIn(leaves[leaveOf[task]], from, now);
    if (elapsed?.length[task]) worked = waitedBetween(elapsed.clock, from, now, from > elapsed.eveningAfter[task]);
    return this.#endOfWork(task, worked + medianLeft(median[task], logSpread[task], worked));
  }

  #endOfWork(task: number, work: number): number {
    const { leaveOf, leaves, elapsed } = this.#model;
    const from = this.#from[task];
    if (elapsed?.length[task]) return afterWait(elapsed.clock, from, work, from > elapsed.eveningAfter[task]);
    return leaveOf[task] === NONE ? from + work : finishOver(leaves[leaveOf[task]], from, work);
  }

  #lookAgain(task: number, time: number): void {
    const last = this.#lookAt[task];
    if (last > this.#now && last <= time) return;
    const hasMoved = last === this.#now && this.#hasDeviated;
    this.#lookAt[task] = hasMoved ? Math.max(time, last + LEAST_WAIT * this.#model.ticksPerDay) : time;
    this.#events.push(this.#lookAt[task], ~task);
  }

  #begin(task: number, start: number, from: number): void {
    const { logSpread, tick, problem } = this.#model;
    const { first, resource, units } = problem.demands;
    this.start[task] = start;
    this.#replanner.times.start[task] = Math.round(start * tick);
    this.#from[task] = from;
    this.#state[task] = WORKING;
    this.#running[(this.#runningPlace[task] = this.#runningCount++)] = task;
    if (logSpread[task] > 0) this.#hasDeviated = true;
    for (let demand = first[task]; demand < first[task + 1]; demand++) this.#room[resource[demand]] -= units[demand];
    this.#checkQueuesOf(task, this.cause[task]);
    this.#checkSuccessors(task);
    this.finish[task] = this.#endOfWork(task, this.#work[task]);
    if (this.finish[task] > this.#now) this.#events.push(this.finish[task], task);
    else this.#letGo(task);
  }

  #letGo(task: number): void {
    const { first, resource, units } = this.#model.problem.demands;
    for (let demand = first[task]; demand < first[task + 1]; demand++) this.#room[resource[demand]] += units[demand];
    this.#checkQueuesOf(task, task);
    this.#state[task] = HELD;
    this.#tryToFinish(task);
  }

  #tryToFinish(task: number): void {
    const { holds, tick } = this.#model;
    let finish = this.finish[task];
    let binding = NONE;
    for (let link = holds.first[task]; link < holds.first[task + 1]; link++) {
      const from = holds.task[link];
      const edge = this.#edgeOf(from, holds.type[link] & FROM_START, holds.lag[link] < 0);
      if (edge === Infinity) return;
      const time = pastLag(this.#model, holds, link, from, edge);
      if (time > finish + EPSILON) [finish, binding] = [time, from];
    }
    if (finish > this.#now + EPSILON) return this.#lookAgain(task, finish);
    if (binding !== NONE) this.cause[task] = binding;
    this.finish[task] = finish;
    this.#replanner.times.finish[task] = Math.round(finish * tick);
    this.#state[task] = FINISHED;
    this.#unfinished--;
    const moved = this.#running[--this.#runningCount];
    this.#running[(this.#runningPlace[moved] = this.#runningPlace[task])] = moved;
    if (finish >= this.#end) [this.#end, this.last] = [finish, task];
    this.#checkSuccessors(task);
  }

  #checkQueuesOf(task: number, by: number): void {
    const { first, resource } = this.#model.problem.demands;
    for (let demand = first[task]; demand < first[task + 1]; demand++) {
      const next = this.#room[resource[demand]] > 0 ? this.#queues.firstOn(resource[demand]) : NONE;
      if (next !== NONE && next !== this.#toCheck[this.#toCheck.length - 2]) this.#toCheck.push(next, by);
    }
  }

  #checkSuccessors(task: number): void {
    const { successors, held } = this.#model;
    const hasFinished = this.#state[task] === FINISHED;
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      if (hasFinished || successors.type[link] !== 0 || successors.lag[link] < 0)
        this.#toCheck.push(successors.task[link], task);
    }
    for (let link = held.first[task]; link < held.first[task + 1]; link++) this.#toCheck.push(held.task[link], task);
  }

  /** Whether a task of the window is ready and has room, and waits only for its turn. */
  #isSomeoneKeptFree(): boolean {
    const { predecessors: links, problem } = this.#model;
    const { first, resource, units } = problem.demands;
    const { byStart, count } = this.#replanner;
    const [state, room] = [this.#state, this.#room];
    tasks: for (let at = 0; at < count; at++) {
      const task = byStart[at];
      if (state[task] !== AHEAD) continue;
      for (let demand = first[task]; demand < first[task + 1]; demand++)
        if (units[demand] > room[resource[demand]]) continue tasks;
      for (let link = links.first[task]; link < links.first[task + 1]; link++) {
        if (links.type[link] === 0 && links.lag[link] >= 0 && state[links.task[link]] !== FINISHED) continue tasks;
      }
      for (let demand = first[task]; demand < first[task + 1]; demand++)
        if (this.#queues.firstOn(resource[demand]) !== task) return true;
    }
    return false;
  }

  #replan(by: number): void {
    const { tick, problem } = this.#model;
    const replanner = this.#replanner;
    const now = Math.round(this.#now * tick);
    const inMinutes = (time: number) => Math.max(now + 1, Math.min(2 ** 29, Math.round(time * tick)));
    replanner.clear();
    for (let at = 0; at < this.#runningCount; at++) {
      const task = this.#running[at];
      const end = this.#state[task] === WORKING ? inMinutes(this.#expectedEndOfWork(task)) : now + 1;
      if (this.#state[task] === WORKING) replanner.book(task, now, end);
      replanner.times.finish[task] =
        this.#model.holds.first[task] < this.#model.holds.first[task + 1] ? inMinutes(this.#expectedFinish(task)) : end;
    }
    replanner.place(now);
    this.#queues.reorder(replanner.byStart, replanner.count);
    for (let resource = 0; resource < problem.capacity.length; resource++) {
      const next = this.#room[resource] > 0 ? this.#queues.firstOn(resource) : NONE;
      if (next !== NONE) this.#toBook.push(next, by);
    }
  }
}
