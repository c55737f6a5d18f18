import { untrack } from 'svelte';
import { MOST_PEOPLE_TRIED, type Effect, type PersonTrial } from '../../src-shared/api/staffing.ts';
import { formatDate } from '../../src-shared/model/dates.ts';
import { formatDays, type TimeUnits } from '../../src-shared/model/durations.ts';
import { messageOf } from '../../src-shared/model/errors.ts';
import { startJob } from '../state/api.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';

/** Long enough that passing over a row or a person starts nothing. */
const PAUSE_MS = 120;

/** Plans the project with other people on one need of a task, and again after each change. Made while a component starts. */
export class PeopleTrials {
  /** Null until they are known. */
  results = $state.raw<PersonTrial[] | null>(null);

  constructor(open: OpenProject, question: () => { task: string; need: number; people: string[] } | null) {
    // As text, so that an equal question is not asked twice.
    const asked = $derived(open.saving ? '' : JSON.stringify([open.snapshot.revision, question()]));
    $effect(() => {
      this.results = null;
      const input = asked ? untrack(question) : null;
      if (!input) return;
      const people = input.people.slice(0, MOST_PEOPLE_TRIED);
      let wanted = true;
      let stop = () => clearTimeout(timer);
      const timer = setTimeout(() => {
        const job = startJob('staffing.tryPeople', { id: open.id, ...input, people });
        stop = job.stop;
        void job.result
          .catch((error: unknown) => people.map((resource) => ({ resource, refusal: messageOf(error) })))
          .then((results) => wanted && (this.results = results));
      }, PAUSE_MS);
      return () => {
        wanted = false;
        stop();
      };
    });
  }
}

/** Completes "The project…". */
export function effectWords({ delay, lateness, conflicts, finishDate }: Effect, units: TimeUnits): string {
  const date = formatDate(finishDate, 'short');
  const by = formatDays(Math.max(Math.abs(delay), units.minutesPerDay / 10), units);
  const end = delay === 0 ? `still ends on ${date}` : `ends ${by} ${delay > 0 ? 'later' : 'sooner'}, on ${date}`;
  if (conflicts > 0) return `${end}, and misses a fixed date`;
  if (lateness > 0) return `${end}, and is later for a fixed date`;
  if (conflicts < 0) return `${end}, and keeps a date that it now misses`;
  return lateness < 0 ? `${end}, and is less late for a fixed date` : end;
}

export function effectTone({ delay, lateness, conflicts }: Effect): 'good' | 'warn' | 'bad' | '' {
  if (conflicts > 0 || lateness > 0) return 'bad';
  return delay > 0 ? 'warn' : delay < 0 || lateness < 0 || conflicts < 0 ? 'good' : '';
}

export function trialWords(trial: PersonTrial, units: TimeUnits): string {
  if ('refusal' in trial) return trial.refusal;
  return `The task ends on ${formatDate(trial.taskFinishDate, 'short')}. The project ${effectWords(trial, units)}.`;
}
