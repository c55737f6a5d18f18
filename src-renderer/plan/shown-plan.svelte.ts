import { rowsOf } from '../../src-shared/chart/tracked-rows.ts';
import { toDayNumber } from '../../src-shared/model/dates.ts';
import type { Plan } from '../../src-shared/model/plan.ts';
import { call } from '../state/api.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { toasts } from '../ui/toasts.svelte.ts';

/** The plan that the charts show: the project's own, or the classic one beside it. Made while a component starts. */
export class ShownPlan {
  readonly #open: OpenProject;
  schedule = $state<Plan['schedule']>('active');
  classic = $state.raw<Plan | null>(null);

  readonly plan = $derived.by(() => this.classic ?? this.#open.plan);
  readonly rows = $derived.by(() => {
    const { project, snapshot } = this.#open;
    return rowsOf({ project, plan: this.plan, tracking: snapshot.tracking });
  });

  /** The days that a chart must cover. */
  readonly extent = $derived.by(() => {
    const { project } = this.#open;
    const deadline = project.tasks.reduce(
      (last, task) => ((task.deadline ?? '') > last ? (task.deadline ?? '') : last),
      project.deadline ?? '',
    );
    const { baseline, snapshot } = this.#open;
    const starts = [
      this.plan.startDate,
      baseline?.scope.startDate,
      ...(snapshot.tracking?.progress ?? snapshot.project.progress?.reports ?? []).map(({ started }) => started),
    ];
    const from = starts.reduce((first, date) => Math.min(first, date ? toDayNumber(date) : first), Infinity);
    const promise = Math.max(toDayNumber((baseline ?? this.plan).promiseDate), toDayNumber(this.plan.finishDate)) + 1;
    // A far deadline would squeeze the plan into a corner.
    const limit = deadline ? Math.min(toDayNumber(deadline) + 1, promise + 2 * (promise - from) + 30) : 0;
    return { from, to: Math.max(promise, limit) };
  });

  constructor(open: OpenProject) {
    this.#open = open;
    $effect(() => {
      if (this.schedule === 'active' || open.baseline) return void (this.classic = null);
      let wanted = true;
      call('project.classicPlan', { id: open.snapshot.id }).then(
        (plan) => wanted && (this.classic = plan),
        toasts.fail,
      );
      return () => void (wanted = false);
    });
  }

  show(schedule: Plan['schedule']): void {
    this.schedule = schedule;
  }
}
