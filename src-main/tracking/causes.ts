import { InputError } from '../../src-shared/model/errors.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { byId, type Project } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import type { BufferCause } from '../../src-shared/tracking/view.ts';
import { namesIn } from '../../src-shared/model/words.ts';
import { buildPlan } from '../planning/build-plan.ts';
import {
  forecastOf,
  progressOf,
  situationAt,
  situationAtCommit,
  situationNow,
  type Situation,
  type TrackedProject,
} from './forecast.ts';
import { daysUsed } from './points.ts';
import { ScopeSteps } from './scope-steps.ts';

/** Each step costs a forecast. Past about this many tasks scheduled, neighbouring steps are taken together. */
const EFFORT = 200_000;

type Label = Omit<BufferCause, 'days'>;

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

  const replay = new Replay(from, from === last ? undefined : 0);
  replay.changeScope(from, to.project);
  replay.takeNews({ ...from, project: to.project }, to);
  return replay.causes.sort((a, b) => Math.abs(b.days) - Math.abs(a.days));
}

class Replay {
  readonly causes: BufferCause[] = [];
  #plan: Plan;
  #used: number;

  /** `used` is what the first forecast should have used, where that is known. */
  constructor(from: Situation, used?: number) {
    this.#plan = forecastOf(from);
    this.#used = used ?? daysUsed(from, this.#plan.makespan);
    this.#step({ kind: 'scope', subject: 'Updates before the commit', event: 'were corrected' }, from, this.#plan);
  }

  changeScope(from: Situation, next: Project): void {
    const scope = new ScopeSteps(from.project, next);
    let labels: Label[] = [];
    let taken = 0;
    for (const batch of batches(scope.steps, next)) {
      labels.push(...batch.map(({ subject, event }) => ({ kind: 'scope' as const, subject, event })));
      const situation = { ...from, project: scope.after((taken += batch.length)) };
      try {
        validateProject(situation.project);
        this.#step(together(labels), situation, forecastOf(situation));
        labels = [];
      } catch (error) {
        // A step that cannot stand alone is taken with the next.
        if (!(error instanceof InputError)) throw error;
      }
    }
    const situation = { ...from, project: next };
    this.#step({ kind: 'scope', subject: 'The outline', event: 'changed' }, situation, forecastOf(situation));
  }

  takeNews(from: Situation, to: Situation): void {
    const [before, after] = [progressOf(from), progressOf(to)];
    const nameOf = namesIn(to.project.tasks);
    const pinned = new Map(before.pinned);
    const news = [...after.pinned]
      .filter(([id, { start, finish }]) => start !== pinned.get(id)?.start || finish !== pinned.get(id)?.finish)
      .sort(([, a], [, b]) => a.start - b.start || a.finish - b.finish);

    for (const batch of batches(news, to.project)) {
      const expected = byId(this.#plan.tasks);
      const labels = batch.map(([id, span]): Label => {
        pinned.set(id, span);
        const { start, finish } = expected.get(id) ?? span;
        const [late, longer] = [span.start - start, span.finish - span.start - (finish - start)];
        const report = to.reports.get(id);
        const event =
          report?.reportedOn !== to.date
            ? 'has no news'
            : Math.abs(late) > Math.abs(longer)
              ? late > 0
                ? 'started late'
                : 'started early'
              : longer > 0
                ? report.finished
                  ? 'took longer'
                  : 'is taking longer'
                : report.finished
                  ? 'finished sooner'
                  : 'is going faster';
        return { kind: 'task', subject: nameOf(id), event };
      });
      this.#step(together(labels), to, buildPlan(to.project, 'active', { pinned, floor: before.floor }));
    }

    // All that is left is time going by for work that should have started, and the driving chain begins with such work.
    const forecast = forecastOf(to);
    const idle = forecast.criticalChain.find((id) => !after.pinned.has(id));
    this.#step(
      { kind: 'task', subject: idle === undefined ? 'Other work' : nameOf(idle), event: 'has not started' },
      to,
      forecast,
    );
  }

  #step(label: Label, situation: Situation, plan: Plan): void {
    const used = daysUsed(situation, plan.makespan);
    if (Math.abs(used - this.#used) > 1e-9) this.causes.push({ ...label, days: used - this.#used });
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
