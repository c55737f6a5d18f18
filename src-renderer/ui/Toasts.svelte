<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import X from '@lucide/svelte/icons/x';
  import { attempt, toasts } from './toasts.svelte.ts';
</script>

<div class="toasts" aria-live="polite">
  {#each toasts.shown as toast (toast)}
    <div class="toast inline {toast.tone}" role={toast.tone === 'bad' ? 'alert' : 'status'}>
      {#if toast.tone === 'bad'}<CircleAlert color="var(--bad)" />{/if}
      <span class="grow">{toast.text}</span>
      {#each toast.actions ?? [] as { label, run } (label)}
        <button
          class="link"
          onclick={() => {
            void attempt(run);
            toasts.dismiss(toast);
          }}
        >
          {label}
        </button>
      {/each}
      <button class="button icon" aria-label="Dismiss" onclick={() => toasts.dismiss(toast)}><X /></button>
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 40;
    bottom: 84px;
    left: 50%;
    display: grid;
    justify-items: center;
    gap: 8px;
    translate: -50%;
  }
  /* A dialog has its buttons at the bottom, and its fields begin just under its title. */
  :global(body:has([role='dialog'])) .toasts {
    top: 8px;
    bottom: auto;

    .toast:not(:last-child) {
      display: none;
    }
  }
  .toast {
    max-width: 640px;
    padding: 6px 6px 6px 14px;
    border-radius: 9px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  .bad {
    background: var(--bad-soft);
  }
</style>
