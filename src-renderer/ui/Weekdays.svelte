<script lang="ts">
  import { WEEKDAYS } from '../../src-shared/model/dates.ts';

  interface Props {
    /** Monday first. */
    days: boolean[];
    /** Days that are false here are off, and cannot be chosen. */
    within?: boolean[];
    onchange: (days: boolean[]) => unknown;
  }
  const { days, within, onchange }: Props = $props();
</script>

<div class="field" role="group" aria-label="Working days">
  <span>Working days</span>
  <div class="days">
    {#each WEEKDAYS as name, day (name)}
      {@const isPossible = within?.[day] ?? true}
      <button
        type="button"
        class="button"
        title={name}
        disabled={!isPossible}
        aria-pressed={isPossible && days[day]}
        onclick={() => onchange(days.with(day, !days[day]))}
      >
        {name.slice(0, 3)}
      </button>
    {/each}
  </div>
</div>

<style>
  .days {
    display: flex;
    gap: 4px;
  }
  .button {
    flex: 1;
  }
  .button[aria-pressed='true'] {
    border-color: var(--accent);
  }
  .button[aria-pressed='false'] {
    border-style: dashed;
    color: var(--text-muted);
  }
</style>
