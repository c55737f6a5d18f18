// Each status holds how its scope differs from that of the status before it, and the first from the first baseline's.
import { applyScopeChange, scopeChange } from '../model/scope-changes.ts';
import type { Scope } from '../model/scope.ts';
import type { Status, Tracking } from '../model/tracking.ts';

type History = Pick<Tracking, 'baselines' | 'statuses'>;

/** The scope as it was at each status. They share the tasks that did not change. */
export function scopesOf({ baselines, statuses }: History): Scope[] {
  let { scope } = baselines[0];
  return statuses.map(({ change }) => (scope = applyScopeChange(scope, change)));
}

/** The scope as it was at a status, by its index. */
export function scopeAt({ baselines, statuses }: History, index: number): Scope {
  return statuses
    .slice(0, index + 1)
    .reduce((scope, { change }) => applyScopeChange(scope, change), baselines[0].scope);
}

/** The minutes in a day at each status, which is what its remainders are counted in. */
export function dayLengthsOf({ baselines, statuses }: History): number[] {
  let { minutesPerDay } = baselines[0].scope.calendar;
  return statuses.map(({ change }) => (minutesPerDay = change.calendar?.minutesPerDay ?? minutesPerDay));
}

/** Replaces `count` statuses from `index` on with `added`, or with nothing. The later ones keep their scopes. */
export function spliceStatuses(
  history: History,
  index: number,
  count: number,
  added?: Omit<Status, 'change'> & { scope: Scope },
): Status[] {
  const { statuses } = history;
  const spliced = statuses.slice(0, index);
  let previous = scopeAt(history, index - 1);
  if (added) {
    const { scope, ...status } = added;
    spliced.push({ ...status, change: scopeChange(previous, scope) });
    previous = scope;
  }
  const next = index + count;
  if (next < statuses.length)
    spliced.push({ ...statuses[next], change: scopeChange(previous, scopeAt(history, next)) });
  return [...spliced, ...statuses.slice(next + 1)];
}
