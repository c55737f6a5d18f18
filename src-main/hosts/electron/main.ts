import { app, dialog } from 'electron';
import { z } from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import { messageOf } from '../../../src-shared/model/errors.ts';
import { createApp } from '../../app/app.ts';
import { workspacePath } from '../../store/location.ts';
import { checkSqliteLoads } from '../sqlite-binary.ts';
import { Desktop } from './desktop.ts';
import { mountOnIpc } from './ipc.ts';
import { pathsIn } from './launch-paths.ts';
import { Preferences } from './preferences.ts';
import { mayRunAsLaunched } from './sandbox.ts';
import { ICON, prepareChromium, prepareSession } from './window.ts';

/** The `appId` of electron-builder.yml. */
const APP_ID = manifest.desktopName.replace(/\.desktop$/, '');

const handOverSchema = z.object({ paths: z.array(z.string()) });

const launchPaths = pathsIn(process.argv, app.isPackaged);

if (app.requestSingleInstanceLock({ paths: launchPaths })) run();
else app.quit();

function run(): void {
  prepareChromium();
  // Awaiting this at the top level would deadlock: `ready` waits for this module to finish loading.
  const started = app.whenReady().then(start);
  started.catch((error: unknown) => {
    dialog.showErrorBox('Tautline cannot start', messageOf(error));
    app.quit();
  });

  const open = (paths: string[]) =>
    started.then(
      (desktop) => desktop?.openFiles(paths),
      () => {}, // Reported above.
    );
  // macOS sends this before `ready` when a file starts the app.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => open(handOverSchema.safeParse(data).data?.paths ?? []));
  app.on('activate', () => open([]));
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  void open(launchPaths);
}

/** Null if the user chose to quit. */
async function start(): Promise<Desktop | null> {
  checkSqliteLoads();
  const core = createApp(workspacePath());
  app.on('will-quit', () => core.close());
  // Windows ties the task bar's button and its recent files to the installer's shortcut by this.
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(APP_ID);
  app.setAboutPanelOptions({
    applicationName: manifest.productName,
    applicationVersion: manifest.version,
    copyright: `© ${manifest.author}. ${manifest.license} licence.`,
    credits: manifest.description,
    iconPath: ICON,
  });
  prepareSession();
  const preferences = await Preferences.load(core);
  if (!(await mayRunAsLaunched(preferences))) {
    app.quit();
    return null;
  }
  const desktop = new Desktop(core, preferences);
  mountOnIpc({ ...core, call: (name, input) => desktop.call(name, input) });
  return desktop;
}
