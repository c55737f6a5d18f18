<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import { formatDate, isPlainDate, today, type PlainDate } from '../../src-shared/model/dates.ts';
  import { InputError, messageOf } from '../../src-shared/model/errors.ts';
  import { byId } from '../../src-shared/model/project.ts';
  import { isSame } from '../../src-shared/model/same.ts';
  import { reportDateOf, stateOf } from '../../src-shared/tracking/news.ts';
  import { call, CallError } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { hasCommandKey } from '../ui/keys.ts';
  import LongList from '../ui/LongList.svelte';
  import { toasts } from '../ui/toasts.svelte.ts';
  import { basisOf, reportOf, updateRows, type Draft } from './update-form.ts';
  import UpdateLine from './UpdateLine.svelte';

  const props: { open: OpenProject; correcting?: PlainDate; onclose: () => void } = $props();
  // The form is about the project as it was when it opened, even if an undo takes the commit away behind it.
  // svelte-ignore state_referenced_locally
  const { open, correcting, onclose } = props;
  const { project } = open.snapshot;
  const [{ tracking, progress }, forecast] = [project, open.plan];

  const tasks = byId(project.tasks);
  const drafts = new SvelteMap<string, Draft>();
  let date = $state(correcting ?? [reportDateOf(project, today()), forecast.startDate].sort()[1]);
  let query = $state('');
  let fault = $state<{ task?: string; message: string } | null>(null);
  let table = $state<HTMLElement>();

  const basis = $derived(basisOf(project, date));
  const { scope } = $derived(basis);
  const resources = $derived(byId([...project.resources, ...scope.resources]));
  const rows = $derived(updateRows(basis, forecast, drafts));
  const peopleOf = ({ task }: (typeof rows)[number]) =>
    task.assignments.map(({ resource }) => resources.get(resource)?.name).join(', ');
  const shown = $derived.by(() => {
    const text = query.trim().toLowerCase();
    return rows.filter((row) =>
      text ? `${row.task.id} ${row.task.name} ${peopleOf(row)}`.toLowerCase().includes(text) : row.due,
    );
  });
  const exists = $derived((tracking?.statuses ?? [progress]).some((status) => status?.date === date));
  const silent = $derived(rows.filter(({ earlier, state }) => stateOf(earlier) === 'running' && !state).length);

  async function save() {
    let task: string | undefined;
    try {
      const latest = open.snapshot.project;
      if (!isSame([latest.tracking?.statuses, latest.progress], [tracking?.statuses, progress])) {
        throw new InputError('The updates were changed elsewhere meanwhile. Close this and start again.');
      }
      const news = rows.filter(({ state }) => state);
      const reports = news.map((row) => ((task = row.task.id), reportOf(row, scope)));
      task = undefined;
      const { minutesPerDay } = scope.calendar;
      await open.change((ref) => call('tracking.update', { ...ref, date, reports, minutesPerDay }));
      onclose();
    } catch (error) {
      if (error instanceof CallError) task = error.place?.task;
      [fault, query] = [{ task, message: messageOf(error) }, ''];
    }
  }

  async function remove() {
    await open.change((ref) => call('tracking.removeUpdate', { ...ref, date }));
    toasts.show(`The update of ${formatDate(date)} was deleted.`, { label: 'Undo', run: () => open.undo() });
    onclose();
  }

  /** Enter goes from line to line, so that a whole update can be typed without a pause. */
  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    const { target } = event;
    const stops = [...(table?.querySelectorAll<HTMLElement>('[data-stop]') ?? [])];
    const next = stops.find(
      (stop) =>
        stop.closest('tr') !== target.closest('tr') &&
        target.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    if (hasCommandKey(event)) void save();
    else (next ?? document.getElementById('save-update'))?.focus();
  }
</script>

<svelte:window {onkeydown} />

<Dialog
  title={!tracking ? 'What is done so far' : exists && date < today() ? 'Correct an update' : 'Update'}
  width={980}
  guarded={drafts.size > 0}
  {onclose}
>
  <div class="inline top">
    <label class="field">
      <span>As of the end of</span>
      <input
        type="date"
        required
        value={date}
        oninput={({ currentTarget: { value } }) => isPlainDate(value) && (date = value)}
      />
    </label>
    <p class="grow hint">
      For each task, type how much is left, or 0 if it is done, then Enter. Dates are filled in from the forecast: check
      them. To reopen a finished task, find it.
    </p>
    <input
      type="search"
      aria-label="Find any task or person"
      placeholder="Find any task or person"
      bind:value={query}
    />
  </div>
  <div class="lines stack" bind:this={table}>
    <LongList items={shown} first={60}>
      {#snippet children(lines)}
        <table class="table">
          <thead><tr><th>Task</th><th>Left</th><th>Done</th><th>State</th><th>Started</th><th>Finished</th></tr></thead>
          <tbody>
            {#each lines as row (row.task.id)}
              {@const { id } = row.task}
              <UpdateLine
                {row}
                people={peopleOf(row)}
                planned={tasks.get(id)?.assignments.map(({ resource }) => resource) ?? []}
                resources={project.resources}
                calendar={scope.calendar}
                error={fault?.task === id ? fault.message : ''}
                onchange={(change) => (drafts.set(id, { ...drafts.get(id), ...change }), (fault = null))}
              />
            {:else}
              <tr>
                <td colspan="6" class="muted">
                  {query ? 'No task matches.' : 'Nothing is running or ready on this date.'}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/snippet}
    </LongList>
  </div>
  {#if fault && !shown.slice(0, 60).some(({ task }) => task.id === fault?.task)}<p class="notice bad" role="alert">
      {fault.message}
    </p>{/if}
  {#snippet footer()}
    {#if exists}<button
        class="button quiet"
        onclick={() => remove().catch((error) => (fault = { message: messageOf(error) }))}
      >
        Delete this update
      </button>{/if}
    <p class="grow hint">
      {#if silent > 0}{silent === 1
          ? 'One running task has no news, and keeps its'
          : `${silent} running tasks have no news, and keep their`} last remainder.{/if}
    </p>
    <button class="button" onclick={onclose}>Cancel</button>
    <button id="save-update" class="button primary" onclick={save}>Save update</button>
  {/snippet}
</Dialog>

<style>
  .top {
    align-items: end;
    gap: 16px;
  }
  .top input[type='search'] {
    flex: none;
    width: 190px;
  }
  .lines {
    height: min(56vh, 560px);
    overflow-y: auto;
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--surface-raised);
  }
</style>
