<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { HostEvent } from '../src-shared/api/host.ts';
  import FileDialogs from './files/FileDialogs.svelte';
  import PortfolioView from './portfolio/PortfolioView.svelte';
  import PrintDialog from './print/PrintDialog.svelte';
  import Hatch from './gantt/Hatch.svelte';
  import BackupsDialog from './shell/BackupsDialog.svelte';
  import NewProjectDialog from './shell/NewProjectDialog.svelte';
  import ProjectScreen from './shell/ProjectScreen.svelte';
  import ShortcutsDialog from './shell/ShortcutsDialog.svelte';
  import Sidebar from './shell/Sidebar.svelte';
  import Warnings from './shell/Warnings.svelte';
  import Welcome from './shell/Welcome.svelte';
  import { listen } from './state/api.ts';
  import { handleCommands, onCommandKey, runCommand } from './state/commands.ts';
  import { day } from './state/day.svelte.ts';
  import { preferences } from './state/preferences.svelte.ts';
  import { workspace } from './state/workspace.svelte.ts';
  import Toasts from './ui/Toasts.svelte';
  import { attempt, toasts } from './ui/toasts.svelte.ts';

  let ready = $state(false);
  const close = () => (workspace.dialog = null);

  async function onEvent(event: HostEvent) {
    const { current } = workspace;
    if (event.type === 'command') runCommand(event.command);
    if (event.type === 'projectsChanged') await workspace.refreshList();
    if (event.type === 'projectChanged' && event.id === current?.id && (await current.refresh(event.revision))) {
      toasts.show('This project was changed in another window.');
    }
  }

  onMount(() => {
    listen((event) => attempt(() => onEvent(event)));
    handleCommands({
      newProject: () => (workspace.dialog = 'newProject'),
      print: () => (workspace.dialog = 'print'),
      showPlan: () => (workspace.view = 'plan'),
      showPeople: () => (workspace.view = 'people'),
      showTrack: () => (workspace.view = 'track'),
      showRisk: () => (workspace.view = 'risk'),
      showPortfolio: () => (workspace.view = 'portfolio'),
      toggleSidebar: () => preferences.toggle('sidebar'),
      backups: () => (workspace.dialog = 'backups'),
      shortcuts: () => (workspace.dialog = 'shortcuts'),
    });
    void attempt(() => workspace.start()).then(() => (ready = true));
  });

  // News that was fresh yesterday may be out of date today.
  $effect(() => {
    void day.date;
    untrack(() => attempt(() => workspace.current?.refresh()));
  });

  $effect(() => {
    document.documentElement.dataset.theme = preferences.values.theme;
    document.title = workspace.current ? `${workspace.current.project.name} – Tautline` : 'Tautline';
  });
</script>

<svelte:window onkeydown={onCommandKey} />

{#if ready}
  <div class="app">
    {#if preferences.values.sidebar || !workspace.current}<Sidebar />{/if}
    <main>
      <Warnings />
      {#if workspace.view === 'portfolio'}
        <PortfolioView />
      {:else if workspace.current}
        {#key workspace.current}<ProjectScreen open={workspace.current} />{/key}
      {:else}
        <Welcome />
      {/if}
    </main>
  </div>
  <FileDialogs />
{/if}

{#if workspace.dialog === 'newProject'}<NewProjectDialog onclose={close} />{/if}
{#if workspace.dialog === 'backups'}<BackupsDialog onclose={close} />{/if}
{#if workspace.dialog === 'shortcuts'}<ShortcutsDialog onclose={close} />{/if}
{#if workspace.dialog === 'print'}<PrintDialog open={workspace.current} onclose={close} />{/if}
<Toasts />
<Hatch />

<style>
  .app {
    display: flex;
    height: 100vh;
    overflow: clip;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
