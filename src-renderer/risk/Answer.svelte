<script lang="ts">
  import type { Outlook } from '../../src-shared/api/risk.ts';
  import { statusDateOf } from '../../src-shared/chart/tracked-rows.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { chanceBy, dateWithChance, formatChance, formatConfidence } from '../../src-shared/risk/distribution.ts';
  import { counted } from '../../src-shared/model/words.ts';
  import { recordWords } from '../../src-shared/risk/record.ts';
  import { outOfDateWords } from '../../src-shared/tracking/wording.ts';
  import { runCommand } from '../state/commands.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import type { ProjectRisk } from './project-risk.svelte.ts';
  import { chanceTone, likelihood } from './words.ts';

  const {
    open,
    risk,
    outlook,
    chance,
  }: { open: OpenProject; risk: ProjectRisk; outlook: Outlook; chance: number | null } = $props();
  const { end } = $derived(outlook);
  const { deadline, settings } = $derived(open.project);
  const level = $derived(formatConfidence(settings.confidence));
  const promise = $derived(formatDate(risk.promiseDate, 'long'));
  const dateAt = (share: number) => formatDate(dateWithChance(end, open.calendar, share), 'long');
</script>

<section aria-label="The answer" class:stale={!risk.outlook.current}>
  <div class="chance {chance === null ? 'unknown' : chanceTone(chance)}">
    {chance === null ? '–' : formatChance(chance, end)}
  </div>
  <div class="grow">
    {#if risk.outOfDate && open.snapshot.tracking}
      <h2>The chance of the promise of {promise} is out of date</h2>
      <p class="muted">{outOfDateWords(open.snapshot.tracking)}</p>
    {:else if chance === null}
      <h2>{open.sizing ? 'Sizing the buffer…' : `Simulating the promise of ${promise}…`}</h2>
      <p class="muted">The plan has changed, and is being played again.</p>
    {:else if risk.finished}
      <h2>The promise of {promise} was {chance === 1 ? 'kept' : 'missed'}</h2>
      <p class="muted">The work ended on {formatDate(open.plan.finishDate, 'long')}.</p>
    {:else if end.certain}
      <h2>With these estimates, the promise of {promise} {chance === 1 ? 'holds' : 'is missed'}</h2>
      <p class="muted">
        No task has any uncertainty, so every run ends on {dateAt(0.5)}. Give the tasks a deviation or a safe estimate
        to get a real chance.
      </p>
    {:else}
      <h2>The promise of {promise} is {likelihood(chance)}</h2>
      <p class="muted">
        In {counted(outlook.runs, 'run')} of {statusDateOf(open.project) ? 'the work that is left' : 'the plan'}, half
        ended by <b>{dateAt(0.5)}</b> and {level} by <b>{dateAt(settings.confidence)}</b>.
        {#if deadline}
          The deadline of {formatDate(deadline, 'long')} has a chance of
          <b>{formatChance(chanceBy(end, open.calendar, deadline), end)}</b>.
        {/if}
        {#if settings.record}The runs are adjusted by {recordWords(settings.record)}.{/if}
      </p>
    {/if}
  </div>
  {#if risk.outOfDate}
    <button class="button primary" onclick={() => runCommand('update')}>Update…</button>
  {:else if risk.saferDate}
    <button class="button primary" onclick={() => attempt(() => risk.takeSaferDate())}>
      Promise the {level} date, {formatDate(risk.saferDate, 'short')}
    </button>
  {:else if open.baseline && !risk.finished && chance !== null && chanceTone(chance) === 'bad'}
    <button class="button" onclick={() => (workspace.dialog = 'commit')}>Make a new promise…</button>
  {/if}
</section>

<style>
  section {
    display: flex;
    align-items: center;
    gap: 16px;
    padding-bottom: 4px;
  }
  .chance {
    min-width: 84px;
    padding: 6px 12px;
    border-radius: 10px;
    font-size: 28px;
    font-weight: 650;
    letter-spacing: -0.02em;
    text-align: center;
  }
  .good {
    background: var(--good-soft);
    color: var(--good);
  }
  .warn {
    background: var(--warn-soft);
    color: var(--warn);
  }
  .bad {
    background: var(--bad-soft);
    color: var(--bad);
  }
  .unknown,
  .stale .chance {
    background: var(--hover);
    color: var(--text-muted);
  }
  .stale h2 {
    color: var(--text-muted);
  }
  h2 {
    font-size: 18px;
    letter-spacing: -0.01em;
  }
  b {
    color: var(--text);
    font-weight: 600;
  }
</style>
