import type { Snapshot } from '../../src-shared/api/projects.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { applyEdits, withStaffing, type Edit } from '../../src-shared/model/edits.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { currentBaseline } from '../../src-shared/model/tracking.ts';
import type { Promised } from '../../src-shared/risk/buffer.ts';
import { call, CallError, startJob } from './api.ts';

/** The project on screen. Changes go to the main process one at a time, each against the revision before it. */
export class OpenProject {
  readonly id: number;
  /** What the workspace holds. */
  snapshot: Snapshot;
  /** The snapshot's project with the edits that are still on their way, so that typing never waits. */
  project: Project;
  readonly calendar = $derived.by(() => calendarOf(this.project));

  /** The committed plan that holds the promise, if there is one. */
  readonly baseline = $derived.by(
    () => this.snapshot.project.tracking && currentBaseline(this.snapshot.project.tracking),
  );
  /** When things happen, as far as is known: the forecast once the project is committed. */
  readonly plan = $derived.by(() => this.snapshot.tracking?.forecast ?? this.snapshot.plan);

  /** The promise waits for a simulation to size its buffer. Until then the plan's is a placeholder. */
  readonly sizing = $derived.by(() => !this.baseline && this.snapshot.plan.provisional === true);

  #pending = $state(0);
  #queue: Promise<unknown> = Promise.resolve();

  constructor(snapshot: Snapshot) {
    this.id = snapshot.id;
    this.snapshot = $state.raw(snapshot);
    this.project = $state.raw(snapshot.project);
  }

  get saving(): boolean {
    return this.#pending > 0;
  }

  /**
   * One step of undo. Throws at once if the edits are not valid, and rejects if they cannot be planned or stored.
   * A caller that has just tried them out passes what they gave as `after`.
   */
  edit(label: string, edits: Edit[], after = applyEdits(this.project, edits)): Promise<void> {
    const before = this.project;
    this.project = after;
    return this.change(async (ref) => {
      const input = { ...ref, label, edits };
      // No view of a committed project shows its plan, so the forecast stands in for it.
      const { staffing, ...reply } = this.baseline
        ? await call('tracking.edit', input).then(({ order, ...rest }) => ({
            ...rest,
            plan: { ...rest.tracking.forecast, order },
          }))
        : await call('project.edit', input);
      const stored = this.snapshot.project;
      const project = stored === before ? after : applyEdits(stored, edits);
      return { ...reply, project: { ...withStaffing(project, staffing), order: reply.plan.order } };
    });
  }

  update(label: string, changes: Extract<Edit, { type: 'updateProject' }>['changes']): Promise<void> {
    return this.edit(label, [{ type: 'updateProject', changes }]);
  }

  undo(): Promise<void> {
    return this.change((ref) => (this.snapshot.undo ? call('project.undo', ref) : this.snapshot));
  }

  redo(): Promise<void> {
    return this.change((ref) => (this.snapshot.redo ? call('project.redo', ref) : this.snapshot));
  }

  /** Fetches what another window has changed, unless this one already has that revision. True if it had not. */
  async refresh(revision = Infinity): Promise<boolean> {
    // Once its own changes have been answered, the window has the revisions that it made itself.
    await this.#queue;
    if (this.snapshot.revision >= revision) return false;
    await this.change(() => call('project.open', { id: this.id }));
    return true;
  }

  /** Follows the main process, which has sized a confidence buffer for this revision. */
  resizeBuffer(revision: number, promised: Promised): void {
    const { snapshot } = this;
    const { provisional, ...plan } = snapshot.plan;
    if (snapshot.revision !== revision || (!provisional && plan.projectBuffer === promised.projectBuffer)) return;
    this.snapshot = { ...snapshot, plan: { ...plan, ...promised } };
  }

  /** The snapshot, once every edit is stored and its promise can be shown. */
  async sized(): Promise<Snapshot> {
    await this.#queue;
    if (!this.sizing) return this.snapshot;
    const { revision, resized } = await startJob('risk.outlook', { id: this.id }).result;
    await this.refresh(revision);
    if (resized) this.resizeBuffer(revision, resized);
    return this.sized();
  }

  /** Queues any call that answers with a snapshot. */
  change(send: (ref: { id: number; revision: number }) => Snapshot | Promise<Snapshot>): Promise<void> {
    const run = async () => {
      try {
        this.snapshot = await send({ id: this.id, revision: this.snapshot.revision });
      } catch (error) {
        if (error instanceof CallError && error.code === 'conflict') {
          this.snapshot = await call('project.open', { id: this.id });
        }
        throw error;
      } finally {
        if (--this.#pending === 0) this.project = this.snapshot.project;
      }
    };
    // With nothing ahead of it, the call leaves before the window redraws, and the two work side by side.
    const done = this.#pending++ === 0 ? run() : this.#queue.then(run);
    this.#queue = done.catch(() => {});
    return done;
  }
}
