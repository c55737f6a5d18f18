import { app, dialog, nativeTheme, screen } from 'electron';
import { isDeepStrictEqual } from 'node:util';
import type { Reply } from '../../../src-shared/api/contract.ts';
import { CLOSE_ANSWER } from '../../../src-shared/api/host.ts';
import type { ProjectSummary } from '../../../src-shared/api/projects.ts';
import { messageOf } from '../../../src-shared/model/errors.ts';
import type { App } from '../../app/app.ts';
import { readUserFile } from '../user-files.ts';
import { AppWindow } from './app-window.ts';
import { installMenu } from './menu.ts';
import { onScreen, placementOf } from './placement.ts';
import type { Preferences } from './preferences.ts';
import { createWindow, surfaceColour } from './window.ts';

const RECENT_PROJECTS = 12;

/** The one window, its menus and its theme, kept in step with the workspace. */
export class Desktop {
  readonly #core: App;
  readonly #preferences: Preferences;
  /** On macOS the app goes on without one. */
  #current: AppWindow | null = null;
  #inMenu: ProjectSummary[] | null = null;
  #quitting = false;

  constructor(core: App, preferences: Preferences) {
    this.#core = core;
    this.#preferences = preferences;
    core.subscribe(({ type }) => type === 'projectsChanged' && this.#refreshMenu());
    app.on('before-quit', () => (this.#quitting = true));
    nativeTheme.on('updated', () => this.#current?.window.setBackgroundColor(surfaceColour()));
    this.#followPreferences();
  }

  /** Passes the page's call to the core, and takes note of those that concern the window. */
  async call(name: unknown, input: unknown): Promise<Reply> {
    if (name === CLOSE_ANSWER) {
      this.#current?.answerClose(input === true);
      return { ok: true, value: null };
    }
    const reply = await this.#core.call(name, input);
    // The page asks for waiting files as soon as it has drawn itself and can take commands.
    if (name === 'files.takeWaiting') this.#current?.pageIsListening();
    if (name === 'preferences.set') {
      await this.#preferences.refresh();
      this.#followPreferences();
    }
    return reply;
  }

  /** Brings the window up, and hands it these files. */
  async openFiles(paths: string[]): Promise<void> {
    this.#show();
    for (const path of paths) {
      try {
        this.#core.offerFile(await readUserFile(path));
        app.addRecentDocument(path);
      } catch (error) {
        dialog.showErrorBox('That file cannot be opened', messageOf(error));
      }
    }
  }

  #show(): AppWindow {
    if (!this.#current) return (this.#current = this.#create());
    this.#current.reveal();
    return this.#current;
  }

  #create(): AppWindow {
    const areas = screen.getAllDisplays().map(({ workArea }) => workArea);
    const placement = onScreen(this.#preferences.values.window, screen.getPrimaryDisplay().workArea, areas);
    const window = createWindow(placement);
    const remember = () => this.#preferences.set('window', placementOf(window));
    window.on('close', remember);
    // Windows logs out without closing windows.
    window.on('session-end', remember);
    window.on('closed', () => {
      this.#current = null;
      // Holding the window open for its last edits has called the quitting off.
      if (this.#quitting) app.quit();
    });
    return new AppWindow(window, placement, () => (this.#quitting = false));
  }

  #followPreferences(): void {
    const { theme, lastProject, recentProjects } = this.#preferences.values;
    nativeTheme.themeSource = theme;
    if (lastProject && lastProject !== recentProjects[0]) {
      this.#preferences.set('recentProjects', [...new Set([lastProject, ...recentProjects])].slice(0, RECENT_PROJECTS));
    }
    void this.#refreshMenu();
  }

  async #refreshMenu(): Promise<void> {
    const reply = await this.#core.call('projects.list', {});
    const projects = reply.ok ? (reply.value as ProjectSummary[]) : [];
    const recent = mostRecent(projects, this.#preferences.values.recentProjects);
    // Replacing the menus closes one that is open.
    if (isDeepStrictEqual(recent, this.#inMenu)) return;
    this.#inMenu = recent;
    installMenu(recent, (event) => this.#show().send(event));
  }
}

/** Those that were shown, the latest first, and then the other active ones, the newest first. */
function mostRecent(projects: ProjectSummary[], shownIds: number[]): ProjectSummary[] {
  const shown = shownIds.flatMap((shownId) =>
    projects.filter(({ id, state }) => id === shownId && state !== 'deleted'),
  );
  const active = projects.filter(({ state }) => state === 'active').reverse();
  return [...new Set([...shown, ...active])].slice(0, RECENT_PROJECTS);
}
