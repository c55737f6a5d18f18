<!-- The marks of dates that do not move, around the origin, for the chart and its legend. -->
<script lang="ts">
  const { look, late = false }: { look: 'event' | 'deadline'; late?: boolean } = $props();
</script>

{#if look === 'event'}
  <path class:late d="M0 8V-12l7 3l-7 3" />
{:else}
  <path class:late class="deadline" d="M-4.5 -12.5h9L0 -6z" />
{/if}

<style>
  path {
    fill: var(--text);
    stroke: var(--text);
    stroke-linejoin: round;
    stroke-width: 1.3;
  }
  .deadline {
    fill: var(--surface);
  }
  .late {
    fill: var(--bad);
    stroke: var(--bad);
  }
</style>
