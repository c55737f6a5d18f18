<script lang="ts">
  const { shown }: { shown: boolean } = $props();
</script>

{#if shown}<span class="badge warn">Guess</span>{/if}

<style>
  span {
    flex: none;
    margin: -3px 0 -3px 6px;
  }
</style>
