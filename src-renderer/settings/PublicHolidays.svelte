<!-- Lists a place's public holidays for ticking. -->
<script lang="ts">
  import type { Place, PublicHoliday } from '../../src-shared/api/holidays.ts';
  import { formatDate, partsOf } from '../../src-shared/model/dates.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import type { Holiday } from '../../src-shared/model/project.ts';
  import { call } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    open: OpenProject;
    onadd: (holidays: Holiday[]) => void;
    onclose: () => void;
  }
  const { open, onadd, onclose }: Props = $props();

  const BADGES = {
    bank: { text: 'Bank', title: 'Banks and most offices close, though it is no holiday by law.' },
    optional: { text: 'Optional', title: 'Some employers give this day off.' },
  };

  let countries = $state.raw<Place[]>([]);
  let country = $state('');
  let region = $state('');
  let regions = $state.raw<Place[]>([]);
  let found = $state.raw<PublicHoliday[] | null>(null);
  /** The user's own ticks, by the key of a row. */
  let ticks = $state<Record<string, boolean>>({});
  let error = $state('');

  const startDate = $derived(open.project.startDate);
  const fromYear = $derived(partsOf(startDate).year);
  /** To the end of the year after the promise, which leaves the plan room to grow. */
  const years = $derived(Math.min(50, partsOf(open.snapshot.plan.promiseDate).year - fromYear + 2));

  /** One for each holiday, with its days in all the years. */
  const rows = $derived.by(() => {
    const had = new Set(open.project.calendar.holidays.map(({ date, yearly }) => (yearly ? date.slice(5) : date)));
    const coming = (found ?? []).filter(({ date }) => date >= startDate);
    return [...Map.groupBy(coming, ({ kind, name }) => `${kind} ${name}`)].map(([key, days]) => {
      const missing = days.filter(({ date }) => !had.has(date) && !had.has(date.slice(5)));
      return { ...days[0], key, days, missing, ticked: ticks[key] ?? days[0].kind !== 'optional' };
    });
  });
  const chosen = $derived(rows.flatMap(({ ticked, missing }) => (ticked ? missing : [])));
  /** The project's holidays in these years that the place does not keep, such as those of a region chosen earlier. */
  const others = $derived.by(() => {
    if (!found) return [];
    const listed = new Set(found.map(({ date }) => date));
    const unlisted = open.project.calendar.holidays.filter(
      ({ date, yearly }) => !yearly && date >= startDate && partsOf(date).year < fromYear + years && !listed.has(date),
    );
    return unlisted.map(({ date, name }) => `${name} ${formatDate(date, 'weekday')}`.trim());
  });

  call('holidays.countries', {}).then(
    (list) => {
      countries = list;
      country = list.find(({ code }) => code === new Intl.Locale(navigator.language).region)?.code ?? '';
    },
    (failure) => (error = messageOf(failure)),
  );

  $effect(() => {
    let wanted = true;
    [found, error] = [null, ''];
    if (!country) return;
    Promise.all([
      call('holidays.regions', { country }),
      call('holidays.list', { country, region, fromYear, years, withOptional: true }),
    ]).then(
      (answers) => wanted && ([regions, found] = answers),
      (failure) => wanted && (error = messageOf(failure)),
    );
    return () => void (wanted = false);
  });

  function chooseCountry(code: string) {
    [country, region, regions, ticks] = [code, '', [], {}];
  }
</script>

<Dialog title="Public holidays" width={560} {onclose}>
  <div class="page stack">
    <div class="inline">
      <select class="grow" aria-label="Country" bind:value={() => country, chooseCountry}>
        <option value="">Choose a country…</option>
        {#each countries as { code, name } (code)}<option value={code}>{name}</option>{/each}
      </select>
      {#if regions.length > 0}
        <select class="grow" aria-label="Region" bind:value={region}>
          <option value="">Choose a region…</option>
          {#each regions as { code, name } (code)}<option value={code}>{name}</option>{/each}
        </select>
      {/if}
    </div>
    {#if error}
      <p class="error" role="alert">{error}</p>
    {:else if regions.length > 0 && !region}
      <p class="notice warn" role="status">These are only the nationwide days. Choose a region to see the rest.</p>
    {/if}
    <ul aria-label="Public holidays" aria-busy={!!country && !found && !error}>
      {#each rows as { key, name, kind, date, days, missing, ticked } (key)}
        <li>
          <label class="inline">
            <input
              type="checkbox"
              disabled={missing.length === 0}
              bind:checked={() => ticked || missing.length === 0, (value) => (ticks[key] = value)}
            />
            <span class="truncate" title={name}>{name}</span>
            {#if missing.length === 0}
              <span class="badge">Added</span>
            {:else if kind !== 'public'}
              <span class="badge" title={BADGES[kind].title}>{BADGES[kind].text}</span>
            {/if}
            <span class="when muted" title={days.map((day) => formatDate(day.date, 'weekday')).join('\n')}>
              <span>{formatDate(date, 'weekday')}</span>
              <span>{days.length > 1 ? `+${days.length - 1} more` : ''}</span>
            </span>
          </label>
        </li>
      {/each}
    </ul>
    {#if others.length > 0}
      <p class="notice" title={others.join('\n')}>
        The project also keeps {others[0]}{others.length > 1 ? ` and ${others.length - 1} more` : ''}, which this list
        does not have. Adding removes nothing.
      </p>
    {/if}
  </div>
  {#snippet footer()}
    <p class="grow hint">From the project’s start to the end of {fromYear + years - 1}.</p>
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      disabled={chosen.length === 0}
      onclick={() => onadd(chosen.map(({ kind, ...holiday }) => holiday))}
    >
      Add {chosen.length}
      {chosen.length === 1 ? 'day' : 'days'}
    </button>
  {/snippet}
</Dialog>

<style>
  .page {
    height: 450px;
  }
  ul {
    flex: 1 1 0;
    overflow-y: auto;
  }
  label {
    height: 26px;
  }
  .when {
    display: grid;
    flex: none;
    grid-template-columns: 128px 68px;
    white-space: nowrap;
    margin-left: auto;
  }
</style>
