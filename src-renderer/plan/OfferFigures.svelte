<!-- What an offer does to the promise, its chance and the safe date. -->
<script lang="ts">
  import type { Comparison } from '../../src-shared/api/projects.ts';
  import { formatDate, type PlainDate } from '../../src-shared/model/dates.ts';
  import { formatChance, formatConfidence } from '../../src-shared/risk/distribution.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';

  const { open, comparison, slim = false }: { open: OpenProject; comparison: Comparison; slim?: boolean } = $props();
  const { before, after } = $derived(comparison);
  const safe = $derived(`${formatConfidence(open.project.settings.confidence)} date`);

  function dates(label: string, from: PlainDate, to: PlainDate) {
    const style = from.slice(0, 4) === to.slice(0, 4) ? 'short' : 'medium';
    return { label, from: formatDate(from, style), to: formatDate(to, style), isBetter: to < from };
  }
  const figures = $derived([
    dates('Promise', before.promiseDate, after.promiseDate),
    {
      label: 'Its chance',
      from: formatChance(before.chance, before),
      to: formatChance(after.chance, after),
      isBetter: after.chance > before.chance,
    },
    dates(safe, before.safeDate, after.safeDate),
  ]);
</script>

<dl class:slim>
  {#each figures as { label, from, to, isBetter } (label)}
    <div data-offer={label}>
      <dt>{label}</dt>
      <dd>
        {#if from === to}<b>{to}</b>, as now{:else}
          {from} <span aria-hidden="true">→</span><span class="visually-hidden">becomes</span>
          <b style:color="var(--{isBetter ? 'good' : 'warn'})">{to}</b>
        {/if}
      </dd>
    </div>
  {/each}
</dl>
{#if after.safeDate > before.safeDate}
  <p class="notice warn" role="alert">
    This makes the {safe} later: {formatDate(after.safeDate, 'long')}, in place of {formatDate(
      before.safeDate,
      'long',
    )}. The plan would hold less well when tasks overrun.
  </p>
{/if}

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 32px;
    white-space: nowrap;
  }
  dt {
    color: var(--text-muted);
    font-size: 11.5px;
  }
  b {
    font-weight: 600;
  }
  .slim {
    column-gap: 20px;
  }
  .slim div {
    display: flex;
    gap: 6px;
  }
  .slim dt {
    font-size: inherit;
  }
</style>
