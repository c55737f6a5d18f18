<script lang="ts">
  import { SIGNAL_WORDS, type Signal } from '../../src-shared/tracking/wording.ts';
  import { ZONE_TONES } from './zone-tones.ts';

  const { zone }: { zone: Signal } = $props();
</script>

<span
  class="badge {zone === 'stale' ? 'warn' : ZONE_TONES[zone]}"
  data-zone={zone}
  title={zone === 'stale' ? 'The last news is over a week old' : `In the ${zone} zone of the fever chart`}
>
  {SIGNAL_WORDS[zone]}
</span>
