<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { onMount } from 'svelte';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';
  import ZoomControls from '../gantt/ZoomControls.svelte';
  import SaveImage from '../print/SaveImage.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { handleCommands, runCommand, withKeys } from '../state/commands.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { rowMenu } from '../tasks/row-actions.ts';
  import { stateFilters } from '../tasks/row-filter.ts';
  import type { Sheet } from '../tasks/sheet.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import type { PlanSearch } from './plan-search.svelte.ts';
  import type { ShownPlan } from './shown-plan.svelte.ts';

  let { sheet, shown, scale, search }: { sheet: Sheet; shown: ShownPlan; scale: TimeScale; search: PlanSearch } =
    $props();
  const { open } = $derived(sheet);
  let find = $state<HTMLInputElement>();

  onMount(() => handleCommands({ find: () => find?.select(), toggleInspector: () => preferences.toggle('inspector') }));

  function onkeydown(event: KeyboardEvent) {
    if (event.key === 'Escape') sheet.setFilter({ query: '' });
    if (!['Escape', 'Enter', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    sheet.view?.focus();
  }
</script>

<div class="toolbar">
  <Menu label="Rows" class="button" items={rowMenu(sheet)} refocus={() => sheet.view?.focus()}>
    Rows <ChevronDown />
  </Menu>
  <input
    bind:this={find}
    type="search"
    aria-label="Find tasks"
    placeholder="Find"
    title={withKeys('Find by name, person or note', 'find')}
    bind:value={() => sheet.filter.query, (query) => sheet.setFilter({ query })}
    {onkeydown}
  />
  <select
    aria-label="Filter by state"
    class:on={sheet.filter.state}
    bind:value={() => sheet.filter.state, (state) => sheet.setFilter({ state })}
  >
    <option value="">All tasks</option>
    {#each stateFilters(Boolean(open.baseline)) as [value, label] (value)}<option {value}>{label}</option>{/each}
  </select>
  <select
    aria-label="Filter by person"
    class:on={sheet.filter.resource}
    bind:value={() => sheet.filter.resource, (resource) => sheet.setFilter({ resource })}
  >
    <option value="">Everyone</option>
    {#each open.project.resources as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
  <div class="grow"></div>
  {#if search.offer}
    {@const { offer } = search}
    {@const moved = search.reassignments(offer)}
    {@const words = search.headline(offer) + (moved > 0 ? `, ${moved} reassigned` : '')}
    <button
      class="button primary offer"
      aria-label="{words}: apply"
      title="{search.headline(offer)}. {search.describeChanges(offer)}"
      onclick={() => attempt(() => search.apply(offer))}
    >
      <span class="truncate">{words}</span>: apply
    </button>
  {/if}
  <button
    class="button"
    disabled={shown.plan.tasks.length < 2}
    title={withKeys('Search longer for a shorter plan', 'optimise')}
    onclick={() => runCommand('optimise')}
  >
    {open.baseline ? 'Re-plan' : 'Optimise'}
  </button>
  {#if !open.baseline}<Segmented
      label="Schedule"
      bind:value={() => shown.schedule, (schedule) => shown.show(schedule)}
      options={[
        { value: 'active', label: 'Active', title: 'Every task as early as possible' },
        {
          value: 'classic',
          label: 'Classic',
          title: 'For comparison: tasks off the chain start as late as their buffers allow',
        },
      ]}
    />
  {/if}
  <ZoomControls {scale} />
  <button
    class="button icon"
    aria-label="Load charts"
    title="Show each person’s load under the chart"
    aria-pressed={preferences.values.load}
    onclick={() => preferences.toggle('load')}
  >
    <ChartColumn />
  </button>
  <SaveImage {open} chart="gantt" />
  <CommandButton command="toggleInspector" label="Inspector" icon={PanelRight} pressed={preferences.values.inspector} />
</div>

<style>
  input {
    flex: 0 1 170px;
    min-width: 60px;
  }
  select {
    max-width: 150px;
    field-sizing: content;
    min-width: 70px;
    padding-right: 6px;
  }
  .offer {
    flex: 0 1 auto;
    gap: 0;
    min-width: 90px;
  }
  .on {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
