<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatDate, toDayNumber } from '../../src-shared/model/dates.ts';
  import { InputError } from '../../src-shared/model/errors.ts';
  import type { Calendar } from '../../src-shared/model/project.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { parseTypedDate } from '../tasks/typed-date.ts';
  import Field from '../ui/Field.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import Weekdays from '../ui/Weekdays.svelte';
  import { parseNumber } from './numbers.ts';

  const { open }: { open: OpenProject } = $props();
  const { calendar } = $derived(open.project);
  const change = (changes: Partial<Calendar>) =>
    open.update('Change working week', { calendar: { ...calendar, ...changes } });
  const { extraDays = [] } = $derived(calendar);

  function addExtraDay(text: string) {
    const date = parseTypedDate(text, open.project.startDate);
    if (open.calendar.isWorkingDay(toDayNumber(date)))
      throw new InputError(`${formatDate(date, 'weekday')} is a working day already.`);
    return change({ extraDays: [...extraDays, date].sort() });
  }
</script>

<Weekdays days={calendar.workdays} onchange={(workdays) => attempt(() => change({ workdays }))} />
<div class="pair">
  <Field
    label="Hours a day"
    hint="Estimates keep their length in days."
    value={String(Math.round(calendar.minutesPerDay / 0.6) / 100)}
    oncommit={(text) => change({ minutesPerDay: Math.round(parseNumber(text, 0.5, 24) * 60) })}
  />
  <Field
    label="Add an extra working day"
    type="date"
    hint="A weekend day or a holiday."
    value=""
    oncommit={addExtraDay}
  />
</div>
{#if extraDays.length > 0}
  <ul aria-label="Extra working days">
    {#each extraDays as date, index (index)}
      <li class="inline">
        <span class="grow">{formatDate(date, 'weekday')} is worked</span>
        <button
          class="button icon"
          aria-label="Remove {formatDate(date)}"
          onclick={() => attempt(() => change({ extraDays: extraDays.toSpliced(index, 1) }))}
        >
          <X />
        </button>
      </li>
    {/each}
  </ul>
{/if}
