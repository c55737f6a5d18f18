<!-- The dates that the plan cannot keep, or probably will not. It stands under the header in every view. -->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { conflictWords } from '../../src-shared/model/conflicts.ts';
  import { namesIn, percent } from '../../src-shared/model/words.ts';
  import type { ProjectRisk } from '../risk/project-risk.svelte.ts';
  import { chanceTone } from '../risk/words.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';

  const { open, risk, onshow }: { open: OpenProject; risk: ProjectRisk; onshow: (id: string) => void } = $props();
  const [FOLDED, MOST] = [2, 200];
  let unfolded = $state(false);

  const { conflicts } = $derived(open.plan);
  // The last simulation stands in while the next one runs, so that the view does not jump with each edit.
  const unlikely = $derived(risk.outlook.last?.targets.filter(({ chance }) => chanceTone(chance) === 'bad') ?? []);
  const lines = $derived.by(() => {
    const { project } = open.snapshot;
    if (conflicts.length > 0) {
      const words = conflictWords(project);
      return conflicts.slice(0, MOST).map((conflict) => ({ id: conflict.task, text: words(conflict) }));
    }
    const nameOf = namesIn(project.tasks);
    const isStillSet = ({ id, kind }: (typeof unlikely)[number]) =>
      project.tasks.some((task) => task.id === id && (kind === 'event' ? task.on : task.deadline));
    const closed = new Set(open.snapshot.tracking?.progress.flatMap(({ task, finished }) => (finished ? task : [])));
    return unlikely
      .slice(0, MOST)
      .filter((target) => isStillSet(target) && !closed.has(target.id))
      .map(({ id, kind, chance }) => ({
        id,
        text:
          kind === 'event'
            ? `The work before ${nameOf(id)} is only ${percent(100 * chance)} likely to be done in time.`
            : `${nameOf(id)} is only ${percent(100 * chance)} likely to meet its deadline.`,
      }));
  });
  const more = $derived((conflicts.length || lines.length) - FOLDED);
</script>

{#if lines.length > 0}
  <section class="notice {conflicts.length > 0 ? 'bad' : 'warn'}" aria-label="Dates at risk" aria-live="polite">
    <TriangleAlert />
    <ul class="grow">
      {#each unfolded ? lines : lines.slice(0, FOLDED) as { id, text }, index (index)}
        <li>{text} <button class="link" onclick={() => onshow(id)}>Show</button></li>
      {/each}
    </ul>
    {#if more > 0}
      <button class="link" onclick={() => (unfolded = !unfolded)}>{unfolded ? 'Fewer' : `${more} more`}</button>
    {/if}
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    align-items: start;
    gap: 8px;
    padding-inline: 14px;
    border-radius: 0;
  }
  section > :global(svg) {
    margin-top: 2px;
  }
  ul {
    max-height: 25vh;
    overflow-y: auto;
  }
  .link {
    color: inherit;
    text-decoration: underline;
  }
</style>
