import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import type { Edit } from '../model/edits.ts';
import { recordSchema } from '../model/project.ts';
import type { Promised } from '../risk/buffer.ts';
import type { Distribution } from '../risk/distribution.ts';
import type { Lessons } from '../risk/lessons.ts';
import { MOST_COSTS, type StartingCosts } from '../tracking/kept-free.ts';
import { call, job } from './contract.ts';
import { fileSchema } from './files.ts';
import { projectRef } from './projects.ts';

// Lengths are working minutes. For a committed project, every simulation is of the work that is left.

/** Every answer names the revision that it is true of. */
interface Revised {
  revision: number;
}

/** The chance that a row's deadline is met, or that the work before an event is done in time for it. */
export interface TargetChance {
  kind: 'deadline' | 'event';
  id: string;
  chance: number;
}

export interface Outlook extends Revised {
  runs: number;
  end: Distribution;
  targets: TargetChance[];
  /** The buffer that would hold with the project's confidence. */
  confident: Promised;
  /** What the snapshot's plan now holds, if the project's buffer is sized by simulation. */
  resized: Promised | null;
}

export interface TaskRisk {
  id: string;
  /** The share of runs in which it lies on the chain that decides the end. */
  criticality: number;
  /** How much sooner the latest runs end, on average, if it alone keeps to its estimate. Null for a minor task. */
  cost: number | null;
}

export interface RiskDetail extends Revised {
  /** Those not yet reached, in outline order. */
  milestones: { id: string; finish: Distribution }[];
  /** The unfinished tasks that decided the end of any run, in outline order. */
  tasks: TaskRisk[];
}

export interface ChancePoint {
  date: PlainDate;
  kind: 'commit' | 'status';
  /** An index into `Tracking.baselines`: the promise that the chance is for. */
  baseline: number;
  chance: number;
  certain: boolean;
}

export interface ChanceHistory extends Revised {
  /** Oldest first. */
  points: ChancePoint[];
}

export type Remedy =
  | { kind: 'order' }
  | { kind: 'resource'; resource: string; capacity: number }
  | { kind: 'estimate'; task: string; from: number; to: number };

export interface WhatIf {
  remedy: Remedy;
  /** How much earlier the date at the project's confidence comes. */
  gain: number;
  date: PlainDate;
  /** With the new order. Empty if there is nothing to gain. */
  edits: Edit[];
}

export interface WhatIfs extends Revised {
  /** The greatest gain first. */
  tried: WhatIf[];
  total: number;
}

export const riskCalls = {
  /** What a commit would promise under each rule that needs no simulation. */
  'risk.promises': call<Revised & Record<'rsem' | 'cut-and-paste', Promised>>()(projectRef),
  /** What the workspace's finished tasks say of estimates, as seen from this project. */
  'risk.lessons': call<Lessons>()(projectRef),
  /** What it does to the forecast's end to start each task now. A large project answers for the first few. */
  'risk.startingCosts': call<Revised & { costs: StartingCosts }>()(
    projectRef.extend({ tasks: z.array(z.string()).max(MOST_COSTS) }),
  ),
  /** What a table of estimates and actuals says, with what was left out of it. Nothing is stored. */
  'risk.readHistory': call<Lessons & { notes: string[] }>()(z.object({ file: fileSchema })),
};

/** A stopped job fails, except `risk.whatIfs`, which gives what it has. */
export const riskJobs = {
  'risk.outlook': job<never, Outlook>()(projectRef),
  /** The outlook that the project would have with another record, or with none. */
  'risk.tryRecord': job<never, Pick<Outlook, 'revision' | 'end' | 'confident'>>()(
    projectRef.extend({ record: recordSchema.nullable() }),
  ),
  'risk.detail': job<never, RiskDetail>()(projectRef),
  'risk.history': job<never, ChanceHistory>()(projectRef),
  /** Reports after each remedy, without the edits. With `shortening`, it tries no more units of resources. */
  'risk.whatIfs': job<WhatIfs, WhatIfs>()(projectRef.extend({ shortening: z.boolean().optional() })),
};
