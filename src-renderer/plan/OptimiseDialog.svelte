<script lang="ts">
  import { onMount } from 'svelte';
  import type { SearchProgress, SearchResult } from '../../src-shared/api/projects.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { seeksSimulatedDate } from '../../src-shared/risk/buffer.ts';
  import { startJob } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Figure from '../ui/Figure.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import OfferFigures from './OfferFigures.svelte';
  import type { PlanSearch } from './plan-search.svelte.ts';
  import SearchCurve from './SearchCurve.svelte';

  const { open, search, onclose }: { open: OpenProject; search: PlanSearch; onclose: () => void } = $props();

  const objective = () => {
    const { plan, project, baseline } = open;
    return plan.makespan + (project.settings.objective === 'accm' && !baseline ? plan.projectBuffer : 0);
  };
  let points = $state.raw<SearchProgress[]>([{ schedules: 0, seconds: 0, best: objective() }]);
  let result = $state.raw<SearchResult | null>(null);
  let error = $state('');
  let stop = () => {};
  const latest = $derived(points[points.length - 1]);

  const fail = (failure: unknown) => (error = messageOf(failure));

  function start() {
    // The first report is of the project's own plan, by the measure that the search goes by.
    const record = (point: SearchProgress) => (points = point.seconds === 0 ? [point] : [...points, point]);
    points = [{ schedules: 0, seconds: 0, best: objective() }];
    const job = startJob('search', { id: open.id, effort: 'long' }, record);
    job.result.then((found) => {
      record((result = found));
      search.keep(found);
    }, fail);
    stop = job.stop;
  }

  onMount(() => {
    let wanted = true;
    open.sized().then(() => wanted && start(), fail);
    return () => {
      wanted = false;
      stop();
    };
  });

  function act() {
    const found = result;
    if (!found && !error && !open.sizing) return stop();
    if (found && search.isWorthTaking(found)) void attempt(() => search.apply(found));
    onclose();
  }
</script>

<Dialog title={open.baseline ? 'Re-plan the work that is left' : 'Optimise'} width={520} {onclose}>
  <dl>
    <Figure label="Now" value={open.sizing ? '–' : formatDays(points[0].best, open.calendar)} />
    <Figure
      label="Best found"
      value={open.sizing ? '–' : formatDays(latest.best, open.calendar)}
      tone={latest.best < points[0].best ? 'good' : undefined}
    />
    <Figure label="Plans tried" value={Math.round(latest.schedules).toLocaleString('en')} />
  </dl>
  {#if !open.sizing}<SearchCurve {points} minutesPerDay={open.calendar.minutesPerDay} />{/if}
  {#if error}
    <p class="notice bad" role="alert">{error}</p>
  {:else}
    <p role="status" class="outcome">
      {#if open.sizing}
        Sizing the buffer first…
      {:else if !result}
        Trying other orders of work, and other people where there is a choice. Stop at any time to keep the best so far.
      {:else if search.isWorthTaking(result)}
        {#if result.lateness > 0 || result.absences > 0}
          {search.headline(result)}. The work ends on {formatDate(open.calendar.finishDate(result.makespan), 'long')}.
        {:else if open.baseline && seeksSimulatedDate(open.project)}
          Found a plan that brings the simulated end forward by {formatDays(result.gain, open.calendar)}. The promise
          stays.
        {:else if open.baseline}
          Found an order that wins back {formatDays(result.gain, open.calendar)} of buffer, and ends on {formatDate(
            open.calendar.finishDate(result.makespan),
            'long',
          )}. The promise stays.
        {:else}
          Found a plan {formatDays(result.gain, open.calendar)} shorter, with a promise of {formatDate(
            result.promiseDate,
            'long',
          )}.
        {/if}
        {search.describeChanges(result)}
        {search.describeBound(result)}
      {:else}
        No shorter plan turned up{open.plan.conflicts.length > 0 ? ', nor one that keeps more of its dates' : ''}. {search.describeBound(
          result,
        )}
      {/if}
    </p>
    {#if result?.comparison && search.isWorthTaking(result)}<OfferFigures {open} comparison={result.comparison} />{/if}
  {/if}
  {#snippet footer()}
    {@const offered = result && search.isWorthTaking(result)}
    {#if !error && (!result || offered)}<button class="button" onclick={onclose}>Cancel</button>{/if}
    {@const apply = result && search.isRiskier(result) ? 'Apply anyway' : 'Apply'}
    <button class="button primary" onclick={act}>{offered ? apply : result || error ? 'Done' : 'Stop'}</button>
  {/snippet}
</Dialog>

<style>
  dl {
    display: flex;
    gap: 36px;
  }
  .outcome {
    min-height: 38px;
  }
</style>
