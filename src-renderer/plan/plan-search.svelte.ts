import type { SearchResult } from '../../src-shared/api/projects.ts';
import { formatDays } from '../../src-shared/model/durations.ts';
import { latenessOf } from '../../src-shared/model/conflicts.ts';
import { counted } from '../../src-shared/model/words.ts';
import { startJob } from '../state/api.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';

/** How much longer than for the simulation the user must pause before a search starts. */
const PAUSE_MS = 200;

/** Looks for a better plan after each change, and offers it. Made while a component starts. */
export class PlanSearch {
  readonly #open: OpenProject;
  #found = $state.raw<SearchResult | null>(null);

  /** The last search, if the project has not changed since. */
  readonly result = $derived.by(() =>
    this.#found?.revision === this.#open.snapshot.revision && !this.#open.saving ? this.#found : null,
  );
  readonly offer = $derived(
    this.result && this.isWorthTaking(this.result) && !this.isRiskier(this.result) ? this.result : null,
  );
  readonly #revision = $derived.by(() =>
    this.#open.snapshot.plan.tasks.length > 1 ? this.#open.snapshot.revision : null,
  );

  /** It waits until `isFree`, since a search beside the simulation would leave no core to the window. */
  constructor(open: OpenProject, isFree: () => boolean) {
    this.#open = open;
    const free = $derived(isFree());
    $effect(() => {
      if (this.#revision === null || !free || workspace.dialog === 'optimise') return;
      let stop = () => clearTimeout(timer);
      const timer = setTimeout(() => {
        const job = startJob('search', { id: open.id, effort: 'quick' });
        stop = job.stop;
        // Nobody asked for this search, so its failure is not news. Optimise reports its own.
        job.result.then(
          (result) => this.keep(result),
          () => {},
        );
      }, PAUSE_MS);
      return () => stop();
    });
  }

  /** Keeps a result unless a later or better one is already in hand. */
  keep(result: SearchResult): void {
    const found = this.#found;
    if (
      !found ||
      result.revision > found.revision ||
      (result.revision === found.revision &&
        (result.lateness - found.lateness || result.absences - found.absences || result.gain - found.gain) >= 0)
    ) {
      this.#found = result;
    }
  }

  /** A gain that would show as "0 days" is not worth a reshuffle. */
  isWorthTaking({ gain, lateness, absences }: SearchResult): boolean {
    return absences > 0 || Math.max(gain, lateness) >= this.#open.calendar.minutesPerDay / 20;
  }

  /** Only Optimise gives such a result, and warns of it. It is never offered unasked. */
  isRiskier({ comparison }: SearchResult): boolean {
    return comparison !== null && comparison.after.safeDate > comparison.before.safeDate;
  }

  apply({ edits }: SearchResult): Promise<void> {
    return this.#open.edit(this.#open.baseline ? 'Re-plan' : 'Optimise', edits);
  }

  /** What an offer gains, in a few words. Dates come first, and may cost length. */
  headline({ gain, lateness, absences }: SearchResult): string {
    const { calendar, plan } = this.#open;
    const length = `${formatDays(Math.abs(gain), calendar)} ${gain < 0 ? 'longer' : 'shorter'}`;
    const withLength = (words: string) =>
      Math.abs(gain) < calendar.minutesPerDay / 20 ? words : `${words}, ${length}`;
    if (lateness <= 0) return absences > 0 ? withLength('Sends someone who can attend') : length;
    const late = plan.conflicts.filter((conflict) => 'late' in conflict);
    const dates = late.some(({ kind }) => kind !== 'deadline')
      ? 'the fixed dates'
      : late.length > 1
        ? 'the deadlines'
        : 'the deadline';
    const met = lateness >= latenessOf(plan) ? `Meets ${dates}` : `${formatDays(lateness, calendar)} less late`;
    return withLength(met);
  }

  /** How many tasks an offer gives to other people. */
  reassignments({ edits }: SearchResult): number {
    return edits.reduce((count, edit) => count + (edit.type === 'updateTasks' ? edit.changes.length : 0), 0);
  }

  describeChanges(result: SearchResult): string {
    const moved = this.reassignments(result);
    return moved > 0 ? `It gives ${counted(moved, 'task')} to someone else.` : 'Only the order of work changes.';
  }

  /** How far a schedule's work is from the shortest that is possible. */
  describeBound({ makespan, lowerBound }: { makespan: number; lowerBound: number }): string {
    if (makespan <= lowerBound) return 'This is the shortest possible schedule.';
    return `The work is at most ${formatDays(makespan - lowerBound, this.#open.calendar)} above the shortest possible schedule.`;
  }
}
