<script lang="ts">
  import { onMount } from 'svelte';
  import type { Column, Field } from './columns.ts';
  import CellPopup from './CellPopup.svelte';
  import { suggest } from './completion.ts';
  import type { Sheet } from './sheet.svelte.ts';

  interface Props {
    sheet: Sheet;
    column: Column;
    field: Field | 'left';
    text: string;
    /** Opened by typing over the cell, so that the arrow keys leave it, as in a spreadsheet. */
    replacing: boolean;
    /** Called with the key that ended the edit, if one did. */
    oncommit: (event?: KeyboardEvent) => void;
    oncancel: () => void;
  }
  let { sheet, column, field, text = $bindable(), replacing, oncommit, oncancel }: Props = $props();
  const id = $props.id();

  let input = $state<HTMLInputElement>();
  let typed = $state(false);
  const fault = $derived(sheet.faultAt(sheet.row, column));
  const message = $derived(fault?.text === text ? fault.message : '');
  const suggestions = $derived(
    typed && !message && field !== 'left' ? suggest(sheet.open.project, field, text, sheet.row?.task.id) : [],
  );
  // A new name is a new person, so a person is only completed on request.
  let chosen = $derived(field === 'links' && suggestions.length > 0 ? 0 : -1);

  onMount(() => {
    input?.focus({ preventScroll: true });
    input?.setSelectionRange(text.length, text.length);
  });

  function onkeydown(event: KeyboardEvent) {
    if (event.isComposing) return;
    const { key } = event;
    const vertical = key === 'ArrowUp' || key === 'ArrowDown';
    const sideways = (key === 'ArrowLeft' || key === 'ArrowRight') && (replacing || (event.altKey && event.shiftKey));
    if (key === 'Escape') oncancel();
    else if (vertical && suggestions.length > 0) {
      chosen = Math.max(-1, Math.min(suggestions.length - 1, chosen + (key === 'ArrowDown' ? 1 : -1)));
    } else if (key === 'Enter' || key === 'Tab' || vertical || sideways) {
      text = suggestions[chosen]?.text ?? text;
      oncommit(event);
    } else {
      if (key === ',' && chosen >= 0) text = suggestions[chosen].text;
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  function pick(event: MouseEvent, picked: string) {
    event.preventDefault();
    event.stopPropagation();
    text = picked;
  }
</script>

<input
  bind:this={input}
  bind:value={text}
  role="combobox"
  autocomplete="off"
  spellcheck={field === 'name'}
  aria-label={column.title}
  aria-autocomplete="list"
  aria-expanded={suggestions.length > 0}
  aria-controls={id}
  aria-activedescendant={chosen >= 0 ? `${id}-${chosen}` : undefined}
  aria-invalid={message !== ''}
  {onkeydown}
  oninput={() => (typed = true)}
  onblur={() => document.hasFocus() && oncommit()}
/>
{#if message}
  <CellPopup><p class="notice bad" role="alert">{message}</p></CellPopup>
{:else if suggestions.length > 0}
  <CellPopup>
    <ul {id} class="menu" role="listbox" aria-label="Suggestions">
      {#each suggestions as suggestion, index (index)}
        <li
          id="{id}-{index}"
          role="option"
          aria-selected={index === chosen}
          onmousedown={(event) => pick(event, suggestion.text)}
        >
          <span class="grow truncate">{suggestion.label}</span><span class="hint">{suggestion.detail}</span>
        </li>
      {/each}
    </ul>
  </CellPopup>
{:else if field !== 'name'}
  <CellPopup passive><p class="notice hint">{column.hint}</p></CellPopup>
{/if}

<style>
  input {
    position: absolute;
    z-index: 1;
    inset: 0;
    width: 100%;
    height: 100%;
    padding: 0 8px 0 var(--indent, 8px);
    border: 0;
    border-radius: 2px;
    outline-offset: -2px;
    font-weight: 400;
  }
</style>
