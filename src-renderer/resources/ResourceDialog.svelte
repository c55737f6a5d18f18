<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { isPlainDate } from '../../src-shared/model/dates.ts';
  import { applyEdits, type Edit } from '../../src-shared/model/edits.ts';
  import { InputError, messageOf } from '../../src-shared/model/errors.ts';
  import { distinctRoles, rolesIn } from '../../src-shared/model/people-edits.ts';
  import type { Resource } from '../../src-shared/model/project.ts';
  import { isSame } from '../../src-shared/model/same.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import { applyWithUndo } from '../risk/apply.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Weekdays from '../ui/Weekdays.svelte';

  const { open, resource, onclose }: { open: OpenProject; resource: Resource; onclose: () => void } = $props();
  const form = $props.id();

  // svelte-ignore state_referenced_locally
  const [draft, isNew] = $state([structuredClone(resource), !open.project.resources.includes(resource)]);
  // svelte-ignore state_referenced_locally
  const typed = $state({
    roles: resource.roles?.join(', ') ?? '',
    focus: Number((100 * (resource.focus ?? 1)).toFixed(4)),
  });
  const known = $derived(rolesIn(open.project));
  let error = $state('');

  async function apply(change: () => Promise<unknown>) {
    try {
      await change();
      onclose();
    } catch (refusal) {
      error = messageOf(refusal);
    }
  }

  function saved(): Edit {
    if (
      !isSame(
        open.project.resources.find(({ id }) => id === resource.id),
        isNew ? undefined : resource,
      )
    ) {
      throw new InputError('This was changed in another window meanwhile. Close it and start again.');
    }
    const name = draft.name.trim();
    const taken = open.project.resources.some(
      (other) => other.id !== draft.id && other.name.toLowerCase() === name.toLowerCase(),
    );
    if (!name || taken) throw new InputError(name ? `Someone else is already called ${name}.` : 'Give a name.');
    const leave = draft.leave
      .filter(({ from, to }) => from || to)
      .map(({ from, to }) => ({ from: from || to, to: to || from }));
    const [from, until] = [draft.from || null, draft.until || null];
    const odd = [from, until, ...leave.flatMap(Object.values)].find((date) => date && !isPlainDate(date));
    if (odd) throw new InputError(`The date ${odd} is not between the years 1900 and 2999.`);
    leave.sort((a, b) => a.from.localeCompare(b.from));
    // A role from a file may hold a comma, so an untouched list is not read again.
    const roles =
      typed.roles === resource.roles?.join(', ') ? resource.roles : distinctRoles(typed.roles.split(/[,;、，]/));
    const days = draft.days?.includes(false) ? [...draft.days] : null;
    const { id, capacity } = draft;
    return {
      type: 'putResource',
      resource: { id, name, capacity, leave, roles, days, focus: typed.focus / 100, from, until },
    };
  }

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    void apply(() => open.edit(isNew ? 'Add person' : 'Edit person', [saved()]));
  }

  /** A task with nobody on it waits for nobody, so the plan may look better than it is. */
  function remove() {
    const edits: Edit[] = [{ type: 'removeResource', id: resource.id }];
    const { tasks } = open.project;
    const short = applyEdits(open.project, edits).tasks.filter(
      ({ assignments }, row) => assignments.length < tasks[row].assignments.length,
    );
    const left = short.length > 0 ? ` Nobody takes their place on ${counted(short.length, 'task')}.` : '';
    return applyWithUndo(open, 'Remove person', edits, `Removed ${resource.name}.${left}`);
  }
</script>

<Dialog title={isNew ? 'Add a person or pool' : resource.name} width={480} {onclose}>
  <form id={form} class="stack" {onsubmit}>
    <div class="inline">
      <label class="field grow"><span>Name</span><input required bind:value={draft.name} /></label>
      <label class="field capacity">
        <span>Capacity</span><input type="number" required min="0.01" step="any" bind:value={draft.capacity} />
      </label>
    </div>
    <p class="hint">Capacity is 1 for a person, 3 for a pool of three, 0.5 for someone who only takes tasks at 50%.</p>
    <label class="field">
      <span>Roles</span><input placeholder="Backend, Review" bind:value={typed.roles} />
      <span class="hint">
        A task for “any {known[0] ?? 'Backend'}” can go to anyone with that role.{known.length > 0
          ? ` In use: ${known.slice(0, 12).join(', ')}.`
          : ''}
      </span>
    </label>
    <Weekdays
      days={draft.days ?? Array.from({ length: 7 }, () => true)}
      within={open.project.calendar.workdays}
      onchange={(days) => (draft.days = days)}
    />
    <div class="inline">
      <label class="field grow"><span>First day</span><input type="date" bind:value={draft.from} /></label>
      <label class="field grow"><span>Last day</span><input type="date" bind:value={draft.until} /></label>
      <label class="field capacity">
        <span>Focus, %</span><input type="number" required min="1" max="100" step="any" bind:value={typed.focus} />
      </label>
    </div>
    <p class="hint">Focus is the share of their time for planned work. At 80%, a 4-day task takes 5 days.</p>
    <h3>Leave</h3>
    {#each draft.leave as period, index (period)}
      <div class="inline">
        <input class="grow" type="date" aria-label="First day off" bind:value={period.from} />
        <span class="muted">to</span>
        <input class="grow" type="date" aria-label="Last day off" bind:value={period.to} />
        <button
          type="button"
          class="button icon"
          aria-label="Remove this leave"
          onclick={() => draft.leave.splice(index, 1)}
        >
          <X />
        </button>
      </div>
    {:else}
      <p class="hint">None. A task stretches over the days that its people are away.</p>
    {/each}
    <div>
      <button type="button" class="button" onclick={() => draft.leave.push({ from: '', to: '' })}>Add leave</button>
    </div>
    {#if error}<p class="notice bad" role="alert" {@attach (message) => message.scrollIntoView({ block: 'nearest' })}>
        {error}
      </p>{/if}
  </form>
  {#snippet footer()}
    {#if !isNew}
      <button class="button quiet" onclick={() => apply(remove)}> Remove from project </button>
    {/if}
    <span class="grow"></span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" {form}>{isNew ? 'Add' : 'Save'}</button>
  {/snippet}
</Dialog>

<style>
  .capacity {
    width: 90px;
  }
</style>
