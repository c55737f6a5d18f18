<script lang="ts">
  import type { PlainDate } from '../../src-shared/model/dates.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { call } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { signedDays } from '../../src-shared/model/words.ts';

  const { open, date }: { open: OpenProject; date: PlainDate | null } = $props();
  const causes = $derived(call('tracking.causes', { id: open.snapshot.id, date }));
</script>

{#await causes}
  <p class="muted">Working it out…</p>
{:then found}
  <ul aria-label="Causes">
    {#each found as { subject, event, days, news }, index (index)}
      <li class="inline">
        <span class="grow">
          <b>{subject}</b>
          {#if news}<mark data-news={news}>{event}</mark>{:else}{event}{/if}
        </span>
        <span style:color="var(--{days > 0 ? 'bad' : days < 0 ? 'good' : 'text-muted'})">{signedDays(days)}</span>
      </li>
    {:else}
      <li class="muted">Nothing moved the end.</li>
    {/each}
  </ul>
{:catch error}
  <p class="error" role="alert">{messageOf(error)}</p>
{/await}

<style>
  mark {
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 500;
  }
  b {
    font-weight: 500;
  }
</style>
