<script lang="ts">
  import type { Booking } from '../../src-shared/chart/load.ts';
  import { reassigned, staffingEdit } from '../../src-shared/model/people-edits.ts';
  import { teamOf } from '../../src-shared/model/people.ts';
  import { nameOf } from '../../src-shared/model/words.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { effectTone, PeopleTrials, trialWords } from './trials.svelte.ts';

  const props: { open: OpenProject; booking: Booking; to?: string; onclose: (moved?: Promise<void>) => void } =
    $props();
  // svelte-ignore state_referenced_locally
  const { open, booking, to, onclose } = props;
  const { row, need } = booking;
  const form = $props.id();

  const team = $derived(teamOf(open.project));
  const task = $derived(open.project.tasks.find(({ id }) => id === row.task.id));
  const from = row.task.assignments[need];
  const others = $derived(open.project.resources.filter(({ id }) => id !== from.resource));
  let person = $state(to ?? likeliest() ?? '');
  const trials = new PeopleTrials(open, () => (person ? { task: row.task.id, need, people: [person] } : null));
  const trial = $derived(trials.results?.at(0));
  const isPossible = $derived(trial && !('refusal' in trial));

  /** Another candidate, or else someone with the same role, or else anyone who is not on the task. */
  function likeliest(): string | undefined {
    const colleagues = (team.get(from.resource)?.roles ?? []).flatMap((role) => team.withRole(role));
    return [...team.candidatesFor(from), ...colleagues, ...others].find(
      ({ id }) => !row.task.assignments.some(({ resource }) => resource === id),
    )?.id;
  }

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (!task || !isPossible) return;
    onclose(attempt(() => open.edit('Reassign', [staffingEdit([reassigned(task, need, person, team)])])));
  }
</script>

<Dialog title="Reassign {nameOf(row.task)}" width={440} onclose={() => onclose()}>
  <form id={form} class="stack" {onsubmit}>
    <label class="field">
      <span>From {team.get(from.resource)?.name} to</span>
      <select bind:value={person}>
        {#each others as { id, name, roles } (id)}
          <option value={id}>{name}{roles?.length ? ` (${roles.join(', ')})` : ''}</option>
        {/each}
      </select>
    </label>
    <p class="notice {trial ? ('refusal' in trial ? 'bad' : effectTone(trial)) : ''}" role="status">
      {trial ? trialWords(trial, open.calendar) : person ? 'Planning it…' : 'There is nobody else to take it.'}
    </p>
    {#if row.tracked?.news && person}
      <p class="hint">It has started. {team.get(person)?.name} takes over what is left, and is listed for all of it.</p>
    {:else if from.choice && person}
      <p class="hint">
        {team.isCandidate({ ...from, resource: person })
          ? 'It stays a choice, so a later search may offer someone else.'
          : `${team.get(person)?.name} is not one of its candidates, so it will no longer be a choice.`}
      </p>
    {/if}
  </form>
  {#snippet footer()}
    <button class="button" onclick={() => onclose()}>Cancel</button>
    <button class="button primary" {form} disabled={!isPossible}>Reassign</button>
  {/snippet}
</Dialog>

<style>
  .notice {
    min-height: 54px;
  }
</style>
