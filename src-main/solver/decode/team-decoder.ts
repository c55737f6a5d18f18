import { NO_SPANS } from '../../../src-shared/model/spans.ts';
import { hasChoices, isChoice, penaltyOf, Staffing, type ChoosingProblem } from '../problem/choices.ts';
import { FROM_START, MAX_TIME, NONE, type Problem, type Schedule } from '../problem/problem.ts';
import { afterLeave, finishFrom, readyTime } from '../problem/timing.ts';
import type { Decoder } from './decoder.ts';
import { Gaps } from './gaps.ts';
import { OwnTime } from './own-time.ts';
import { Profile } from './profile.ts';
import { GENERAL, kindOf, ownPeople, PINNED, resourcesLoadedInLeave, sharedResources, SIMPLE } from './team-layout.ts';

/**
 * The serial scheme for every problem, with or without choices, and fast where tasks need one person each. Resources are
 * booked in their own time, where leave costs nothing. It gives the schedules of `StepDecoder`.
 *
 * An open demand goes to whoever ends the task first, as in `ChoosingDecoder`, unless work is charged. Several open demands
 * of one task are settled in turn, starting from the people that it has in `picks`.
 */
export class TeamDecoder implements Decoder {
  /** For each demand, the candidate that must fill it, or `NONE` to leave it open. At first, the problem's own. */
  readonly wanted: Int32Array;
  /** For each demand, the candidate that the last decode took. */
  readonly picks: Int32Array;
  /** In choosing, a candidate counts as ending later by this share of its work, which keeps long tasks from slow hands. */
  workCharge = 0;
  readonly #staffing: Staffing;
  readonly #problem: ChoosingProblem;
  readonly #schedule: Schedule;
  /** The finishes and then the starts, and for each link the place there that it counts from. */
  readonly #times: Int32Array;
  readonly #source: Int32Array;
  readonly #kind: Uint8Array;
  readonly #pinned: Int32Array;
  /** 1 for a resource that can hold two tasks at once. It is booked in `#profile`, and the others in `#gaps`. */
  readonly #isShared: Uint8Array;
  readonly #ownTime: OwnTime;
  readonly #gaps: Gaps;
  readonly #profile: Profile;
  readonly #sharesAny: boolean;

