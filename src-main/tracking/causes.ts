import { InputError, present } from '../../src-shared/model/errors.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import type { BufferCause } from '../../src-shared/tracking/view.ts';
import { namesIn } from '../../src-shared/model/words.ts';
import { buildPlan } from '../planning/build-plan.ts';
import {
  forecastOf,
  situationAt,
  situationAtCommit,
  situationNow,
  withScope,
  type TrackedProject,
  type TrackedSituation,
} from './forecast.ts';
import { NewsSteps, type Label } from './news-steps.ts';
import { daysUsed } from './points.ts';
import { ScopeSteps } from './scope-steps.ts';

/** Each step costs a forecast. Past about this many tasks scheduled, neighbouring steps are taken together. */
const EFFORT = 200_000;

const CORRECTED: Label = { kind: 'scope', subject: 'Updates before the commit', event: 'were corrected' };
/** A stored point can differ from what today's rules make of its status. */
const REMEASURED: Label = { kind: 'scope', subject: 'The rules of the forecast', event: 'have changed since' };

/**
 * Why the buffer changed at a status, by its index, or since the last one. The changes are replayed one at a time, first
 * those of scope and then each task's news in the order of starting, and each gets the days by which it moved the
 * forecast end. So the days add up to the change; of two tasks that are equally late side by side, the first gets them.
 */
export function bufferCauses(project: TrackedProject, status: number | 'now'): BufferCause[] {
  const count = project.tracking.statuses.length;
  const to = status === 'now' ? situationNow(project) : situationAt(project, status);
  const previous = (status === 'now' ? count : status) - 1;
  const last = previous >= 0 ? situationAt(project, previous) : undefined;
  const from = last?.index === to.index ? last : situationAtCommit(project, to.index);

  const { statuses } = project.tracking;
  const replay = new Replay(
    from,
    from === last ? statuses[previous].point.used : 0,
    from === last ? REMEASURED : CORRECTED,
  );
  replay.changeScope(from, to.project);
  replay.takeNews(withScope(from, to.project), to);
  if (status !== 'now') replay.reach(statuses[status].point.used);
  return replay.causes
    .filter(({ days, isNews }) => isNews || Math.abs(days) > 1e-9)
    .map(({ isNews, ...cause }) => cause)
    .sort((a, b) => Math.abs(b.days) - Math.abs(a.days));
}

class Replay {
  readonly causes: (Label & { days: number })[] = [];
  #plan: Plan;
  #used: number;

  /** `used` is what the first forecast should have used. Any difference is put down to `otherwise`. */
  constructor(from: TrackedSituation, used: number, otherwise: Label) {
    [this.#plan, this.#used] = [forecastOf(from), used];
    this.#step(otherwise, from, this.#plan);
  }

  /** Ends at a stored point. */
  reach(used: number): void {
    const cause = this.causes.find(({ subject, kind }) => subject === REMEASURED.subject && kind === 'scope');
    if (cause) cause.days += used - this.#used;
    else this.causes.push({ ...REMEASURED, days: used - this.#used });
  }

  changeScope(from: TrackedSituation, next: Project): void {
    const scope = new ScopeSteps(from.project, next);
    let labels: Label[] = [];
    let taken = 0;
    for (const batch of batches(scope.steps, next)) {
      labels.push(...batch.map(({ subject, event }) => ({ kind: 'scope' as const, subject, event })));
      const situation = withScope(from, scope.after((taken += batch.length)));
      try {
        validateProject(situation.project);
        this.#step(together(labels), situation, forecastOf(situation));
        labels = [];
      } catch (error) {
        // A step that cannot stand alone is taken with the next.
        if (!(error instanceof InputError)) throw error;
      }
    }
    const situation = withScope(from, next);
    this.#step({ kind: 'scope', subject: 'The outline', event: 'changed' }, situation, forecastOf(situation));
  }

  takeNews(from: TrackedSituation, to: TrackedSituation): void {
    const news = new NewsSteps(from, to, byId(this.#plan.tasks));
    // A pause, a reopening or a cancellation is a cause of its own, however much other news there is.
    const [own, others] = [true, false].map((wanted) => news.tasks.filter((id) => Boolean(news.newsOf(id)) === wanted));
    for (const batch of [...batches(others, to.project), ...own.map((id) => [id])]) {
      const expected = byId(this.#plan.tasks);
      const labels = batch.map((id) => news.labelOf(id, present(expected.get(id))));
      for (const id of batch) news.take(id);
      this.#step(together(labels), to, buildPlan(to.project, 'active', news.progress));
    }

    // All that is left is time going by for work that should have started, and the driving chain begins with such work.
    const forecast = forecastOf(to);
    const idle = forecast.criticalChain.find((id) => !to.reports.has(id));
    this.#step(
      {
        kind: 'task',
        subject: idle === undefined ? 'Other work' : namesIn(to.project.tasks)(idle),
        event: 'has not started',
      },
      to,
      forecast,
    );
  }

  #step(label: Label, situation: TrackedSituation, plan: Plan): void {
    const used = daysUsed(situation, plan.makespan);
    if (label.isNews || Math.abs(used - this.#used) > 1e-9) this.causes.push({ ...label, days: used - this.#used });
    [this.#plan, this.#used] = [plan, used];
  }
}

function batches<T>(steps: T[], { tasks }: Project): T[][] {
  const size = Math.ceil(steps.length / Math.max(6, EFFORT / (tasks.length + 200)));
  return [...Map.groupBy(steps, (_, index) => Math.floor(index / size)).values()];
}

function together([first, ...rest]: Label[]): Label {
  return rest.length === 0
    ? first
    : { kind: first.kind, subject: `${first.subject} and ${rest.length} more`, event: 'changed' };
}
