// The start of the search: passes with every choice open, which change many tasks at once.
import { ListBuilder } from '../../problem/activity-list.ts';
import { tails } from '../../problem/critical-path.ts';
import { MAX_TIME, NONE, type Problem } from '../../problem/problem.ts';
import type { Trials } from './trials.ts';

/** Decodes the list by latest start, giving each task to whoever ends it first. */
export function startAfresh(trials: Trials, byDeadline: boolean): void {
  const { neutral, decoder, list } = trials;
  const key = tails(neutral).map((tail) => MAX_TIME - tail);
  if (byDeadline) hastenForDeadlines(neutral, key);
  new ListBuilder(neutral).byKey(key, list);
  decoder.wanted.fill(NONE);
  trials.decode();
}

function hastenForDeadlines(
  { size, duration, successors, topological, deadline }: Problem,
  latestStart: Float64Array,
): void {
  for (let place = size - 1; deadline && place >= 0; place--) {
    const task = topological[place];
    let due = deadline[task];
    for (let link = successors.first[task]; link < successors.first[task + 1]; link++) {
      due = Math.min(due, latestStart[successors.task[link]] - successors.lag[link]);
    }
    latestStart[task] = Math.min(latestStart[task], due - duration[task]);
  }
}

/** Justifies the last schedule with every choice open, and then with the people found, as far as the passes allow. */
export function reopen(trials: Trials, workCharge: number): void {
  const { decoder } = trials;
  decoder.workCharge = workCharge;
  decoder.wanted.fill(NONE);
  for (let left = 2; left > 0 && trials.passesLeft > 1; left--) {
    trials.turnBack();
    trials.decode();
    trials.offer(0.9);
    decoder.wanted.set(decoder.picks);
  }
}
