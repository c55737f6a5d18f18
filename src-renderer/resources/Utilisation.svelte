<script lang="ts">
  const { share }: { share: number } = $props();
</script>

<span class="inline" title="Work as a share of their own working time before the project ends">
  <span class="track"><span style:width="{Math.min(100, share * 100)}%"></span></span>
  <span class="figure">{Math.round(share * 100)}%</span>
</span>

<style>
  .track {
    display: flex;
    width: 48px;
    height: 5px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
  }
  .track span {
    background: var(--task-line);
  }
  .figure {
    width: 36px;
    text-align: right;
  }
</style>
