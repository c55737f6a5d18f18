<!-- What only the user can settle in a refresh: fields that both sides changed, and tasks that have gone. -->
<script lang="ts">
  import { FATES, type Fate, type RefreshAnswers, type RefreshReport } from '../../src-shared/api/refresh.ts';
  import RefreshTable from './RefreshTable.svelte';

  interface Props {
    report: RefreshReport;
    answers: RefreshAnswers;
    onanswer: (change: RefreshAnswers) => void;
  }
  const { report, answers, onanswer }: Props = $props();
  const group = $props.id();
  const FATE_WORDS: Record<Fate, string> = {
    keep: 'Keep in the plan',
    done: 'Mark as done',
    cancel: 'Cancel',
    drop: 'Delete',
  };
</script>

{#snippet fates(label: string, value: Fate, choose: (fate: Fate) => void)}
  <select aria-label={label} {value} onchange={({ currentTarget }) => choose(FATES[currentTarget.selectedIndex])}>
    {#each FATES as fate (fate)}<option value={fate}>{FATE_WORDS[fate]}</option>{/each}
  </select>
{/snippet}

{#if report.clashes.length > 0}
  <section class="stack">
    <h3>Changed on both sides: choose which to keep</h3>
    <RefreshTable
      label="Changed on both sides"
      rows={report.clashes}
      columns={[
        ['Field', '100px'],
        ['In Tautline', '24%'],
        ['In the file', '24%'],
      ]}
    >
      {#snippet cells(clash)}
        <td class="truncate">{clash.field}</td>
        {#each ['project', 'file'] as const as side (side)}
          <td>
            <label class="inline" title={clash[side]}>
              <input
                type="radio"
                name="{group} {clash.key}"
                checked={clash.taken === side}
                onchange={() => onanswer({ sides: [...(answers.sides ?? []), [clash.key, side]] })}
              />
              <span class="truncate">{clash[side]}</span>
            </label>
          </td>
        {/each}
      {/snippet}
    </RefreshTable>
  </section>
{/if}
{#if report.missing.length > 0}
  <section class="stack">
    <div class="inline">
      <h3 class="grow">Missing from the file</h3>
      {#if report.missing.length > 1}
        <span class="muted">All {report.missing.length.toLocaleString('en')}:</span>
        {@render fates('All missing tasks', answers.missing ?? 'keep', (missing) => onanswer({ missing, fates: [] }))}
      {/if}
    </div>
    <RefreshTable label="Missing from the file" rows={report.missing} columns={[['What to do', '180px']]}>
      {#snippet cells({ task, name, fate })}
        <td>{@render fates(name, fate, (next) => onanswer({ fates: [...(answers.fates ?? []), [task, next]] }))}</td>
      {/snippet}
    </RefreshTable>
  </section>
{/if}

<style>
  section {
    --gap: 6px;
  }
  input {
    flex: none;
    margin: 0;
  }
  select {
    width: 164px;
  }
</style>
