<script lang="ts">
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { currentBaseline, type Tracking } from '../../src-shared/model/tracking.ts';
  import type { TrackingView } from '../../src-shared/tracking/view.ts';
  import { signalOf, standingToday } from '../../src-shared/tracking/wording.ts';
  import SaveImage from '../print/SaveImage.svelte';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import BufferOverTime from './BufferOverTime.svelte';
  import FeverChart, { type FeverLine, type FeverPoint } from './FeverChart.svelte';
  import ZonesDialog from './ZonesDialog.svelte';

  const { open, tracking, view }: { open: OpenProject; tracking: Tracking; view: TrackingView } = $props();
  let against = $state<'chain' | 'time'>('chain');
  let settingZones = $state(false);
  let windowHeight = $state(720);
  const height = $derived(Math.max(280, Math.min(440, windowHeight * 0.42)));

  const lines = $derived(
    tracking.baselines.map(({ committedOn }, index): FeverLine => {
      const { now, history } = view;
      const current = index === now.baseline;
      const statuses = history.filter(({ baseline }) => baseline === index);
      const points: FeverPoint[] = [
        { chainComplete: 0, bufferConsumed: 0, zone: 'green', title: `Committed on ${formatDate(committedOn)}` },
        ...statuses.map((point) => ({
          ...point,
          title: formatDate(point.date),
          label: current ? formatDate(point.date, 'short') : '',
        })),
      ];
      const last = points[points.length - 1];
      if (!current) return { points, faded: true };
      if (!view.outOfDate) last.look = 'latest';
      if (now.bufferConsumed !== last.bufferConsumed || now.chainComplete !== last.chainComplete) {
        points.push({
          ...now,
          zone: signalOf(view),
          label: view.outOfDate ? '' : 'Now',
          title: 'With the changes since',
          look: 'hollow',
        });
      }
      if (view.outOfDate?.idle) {
        const label = 'If nothing has moved';
        points.push({ ...standingToday(view), label, title: label, look: 'hollow' });
      }
      return { points };
    }),
  );
</script>

<svelte:window bind:innerHeight={windowHeight} />

<section class="card stack" aria-label="Fever chart">
  <div class="inline">
    <h2 class="grow" title="Is the buffer being used faster than the work gets done?">Fever chart</h2>
    <Segmented
      label="Buffer consumed against"
      bind:value={against}
      options={[
        { value: 'chain', label: 'By progress' },
        { value: 'time', label: 'By date' },
      ]}
    />
    <button class="button quiet" onclick={() => (settingZones = true)}>Zones…</button>
    <SaveImage {open} chart="fever" />
  </div>
  {#if against === 'chain'}
    <FeverChart {lines} {height} zones={tracking.zones} />
  {:else}
    <BufferOverTime
      {height}
      history={view.history}
      start={open.plan.startDate}
      promise={currentBaseline(tracking).promiseDate}
    />
  {/if}
</section>

{#if settingZones}<ZonesDialog {open} zones={tracking.zones} onclose={() => (settingZones = false)} />{/if}
