// What has already happened, for planning the work that is left. Times are whole working minutes.

export interface Pin {
  start: number;
  finish: number;
  /** What is still uncertain about it. None if left out. */
  deviation?: number;
  /** A milestone that falls at the start of its day, and not at the end of the day before. */
  morning?: boolean;
  /** The events that it stops for. */
  gaps?: [from: number, to: number][];
}

/** A task that has started and not finished. */
export interface Running {
  start: number;
  /** Its remaining work can be taken up from then on. */
  from: number;
  work: number;
  /** Of that work. */
  deviation: number;
  /** It has let go of its people, and has no claim to them before tasks that have not started. */
  paused: boolean;
  /** For a wait: when it is over, as a fractional day number. That may be on a day off. */
  over?: number;
}

export interface Progress {
  /** Tasks that keep these times, whatever their links and resources allow. */
  pinned: ReadonlyMap<string, Pin>;
  running?: ReadonlyMap<string, Running>;
  /** Cancelled before they began. They take no time, and what follows them still follows what is before them. */
  skipped?: ReadonlySet<string>;
  /** Subtasks of a task that was split while under way: how soon they can start, and the estimate to go by. */
  inherited?: ReadonlyMap<string, { from: number; estimate: number }>;
  /** No other task starts before this. */
  floor: number;
}

/** A started task that does not go on at once. If it `keepsLinks`, those to its finish bind its remaining work. */
export type Waiting = Running & { keepsLinks: boolean };

/** Progress in which each running task is either pinned or waiting. `resume.ts` decides which. */
export interface Placement extends Progress {
  waiting: ReadonlyMap<string, Waiting>;
}

export const NOT_STARTED: Progress = { pinned: new Map(), floor: 0 };

/** Whether the task has yet to start, so that its estimate still counts. */
export function isAhead({ pinned, running, skipped }: Progress, id: string): boolean {
  return !(pinned.has(id) || running?.has(id) || skipped?.has(id));
}

export function stageOf(progress: Progress, id: string): 'ahead' | 'open' | 'closed' {
  return progress.running?.has(id) ? 'open' : isAhead(progress, id) ? 'ahead' : 'closed';
}

/** When the task really started, if it has. */
export function actualStart({ pinned, running }: Progress, id: string): number | undefined {
  return (running?.get(id) ?? pinned.get(id))?.start;
}
