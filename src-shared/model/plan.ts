import type { WorkCalendar } from './calendar.ts';
import { fromDayNumber, type PlainDate } from './dates.ts';
import type { LinkType } from './project.ts';

// Times here are working minutes from the project's start. Buffers are not rounded.

/** What holds a task where it is. For a task on the critical chain, this is its link in that chain. */
export type StartCause =
  | { kind: 'projectStart' }
  | { kind: 'link'; task: string; type: LinkType; lag: number; elapsed?: true }
  /** `task` hands `resource` over. */
  | { kind: 'resource'; task: string; resource: string }
  /** Its "start no earlier than" date. */
  | { kind: 'date' }
  /** It is an event, on its date. */
  | { kind: 'event' }
  /** In a forecast: it has started, nothing holds it but the status date, or it waits for its pause to end. */
  | { kind: 'reported' | 'statusDate' | 'paused' }
  /** The classic plan starts it late on purpose. */
  | { kind: 'lateStart' };

export interface PlannedTask {
  id: string;
  start: number;
  /** More than the estimate after `start` where the task stretches over leave. */
  finish: number;
  /** For a task that has started and cannot go on at once: when it does. It holds nobody until then, and `cause` is why. */
  resumes?: number;
  /** For a running task: the events that it stops for. It holds nobody during them. */
  gaps?: [from: number, to: number][];
  /** For a wait, or a milestone after one, that ends on a day off: when it does, as a fractional day number. */
  over?: number;
  cause: StartCause;
  /** Set when `cause` would let it start sooner, but it then has to wait for this resource to come back from leave. */
  waitsForLeave?: string;
  /** How far it can overrun before any other task, or the end, moves. The plan's resource hand-overs are kept. */
  freeFloat: number;
  /** How far it can overrun before a chain task or the end moves, or a deadline, an event or a last day is missed. */
  float: number;
  /** For a task off the critical chain, the task before it in every feeding chain that runs through it. */
  fedBy?: string;
}

export interface FeedingChain {
  /** Its last task. Chains share tasks, so the others are not listed with each: see `feedingTasks`. */
  last: string;
  /** The chain task that it feeds, or null for the project's end. */
  feeds: string | null;
  buffer: number;
  /** RSEM over its tasks. */
  needed: number;
}

/** A date that the plan cannot keep. `late` is by how much. `conflictWords` says each in a sentence. */
export type Conflict = { task: string; date: PlainDate } &
  /** `ends` is set for a wait that runs past its deadline on days off alone, so that `late` is 0. */
  (
    | { kind: 'deadline'; late: number; ends?: PlainDate }
    | { kind: 'lastDay'; resource: string; late: number }
    | { kind: 'lateForEvent'; event: string; late: number }
    /** The rest are of an event: its date has passed or is not worked, or one of its people is away or at another. */
    | { kind: 'missedEvent' | 'dayOff' }
    | { kind: 'away'; resource: string }
    | { kind: 'clash'; resource: string; event: string }
  );

export interface Plan {
  schedule: 'active' | 'classic';
  makespan: number;
  projectBuffer: number;
  /** The buffer is sized by a simulation that has yet to run. It and the promise date are placeholders, never to be shown. */
  provisional?: true;
  /** The critical path with no resource limits, plus its RSEM buffer: a yardstick, not a bound. */
  reference: number;
  /** A proven bound on the makespan. */
  lowerBound: number;
  startDate: PlainDate;
  finishDate: PlainDate;
  promiseDate: PlainDate;
  /** In time order. */
  criticalChain: string[];
  feedingChains: FeedingChain[];
  /** The activity list, whole and precedence-feasible. */
  order: string[];
  /** Tasks and milestones, not summaries, in the order of `Network.tasks`. */
  tasks: PlannedTask[];
  conflicts: Conflict[];
}

/** The tasks of a feeding chain, in time order. */
export function feedingTasks({ last }: FeedingChain, tasks: ReadonlyMap<string, Pick<PlannedTask, 'fedBy'>>): string[] {
  const ids: string[] = [];
  for (let id: string | undefined = last; id !== undefined; id = tasks.get(id)?.fedBy) ids.push(id);
  return ids.reverse();
}

/** The day on which the buffer ends. That is never before the work does, which a closing milestone may do a morning later. */
export function promiseDateOf(
  { makespan, finishDate }: Pick<Plan, 'makespan' | 'finishDate'>,
  buffer: number,
  calendar: WorkCalendar,
): PlainDate {
  const date = calendar.finishDate(makespan + buffer);
  return date > finishDate ? date : finishDate;
}

export function isTooSmall({ buffer, needed }: Pick<FeedingChain, 'buffer' | 'needed'>): boolean {
  return buffer < needed - 1e-6;
}

type Span = { start: number; finish: number; over?: number; cause?: { kind: string } };

/** Whether a milestone is the evening that work ends or, if a date holds it, the morning of that date. */
export function milestoneEdge({ cause }: Span): 'start' | 'finish' {
  return cause?.kind === 'date' || cause?.kind === 'event' ? 'start' : 'finish';
}

/** The first and last day worked or, for a wait, waited. */
export function datesOf(span: Span, calendar: WorkCalendar): { startDate: PlainDate; finishDate: PlainDate } {
  const dayOff = span.over === undefined ? undefined : fromDayNumber(Math.ceil(span.over - 1e-6) - 1);
  if (span.finish > span.start) {
    // Work that was done before the project's start may end at time 0, which is then the evening before.
    const finishDate = span.finish === 0 ? calendar.startDate(-1) : calendar.finishDate(span.finish);
    return { startDate: calendar.startDate(span.start), finishDate: dayOff ?? finishDate };
  }
  const date =
    milestoneEdge(span) === 'start' ? calendar.startDate(span.start) : (dayOff ?? calendar.finishDate(span.start));
  return { startDate: date, finishDate: date };
}
