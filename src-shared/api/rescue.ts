import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import { editSchema } from '../model/edits.ts';
import { idSchema, plainDateSchema, type Leave } from '../model/project.ts';
import { call, job } from './contract.ts';
import { projectRef, revisionRef, type Snapshot } from './projects.ts';

// "What would it take?": changes that together give a deadline a chance.

export type Measure =
  | { kind: 'order' }
  /** Anyone with the role may do the task, in place of the people that it names. */
  | { kind: 'share'; task: string; role: string }
  | { kind: 'leave'; resource: string; from: Leave; to: Leave }
  | { kind: 'drop'; task: string }
  /** A new person, who has only this role. */
  | { kind: 'role'; role: string; resource: string }
  /** One more unit of a resource that tasks name. */
  | { kind: 'resource'; resource: string };

/** One step of undo. The tasks are cancelled first, which only a committed project calls for. */
const changeSchema = z.object({ cancelled: z.array(idSchema), edits: z.array(editSchema) });
export type Change = z.infer<typeof changeSchema>;

export interface Reach {
  /** The date that holds with the chance that was asked for. */
  date: PlainDate;
  /** Of the deadline. */
  chance: number;
  certain: boolean;
}

export interface RescueStep {
  measure: Measure;
  /** With every step before it. */
  together: Reach & { change: Change };
  /** With none of them but a new order. Null where that is the same, or where it would then go unused. */
  alone: (Reach & { change: Change }) | null;
}

const goalSchema = z.object({ deadline: plainDateSchema, chance: z.number().gt(0).lt(1) });
export type Goal = z.infer<typeof goalSchema>;

export interface Rescue {
  revision: number;
  goal: Goal;
  now: Reach;
  /** No step's date is later than the one before it. */
  steps: RescueStep[];
  /** How many trials of a change it has made. */
  tried: number;
  /** It was stopped before it reached the goal or ran out of changes. */
  stopped: boolean;
}

export const rescueCalls = {
  'rescue.apply': call<Snapshot>()(revisionRef.extend({ label: z.string().max(200), change: changeSchema })),
};

export const rescueJobs = {
  /** Reports the list so far after each trial and step. Stopped after its first report, it gives what it has. */
  'rescue.find': job<Rescue, Rescue>()(projectRef.extend(goalSchema.shape)),
};
