<!-- Asks why a task is paused, reopened or cancelled. -->
<script lang="ts">
  import { isPlainDate, today } from '../../src-shared/model/dates.ts';
  import { formatDuration, parseDuration } from '../../src-shared/model/durations.ts';
  import { InputError, messageOf } from '../../src-shared/model/errors.ts';
  import { counted, nameOf } from '../../src-shared/model/words.ts';
  import type { Mark } from '../../src-shared/tracking/marks.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { marking, type MarkQuestion } from './marking.svelte.ts';

  const props: { question: MarkQuestion } = $props();
  // svelte-ignore state_referenced_locally
  const { open, kind, marked } = props.question;
  const id = $props.id();
  const [verb, hint] = {
    pause: [
      'Pause',
      'Its people are free meanwhile. With no date, the pause is taken to last a week from each update.',
    ],
    reopen: ['Reopen', 'This is news of today. Earlier updates stay as they were.'],
    cancel: ['Cancel', 'The work done so far stays, and nothing is left to do.'],
  }[kind];
  const subject = marked.length === 1 ? `“${nameOf(marked[0].task)}”` : counted(marked.length, 'task');
  const paused = marked[0].news?.state === 'paused' && kind === 'pause' ? marked[0].news : undefined;
  const needsWork = kind === 'reopen' && marked.some(({ task, news }) => task.estimate > 0 && !news?.unstarted);
  /** Without a new remainder, the work since the last news would count as lost to the pause. */
  const lastLeft = kind === 'pause' && marked.length === 1 ? marked[0].news?.remaining : undefined;

  let reason = $state(paused?.reason ?? '');
  let resumes = $state(paused?.resumes ?? '');
  let left = $state('');
  let error = $state('');
  const onclose = () => (marking.question = null);

  function markOf(): Mark {
    if (kind === 'cancel') return { kind, reason };
    if (kind === 'reopen') return { kind, reason, remaining: needsWork ? parseDuration(left, open.calendar) : null };
    if (resumes && !isPlainDate(resumes)) throw new InputError('Give a date between the years 1900 and 2999.');
    return {
      kind,
      reason,
      resumes: resumes || null,
      remaining: left.trim() ? parseDuration(left, open.calendar) : undefined,
    };
  }

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    try {
      await marking.record(open, marked, markOf());
      onclose();
    } catch (refusal) {
      error = messageOf(refusal);
    }
  }
</script>

<Dialog title="{verb} {subject}" width={440} {onclose}>
  <form {id} class="stack" {onsubmit}>
    {#if needsWork}
      <label class="field"><span>Work left</span><input required placeholder="2d" bind:value={left} /></label>
    {/if}
    <label class="field"><span>Reason</span><input maxlength="500" bind:value={reason} /></label>
    {#if lastLeft !== undefined}
      <label class="field">
        <span>Work left</span><input
          placeholder="{formatDuration(lastLeft, open.calendar)}, as last reported"
          bind:value={left}
        />
      </label>
    {/if}
    {#if kind === 'pause'}
      <label class="field">
        <span>Resumes on, if known</span><input type="date" min={today()} bind:value={resumes} />
      </label>
    {/if}
    <p class="hint">{hint}</p>
    {#if error}<p class="notice bad" role="alert">{error}</p>{/if}
  </form>
  {#snippet footer()}
    <button class="button" onclick={onclose}>{kind === 'cancel' ? 'Keep' : 'Cancel'}</button>
    <button class="button primary" form={id}>{verb} {marked.length === 1 ? 'task' : 'tasks'}</button>
  {/snippet}
</Dialog>
