import type { AppEvent } from '../../src-shared/api/index.ts';
import type { Snapshot } from '../../src-shared/api/projects.ts';
import type { ForecastReply } from '../../src-shared/api/tracking.ts';
import { today, type PlainDate } from '../../src-shared/model/dates.ts';
import { applyEdits, type Edit, type TaskChange } from '../../src-shared/model/edits.ts';
import { InputError, present } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { ConflictError } from '../store/errors.ts';
import type { Direction, Step } from '../store/steps.ts';
import type { StoredProject, Workspace } from '../store/workspace.ts';
import { progressOfPlan } from '../tracking/forecast.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import { promisedPlan, withPeople } from './planner.ts';
import { SimulatedBuffers } from './simulated-buffers.ts';

const CACHED_PROJECTS = 4;

type RevisionRef = Pick<Snapshot, 'id' | 'revision'>;
/**
 * What follows from a project on a day. Tomorrow its last status may be out of date. The views of a committed project show
 * its forecast, so its `plan` is built only once it is asked for.
 */
type Planned = Pick<Snapshot, 'project' | 'tracking'> & { plan?: Plan; day: PlainDate };
type PlannedProject = StoredProject & Planned;

/**
 * The one way in which projects are read and changed. Every method is synchronous, so changes queue on the event
 * loop and never interleave. Memory changes only after the workspace has.
 */
export class OpenProjects {
  readonly #workspace: Workspace;
  readonly #emit: (event: AppEvent) => void;
  readonly #buffers: SimulatedBuffers;
  /** The most recently used is last. */
  readonly #cache = new Map<number, PlannedProject>();

  constructor(workspace: Workspace, emit: (event: AppEvent) => void) {
    this.#workspace = workspace;
    this.#emit = emit;
    this.#buffers = new SimulatedBuffers(workspace);
  }

  open(id: number): Snapshot {
    return this.#snapshotOf(this.#load(id));
  }

  /** The project with a promise that can be shown or handed on. It waits for a simulation if that has yet to run. */
  async sized(id: number): Promise<Snapshot> {
    const snapshot = this.open(id);
    const { project, plan } = snapshot;
    if (!plan.provisional) return snapshot;
    const sized = await promisedPlan(project, { progress: progressOfPlan(project) });
    this.resizeBuffer(snapshot, sized.plan.projectBuffer);
    return { ...snapshot, plan: { ...sized.plan, order: plan.order } };
  }

  add(draft: Project): Snapshot {
    const { project, ...derived } = planned(draft);
    const snapshot = this.#snapshotOf(this.#keep({ ...this.#workspace.add(project), ...derived }));
    this.#emit({ type: 'projectsChanged' });
    return snapshot;
  }

  /** One transaction and one step of undo. If `change` throws, or its result cannot be planned, nothing happens. */
  change(ref: RevisionRef, label: string, change: (project: Project) => Project): Snapshot {
    return this.#snapshotOf(this.#change(ref, label, change));
  }

