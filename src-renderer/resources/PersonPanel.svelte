<script lang="ts">
  import ArrowRightLeft from '@lucide/svelte/icons/arrow-right-left';
  import X from '@lucide/svelte/icons/x';
  import type { Booking, ResourceLoad } from '../../src-shared/chart/load.ts';
  import { isOver } from '../../src-shared/chart/rows.ts';
  import { formatDate } from '../../src-shared/model/dates.ts';
  import { mergeEdits } from '../../src-shared/model/people-edits.ts';
  import { withShare } from '../../src-shared/model/people-notation.ts';
  import { availabilityWords } from '../../src-shared/model/people-words.ts';
  import { counted, nameOf } from '../../src-shared/model/words.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import TaskMark from '../tasks/TaskMark.svelte';
  import Menu from '../ui/Menu.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { applyWithUndo } from '../risk/apply.ts';

  interface Props {
    open: OpenProject;
    load: ResourceLoad;
    onedit: () => void;
    onshow: (task: string) => void;
    onreassign: (booking: Booking) => void;
    onclose: () => void;
  }
  const { open, load, onedit, onshow, onreassign, onclose }: Props = $props();
  const { resource } = $derived(load);

  let panel = $state<HTMLElement>();
  export const focus = () => panel?.focus();

  const PAGE = 100;
  let limit = $state(PAGE);
  const bookings = $derived(
    load.bookings.toSorted(
      (a, b) => Number(isOver(a.row)) - Number(isOver(b.row)) || (a.row.span?.start ?? 0) - (b.row.span?.start ?? 0),
    ),
  );
  const merges = $derived(
    open.project.resources
      .filter(({ id }) => id !== resource.id)
      .map((kept) => ({
        label: kept.name,
        run: () =>
          attempt(() =>
            applyWithUndo(open, `Merge ${resource.name} into ${kept.name}`, mergeEdits(open.project, resource, kept)),
          ),
      })),
  );

  function describe({ row: { span, task }, need, units }: Booking): string {
    const dates = span ? [...new Set([span.startDate, span.finishDate])].map((date) => formatDate(date, 'short')) : [];
    return [
      `#${task.id}`,
      dates.join(' – '),
      withShare('', units).trim(),
      task.assignments[need].choice && 'a\u00a0choice',
    ]
      .filter(Boolean)
      .join(' · ');
  }
</script>

<aside class="stack" aria-label={resource.name} tabindex="-1" bind:this={panel}>
  <section>
    <div class="inline">
      <h2 class="grow">{resource.name}</h2>
      <button class="button icon" aria-label="Close" onclick={onclose}><X /></button>
    </div>
    <p>{resource.roles?.join(', ') ?? ''}</p>
    <p class="muted">{availabilityWords(resource, open.project.calendar) || 'Full time'}</p>
  </section>
  <div class="inline">
    <button class="button" onclick={onedit}>Edit…</button>
    {#if merges.length > 0}<Menu label="Merge into…" class="button" items={merges}>Merge into…</Menu>{/if}
  </div>
  <section>
    <h3>{counted(bookings.length, 'task')}</h3>
    <ul>
      {#each bookings.slice(0, limit) as booking (booking.row.task.id)}
        {@const { row } = booking}
        <li class="inline">
          <TaskMark {row} />
          <button class="grow" title="Show in the plan" onclick={() => onshow(row.task.id)}>
            {nameOf(row.task)}<br /><span class={row.inConflict ? 'error' : 'hint'}>{describe(booking)}</span>
          </button>
          {#if !isOver(row)}
            <button
              class="button icon"
              aria-label="Reassign {nameOf(row.task)}"
              title="Reassign…"
              onclick={() => onreassign(booking)}
            >
              <ArrowRightLeft />
            </button>
          {/if}
        </li>
      {/each}
    </ul>
    {#if bookings.length > limit}<button class="link" onclick={() => (limit += PAGE)}>Show more</button>{/if}
  </section>
</aside>

<style>
  aside {
    flex: none;
    width: clamp(250px, 19vw, 320px);
    padding: 10px 10px 14px 16px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    outline: none;
    overflow-wrap: anywhere;
  }
  li {
    padding-block: 5px;
    border-bottom: 1px solid var(--line);
  }
  li .grow:hover {
    color: var(--accent);
  }
</style>
