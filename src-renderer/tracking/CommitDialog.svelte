<script lang="ts">
  import { statusDateOf } from '../../src-shared/chart/tracked-rows.ts';
  import { addDays, formatDate } from '../../src-shared/model/dates.ts';
  import { formatDays } from '../../src-shared/model/durations.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import type { Settings } from '../../src-shared/model/project.ts';
  import { chanceBy, formatChance, formatConfidence } from '../../src-shared/risk/distribution.ts';
  import { recordWords } from '../../src-shared/risk/record.ts';
  import { deadlineMargin } from '../plan/deadline.ts';
  import { Background } from '../risk/background.svelte.ts';
  import { chanceTone } from '../risk/words.ts';
  import { call } from '../state/api.ts';
  import { day } from '../state/day.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import SplitNotice from './SplitNotice.svelte';

  type Rule = Settings['buffer'];

  const { open, onupdate, onclose }: { open: OpenProject; onupdate: () => void; onclose: () => void } = $props();
  // svelte-ignore state_referenced_locally
  const outlook = new Background(open, 'risk.outlook');
  const name = $props.id();
  const revision = $derived(open.snapshot.revision);
  const level = $derived(formatConfidence(open.project.settings.confidence));

  let ruled = $state.raw<Awaited<ReturnType<typeof call<'risk.promises'>>> | null>(null);
  let picked = $state<Rule>('confidence');
  /** Commit has been pressed, and may be waiting for the date that was picked. */
  let stage = $state<'choosing' | 'waiting' | 'committing'>('choosing');
  let error = $state('');

  const promises = $derived({ ...(ruled?.revision === revision && ruled), confidence: outlook.current?.confident });
  const rule = $derived(picked === 'confidence' && outlook.error ? 'rsem' : picked);
  const rules: { rule: Rule; label: string; hint: string }[] = $derived([
    { rule: 'confidence', label: `The ${level} date`, hint: 'From simulating the whole plan' },
    { rule: 'rsem', label: 'RSEM', hint: 'Root of summed squares, on the chain' },
    { rule: 'cut-and-paste', label: 'Cut-and-paste', hint: 'Half the summed safety, on the chain' },
  ]);

  const { progress } = $derived(open.project);
  /** The last day that the plan has news of, if working days have gone by since. */
  const behind = $derived.by(() => {
    const date = statusDateOf(open.project);
    const isPast = open.calendar.startOf(day.date) > (date ? Math.max(0, open.calendar.endOf(date)) : 0);
    return isPast ? (date ?? open.plan.startDate) : null;
  });
  const isOutOfDate = $derived(behind !== null && behind < addDays(day.date, -7));

  function fail(failure: unknown) {
    [error, stage] = [messageOf(failure), 'choosing'];
  }

  $effect(() => {
    const asked = revision;
    call('risk.promises', { id: open.id }).then((answer) => asked === revision && (ruled = answer), fail);
  });

  // A commit that waited for the simulation must not go ahead with another date.
  $effect(() => {
    if (outlook.error) stage = 'choosing';
  });

  $effect(() => {
    const buffer = promises[rule]?.projectBuffer;
    if (stage !== 'waiting' || buffer === undefined) return;
    [error, stage] = ['', 'committing'];
    open.change((ref) => call('tracking.commit', { ...ref, buffer })).then(onclose, fail);
  });
</script>

<Dialog title={open.baseline ? 'Make a new promise' : 'Commit the plan'} width={580} {onclose}>
  <p>
    {open.baseline || progress ? 'The work that is left' : 'The work'} is planned to end on {formatDate(
      open.plan.finishDate,
      'long',
    )}. Which date do you promise?
  </p>
  {#if behind}
    <p class="notice" class:warn={isOutOfDate}>
      {statusDateOf(open.project)
        ? 'These dates go by the news of'
        : 'These dates take the work to have begun, as planned, on'}
      {formatDate(behind, 'long')}{isOutOfDate ? ', so their chances today are not known' : ''}.
      <button class="link" onclick={onupdate}>Record what is done first</button>
    </p>
  {:else if progress}
    <p class="notice">The progress to {formatDate(progress.date, 'long')} becomes the first update.</p>
  {/if}
  <SplitNotice {open} />
  <div role="radiogroup" aria-label="Promise date">
    {#each rules as option (option.rule)}
      {@const promised = promises[option.rule]}
      {@const end = outlook.current?.end}
      <label>
        <input
          type="radio"
          {name}
          checked={rule === option.rule}
          disabled={option.rule === 'confidence' && outlook.error !== ''}
          onchange={() => ([picked, stage] = [option.rule, 'choosing'])}
        />
        <span class="lines"><b>{option.label}</b><span class="hint">{option.hint}</span></span>
        {#if promised}
          {@const margin = deadlineMargin(open.project, promised.promiseDate)}
          <span class="lines end">
            <b>{formatDate(promised.promiseDate, 'weekday')}</b>
            <span class="hint">{formatDays(promised.projectBuffer, open.calendar)} of buffer</span>
            {#if margin?.late}<span class="error">{margin.text}</span>{/if}
          </span>
          {#if promised.promiseDate < day.date}
            <span class="badge bad">Already past</span>
          {:else if end && !isOutOfDate}
            {@const chance = chanceBy(end, open.calendar, promised.promiseDate)}
            <span class="badge {chanceTone(chance)}">{formatChance(chance, end)} chance</span>
          {/if}
        {:else}
          <span class="hint end">
            {outlook.error && option.rule === 'confidence' ? 'Not known' : 'Working it out…'}
          </span>
        {/if}
      </label>
    {/each}
  </div>
  {#if outlook.error}
    <p class="notice warn" role="alert">
      The chances are not known. {outlook.error}
      <button class="link" onclick={() => outlook.retry()}>Try again</button>
    </p>
  {/if}
  {#if open.project.settings.record}
    <p class="hint">The chances are adjusted by {recordWords(open.project.settings.record)}.</p>
  {/if}
  <p class="hint">
    This freezes the dates, the critical chain and the buffers.
    {open.baseline
      ? 'The old baseline stays in the history.'
      : 'Later changes use up buffer, and never move the promise.'}
  </p>
  {#if error}<p class="notice bad" role="alert">{error}</p>{/if}
  {#snippet footer()}
    <span class="hint grow" role="status">{stage === 'waiting' ? 'Commits as soon as the date is known…' : ''}</span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={() => stage === 'choosing' && (stage = 'waiting')}>Commit</button>
  {/snippet}
</Dialog>

<style>
  [role='radiogroup'] {
    display: grid;
    gap: 6px;
  }
  label {
    display: grid;
    grid-template-columns: auto 1fr auto 88px;
    align-items: center;
    gap: 10px;
    min-height: 54px;
    padding: 6px 10px;
    border: 1px solid var(--line-strong);
    border-radius: 8px;
  }
  label:has(:checked) {
    border-color: var(--accent);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  input {
    margin: 0;
  }
  b {
    font-weight: 600;
  }
  .lines {
    display: grid;
  }
  .end {
    text-align: right;
    white-space: nowrap;
  }
  .badge {
    justify-self: end;
  }
</style>