  /** A change that is a list of edits. `staffing` is the people that the plan chose for them. */
  edit(ref: RevisionRef, label: string, edits: Edit[]): Snapshot & { staffing: TaskChange[] } {
    const { entry, staffing } = this.#edit(ref, label, edits);
    return { ...this.#snapshotOf(entry), staffing };
  }

  /** The same for a committed project, with its forecast and no plan. */
  editForecast(ref: RevisionRef, label: string, edits: Edit[]): ForecastReply {
    if (!this.#latest(ref).tracking) throw new InputError('Commit the plan before you track it.');
    const { entry, staffing } = this.#edit(ref, label, edits);
    const { id, revision, project, tracking } = entry;
    return {
      id,
      revision,
      order: project.order,
      staffing,
      tracking: present(tracking),
      ...this.#workspace.stepLabels(entry),
    };
  }

  travel(ref: RevisionRef, direction: Direction): Snapshot {
    const current = this.#latest(ref);
    const next = this.#workspace.nextStep(current, direction);
    return this.#snapshotOf(next ? this.#commit(current, next.project, next.step) : current);
  }

  /** Takes the confidence buffer that a simulation found. It follows from the project, so it is no change to it. */
  resizeBuffer({ id, revision }: RevisionRef, buffer: number): void {
    if (this.#workspace.revisionOf(id) === revision) this.#buffers.keep(this.open(id), buffer);
  }

  #load(id: number): PlannedProject {
    const cached = this.#cache.get(id);
    const isCurrent = cached?.revision === this.#workspace.revisionOf(id);
    if (isCurrent && cached.day === today()) return this.#keep(cached);
    const stored = isCurrent ? cached : this.#workspace.load(id);
    return this.#keep({ ...stored, ...planned(stored.project), project: stored.project });
  }

  #latest({ id, revision }: RevisionRef): PlannedProject {
    const current = this.#load(id);
    if (current.revision !== revision) throw new ConflictError();
    return current;
  }

  #edit(ref: RevisionRef, label: string, edits: Edit[]): { entry: PlannedProject; staffing: TaskChange[] } {
    const { project, staffing } = withPeople(applyEdits(this.#latest(ref).project, edits));
    return { entry: this.#change(ref, label, () => project), staffing };
  }

  #change(ref: RevisionRef, label: string, change: (project: Project) => Project): PlannedProject {
    const current = this.#latest(ref);
    const next = change(current.project);
    return next === current.project ? current : this.#commit(current, next, { label });
  }

  #commit(current: PlannedProject, draft: Project, step: Step): PlannedProject {
    const { project, ...derived } = planned(draft, current.project);
    const { id, revision } = this.#workspace.save(current, project, step);
    const entry = this.#keep({ id, revision, project, ...derived });
    this.#emit({ type: 'projectChanged', id, revision });
    if (project.name !== current.project.name) this.#emit({ type: 'projectsChanged' });
    return entry;
  }

  #keep(entry: PlannedProject): PlannedProject {
    this.#cache.delete(entry.id);
    this.#cache.set(entry.id, entry);
    for (const id of [...this.#cache.keys()].slice(0, -CACHED_PROJECTS)) this.#cache.delete(id);
    return entry;
  }

  #snapshotOf(entry: PlannedProject): Snapshot {
    entry.plan ??= wholePlanOf(entry.project, entry.tracking);
    const { day, plan, ...snapshot } = entry;
    return { ...snapshot, plan: this.#buffers.applyTo(entry, plan), ...this.#workspace.stepLabels(entry) };
  }
}

/** The project takes its plan's order as part of the same change, so the next edit starts from what the user saw. */
function planned(given: Project, before?: Project): Planned {
  const draft = withPeople(given).project;
  const day = today();
  if (before && draft.tracking && canPlanLater(draft, before))
    return { project: draft, tracking: trackingViewOf(draft, day), day };
  const tracked = draft.tracking && !before ? trackingViewOf(draft, day) : null;
  const plan = wholePlanOf(draft, tracked);
  const isSame = plan.order.length === draft.order.length && plan.order.every((id, at) => id === draft.order[at]);
  const project = isSame ? draft : { ...draft, order: plan.order };
  const progress = progressOfPlan(project);
  const shown = progress ? { ...buildPlan(project, 'active', progress), order: plan.order } : plan;
  return { project, plan: shown, tracking: (isSame && tracked) || trackingViewOf(project, day), day };
}

/** Whether the order still suits the rows and their links, so that no plan is needed to mend it. */
function canPlanLater({ order, tasks }: Project, before: Project): boolean {
  return (
    order === before.order &&
    order.length === networkOf(tasks).tasks.length &&
    tasks.length === before.tasks.length &&
    tasks.every(({ id, level, links }, row) => {
      const old = before.tasks[row];
      return id === old.id && level === old.level && links === old.links;
    })
  );
}

/** An edit that only the forecast has checked may take the plan past its limit. The project must still open. */
function wholePlanOf(project: Project, view: Snapshot['tracking']): Plan {
  try {
    return buildPlan(project);
  } catch (error) {
    if (view && error instanceof InputError) return { ...view.forecast, order: project.order };
    throw error;
  }
}
