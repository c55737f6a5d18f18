<script lang="ts">
  import { isEvent, isWait, type Row } from '../../src-shared/chart/rows.ts';
  import DateMark from './DateMark.svelte';

  const { committed, rows }: { committed: boolean; rows: Row[] } = $props();

  const PLANNED = [
    ['chain', 'Critical chain', 'The run of tasks, linked by order or by people, that decides the end'],
    ['task', 'Other task', 'A task with some room to slip'],
    ['buffer', 'Buffer', 'How far the work before it can slip before the critical chain, or the promise, moves'],
    ['small', 'Too small', 'A feeding buffer that is smaller than the uncertainty of the work before it'],
    ['handover', 'Hand-over', 'The next task on the chain waits for the same person'],
  ];
  const COMMITTED = [
    ['chain', 'Driving chain', 'The run of tasks that decides the end in the forecast'],
    PLANNED[1],
    ['done', 'Done', 'Work that has been reported'],
    ['baseline', 'Baseline', 'Where the task stood when the plan was committed'],
    PLANNED[2],
    ['used', 'Used', 'The part of a committed buffer that the forecast takes up'],
    PLANNED[4],
  ];
  /** Listed only where a row has them, and early, since a narrow legend loses its end. */
  const OCCASIONAL: [(row: Row) => unknown, string[]][] = [
    [
      ({ inConflict }) => inConflict,
      ['conflict', 'Misses a date', 'It cannot keep a deadline, an event or someone’s last day'],
    ],
    [({ task }) => task.deadline, ['deadline', 'Deadline', 'The task should be done by then. Filled if it is not']],
    [isEvent, ['event', 'Event', 'It stays on its date, whatever comes before it']],
    [isWait, ['wait', 'Calendar days', 'A wait that runs through days off']],
    [
      ({ tracked, planned }) => tracked?.idle ?? planned?.gaps,
      ['idle', 'Waiting', 'Paused, or set aside for a more urgent task or an event. It holds nobody meanwhile'],
    ],
  ];
  const entries = $derived(
    (committed ? COMMITTED : PLANNED).toSpliced(
      2,
      0,
      ...OCCASIONAL.filter(([has]) => rows.some(has)).map(([, entry]) => entry),
    ),
  );
</script>

<ul aria-label="Legend">
  {#each entries as [look, label, title] (look)}
    <li {title}>
      <svg aria-hidden="true">
        {#if look === 'handover' || look === 'idle'}<path
            class={look}
            d="M0 5H18"
          />{:else if look === 'deadline' || look === 'event'}<g transform="translate(8 {look === 'event' ? 13 : 14})">
            <DateMark {look} />
          </g>{:else}<rect class={look} />{/if}
      </svg>{label}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    column-gap: 14px;
    align-content: safe center;
    height: 42px;
    padding: 0 12px;
    overflow: hidden;
    color: var(--text-muted);
    font-size: 11.5px;
  }
  li {
    display: flex;
    align-items: center;
    gap: 5px;
    height: 21px;
  }
  svg {
    width: 18px;
    height: 10px;
  }
  rect {
    x: 0.5px;
    y: 0.5px;
    rx: 2px;
    width: 17px;
    height: 9px;
  }
  .chain {
    fill: var(--chain);
    stroke: var(--chain);
  }
  .task {
    fill: var(--task);
    stroke: var(--task-line);
  }
  .buffer {
    fill: url(#hatch-buffer);
    stroke: var(--buffer);
  }
  .small {
    fill: url(#hatch-warn);
    stroke: var(--warn);
  }
  .conflict {
    fill: none;
    stroke: var(--bad);
  }
  .wait {
    fill: none;
    stroke: var(--task-line);
    stroke-dasharray: 3 2;
  }
  .done {
    fill: var(--task-line);
  }
  .baseline {
    y: 4px;
    height: 3px;
    fill: var(--task-line);
    opacity: 0.55;
  }
  .used {
    fill: var(--buffer-used);
  }
  path {
    stroke: var(--chain);
    stroke-dasharray: 3 2.5;
    stroke-width: 1.5;
  }
  .idle {
    stroke: var(--text-muted);
    stroke-dasharray: 1.5 2.5;
  }
</style>
