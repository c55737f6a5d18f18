<script lang="ts">
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import Printer from '@lucide/svelte/icons/printer';
  import type { PortfolioEntry } from '../../src-shared/api/tracking.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { DEFAULT_ZONES } from '../../src-shared/model/tracking.ts';
  import { isSame } from '../../src-shared/model/same.ts';
  import CommandButton from '../shell/CommandButton.svelte';
  import { call, listen } from '../state/api.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import FeverChart, { type FeverLine } from '../tracking/FeverChart.svelte';
  import Gauge from '../tracking/Gauge.svelte';
  import { percent } from '../../src-shared/model/words.ts';
  import { atRiskWords, standingToday } from '../../src-shared/tracking/wording.ts';
  import { day } from '../state/day.svelte.ts';
  import ZoneBadge from '../tracking/ZoneBadge.svelte';
  import Empty from '../ui/Empty.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';

  let entries = $state.raw<PortfolioEntry[] | null>(null);
  let windowHeight = $state(720);
  const running = $derived(entries?.filter(({ finished }) => !finished) ?? []);
  const shareZones = $derived(running.every(({ zones }) => isSame(zones, running[0].zones)));

  // The worst project is drawn last, so that its name is placed first.
  const lines = $derived(
    running.toReversed().map((entry): FeverLine => {
      const { name, trail, outOfDate, datesAtRisk } = entry;
      const remark = outOfDate ? ' (out of date)' : datesAtRisk > 0 ? ` (${atRiskWords(datesAtRisk)})` : '';
      const label = (name.length > 32 ? `${name.slice(0, 31)}…` : name) + remark;
      return {
        faded: true,
        points: [
          ...trail.slice(-4).map((point) => ({ ...point, title: `${name}, ${formatDate(point.date)}` })),
          { ...standingToday(entry), title: outOfDate ? `${name}, if nothing has moved` : name, label, look: 'latest' },
        ],
      };
    }),
  );

  $effect(() => {
    void day.date;
    const load = () => attempt(async () => (entries = await call('tracking.portfolio', {})));
    void load();
    return listen(({ type }) => (type === 'projectChanged' || type === 'projectsChanged') && load());
  });
</script>

<svelte:window bind:innerHeight={windowHeight} />

<header class="toolbar">
  <CommandButton command="toggleSidebar" label="Show or hide projects" icon={PanelLeft} />
  <h1 class="grow">Portfolio</h1>
  <CommandButton command="print" label="Print" icon={Printer} />
</header>
{#if entries?.length === 0}
  <Empty
    title="No project is running yet"
    text="Once you commit a project’s plan, under Track, it appears here beside the others, worst first."
  >
    <button class="button" onclick={() => attempt(() => workspace.createSample('underway'))}>
      Add a sample that is under way
    </button>
  </Empty>
{:else if entries}
  <div class="page stack">
    <section class="card" aria-label="Fever chart of all running projects">
      <FeverChart
        {lines}
        zones={shareZones ? (running[0]?.zones ?? DEFAULT_ZONES) : DEFAULT_ZONES}
        height={Math.max(280, windowHeight * 0.44)}
      />
      {#if !shareZones}<p class="hint">
          The background shows the usual zones. Each point is coloured by its own project’s.
        </p>{/if}
    </section>
    <section class="card" aria-label="Projects, worst first">
      <table class="table">
        <thead>
          <tr>
            <th>Project</th><th>Zone</th><th class="number">Chain done</th><th class="number buffer">
              Buffer used
            </th><th> Forecast </th><th>Promise</th><th>Driving the end</th><th>Updated</th>
          </tr>
        </thead>
        <tbody>
          {#each entries as entry (entry.id)}
            {@const { id, name, promiseDate, statusDate, driver, finished, outOfDate, datesAtRisk } = entry}
            {@const now = standingToday(entry)}
            <tr>
              <th scope="row">
                <button class="link" onclick={() => attempt(() => workspace.open(id, 'track'))}>{name}</button>
              </th>
              <td>
                {#if finished}<span class="badge">Finished</span>{:else}<ZoneBadge zone={now.zone} {datesAtRisk} />{/if}
              </td>
              <td class="number">{percent(now.chainComplete)}</td>
              <td>
                <span class="inline used">{percent(now.bufferConsumed)}<Gauge consumed={now.bufferConsumed} /></span>
              </td>
              <td class="date" style:color={now.forecastDate > promiseDate ? 'var(--bad)' : undefined}>
                {formatDate(now.forecastDate)}
                {#if outOfDate}<p class="hint">{outOfDate.idle ? 'if nothing has moved' : 'as last known'}</p>{/if}
              </td>
              <td class="date">{formatDate(promiseDate)}</td>
              <td>{driver}</td>
              <td class="date muted">
                {statusDate ? formatDate(statusDate, 'short') : 'Never'}{#if outOfDate}<p class="hint">
                    {outOfDate.days} days without news
                  </p>{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </section>
  </div>
{/if}

<style>
  header {
    min-height: 52px;
    padding-left: 8px;
  }
  h1 {
    font-size: 16px;
    font-weight: 650;
  }
  .page {
    flex: 1;
    padding: 16px;
    overflow-y: auto;
    background: var(--surface-sunken);
  }
  .used {
    justify-content: flex-end;
    padding-right: 16px;
  }
  .table .buffer {
    padding-right: 24px;
  }
  .date {
    white-space: nowrap;
  }
</style>
