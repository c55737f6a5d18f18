<script lang="ts">
  import { InputError } from '../../src-shared/model/errors.ts';
  import type { Settings } from '../../src-shared/model/project.ts';
  import { formatConfidence } from '../../src-shared/risk/distribution.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Field from '../ui/Field.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { parseNumber } from './numbers.ts';

  const { open }: { open: OpenProject } = $props();
  const { settings } = $derived(open.project);
  const change = (changes: Partial<Settings>) =>
    open.update('Change settings', { settings: { ...settings, ...changes } });

  /** Takes 90%, 90 and 0.9 alike. */
  function parseConfidence(text: string): number {
    const value = Number(text.replace(',', '.').replace('%', ''));
    const share = value < 1 && !text.includes('%') ? value : value / 100;
    if (!(share > 0 && share < 1)) throw new InputError('Give a chance above 0% and below 100%.');
    return share;
  }

  type Choice = 'buffer' | 'chain' | 'method' | 'objective' | 'policy';
  const CHOICES: {
    [Key in Choice]: { label: string; hint?: string; options: Partial<Record<Required<Settings>[Key], string>> };
  } = {
    buffer: {
      label: 'Project buffer',
      options: {
        rsem: 'Root of summed squares',
        'cut-and-paste': 'Half the summed safety',
        confidence: 'Simulated, for a stated chance',
      },
    },
    policy: {
      label: 'In a simulation, people',
      options: { plan: 'Follow the plan, and stay free for urgent work', relay: 'Start whatever is ready' },
    },
    chain: {
      label: 'When several chains tie',
      options: { variance: 'Take the most uncertain', priority: 'Take the first in the order' },
    },
    objective: {
      label: 'Search for the earliest',
      options: { accm: 'End of the buffer', makespan: 'End of the work' },
    },
    method: {
      label: 'Search method',
      options: {
        best: 'Strongest',
        ga: 'Peng and Xu’s genetic algorithm',
        lft: 'Rule: latest finish',
        lst: 'Rule: latest start',
        est: 'Rule: earliest start',
        spt: 'Rule: shortest task',
        grd: 'Rule: greatest demand',
        grpw: 'Rule: greatest positional weight',
        mts: 'Rule: most successors',
      },
    },
  };
</script>

{#snippet choice(key: Choice)}
  <label class="field">
    <span>{CHOICES[key].label}</span>
    <select bind:value={() => settings[key] ?? 'plan', (value) => attempt(() => change({ [key]: value }))}>
      {#each Object.entries(CHOICES[key].options) as [value, label] (value)}<option {value}>{label}</option>{/each}
    </select>
  </label>
{/snippet}

<div class="pair">
  {@render choice('buffer')}
  {#if settings.buffer === 'rsem'}
    <Field
      label="Standard deviations"
      value={String(settings.sigmas)}
      oncommit={(text) => change({ sigmas: parseNumber(text, 0, 100) })}
    />
  {/if}
</div>
<div class="pair">
  <Field
    label="Chance for a safe date"
    hint="Sizes a simulated buffer."
    value={formatConfidence(settings.confidence)}
    oncommit={(text) => change({ confidence: parseConfidence(text) })}
  />
  <Field
    label="Correlation of overruns"
    hint="0: each by itself. 1: all together."
    value={String(settings.correlation)}
    oncommit={(text) => change({ correlation: parseNumber(text, 0, 1) })}
  />
</div>
{@render choice('policy')}
<div class="pair">{@render choice('chain')}{@render choice('objective')}</div>
<div class="pair">
  {@render choice('method')}
  <Field
    label="Random seed"
    value={String(settings.seed)}
    oncommit={(text) => change({ seed: Math.round(parseNumber(text, 0, 2 ** 31 - 1)) })}
  />
</div>
