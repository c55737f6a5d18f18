<script lang="ts">
  import type { Snapshot } from '../../src-shared/api/projects.ts';
  import { PAPERS } from '../../src-shared/report/paper.ts';
  import { SCHEDULE_COLUMNS, type ColumnKey } from '../../src-shared/report/schedule-columns.ts';
  import { stateFilters } from '../tasks/row-filter.ts';
  import Segmented from '../ui/Segmented.svelte';
  import type { Choices, DocumentKind, Selection } from './choices.ts';
  import { DOCUMENTS } from './documents.ts';

  interface Props {
    snapshot?: Snapshot;
    kind: DocumentKind;
    choices: Choices;
    selection: Selection;
  }
  let { snapshot, kind = $bindable(), choices = $bindable(), selection = $bindable() }: Props = $props();

  const columns = $derived(
    (Object.keys(SCHEDULE_COLUMNS) as ColumnKey[]).filter(
      (key) => snapshot && (SCHEDULE_COLUMNS[key].applies?.(snapshot.project) ?? true),
    ),
  );

  // A bound group would forget the columns that this project does not offer.
  function toggle(key: ColumnKey) {
    const others = choices.columns.filter((other) => other !== key);
    choices.columns = choices.columns.includes(key) ? others : [...others, key];
  }
</script>

<label class="field">
  <span>Document</span>
  <select bind:value={kind}>
    {#each Object.entries(DOCUMENTS) as [value, label] (value)}
      <option {value} disabled={!snapshot && value !== 'portfolio'}>{label}</option>
    {/each}
  </select>
</label>
<div class="inline">
  <label class="field grow">
    <span>Paper</span>
    <select bind:value={choices.paper}>
      {#each Object.entries(PAPERS) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
    </select>
  </label>
  <div class="field">
    <span aria-hidden="true">Orientation</span>
    {#key kind}
      <Segmented
        label="Orientation"
        options={[
          { value: 'portrait', label: 'Portrait' },
          { value: 'landscape', label: 'Landscape' },
        ]}
        bind:value={choices.orientations[kind]}
      />
    {/key}
  </div>
</div>

{#if kind === 'schedule'}
  <label class="field">
    <span>Time scale</span>
    <select bind:value={choices.scale}>
      <option value="fit">Fit to the page’s width</option>
      <option value="months">Tile across pages, by month</option>
      <option value="weeks">Tile across pages, by week</option>
      <option value="days">Tile across pages, by day</option>
    </select>
  </label>
{/if}
{#if snapshot && (kind === 'schedule' || kind === 'workLists')}
  <div class="inline">
    <label class="field grow"><span>From</span><input type="date" bind:value={selection.from} /></label>
    <label class="field grow"><span>To</span><input type="date" bind:value={selection.to} /></label>
  </div>
  <label class="field">
    <span>Person</span>
    <select bind:value={selection.resource}>
      <option value="">Everyone</option>
      {#each snapshot.project.resources as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
{/if}
{#if snapshot && kind === 'schedule'}
  <label class="field">
    <span>Tasks</span>
    <select bind:value={selection.state}>
      <option value="">All tasks</option>
      {#each stateFilters(snapshot.tracking !== null) as [value, label] (value)}<option {value}>{label}</option>{/each}
    </select>
  </label>
  <label class="field">
    <span>Containing</span><input type="text" placeholder="Any words" bind:value={selection.query} />
  </label>
  <div class="field" role="group" aria-label="Columns">
    <span aria-hidden="true">Columns</span>
    <div class="columns">
      {#each columns as key (key)}
        <label class="inline">
          <input
            type="checkbox"
            checked={choices.columns.includes(key)}
            onchange={() => toggle(key)}
          />{SCHEDULE_COLUMNS[key].title}
        </label>
      {/each}
    </div>
  </div>
{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 5px;
  }
  [type='checkbox'] {
    margin: 0;
  }
</style>
