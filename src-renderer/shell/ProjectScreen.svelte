<script lang="ts">
  import { onMount } from 'svelte';
  import type { PlainDate } from '../../src-shared/model/dates.ts';
  import { TimeScale } from '../gantt/time-scale.svelte.ts';
  import Conflicts from '../plan/Conflicts.svelte';
  import OptimiseDialog from '../plan/OptimiseDialog.svelte';
  import { PlanSearch } from '../plan/plan-search.svelte.ts';
  import PlanView from '../plan/PlanView.svelte';
  import RolesDialog from '../plan/RolesDialog.svelte';
  import { ShownPlan } from '../plan/shown-plan.svelte.ts';
  import PeopleView from '../resources/PeopleView.svelte';
  import SettingsDialog from '../settings/SettingsDialog.svelte';
  import { handleCommands } from '../state/commands.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { Sheet } from '../tasks/sheet.svelte.ts';
  import { ProjectRisk } from '../risk/project-risk.svelte.ts';
  import RiskView from '../risk/RiskView.svelte';
  import CommitDialog from '../tracking/CommitDialog.svelte';
  import MarkDialog from '../tracking/MarkDialog.svelte';
  import { marking } from '../tracking/marking.svelte.ts';
  import TrackView from '../tracking/TrackView.svelte';
  import UpdateDialog from '../tracking/UpdateDialog.svelte';
  import Header from './Header.svelte';

  const props: { open: OpenProject } = $props();
  // The screen is made anew for each project. What it holds here outlives a change of view.
  // svelte-ignore state_referenced_locally
  const { open } = props;
  const shown = new ShownPlan(open);
  const scale = new TimeScale(() => shown.extent);
  const sheet = new Sheet(open, shown);
  const risk = new ProjectRisk(open);
  const search = new PlanSearch(open, () => Boolean(risk.outlook.current ?? risk.outlook.error));
  const close = () => (workspace.dialog = null);

  let correcting = $state<PlainDate>();

  function update(date?: PlainDate) {
    correcting = date;
    workspace.dialog = 'update';
  }

  function showTask(id: string) {
    workspace.view = 'plan';
    sheet.reveal([id]);
  }

  onMount(() =>
    handleCommands({
      undo: () => open.undo(),
      redo: () => open.redo(),
      projectSettings: () => (workspace.dialog = 'settings'),
      optimise: () => (workspace.dialog = 'optimise'),
      update: () => (open.plan.tasks.length > 0 ? update() : (workspace.view = 'track')),
    }),
  );
</script>

<Header {open} {risk} />
<Conflicts {open} {risk} onshow={showTask} />
{#if workspace.view === 'plan'}
  <PlanView {open} {shown} {scale} {sheet} {search} {risk} />
{:else if workspace.view === 'people'}
  <PeopleView {open} {shown} {scale} onshow={showTask} />
{:else if workspace.view === 'track'}
  <TrackView {open} onshow={showTask} oncorrect={update} />
{:else}
  <RiskView {open} {risk} />
{/if}

{#if workspace.dialog === 'settings'}<SettingsDialog {open} onclose={close} />{/if}
{#if workspace.dialog === 'update'}<UpdateDialog {open} {correcting} onclose={close} />{/if}
{#if workspace.dialog === 'commit'}<CommitDialog {open} onupdate={() => update()} onclose={close} />{/if}
{#if sheet.openingToRoles}<RolesDialog
    {open}
    tasks={sheet.openingToRoles}
    onclose={() => (sheet.openingToRoles = null)}
  />{/if}
{#if marking.question?.open === open}<MarkDialog question={marking.question} />{/if}
{#if workspace.dialog === 'optimise'}<OptimiseDialog {open} {search} onclose={close} />{/if}
