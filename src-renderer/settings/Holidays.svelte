<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatDate, isPlainDate } from '../../src-shared/model/dates.ts';
  import { InputError, messageOf } from '../../src-shared/model/errors.ts';
  import type { Holiday } from '../../src-shared/model/project.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import PublicHolidays from './PublicHolidays.svelte';

  const { open }: { open: OpenProject } = $props();
  const { calendar } = $derived(open.project);

  let picking = $state(false);
  let draft = $state<Holiday>({ date: '', name: '', yearly: false });
  let error = $state('');

  async function change(label: string, list: () => Holiday[]) {
    try {
      const byDate = new Map(list().map((holiday) => [holiday.date, holiday]));
      const holidays = [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date));
      await open.update(label, { calendar: { ...calendar, holidays } });
      error = '';
    } catch (refusal) {
      error = messageOf(refusal);
    }
  }

  function addPublic(found: Holiday[]) {
    picking = false;
    void change('Add public holidays', () => [...found, ...calendar.holidays]);
  }

  function withDraft() {
    if (!isPlainDate(draft.date)) throw new InputError('Give a date between the years 1900 and 2999.');
    const holiday = { ...draft, name: draft.name.trim() || 'Holiday' };
    draft = { date: '', name: '', yearly: false };
    return [...calendar.holidays, holiday];
  }
</script>

<div>
  <button class="button" onclick={() => (picking = true)}>Add public holidays…</button>
</div>
<form class="inline" onsubmit={(event) => (event.preventDefault(), change('Add holiday', withDraft))}>
  <input type="date" required aria-label="Holiday date" bind:value={draft.date} />
  <input class="grow" aria-label="Holiday name" placeholder="Name" bind:value={draft.name} />
  <label class="inline yearly"><input type="checkbox" bind:checked={draft.yearly} /> Every year</label>
  <button class="button">Add</button>
</form>
{#if error}<p class="error" role="alert">{error}</p>{/if}
<ul aria-label="Holidays">
  {#each calendar.holidays as holiday, index (index)}
    <li class="inline">
      <span class="date">
        {holiday.yearly ? `Every ${formatDate(holiday.date, 'short')}` : formatDate(holiday.date, 'weekday')}
      </span>
      <span class="grow truncate muted">{holiday.name}</span>
      <button
        class="button icon"
        aria-label="Remove {holiday.name}"
        onclick={() => change('Remove holiday', () => calendar.holidays.toSpliced(index, 1))}
      >
        <X />
      </button>
    </li>
  {:else}
    <li class="hint">No holidays yet. Nobody works on a holiday; one person’s leave goes under People.</li>
  {/each}
</ul>
{#if picking}<PublicHolidays {open} onadd={addPublic} onclose={() => (picking = false)} />{/if}

<style>
  .yearly {
    gap: 2px;
    white-space: nowrap;
  }
  ul {
    max-height: 250px;
    overflow-y: auto;
  }
  .date {
    width: 120px;
  }
</style>
