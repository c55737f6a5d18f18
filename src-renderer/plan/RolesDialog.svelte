<script lang="ts">
  import type { RolesTrial } from '../../src-shared/api/staffing.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import { effectTone, effectWords } from '../resources/trials.svelte.ts';
  import { startJob } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import OfferFigures from './OfferFigures.svelte';

  const { open, tasks, onclose }: { open: OpenProject; tasks: string[]; onclose: () => void } = $props();
  let trial = $state.raw<RolesTrial | null>(null);
  let error = $state('');

  const revision = $derived(open.saving ? null : open.snapshot.revision);
  $effect(() => {
    [trial, error] = [null, ''];
    if (revision === null) return;
    let wanted = true;
    const job = startJob('staffing.tryRoles', { id: open.id, tasks });
    job.result.then(
      (found) => wanted && (trial = found),
      (failure: unknown) => wanted && (error = messageOf(failure)),
    );
    return () => {
      wanted = false;
      job.stop();
    };
  });

  function apply() {
    const edits = trial?.edits ?? [];
    void attempt(() => open.edit('Anyone with their role', edits));
    onclose();
  }
</script>

<Dialog title="Anyone with their role" width={460} {onclose}>
  <p>Each person named on the selected tasks gives way to their role, and the plan chooses among those who have it.</p>
  {#if error}
    <p class="notice warn" role="alert">{error}</p>
  {:else}
    <p class="notice {trial ? effectTone(trial) : ''}" role="status">
      {#if trial}
        <b>The project {effectWords(trial, open.calendar)}.</b><br />
        Opens {counted(trial.opened, 'task')} to a role. In the whole plan, {trial.moved
          ? counted(trial.moved, 'task')
          : 'no task'} would change hands.
      {:else}Trying other people…{/if}
    </p>
    {#if trial}<OfferFigures {open} comparison={trial.comparison} />{/if}
  {/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={!trial} onclick={apply}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .notice {
    min-height: 54px;
  }
  b {
    font-weight: 600;
  }
</style>
