<script lang="ts">
  import { addDays, formatDate } from '../../src-shared/model/dates.ts';
  import { formatChance, formatConfidence } from '../../src-shared/risk/distribution.ts';
  import { recordWords } from '../../src-shared/risk/record.ts';
  import { runCommand } from '../state/commands.ts';
  import { day } from '../state/day.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Figure from '../ui/Figure.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import type { ProjectRisk } from './project-risk.svelte.ts';
  import { chanceTone } from './words.ts';

  const { open, risk }: { open: OpenProject; risk: ProjectRisk } = $props();
  const { last, current, error } = $derived(risk.outlook);
  const { chance, saferDate } = $derived(risk);
  const level = $derived(formatConfidence(open.project.settings.confidence));
  // A plan that is not committed has no zone to lose, but its chance ages all the same.
  const asOf = $derived(open.project.progress?.date ?? open.project.startDate);
  const isOld = $derived(!open.baseline && asOf < addDays(day.date, -7));
  const { record } = $derived(open.project.settings);
</script>

<Figure
  label="Chance"
  value={!error && last && chance !== null ? formatChance(chance, last.end) : '–'}
  tone={current && chance !== null && !isOld ? chanceTone(chance) : undefined}
  hint={error ||
    `How often the work ended by the promise date, in a simulation of the plan${record ? `, adjusted by ${recordWords(record)}` : ''}.`}
>
  <span class="note" class:stale={!current}>
    {#if risk.outOfDate}
      <button class="link" title="The chance is not known until there is news" onclick={() => runCommand('update')}>
        No news for {risk.outOfDate.days} days
      </button>
    {:else if error}
      <button class="link" onclick={() => risk.outlook.retry()}>Failed: try again</button>
    {:else if !current}
      Simulating…
    {:else if saferDate}
      <button
        class="link"
        title="Promise {formatDate(saferDate, 'long')}, and size the buffer by simulation from now on"
        onclick={() => attempt(() => risk.takeSaferDate())}
      >
        Take {level}: {formatDate(saferDate, 'short')}
      </button>
    {:else if risk.finished}
      The work is done
    {:else if isOld}
      As of {formatDate(asOf, 'short')}, with no news since
    {:else if current.end.certain}
      Nothing is uncertain
    {:else}
      <button class="link" title="Open the Risk view" onclick={() => runCommand('showRisk')}>
        {level} by {formatDate(current.confident.promiseDate, 'short')}
      </button>
    {/if}
  </span>
</Figure>

<style>
  :global([data-figure]):has(.stale) {
    color: var(--text-muted);
  }
  /* The note changes after every edit, and must not push the other figures about. */
  .note {
    display: inline-block;
    min-width: 9em;
  }
</style>
