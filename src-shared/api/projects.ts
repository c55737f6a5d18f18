import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import { editSchema, type Edit, type TaskChange } from '../model/edits.ts';
import type { Plan } from '../model/plan.ts';
import { plainDateSchema, type Project } from '../model/project.ts';
import type { TrackingView } from '../tracking/view.ts';
import { call, job } from './contract.ts';
import { holidayCalls } from './holidays.ts';

const projectStateSchema = z.enum(['active', 'archived', 'deleted']);
export type ProjectState = z.infer<typeof projectStateSchema>;

export interface ProjectSummary {
  id: number;
  name: string;
  state: ProjectState;
}

/** A project as it stands, with all that follows from it. */
export interface Snapshot {
  id: number;
  /** Rises with every change, undo included. */
  revision: number;
  project: Project;
  /**
   * Until the project is committed, the plan of the work that is left. After that it is the plan as if nothing had
   * started, and the views show `tracking.forecast`.
   */
  plan: Plan;
  tracking: TrackingView | null;
  /** The labels of the actions that undo and redo would take back or repeat. */
  undo: string | null;
  redo: string | null;
}

export const projectRef = z.object({ id: z.int() });
/** A change names the revision that it was made against, and is refused as a conflict if that is not the latest. */
export const revisionRef = projectRef.extend({ revision: z.int() });

export const projectCalls = {
  /** In the order of creation, with archived and deleted ones. */
  'projects.list': call<ProjectSummary[]>()(z.object({})),
  'projects.create': call<Snapshot>()(z.object({ name: z.string(), startDate: plainDateSchema })),
  'projects.createSample': call<Snapshot>()(z.object({ sample: z.enum(['software', 'underway', 'psplib']) })),
  'projects.duplicate': call<Snapshot>()(projectRef),
  'projects.setState': call<null>()(projectRef.extend({ state: projectStateSchema })),
  'project.open': call<Snapshot>()(projectRef),
  /**
   * One user action: one transaction and one step of undo. The project is most of a snapshot's size, so it is left
   * out: it is the caller's with the edits applied, with the plan's order, and with the people in `staffing`, whom the
   * plan chose.
   */
  'project.edit': call<Omit<Snapshot, 'project'> & { staffing: TaskChange[] }>()(
    revisionRef.extend({ label: z.string().max(200), edits: z.array(editSchema) }),
  ),
  'project.undo': call<Snapshot>()(revisionRef),
  'project.redo': call<Snapshot>()(revisionRef),
  'project.classicPlan': call<Plan>()(projectRef),
  ...holidayCalls,
  /** Small settings of the window, such as the theme and the last project, kept in the workspace. */
  'preferences.get': call<Record<string, string>>()(z.object({})),
  'preferences.set': call<null>()(z.object({ key: z.string().max(100), value: z.string().max(100_000) })),
};

export interface SearchProgress {
  schedules: number;
  seconds: number;
  /** The objective of the best plan so far, in working minutes. */
  best: number;
}

/** What a plan comes to, by the simulation that the app shows. So every version of a project has the same draws. */
export interface Prospect {
  /** Once the project is committed, the committed one. */
  promiseDate: PlainDate;
  /** Of that promise. */
  chance: number;
  /** No task has any uncertainty left. */
  certain: boolean;
  /** The date that holds with the project's confidence. */
  safeDate: PlainDate;
}

/** The project as it stands, and with an offer applied. */
export interface Comparison {
  before: Prospect;
  after: Prospect;
}

/** An offer: nothing is stored until it is applied as an edit. */
export interface SearchResult extends SearchProgress {
  /** The revision that was searched. */
  revision: number;
  order: string[];
  /** What applies it: the order, and any other choices of people. Empty if it is no better. */
  edits: Edit[];
  /** How much less late it is for deadlines, events and last days, summed, in working minutes. That comes first. */
  lateness: number;
  /** How many fewer times someone cannot attend an event. That comes second. */
  absences: number;
  /** How much better the objective is than that revision's, in working minutes. Negative only for a gain in those two. */
  gain: number;
  makespan: number;
  lowerBound: number;
  promiseDate: PlainDate;
  /** Null if there are no `edits`. A quick look never offers a later `safeDate`. */
  comparison: Comparison | null;
}

export const projectJobs = {
  /**
   * `quick` is the look for a better plan after an edit; `long` is Optimise, or Re-plan once the project is committed.
   * A stopped search gives its best so far.
   */
  search: job<SearchProgress, SearchResult>()(projectRef.extend({ effort: z.enum(['quick', 'long']) })),
};
