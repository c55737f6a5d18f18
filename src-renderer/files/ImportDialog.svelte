<script lang="ts">
  import { IMPORT_FORMATS, type ImportChoices, type Preview } from '../../src-shared/api/files.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { messageOf } from '../../src-shared/model/errors.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import { call } from '../state/api.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ColumnMapping from './ColumnMapping.svelte';
  import Findings from './Findings.svelte';
  import ImportQuestions from './ImportQuestions.svelte';
  import { SUGGESTED, type Pasting } from './imports.svelte.ts';
  import PreviewPlan from './PreviewPlan.svelte';

  interface Props {
    name: string;
    /** The reading with only the suggested choices. */
    first: Preview;
    pasting?: Pasting;
    onaccept: (choices: ImportChoices) => Promise<void>;
    onclose: () => void;
  }
  const { name, first, pasting, onaccept, onclose }: Props = $props();
  const form = $props.id();

  // svelte-ignore state_referenced_locally
  let preview = $state.raw(first);
  // svelte-ignore state_referenced_locally
  let choices = $state.raw<ImportChoices>(pasting ? {} : SUGGESTED);
  let rereading = $state(false);
  let importing = $state(false);
  let failure = $state('');
  const { table, outcome } = $derived(preview);
  const reading = $derived('error' in outcome ? null : outcome);
  const error = $derived('error' in outcome ? outcome.error : failure);

  /** One reading is under way at a time, and choices made meanwhile are read together after it. */
  async function choose(change: ImportChoices) {
    choices = { ...choices, ...change };
    failure = '';
    if (rereading) return;
    rereading = true;
    try {
      for (let sent; sent !== choices;) {
        sent = choices;
        const next = await call('files.preview', { file: first.staged, choices: sent, into: pasting?.into });
        if (sent === choices) preview = next;
      }
    } catch (refusal) {
      failure = messageOf(refusal);
    }
    rereading = false;
  }

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (importing || !reading) return;
    importing = true;
    await onaccept(choices).catch((refusal: unknown) => (failure = messageOf(refusal)));
    importing = false;
  }

  // Enter in a list submits no form by itself.
  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLSelectElement) || event.target.matches(':open')) return;
    event.preventDefault();
    event.target.form?.requestSubmit();
  }
</script>

<svelte:document {onkeydown} />

<Dialog title={pasting ? 'Paste tasks' : `Import ${name}`} width={1040} onclose={() => importing || onclose()}>
  <form id={form} class="stack" aria-busy={rereading} data-import-preview {onsubmit}>
    <ImportQuestions {preview} {choices} pasted={!!pasting} onchoose={choose} />
    <p class="hint">
      A 50% estimate is met half the time. A safe one has padding in it, which the plan moves into its buffers.
    </p>
    {#if table}
      <div class="inline heading">
        <h3 class="grow">What each column holds</h3>
        <label class="inline">
          <input
            type="checkbox"
            checked={table.hasHeader}
            onchange={({ currentTarget }) => choose({ header: currentTarget.checked ? 'yes' : 'no', columns: [] })}
          />
          The table has a header row
        </label>
      </div>
      {#key `${table.hasHeader} ${table.sheet}`}
        <ColumnMapping
          columns={table.columns}
          onmap={(column, field) => choose({ columns: [...(choices.columns ?? []), [column, field]] })}
        />
      {/key}
    {/if}
    {#if error}<p class="notice bad" role="alert">{error}</p>{/if}
    {#if reading}
      {#if reading.guesses.length > 0}
        <section class="notice warn" aria-label="Guesses">
          <h3>{reading.guesses.length === 1 ? 'One guess' : `${reading.guesses.length} guesses`} to check</h3>
          <Findings warnings={reading.guesses.map(({ text }) => text)} />
        </section>
      {/if}
      <PreviewPlan {reading} dated={!pasting} />
      {#if reading.warnings.length > 0}
        <details>
          <summary>{counted(reading.warnings.length, 'note')} on what is assumed, moved or left out</summary>
          <Findings warnings={reading.warnings} />
        </details>
      {/if}
    {/if}
  </form>
  {#snippet footer()}
    <p class="muted grow" aria-live="polite">
      {pasting ? 'Pasted table' : IMPORT_FORMATS[preview.format]}{#if reading}: {counted(reading.tasks, 'task')}, {counted(
          reading.links,
          'link',
        )}, {counted(reading.resources, 'resource')}{#if !pasting}. Work ends on {formatDate(reading.finishDate)}; with
          its buffer, {formatDate(reading.promiseDate)}{/if}{/if}
    </p>
    {#if pasting}<button class="button" onclick={pasting.asCells}>Paste as plain cells</button>{/if}
    <button class="button" disabled={importing} onclick={onclose}>Cancel</button>
    <button class="button primary" {form} disabled={!reading}>
      {pasting ? 'Paste' : importing ? 'Importing…' : 'Import'}
    </button>
  {/snippet}
</Dialog>

<style>
  form {
    --gap: 10px;
  }
  .heading {
    margin-bottom: -4px;
  }
  input {
    margin: 0;
  }
  section.notice.warn {
    color: var(--text);
  }
  section h3 {
    margin-bottom: 4px;
    color: var(--warn);
  }
  summary {
    width: fit-content;
    color: var(--warn);
    font-weight: 500;
  }
  details[open] summary {
    margin-bottom: 6px;
  }
</style>
