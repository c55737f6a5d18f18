<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import {
    bottleneckLabel,
    bottleneckOf,
    overloadsOf,
    resourceLoads,
    type Booking,
  } from '../../src-shared/chart/load.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import { availabilityWords } from '../../src-shared/model/people-words.ts';
  import { newResource, nextNumber, type Resource } from '../../src-shared/model/project.ts';
  import { counted, percent } from '../../src-shared/model/words.ts';
  import SplitRows from '../gantt/SplitRows.svelte';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';
  import ZoomControls from '../gantt/ZoomControls.svelte';
  import type { ShownPlan } from '../plan/shown-plan.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Empty from '../ui/Empty.svelte';
  import ImportPeople from './ImportPeople.svelte';
  import LoadChart from './LoadChart.svelte';
  import PersonPanel from './PersonPanel.svelte';
  import ReassignDialog from './ReassignDialog.svelte';
  import ResourceDialog from './ResourceDialog.svelte';
  import Utilisation from './Utilisation.svelte';

  const {
    open,
    shown,
    scale,
    onshow,
  }: { open: OpenProject; shown: ShownPlan; scale: TimeScale; onshow: (task: string) => void } = $props();
  const loads = $derived(resourceLoads(open.project, shown.rows, shown.plan.makespan));
  const bottleneck = $derived(bottleneckOf(loads));
  let selectedId = $state<string | null>(null);
  const selected = $derived(loads.find(({ resource }) => resource.id === selectedId));
  let moving = $state.raw<{ booking: Booking; to?: string } | null>(null);
  const onreassign = (booking: Booking, to?: string) => (moving = { booking, to });
  let editing = $state.raw<Resource | null>(null);

  let panel = $state<{ focus: () => void }>();

  /** The button that opened the dialog leaves the list with its task, and the keyboard would lose its place. */
  function stopMoving(moved?: Promise<void>) {
    moving = null;
    void moved?.then(() => document.activeElement === document.body && panel?.focus());
  }

  const add = () => (editing = newResource(String(nextNumber(open.project.resources)), ''));

  const describe = (resource: Resource) =>
    [resource.roles?.join(', '), availabilityWords(resource, open.project.calendar)].filter(Boolean).join(' · ') ||
    'Full time';
</script>

{#if loads.length === 0}
  <Empty
    title="Nobody is on this project yet"
    text="Add the people and pools that do the work, or just type their names beside the tasks. The plan never gives anyone more than they can do at once."
  >
    <button class="button primary" onclick={add}>Add a person or pool</button>
    <ImportPeople {open} />
  </Empty>
{:else}
  <div class="toolbar">
    <button class="button" onclick={add}><Plus /> Add a person or pool</button>
    <ImportPeople {open} />
    <p class="grow truncate summary">
      {#if bottleneck}
        {@const { resource, heldUp, utilisation } = bottleneck}
        <b>{resource.name}</b>
        {#if heldUp.length > 0}
          holds up the critical chain: {counted(heldUp.length, 'task')} on it {heldUp.length === 1 ? 'waits' : 'wait'} for
          them.
        {:else}
          is the bottleneck: on the critical chain, and {percent(100 * utilisation)} busy.
        {/if}
      {:else if shown.plan.tasks.length > 0}
        Nobody holds up the critical chain: links and dates set the end.
      {/if}
    </p>
    <ZoomControls {scale} />
  </div>
  <div class="people" class:narrow={selected}>
    <div class="grow">
      <SplitRows count={loads.length} rowHeight={60} fixedWidth={selected ? 340 : 400}>
        {#snippet table(view)}
          <div class="row head hint" style:height="{view.header}px">
            <span>Person or pool</span>{#if !selected}<span>Work</span>{/if}<span>Busy</span>
          </div>
          <div class="list" style:height="{view.height}px">
            {#each loads.slice(view.first, view.end) as load, offset (load.resource.id)}
              {@const { resource } = load}
              <button
                class="row"
                title={describe(resource)}
                aria-pressed={load === selected}
                style:top="{(view.first + offset) * view.rowHeight - view.scrollTop}px"
                onclick={() => (selectedId = resource.id)}
                ondblclick={() => (editing = resource)}
                onfocus={() => view.scrollTo(view.first + offset + 1)}
              >
                <span class="who">
                  <span class="inline">
                    <b class="truncate">{resource.name}</b>
                    {#if overloadsOf(load).length > 0}<span class="badge bad">Overloaded</span>
                    {:else if load === bottleneck}<span class="badge warn">{bottleneckLabel(load)}</span>{/if}
                  </span>
                  <span class="hint truncate">{describe(resource)}</span>
                </span>
                {#if !selected}<span>{formatDays(load.work, open.calendar)}</span>{/if}
                <Utilisation share={load.utilisation} />
              </button>
            {/each}
          </div>
        {/snippet}
        {#snippet chart(view)}<LoadChart {loads} {scale} {view} {open} {onreassign} />{/snippet}
      </SplitRows>
    </div>
    {#if selected}
      <PersonPanel
        bind:this={panel}
        {open}
        load={selected}
        {onshow}
        {onreassign}
        onedit={() => (editing = selected.resource)}
        onclose={() => (selectedId = null)}
      />
    {/if}
  </div>
{/if}

{#if moving}<ReassignDialog {open} {...moving} onclose={stopMoving} />{/if}
{#if editing}<ResourceDialog {open} resource={editing} onclose={() => (editing = null)} />{/if}

<style>
  .summary {
    padding-left: 8px;
  }
  b {
    font-weight: 600;
  }
  .people {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .list {
    position: relative;
    overflow: clip;
  }
  .row {
    display: grid;
    grid-template-columns: minmax(80px, 1fr) 76px 112px;
    align-items: center;
    justify-items: end;
    width: 100%;
    padding: 0 16px;
    border-bottom: 1px solid var(--line);
  }
  .narrow .row {
    grid-template-columns: minmax(80px, 1fr) 104px;
  }
  .row > :first-child {
    justify-self: stretch;
  }
  button.row {
    position: absolute;
    height: 60px;
  }
  button.row:hover {
    background: var(--surface-sunken);
  }
  button.row[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .head {
    align-items: end;
    padding-bottom: 4px;
    font-weight: 500;
  }
  .who {
    display: flex;
    flex-direction: column;
  }
</style>
