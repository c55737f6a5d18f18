<!-- A change of the project's record, with the safe date before and after it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { JobOutput } from '../../src-shared/api/index.ts';
  import type { Outlook } from '../../src-shared/api/risk.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import type { TeamRecord } from '../../src-shared/model/project.ts';
  import { formatConfidence } from '../../src-shared/risk/distribution.ts';
  import { startJob } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { applyWithUndo } from './apply.ts';

  interface Props {
    open: OpenProject;
    /** Null while it is being simulated. */
    outlook: Outlook | null;
    record: TeamRecord | null;
    children: Snippet;
  }
  const { open, outlook, record, children }: Props = $props();
  let tried = $state.raw<JobOutput<'risk.tryRecord'> | null>(null);
  let error = $state('');

  $effect(() => {
    [tried, error] = [null, ''];
    if (!outlook) return;
    let wanted = true;
    const job = startJob('risk.tryRecord', { id: open.id, record }, () => {});
    job.result.then(
      (answer) => wanted && (tried = answer),
      (failure) => wanted && (error = messageOf(failure)),
    );
    return () => {
      wanted = false;
      job.stop();
    };
  });

  const level = $derived(formatConfidence(open.project.settings.confidence));
  const apply = () =>
    applyWithUndo(open, record ? 'Use the record' : 'Stop using the record', [
      { type: 'updateProject', changes: { settings: { ...open.project.settings, record } } },
    ]);
</script>

<div class="offer">
  <button class="button" disabled={record !== null && !tried} onclick={() => attempt(apply)}>
    {@render children()}
  </button>
  <span class="muted" role="status">
    {#if error}
      {error}
    {:else if !outlook || !tried}
      Simulating…
    {:else}
      {@const [before, after] = [outlook, tried].map(({ confident }) => formatDate(confident.promiseDate))}
      {#if before === after}
        The {level} date stays <b>{after}</b>
      {:else}
        The {level} date moves from {before} to <b>{after}</b>
      {/if}
    {/if}
  </span>
</div>

<style>
  .offer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 10px;
  }
  b {
    color: var(--text);
    font-weight: 600;
  }
</style>
