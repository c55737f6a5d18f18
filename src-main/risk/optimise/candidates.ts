import type { Project } from '../../../src-shared/model/project.ts';
import type { Progress } from '../../planning/progress.ts';
import { compileForChoosing, type Rest } from '../../planning/resume.ts';
import { withFound, type Found } from '../../planning/search-order.ts';
import { staffingOf } from '../../planning/staffing.ts';
import { modelOf, type Model } from '../model.ts';

/** What is searched, as plain data for a worker. Every choice of people in it has been made. */
export interface Subject {
  project: Project;
  progress?: Progress;
}

/** A list and its people, indexed as in the subject's choosing problem. */
export interface Candidate {
  order: Int32Array;
  picks?: Int32Array;
}

/** Turns the candidates of one subject into plans and models. */
export class Candidates {
  readonly compiled: Rest;
  readonly #subject: Subject;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.compiled = compileForChoosing(subject.project, subject.progress);
  }

  get own(): Candidate {
    return { order: this.compiled.order, picks: this.compiled.problem.choices?.picks };
  }

  found({ order, picks }: Candidate): Found {
    const { compiled } = this;
    return {
      order: Array.from(order, (task) => compiled.network.tasks[task].id),
      staffing: staffingOf(this.#subject.project, compiled, picks),
    };
  }

  model(candidate: Candidate): Model {
    return modelOf(withFound(this.#subject.project, this.found(candidate)), this.#subject.progress);
  }
}

export function isSameList(one?: Int32Array, other?: Int32Array): boolean {
  return !one || !other || one.every((value, at) => value === other[at]);
}

/** About how long a run takes on one core. It is a formula and not a measurement, so plans repeat. */
export function secondsPerRun(size: number, { settings }: Project): number {
  return (2 + (settings.policy === 'relay' ? 0.7 : 3.5) * size) / 1e6;
}
