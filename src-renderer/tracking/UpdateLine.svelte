<script lang="ts">
  import { tick } from 'svelte';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { formatDuration } from '../../src-shared/model/durations.ts';
  import type { Calendar, Resource } from '../../src-shared/model/project.ts';
  import { nameOf } from '../../src-shared/model/words.ts';
  import { stateOf } from '../../src-shared/tracking/news.ts';
  import {
    isOver,
    statesFor,
    takesReason,
    withLeft,
    type Draft,
    type RowState,
    type UpdateRow,
  } from './update-form.ts';

  interface Props {
    row: UpdateRow;
    people: string;
    /** Who has each of its needs in the project now, and who else there is. */
    planned: string[];
    resources: Resource[];
    calendar: Calendar;
    error: string;
    onchange: (change: Draft) => void;
  }
  const { row, people, planned, resources, calendar, error, onchange }: Props = $props();
  const { task, earlier, state, since } = $derived(row);
  const name = $derived(nameOf(task));
  const isMilestone = $derived(task.estimate === 0 && (!earlier || earlier.finished !== null));
  const wasDone = $derived(stateOf(earlier) === 'done');
  const done = $derived(state ? state === 'done' : wasDone);
  const before = $derived.by(() => {
    if (!earlier) return isMilestone ? 'Milestone' : `Estimated at ${formatDuration(task.estimate, calendar)}`;
    if (earlier.finished) return `${wasDone ? 'Done' : 'Cancelled'} on ${formatDate(earlier.finished, 'short')}`;
    return `${earlier.state ? 'Paused' : 'Running'}, had ${formatDuration(earlier.remaining, calendar)} left`;
  });

  const doers = $derived(row.people.length > 0 ? row.people : planned);

  /** The link gives way to the lists of people, and hands the focus to the first. */
  async function askWho({ currentTarget }: Event) {
    const heading = (currentTarget as HTMLElement).closest('th');
    onchange({ people: planned });
    await tick();
    heading?.querySelector('select')?.focus();
  }

  const STATE_WORDS: Record<RowState, string> = {
    '': 'No news',
    running: 'Running',
    done: 'Done',
    paused: 'Paused',
    reopened: 'Reopened',
    cancelled: 'Cancelled',
    unstarted: 'Not started',
  };

  function choose(chosen: RowState) {
    const keepsLeft = !isOver(state) && !isOver(chosen) && chosen !== '' && chosen !== 'unstarted';
    onchange({ state: chosen, left: keepsLeft ? row.left : '' });
  }
</script>

<tr data-update={task.id} class:explained={takesReason(state)}>
  <th scope="row">
    <p class="name">
      {name}
      {#if since}<span class="badge">{since === 'added' ? 'Added' : 'Deleted'} since</span>{/if}
    </p>
    <p class="hint">
      {[people, before].filter(Boolean).join(' · ')}
      {#if row.begun && planned.length > 0 && resources.length > 1 && row.people.length === 0}
        · <button class="link" aria-label="Someone else is doing {name}" onclick={askWho}> Someone else… </button>
      {/if}
    </p>
    {#if row.begun && row.people.length > 0}
      <div class="inline doers">
        {#each doers as person, need (need)}
          <select
            aria-label="Who is doing {name}{doers.length > 1 ? `, ${need + 1}` : ''}"
            bind:value={() => person, (chosen) => onchange({ people: doers.with(need, chosen) })}
          >
            {#each resources as { id, name } (id)}
              <option value={id} disabled={id !== person && doers.includes(id)}>{name}</option>
            {/each}
          </select>
        {/each}
      </div>
    {/if}
    {#if error}<p class="error" role="alert" {@attach (message) => message.scrollIntoView({ block: 'nearest' })}>
        {error}
      </p>{/if}
  </th>
  <td class="left">
    {#if !isMilestone}
      <input
        data-stop
        aria-label="Left of {name}"
        aria-invalid={error !== ''}
        autocomplete="off"
        placeholder={done || isOver(state)
          ? '0'
          : !earlier || state === 'unstarted'
            ? 'not started'
            : !state
              ? 'no news'
              : state === 'reopened'
                ? ''
                : 'as before'}
        value={row.left}
        oninput={({ currentTarget }) => onchange(withLeft(row, currentTarget.value))}
      />
    {/if}
  </td>
  <td class="done">
    <input
      type="checkbox"
      data-stop={isMilestone ? '' : undefined}
      aria-label="{name} is done"
      checked={done}
      onchange={({ currentTarget }) => choose(currentTarget.checked === wasDone ? '' : wasDone ? 'reopened' : 'done')}
    />
  </td>
  <td class="state">
    <select aria-label="State of {name}" class:muted={!state} bind:value={() => state, choose}>
      <option value="">{earlier ? STATE_WORDS[''] : STATE_WORDS.unstarted}</option>
      {#each statesFor(row) as value (value)}<option {value}>{STATE_WORDS[value]}</option>{/each}
    </select>
  </td>
  <td class="date">
    {#if row.begun}
      <input
        type="date"
        aria-label="{name} started on"
        bind:value={() => row.started, (started) => onchange({ started })}
      />
    {/if}
  </td>
  <td class="date">
    {#if isOver(state)}<input
        type="date"
        aria-label="{name} finished on"
        bind:value={() => row.finished, (finished) => onchange({ finished })}
      />{/if}
  </td>
</tr>
{#if takesReason(state)}
  <tr>
    <td></td>
    <td colspan="5">
      <div class="inline">
        <input
          class="grow"
          aria-label="Why {name} is {state}"
          placeholder="Reason"
          maxlength="500"
          bind:value={() => row.reason, (reason) => onchange({ reason })}
        />
        {#if state === 'paused'}
          <span class="hint">Resumes on, if known</span>
          <input
            type="date"
            aria-label="{name} resumes on"
            bind:value={() => row.resumes, (resumes) => onchange({ resumes })}
          />
        {/if}
      </div>
    </td>
  </tr>
{/if}

<style>
  .name {
    font-weight: 500;
    overflow-wrap: anywhere;
  }
  .left {
    width: 112px;
  }
  .left input {
    width: 100%;
  }
  .explained > * {
    border-bottom: 0;
  }
  .explained + tr td {
    padding-top: 0;
  }
  .state {
    width: 128px;
  }
  select {
    width: 100%;
  }
  .doers {
    margin-top: 4px;
  }
  .doers select {
    width: 150px;
  }
  .done {
    width: 52px;
  }
  .date {
    width: 152px;
  }
</style>
