<script lang="ts">
  import type { TaskChange } from '../../src-shared/model/edits.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { fixed, reassigned, staffingEdit } from '../../src-shared/model/people-edits.ts';
  import { needsOf } from '../../src-shared/model/people-notation.ts';
  import { teamOf } from '../../src-shared/model/people.ts';
  import type { Task } from '../../src-shared/model/project.ts';
  import { PeopleTrials, trialWords } from '../resources/trials.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';

  interface Props {
    open: OpenProject;
    task: Task;
    need: number;
    finishDate: string;
    hasStarted: boolean;
  }
  const { open, task, need, finishDate, hasStarted }: Props = $props();

  const team = $derived(teamOf(open.project));
  const assignment = $derived(task.assignments[need]);
  const name = $derived(team.get(assignment.resource)?.name);
  const people = $derived(
    team
      .candidatesFor(assignment)
      .flatMap(({ id }) => (task.assignments.some(({ resource }) => resource === id) ? [] : id)),
  );
  // svelte-ignore state_referenced_locally
  const trials = new PeopleTrials(open, () =>
    hasStarted || people.length === 0 ? null : { task: task.id, need, people },
  );
  const change = (label: string, made: TaskChange) => attempt(() => open.edit(label, [staffingEdit([made])]));
</script>

<section class="stack">
  <h3>Why {name}?</h3>
  <p>
    {#if hasStarted}
      {name} started it, and keeps it.
    {:else}
      The plan chose {name} for “{needsOf([assignment], team)[0].name}”, ending on {formatDate(finishDate, 'short')}.
      {#if people.length === 0}Nobody else can take it.{/if}
    {/if}
  </p>
  {#if !hasStarted && people.length > 0}
    <ul class="stack">
      {#each trials.results ?? [] as trial (trial.resource)}
        {@const other = team.get(trial.resource)?.name}
        <li class="notice">
          <b>With {other}:</b>
          {trialWords(trial, open.calendar)}
          {#if !('refusal' in trial)}
            <button class="link" onclick={() => change('Reassign', reassigned(task, need, trial.resource, team))}>
              Give it to {other}
            </button>
          {/if}
        </li>
      {:else}
        <li class="notice muted">Planning it with the others…</li>
      {/each}
      {#if trials.results && trials.results.length < people.length}
        <li class="hint">{people.length - trials.results.length} more could take it.</li>
      {/if}
    </ul>
  {/if}
  <div><button class="button" onclick={() => change('Fix people', fixed(task, need))}>Always {name}</button></div>
</section>

<style>
  section {
    --gap: 6px;
  }
  b {
    font-weight: 600;
  }
</style>
