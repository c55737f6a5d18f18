<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { keptFreeWords, type StartingCosts } from '../../src-shared/tracking/kept-free.ts';
  import type { TrackingView } from '../../src-shared/tracking/view.ts';
  import {
    unreadyWords,
    WORK_SECTIONS,
    workList,
    workListText,
    type WorkSection,
  } from '../../src-shared/tracking/work-list.ts';
  import { startingCostsOf } from '../risk/starting-costs.ts';
  import TaskMark from '../tasks/TaskMark.svelte';
  import LongList from '../ui/LongList.svelte';
  import { attempt, toasts } from '../ui/toasts.svelte.ts';
  import { nameOf, percent } from '../../src-shared/model/words.ts';
  import { day } from '../state/day.svelte.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import MarkControls from './MarkControls.svelte';

  const { open, view, onshow }: { open: OpenProject; view: TrackingView; onshow: (task: string) => void } = $props();
  const { project } = $derived(open.snapshot);
  let resource = $state('');
  const list = $derived(workList(project, view, resource || undefined, day.date));

  const [SHOWN_FREE, PAUSE_MS] = [5, 400];
  let costs = $state.raw<StartingCosts>([]);
  // Each cost takes a forecast, so it waits for a pause in the edits. Without it, the advice still stands.
  $effect(() => {
    const [{ snapshot }, shown] = [open, list.keptFree.slice(0, SHOWN_FREE)];
    let wanted = true;
    costs = [];
    const ask = () =>
      startingCostsOf(snapshot, shown).then(
        (found) => wanted && (costs = found),
        () => {},
      );
    const timer = setTimeout(ask, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });
  const advice = $derived(list.keptFree.map((kept) => keptFreeWords(kept, project, costs)));

  const SECTIONS = Object.keys(WORK_SECTIONS) as WorkSection[];
  const describe = (who: string, note: string) => (!who || note.startsWith(`${who} `) ? note : `${who} · ${note}`);

  async function copy() {
    const who = project.resources.find(({ id }) => id === resource)?.name;
    const title = [project.name, who, view.statusDate && `as of ${formatDate(view.statusDate)}`]
      .filter(Boolean)
      .join(', ');
    // The card asks only for the costs that it shows, and after a pause.
    const [copied, owner] = [list, project];
    const all = await startingCostsOf(open.snapshot, copied.keptFree).catch(() => []);
    const words = copied.keptFree.map((kept) => keptFreeWords(kept, owner, all));
    await navigator.clipboard.writeText(workListText(title, copied, words));
    toasts.show('Copied. Paste it into your stand-up notes.');
  }
</script>

{#snippet section(kind: WorkSection)}
  {@const [title, items] = [WORK_SECTIONS[kind], list[kind]]}
  {#if items.length > 0}
    <div class="stack group">
      <h3 class="hint">{title}</h3>
      <LongList {items} first={kind === 'active' ? 10 : 4}>
        {#snippet children(shown)}
          <ul aria-label={title}>
            {#each shown as { task, people, driving, threat, progress, note, startDate } (task.id)}
              <li class="inline">
                <TaskMark row={{ kind: task.estimate > 0 ? 'task' : 'milestone', onChain: driving }} />
                <div class="grow">
                  <button class="name truncate" title="Show in the plan" onclick={() => onshow(task.id)}>
                    {nameOf(task)}
                  </button>
                  <p class="hint">{describe(people.map(({ name }) => name).join(', '), note)}</p>
                  {#if progress?.stale}
                    <span class="badge warn">No news since {formatDate(progress.reportedOn, 'short')}</span>
                  {/if}
                </div>
                {#if kind === 'next'}
                  <span class="hint threat">from {formatDate(startDate, 'short')}</span>
                {:else if kind === 'active' && threat && !view.outOfDate}
                  <span class="hint threat" title="A delay here uses the {threat.buffer} buffer">
                    {threat.buffer === 'project' ? 'Project' : 'Feeding'} buffer<br />{threat.consumed >= 100
                      ? 'used up'
                      : `${percent(Math.max(0, threat.consumed))} used`}
                  </span>
                {/if}
                <MarkControls {open} {task} news={progress} menuOnly={!progress && kind !== 'active'} />
              </li>
            {/each}
          </ul>
        {/snippet}
      </LongList>
    </div>
  {/if}
{/snippet}

<section class="card stack" aria-label="Today">
  <div class="inline">
    <h2>Today</h2>
    <span class="hint grow truncate">
      {list.day === day.date ? '' : `for ${formatDate(list.day, 'weekday').slice(0, -5)}`}
    </span>
    <select aria-label="Whose work" bind:value={resource}>
      <option value="">Everyone</option>
      {#each project.resources as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
    <button class="button" title="Copy as text for a stand-up" onclick={() => attempt(copy)}><Copy /> Copy</button>
  </div>
  {#each list.multitasking.slice(0, 5) as { resource, tasks } (resource.id)}
    <p class="notice warn">
      {resource.name} has {tasks.length} tasks running at once. Finishing {tasks[0].name} first protects the date best.
    </p>
  {/each}
  {#each advice.slice(0, SHOWN_FREE) as words, index (index)}<p class="notice">{words}</p>{/each}
  {#if advice.length > SHOWN_FREE}<p class="hint">And {advice.length - SHOWN_FREE} more who are kept free.</p>{/if}
  {#each list.unready.slice(0, 5) as entry (entry.task.id)}
    <p class="notice warn">
      {unreadyWords(entry, list.day)}.
      <button class="link" onclick={() => (preferences.set('inspector', true), onshow(entry.task.id))}>
        Show the checklist
      </button>
    </p>
  {/each}
  {#if list.unready.length > 5}<p class="hint">And {list.unready.length - 5} more with an open checklist.</p>{/if}
  {#if list.active.length + advice.length === 0}<p class="muted">
      Nothing can be worked on{resource ? ' by them' : ''}.
    </p>{/if}
  {#each SECTIONS as kind (kind)}{@render section(kind)}{/each}
</section>

<style>
  select {
    max-width: 150px;
  }
  .group {
    --gap: 2px;
  }
  h3 {
    font-weight: 500;
  }
  li {
    padding: 5px 0;
    border-top: 1px solid var(--line);
    line-height: 1.35;
  }
  .name {
    display: block;
    max-width: 100%;
    font-weight: 500;
  }
  .name:hover {
    text-decoration: underline;
  }
  .threat {
    flex: none;
    text-align: right;
  }
</style>