  constructor(given: Problem) {
    const { size, predecessors, capacity, pinned, release } = given;
    const choices = hasChoices(given) ? given.choices : ownPeople(given);
    this.#staffing = new Staffing({ ...given, choices });
    this.#problem = this.#staffing.problem;
    this.wanted = choices.picks.slice();
    this.picks = choices.picks.slice();
    const times = (this.#times = new Int32Array(2 * size));
    this.#schedule = { start: times.subarray(size), finish: times.subarray(0, size), makespan: 0 };
    this.#source = predecessors.task.map((from, link) => (predecessors.type[link] & FROM_START ? size + from : from));
    this.#pinned = given.topological.filter((task) => pinned[task]).sort((a, b) => release[a] - release[b]);
    this.#isShared = sharedResources(this.#problem);
    this.#sharesAny = this.#isShared.includes(1);
    const loadedInLeave = resourcesLoadedInLeave(this.#problem, this.#pinned, this.#isShared);
    this.#kind = pinned.map((_, task) => kindOf(this.#problem, task, loadedInLeave));
    this.#ownTime = new OwnTime(
      choices.leave.map((spans, resource) => (loadedInLeave.has(resource) ? NO_SPANS : spans)),
    );
    this.#gaps = new Gaps(capacity.length, choices.resource);
    this.#profile = new Profile(capacity, this.#sharesAny ? choices.resource : new Int32Array());
  }

  /** The problem with the people of the last decode. It is always the same object. */
  staffed(): ChoosingProblem {
    const { size, demands, choices } = this.#problem;
    const { picks } = this;
    for (let task = 0, demand = 0; task < size; task++) {
      for (; demand < demands.first[task + 1]; demand++) {
        if (picks[demand] !== choices.picks[demand]) this.#staffing.give(task, picks);
      }
    }
    return this.#problem;
  }

  decode(order: Int32Array): Schedule {
    const schedule = this.#schedule;
    schedule.makespan = this.#begin();
    for (let place = 0; place < order.length && schedule.makespan < MAX_TIME; place++) {
      place = this.#placeRun(order, place);
      if (place === order.length || schedule.makespan >= MAX_TIME) break;
      const task = order[place];
      const finish = this.#kind[task] === SIMPLE ? this.#placeSimple(task) : this.#placeGeneral(task);
      if (finish > schedule.makespan) schedule.makespan = finish;
    }
    if (schedule.makespan > MAX_TIME) schedule.makespan = MAX_TIME;
    return schedule;
  }

  loadAt(resource: number, time: number): number {
    if (!this.#isShared[resource]) return this.#problem.capacity[resource];
    return this.#profile.loadAt(resource, this.#ownTime.own(resource, time));
  }

  /**
   * What `#placeSimple` does, for as many tasks in a row as have their people and lie within the tables. It is written out
   * for speed. Returns the first place that it has to leave.
   */
  #placeRun(order: Int32Array, place: number): number {
    const { size, release, predecessors, demands, choices, capacity } = this.#problem;
    const { first: firstLink, lag } = predecessors;
    const { first: firstDemand, units } = demands;
    const { resource: resourceOf, work: workOf } = choices;
    const { rows, from, width, toOwn, toProject } = this.#ownTime;
    const { end: gapsEnd, times: gaps, freeFrom } = this.#gaps;
    const { wanted, picks } = this;
    const times = this.#times;
    const source = this.#source;
    const kind = this.#kind;
    const isShared = this.#isShared;
    let { makespan } = this.#schedule;
    for (; place < size; place++) {
      const task = order[place];
      if (kind[task] === PINNED) continue;
      if (kind[task] === GENERAL) break;
      const demand = firstDemand[task];
      const pick = wanted[demand];
      if (pick === NONE) break;
      let ready = release[task];
      for (let link = firstLink[task], end = firstLink[task + 1]; link < end; link++) {
        // The larger of two without a branch, since which it is cannot be predicted.
        const later = (times[source[link]] + lag[link] - ready) | 0;
        ready = (ready + (later & ~(later >> 31))) | 0;
      }
      const entry = (ready - from) | 0;
      if (entry < 0 || entry >= width) break;
      const resource = resourceOf[pick];
      const work = workOf[pick];
      const row = Math.imul(rows[resource], width);
      let own = toOwn[(row + entry) | 0];
      if (isShared[resource]) {
        own = this.#profile.firstRoom(resource, capacity[resource] - units[demand], own, own + work, work);
        if (own + work > width) break;
        this.#profile.book(resource, units[demand], own, own + work);
      } else {
        const free = freeFrom[resource];
        const end = gapsEnd[resource];
        let found = 0;
        for (let gap = (end - 2) | 0; ((gaps[(gap + 1) | 0] - work) | 0) >= own; gap = (gap - 2) | 0) {
          if (((gaps[(gap + 1) | 0] - work) | 0) >= gaps[gap]) found = gap;
        }
        own = Math.max(own, found > 0 ? gaps[found] : free);
        const until = (own + work) | 0;
        if (until > width) break;
        if (found === 0) {
          if (own > free) {
            gaps[end] = free;
            gaps[end + 1] = own;
            gapsEnd[resource] = end + 2;
          }
          freeFrom[resource] = until;
        } else if (gaps[found] === own) gaps[found] = until;
        else {
          for (let moved = end - 1; moved > found; moved--) gaps[moved + 2] = gaps[moved];
          gaps[found + 1] = own;
          gaps[found + 2] = until;
          gapsEnd[resource] = end + 2;
        }
      }
      picks[demand] = pick;
      times[(size + task) | 0] = toProject[(row + own) | 0];
      const finish = (times[task] = (toProject[(row + own + work - 1) | 0] + 1) | 0);
      if (finish > makespan) makespan = finish;
    }
    this.#schedule.makespan = makespan;
    return place;
  }

  /** Returns the task's finish. */
  #placeSimple(task: number): number {
    const { size, release, predecessors, demands, choices } = this.#problem;
    const times = this.#times;
    let ready = release[task];
    for (let link = predecessors.first[task]; link < predecessors.first[task + 1]; link++) {
      ready = Math.max(ready, times[this.#source[link]] + predecessors.lag[link]);
    }
    const demand = demands.first[task];
    const pick = (this.picks[demand] =
      this.wanted[demand] === NONE ? this.#choose(demand, ready) : this.wanted[demand]);
    const resource = choices.resource[pick];
    const work = choices.work[pick];
    const own = this.#firstRoom(resource, demands.units[demand], ready, work);
    this.#book(resource, demands.units[demand], own, own + work);
    times[size + task] = this.#ownTime.startOf(resource, own);
    return (times[task] = this.#ownTime.startOf(resource, own + work - 1) + 1);
  }

  #book(resource: number, units: number, from: number, to: number): void {
    if (this.#isShared[resource]) this.#profile.book(resource, units, from, to);
    else this.#gaps.book(resource, from, to);
  }

  /** Frees every resource and books the pinned tasks. Returns their last finish. */
  #begin(): number {
    const { size, release, demands } = this.#problem;
    const { start, finish, makespan: last } = this.#schedule;
    const ownTime = this.#ownTime;
    if (ownTime.hasMissed && last < MAX_TIME) {
      let first = last;
      for (let task = 0; task < size; task++) first = Math.min(first, release[task]);
      ownTime.cover(first, last);
    }
    this.#gaps.clear();
    if (this.#sharesAny) this.#profile.clear();
    let makespan = 0;
    for (let place = 0; place < this.#pinned.length; place++) {
      const task = this.#pinned[place];
      const from = (start[task] = release[task]);
      const to = (finish[task] = finishFrom(this.#problem, task, from));
      makespan = Math.max(makespan, to);
      for (let demand = demands.first[task]; demand < demands.first[task + 1]; demand++) {
        const resource = demands.resource[demand];
        const own = ownTime.own(resource, from);
        if (this.#isShared[resource])
          this.#profile.book(resource, demands.units[demand], own, ownTime.own(resource, to));
        else this.#gaps.append(resource, own, ownTime.own(resource, to));
      }
    }
    return makespan;
  }

  /** In the resource's own time, the first start from `ready` on of work that needs it alone. */
  #firstRoom(resource: number, units: number, ready: number, work: number): number {
    const own = this.#ownTime.own(resource, ready);
    return this.#isShared[resource]
      ? this.#profile.firstRoom(resource, this.#problem.capacity[resource] - units, own, own + work, work)
      : this.#gaps.firstRoom(resource, own, work);
  }

  #choose(demand: number, ready: number): number {
    const { choices, demands } = this.#problem;
    const { first, resource: resourceOf, work: workOf } = choices;
    let best = first[demand];
    if (best + 1 === first[demand + 1]) return best;
    let least = Infinity;
    for (let pick = best, end = first[demand + 1]; pick < end; pick++) {
      const resource = resourceOf[pick];
      const work = workOf[pick];
      const charge = this.workCharge * work;
      if (ready + work + charge >= least) continue;
      const own = this.#firstRoom(resource, demands.units[demand], ready, work);
      const finish = this.#ownTime.startOf(resource, own + work - 1) + 1;
      if (finish + charge >= least) continue;
      const cost = finish + charge + penaltyOf(choices, resource, finish);
      if (cost >= least) continue;
      least = cost;
      best = pick;
    }
    return best;
  }

  /** Returns the task's finish. */
  #placeGeneral(task: number): number {
    const problem = this.#problem;
    const { demands, choices } = problem;
    const { wanted, picks } = this;
    const from = demands.first[task];
    const to = demands.first[task + 1];
    let isChanged = false;
    for (let demand = from; demand < to; demand++) if (wanted[demand] !== NONE) picks[demand] = wanted[demand];
    for (let demand = from; demand < to; demand++) if (wanted[demand] === NONE) this.#chooseGeneral(task, demand);
    for (let demand = from; demand < to; demand++) isChanged ||= picks[demand] !== choices.picks[demand];
    if (isChanged) this.#staffing.give(task, picks);
    const start = (this.#schedule.start[task] = this.#earliestStart(task));
    const finish = (this.#schedule.finish[task] = finishFrom(problem, task, start));
    for (let demand = from; demand < to; demand++) {
      const resource = demands.resource[demand];
      this.#book(
        resource,
        demands.units[demand],
        this.#ownTime.own(resource, start),
        this.#ownTime.own(resource, finish),
      );
    }
    return finish;
  }

  #chooseGeneral(task: number, demand: number): void {
    const problem = this.#problem;
    const { demands, choices } = problem;
    const { picks } = this;
    if (!isChoice(choices, demand)) return;
    let best = picks[demand];
    let least = Infinity;
    for (let pick = choices.first[demand]; pick < choices.first[demand + 1]; pick++) {
      const resource = choices.resource[pick];
      if (this.#staffing.holderOf(task, picks, resource, demand) !== NONE) continue;
      picks[demand] = pick;
      this.#staffing.give(task, picks);
      const finish = finishFrom(problem, task, this.#earliestStart(task));
      let penalty = 0;
      for (let each = demands.first[task]; each < demands.first[task + 1]; each++) {
        penalty = Math.max(penalty, penaltyOf(choices, demands.resource[each], finish));
      }
      const cost = finish + this.workCharge * problem.duration[task] + penalty;
      if (cost >= least) continue;
      least = cost;
      best = pick;
    }
    picks[demand] = best;
  }

  /** Checks the task's resources in turn, until all of them have room from the same start. */
  #earliestStart(task: number): number {
    const problem = this.#problem;
    const { capacity, duration, demands } = problem;
    const ownTime = this.#ownTime;
    const from = demands.first[task];
    const to = demands.first[task + 1];
    let start = readyTime(problem, this.#schedule, task);
    let finish = finishFrom(problem, task, start);
    for (let demand = from, agreed = 0; agreed < to - from; demand = demand + 1 === to ? from : demand + 1) {
      const resource = demands.resource[demand];
      const own = ownTime.own(resource, start);
      const until = ownTime.own(resource, finish);
      // From a later start the task may meet less of the others' leave, so only its work is sure to need room.
      let room = own;
      if (this.#isShared[resource]) {
        room = this.#profile.firstRoom(
          resource,
          capacity[resource] - demands.units[demand],
          own,
          until,
          duration[task],
        );
      } else if (this.#gaps.firstRoom(resource, own, until - own) > own) {
        room = this.#gaps.firstRoom(resource, this.#gaps.nextAfter(resource, own), duration[task]);
      }
      if (room === own) agreed++;
      else {
        start = afterLeave(problem, task, ownTime.startOf(resource, room));
        finish = finishFrom(problem, task, start);
        agreed = ownTime.own(resource, finish) === room + duration[task] ? 1 : 0;
      }
    }
    return start;
  }
}
