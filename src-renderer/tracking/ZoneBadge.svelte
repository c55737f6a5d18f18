<script lang="ts">
  import { atRiskWords, zoneWords, type Signal } from '../../src-shared/tracking/wording.ts';
  import { SIGNAL_TONES } from './zone-tones.ts';

  const { zone, datesAtRisk = 0 }: { zone: Signal; datesAtRisk?: number } = $props();
  const HINTS: Partial<Record<Signal, string>> = {
    stale: 'The last news is over a week old',
    conflict: 'In the green zone of the fever chart, which does not count fixed dates',
  };
</script>

<span
  class="badge {zone === 'conflict' ? '' : SIGNAL_TONES[zone]}"
  data-zone={zone}
  title={HINTS[zone] ?? `In the ${zone} zone of the fever chart`}
>
  {zoneWords(zone)}
</span>
{#if datesAtRisk > 0}
  <span class="badge bad" title="The forecast does not keep a deadline, an event or someone’s last day">
    {atRiskWords(datesAtRisk)}
  </span>
{/if}
