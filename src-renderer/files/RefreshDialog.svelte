<script lang="ts">
  import type { RefreshAnswers, RefreshEnd, RefreshPreview } from '../../src-shared/api/refresh.ts';
  import { formatDate, isPlainDate } from '../../src-shared/model/dates.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { counted, percent } from '../../src-shared/model/words.ts';
  import { call } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import ZoneBadge from '../tracking/ZoneBadge.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { toasts } from '../ui/toasts.svelte.ts';
  import Findings from './Findings.svelte';
  import RefreshChanges from './RefreshChanges.svelte';
  import RefreshQuestions from './RefreshQuestions.svelte';

  interface Props {
    open: OpenProject;
    name: string;
    /** The merge with no answers given. */
    first: RefreshPreview;
    onclose: () => void;
  }
  const { open, name, first, onclose }: Props = $props();
  const form = $props.id();

  // svelte-ignore state_referenced_locally
  let outcome = $state.raw(first.outcome);
  // svelte-ignore state_referenced_locally
  let shownFor = $state.raw(open.snapshot.revision);
  let answers = $state.raw<RefreshAnswers>({});
  let force = $state(false);
  let busy = $state(false);
  let failure = $state('');
  const report = $derived('error' in outcome ? null : outcome);
  const error = $derived('error' in outcome ? outcome.error : failure);
  const asksDateOrder = $derived(('error' in outcome && outcome.asksDateOrder) || !!answers.choices?.dateOrder);
  const canApply = $derived(!!report && !report.unchanged && !busy && (force || report.doubts.length === 0));

  /** One merge is under way at a time, and answers given meanwhile are merged together after it. */
  async function answer(change: RefreshAnswers) {
    answers = { ...answers, ...change };
    failure = '';
    if (busy) return;
    busy = true;
    try {
      for (let sent; sent !== answers;) {
        sent = answers;
        shownFor = open.snapshot.revision;
        ({ outcome } = await call('refresh.preview', { id: open.id, file: first.staged, answers: sent }));
      }
    } catch (refusal) {
      outcome = { error: messageOf(refusal), asksDateOrder: false };
    }
    busy = false;
  }

  // Undo works behind a dialog, and another window may edit. What is shown must be what is applied.
  $effect(() => {
    if (!busy && open.snapshot.revision !== shownFor) void answer({});
  });

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (!canApply) return;
    busy = true;
    try {
      await open.change((ref) => call('refresh.apply', { ...ref, file: first.staged, answers: { ...answers, force } }));
      toasts.show(`The project was refreshed from ${name}.`);
      onclose();
    } catch (refusal) {
      failure = messageOf(refusal);
      busy = false;
    }
  }
</script>

{#snippet end(label: string, { date, zone, bufferConsumed }: RefreshEnd)}
  <p class="field end">
    <span>{label}</span>
    <span class="inline">
      <b>{formatDate(date)}</b>
      {#if zone && bufferConsumed !== undefined}
        <ZoneBadge {zone} /><span class="muted">{percent(Math.max(0, bufferConsumed))} of the buffer</span>
      {/if}
    </span>
  </p>
{/snippet}

<Dialog title="Refresh from {name}" width={920} {onclose}>
  <form id={form} class="stack" aria-busy={busy} {onsubmit}>
    <div class="head">
      <label class="field">
        <span>The export is of</span>
        <input
          type="date"
          min="1900-01-01"
          max="2999-12-31"
          value={answers.asOf ?? report?.date ?? ''}
          onchange={({ currentTarget: { value } }) => isPlainDate(value) && answer({ asOf: value })}
        />
      </label>
      {#if asksDateOrder}
        <label class="field">
          <span>Day or month first?</span>
          <select
            onchange={({ currentTarget: { value } }) =>
              answer({ choices: { dateOrder: value === 'day-first' ? value : 'month-first' } })}
          >
            <option value="" disabled selected>Choose…</option>
            <option value="day-first">Day first: 3/4 is 3 April</option>
            <option value="month-first">Month first: 3/4 is 4 March</option>
          </select>
        </label>
      {/if}
      {#if report}
        {@render end('Work ends now', report.before)}
        {@render end('After this refresh', report.after)}
      {/if}
    </div>
    {#if error}<p class="notice bad" role="alert">{error}</p>{/if}
    {#if report}
      {#if report.doubts.length > 0}
        <div class="notice warn stack" role="alert">
          <p>{report.doubts.join(' ')}</p>
          <label class="inline"><input type="checkbox" bind:checked={force} />It is the right file</label>
        </div>
      {/if}
      <RefreshQuestions {report} {answers} onanswer={answer} />
      {#if report.changes.length > 0}
        <RefreshChanges changes={report.changes} />
      {:else if report.unchanged}
        <p class="notice">The file holds nothing new. To record that nothing has moved since, choose a later date.</p>
      {:else}
        <p class="notice">No task has changed. The status records that for {formatDate(report.date)}.</p>
      {/if}
      {#if report.warnings.length > 0 && !report.unchanged}
        <details open={report.warnings.length < 4}>
          <summary>{counted(report.warnings.length, 'note')} on what is assumed or left out</summary>
          <Findings warnings={report.warnings} />
        </details>
      {/if}
    {/if}
  </form>
  {#snippet footer()}
    <p class="muted grow">What you added here is kept. One step of undo takes it all back.</p>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" {form} disabled={!canApply}>Refresh</button>
  {/snippet}
</Dialog>

<style>
  form {
    --gap: 14px;
  }
  .head {
    display: flex;
    flex-wrap: wrap;
    gap: 10px 32px;
  }
  .end .inline {
    min-height: var(--control);
    font-size: inherit;
  }
  .end b {
    color: var(--text);
  }
  .notice.stack {
    --gap: 6px;
  }
  [type='checkbox'] {
    margin: 0;
  }
  summary {
    width: fit-content;
    margin-bottom: 6px;
    color: var(--warn);
    font-weight: 500;
  }
</style>
