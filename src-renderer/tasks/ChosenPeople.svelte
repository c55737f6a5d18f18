<!-- The people cell of a task with a choice: whom the plan chose, from what, and the button that fixes it. -->
<script lang="ts">
  import Shuffle from '@lucide/svelte/icons/shuffle';
  import { fixed, staffingEdit } from '../../src-shared/model/people-edits.ts';
  import { peopleText } from '../../src-shared/model/people-notation.ts';
  import type { Task } from '../../src-shared/model/project.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import type { Sheet } from './sheet.svelte.ts';

  const { sheet, task, needs }: { sheet: Sheet; task: Task; needs: string } = $props();
  const chosen = $derived(peopleText(task.assignments, sheet.context.resources));

  // The press is kept from the grid, which would scroll to the cell and move the button from under the mouse.
  function fix() {
    void attempt(() => sheet.open.edit('Fix people', [staffingEdit([fixed(task)])]));
    sheet.view?.focus();
  }
</script>

<span class="choice" title="The plan chose {chosen} for “{needs}”">
  <span class="truncate">{chosen} <span class="hint">{needs}</span></span>
  <button
    tabindex="-1"
    aria-label="Always {chosen}"
    title="A choice. Click to make it always {chosen}"
    onmousedown={(event) => event.stopPropagation()}
    onclick={fix}
    ondblclick={(event) => event.stopPropagation()}
  >
    <Shuffle />
  </button>
</span>

<style>
  .choice {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-right: -6px;
  }
  .hint {
    margin-left: 2px;
    font-size: 11px;
  }
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    border-radius: var(--radius);
    color: var(--text-muted);
    scale: 0.85;
  }
  button:hover {
    background: var(--hover);
    color: var(--accent);
  }
</style>
