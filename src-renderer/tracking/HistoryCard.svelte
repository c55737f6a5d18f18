<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { formatDate, type PlainDate } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import type { Tracking } from '../../src-shared/model/tracking.ts';
  import type { Standing, TrackingView } from '../../src-shared/tracking/view.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import LongList from '../ui/LongList.svelte';
  import Causes from './Causes.svelte';
  import { percent, signedDays } from '../../src-shared/model/words.ts';
  import { signalOf } from '../../src-shared/tracking/wording.ts';
  import ZoneBadge from './ZoneBadge.svelte';

  interface Props {
    open: OpenProject;
    tracking: Tracking;
    view: TrackingView;
    oncorrect: (date: PlainDate) => void;
  }
  const { open, tracking, view, oncorrect }: Props = $props();

  type Entry = { key: string; baseline: number; point?: Standing & { date: PlainDate | null; change: number } };

  /** Newest first: each baseline's statuses, and then the commit that they are measured against. */
  const entries = $derived(
    tracking.baselines
      .flatMap((_, baseline): Entry[] => {
        const points = [...view.history, { ...view.now, date: null }].filter((point) => point.baseline === baseline);
        const changes = points.map((point, index) => ({
          ...point,
          change: point.used - (points[index - 1]?.used ?? 0),
        }));
        const shown = changes.filter(({ date, change }) => date !== null || change !== 0);
        return [
          { key: `commit ${baseline}`, baseline },
          ...shown.map((point) => ({ key: point.date ?? 'now', baseline, point })),
        ];
      })
      .reverse(),
  );
  let expanded = $derived((entries.find(({ point }) => point?.change) ?? entries[0]).key);
</script>

<section class="card stack" aria-label="History">
  <h2>Where did the buffer go?</h2>
  <LongList items={entries} first={10}>
    {#snippet children(shown)}
      <table class="table">
        <thead>
          <tr>
            <th>Update</th><th class="number" title="Critical chain complete">Chain</th><th
              class="number"
              title="Buffer consumed"
            >
              Buffer
            </th><th>Zone</th><th>Ends</th><th class="number">Change</th>
            <th><span class="visually-hidden">Correct</span></th>
          </tr>
        </thead>
        <tbody>
          {#each shown as { key, baseline, point } (key)}
            {#if point}
              {@const { date } = point}
              <tr data-status={key} class:expanded={key === expanded}>
                <th scope="row">
                  <button
                    class="inline"
                    aria-expanded={key === expanded}
                    onclick={() => (expanded = key === expanded ? '' : key)}
                  >
                    <ChevronRight />{date ? formatDate(date) : 'Since then'}
                  </button>
                </th>
                <td class="number">{percent(point.chainComplete, 1)}</td>
                <td class="number">{percent(point.bufferConsumed, 1)}</td>
                <td><ZoneBadge zone={date ? point.zone : signalOf(view)} /></td>
                <td title={formatDate(point.forecastDate, 'long')}>{formatDate(point.forecastDate, 'short')}</td>
                <td class="number" class:muted={point.change === 0}>
                  {point.change === 0 ? 'none' : signedDays(point.change)}
                </td>
                <td class="action">
                  {#if date}<button
                      class="button icon"
                      aria-label="Correct the update of {formatDate(date)}"
                      title="Correct this update"
                      onclick={() => oncorrect(date)}
                    >
                      <Pencil />
                    </button>{/if}
                </td>
              </tr>
              {#if key === expanded}<tr class="causes"><td colspan="6"><Causes {open} {date} /></td><td></td></tr>{/if}
            {:else}
              {@const { committedOn, promiseDate, projectBuffer, scope } = tracking.baselines[baseline]}
              <tr>
                <td colspan="7" class="muted commit">
                  {baseline > 0 ? 'Re-committed' : 'Committed'} on {formatDate(committedOn)}: a promise of {formatDate(
                    promiseDate,
                  )}, with {formatDays(projectBuffer, scope.calendar)} of buffer.
                </td>
              </tr>
            {/if}
          {/each}
        </tbody>
      </table>
    {/snippet}
  </LongList>
</section>

<style>
  .table :is(th, td) {
    padding-inline: 6px;
  }
  [data-status] {
    white-space: nowrap;
  }
  .table th[scope] {
    padding-left: 0;
  }
  th .inline {
    gap: 4px;
  }
  .table thead th:first-child,
  .table .commit,
  .table .causes td:first-child {
    padding-left: 19px;
  }
  .table .action {
    width: 28px;
    padding: 0;
  }
  .expanded :global(.lucide-chevron-right) {
    rotate: 90deg;
  }
  .table .expanded > * {
    border-bottom: 0;
  }
  .table .causes td {
    padding-top: 0;
    font-size: 12.5px;
  }
</style>
