import type { Plan } from '../../src-shared/model/plan.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { scopeOf } from '../../src-shared/model/scope-changes.ts';
import { promiseWith } from '../../src-shared/risk/buffer.ts';
import { StorageError } from '../store/errors.ts';
import type { StoredProject, Workspace } from '../store/workspace.ts';

/** Enough for a few steps of undo in a few projects. */
const REMEMBERED = 8;

/**
 * The confidence buffers that have been simulated. A simulation is too slow to be part of an edit, so a plan is
 * provisional until its own has run. A buffer holds for whatever has the same input: a copy, or a step of undo.
 */
export class SimulatedBuffers {
  readonly #workspace: Workspace;
  /** The latest is first. */
  #known: { id: number; input: unknown; minutes: number }[] = [];

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** It is remembered whatever the project's setting, so that changing that takes effect at once. */
  keep(stored: StoredProject, minutes: number): void {
    this.#remember(stored, minutes);
    if (stored.project.settings.buffer === 'confidence') this.#store(stored, minutes);
  }

  /** A provisional plan has the project's last buffer, so that the chart keeps its width. */
  applyTo(stored: StoredProject, plan: Plan): Plan {
    const { id, project } = stored;
    if (project.settings.buffer !== 'confidence' || plan.tasks.length === 0) return plan;
    const input = inputOf(project);
    const minutes =
      this.#known.find((known) => isSame(known.input, input))?.minutes ?? this.#workspace.simulatedBuffer(stored);
    if (minutes !== undefined) {
      this.keep(stored, minutes);
      return { ...plan, ...promiseWith(project, plan, minutes) };
    }
    const last = this.#known.find((known) => known.id === id)?.minutes ?? plan.projectBuffer;
    return { ...plan, ...promiseWith(project, plan, last), provisional: true };
  }

  #remember({ id, project }: StoredProject, minutes: number): void {
    const input = inputOf(project);
    this.#known = [{ id, input, minutes }, ...this.#known.filter((known) => !isSame(known.input, input))].slice(
      0,
      REMEMBERED,
    );
  }

  #store(stored: StoredProject, minutes: number): void {
    try {
      if (this.#workspace.simulatedBuffer(stored) !== minutes) this.#workspace.setSimulatedBuffer(stored, minutes);
    } catch (error) {
      // It can be simulated again, so it must not fail the edit that has just been saved.
      if (!(error instanceof StorageError)) throw error;
    }
  }
}

/** All that the buffer of a project's plan depends on. */
function inputOf(project: Project): unknown {
  const { buffer, ...settings } = project.settings;
  return [settings, project.progress, scopeOf(project)];
}
