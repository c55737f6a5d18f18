<script lang="ts">
  import { formatDate } from '../../src-shared/model/dates.ts';
  import type { Plan } from '../../src-shared/model/plan.ts';
  import Gantt from '../gantt/Gantt.svelte';
  import Legend from '../gantt/Legend.svelte';
  import SplitRows from '../gantt/SplitRows.svelte';
  import type { TimeScale } from '../gantt/time-scale.svelte.ts';
  import LoadPanel from '../resources/LoadPanel.svelte';
  import type { ProjectRisk } from '../risk/project-risk.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { isFiltering, NO_FILTER } from '../tasks/row-filter.ts';
  import type { Sheet } from '../tasks/sheet.svelte.ts';
  import TaskGrid from '../tasks/TaskGrid.svelte';
  import SplitNotice from '../tracking/SplitNotice.svelte';
  import Inspector from './Inspector.svelte';
  import OfferFigures from './OfferFigures.svelte';
  import type { PlanSearch } from './plan-search.svelte.ts';
  import PlanToolbar from './PlanToolbar.svelte';
  import type { ShownPlan } from './shown-plan.svelte.ts';

  interface Props {
    open: OpenProject;
    shown: ShownPlan;
    scale: TimeScale;
    sheet: Sheet;
    search: PlanSearch;
    risk: ProjectRisk;
  }
  const { open, shown, scale, sheet, search, risk }: Props = $props();

  const ends = ({ finishDate, promiseDate, provisional }: Plan) =>
    `ends ${formatDate(finishDate, 'short')}${provisional ? '' : ` and promises ${formatDate(promiseDate, 'short')}`}`;
</script>

<PlanToolbar {sheet} {shown} {scale} {search} />
{#if shown.classic}
  <p class="notice accent" role="status">
    Work off the chain starts as late as its buffers allow. Classic {ends(shown.classic)}. Active {ends(
      open.snapshot.plan,
    )}.
  </p>
{:else if open.snapshot.tracking?.chainChanged}
  <p class="notice warn" role="status">
    The end now depends on work that was not on the committed chain.
    <button class="link" onclick={() => sheet.setFilter({ state: 'chain' })}>Show the driving chain</button>
  </p>
{/if}
<SplitNotice {open} banner />
<div class="plan">
  <div class="charts grow">
    <div class="tasks">
      <SplitRows count={sheet.rows.length + 1} rowHeight={28} footer={44}>
        {#snippet table(view)}
          <TaskGrid {sheet} {view} />
          {#if open.project.tasks.length === 0}
            <p class="guide muted">
              Type a task’s name, then <kbd>Tab</kbd> to its estimate, uncertainty, predecessors and people.
              <kbd>Enter</kbd> starts the next row. You can also paste rows from a spreadsheet.
            </p>
          {:else if sheet.rows.length === 0 && isFiltering(sheet.filter)}
            <p class="guide muted">
              No task matches. <button class="link" onclick={() => sheet.setFilter(NO_FILTER)}>Show all tasks</button>
            </p>
          {/if}
          <div class="legend" style:top="{view.header + view.height}px">
            <Legend committed={Boolean(open.baseline)} rows={shown.rows} />
          </div>
        {/snippet}
        {#snippet chart(view)}<Gantt {sheet} {shown} {scale} {view} />{/snippet}
      </SplitRows>
    </div>
    {#if preferences.values.load}<LoadPanel {open} {shown} {scale} />{/if}
  </div>
  {#if preferences.values.inspector}<Inspector {sheet} {shown} {search} {risk} />{/if}
</div>
<!-- Below the rows, so that they stay where they are when an offer turns up. -->
{#if search.offer?.comparison}
  <section class="offer" aria-label="The better plan">
    <b>With the better plan</b>
    <OfferFigures {open} comparison={search.offer.comparison} slim />
  </section>
{/if}

<style>
  .offer {
    display: flex;
    gap: 20px;
    padding: 5px 12px;
    border-top: 1px solid var(--line);
    background: var(--surface-sunken);
  }
  .offer b {
    font-weight: 600;
    white-space: nowrap;
  }
  .notice {
    padding-inline: 12px;
    border-radius: 0;
  }
  .plan {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .charts {
    display: flex;
    flex-direction: column;
  }
  .tasks {
    flex: 1;
    min-height: 0;
  }
  .guide {
    position: absolute;
    inset: 130px 62px auto;
    line-height: 1.8;
  }
  .legend {
    position: absolute;
    width: 100%;
    border-top: 1px solid var(--line);
  }
</style>
