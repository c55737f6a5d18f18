import Database from 'better-sqlite3';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../../../store/testing/folder.ts';
import { createElectron } from './stand-in.ts';

// SQLite picks its binary on first use, which must come before a test poses as another system.
new Database(':memory:').close();

/** Starts the shell and its preload from their sources, against the stand-in. */
export async function launch({
  platform = 'linux',
  folder = temporaryFolder(),
  files = [],
  beforeReady,
  ...launched
} = {}) {
  const { electron, system } = createElectron(launched);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.doMock('../../assets.ts', async (original) => ({
    ...(await original()),
    loadAssets: () => new Map([['', { type: 'text/html', body: Buffer.from('page') }]]),
  }));
  vi.stubEnv('TAUTLINE_WORKSPACE', folder);
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', '--switch', '.', ...files]);
  process.resourcesPath = folder;
  onTestFinished(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
    if (!system.hasQuit) electron.app.emit('will-quit');
  });
  await import('../main.ts');
  await import('../preload.ts');
  const host = system.world.tautline;
  const events = [];
  host.subscribe((event) => events.push(event));
  beforeReady?.(electron.app, system);
  system.becomeReady();
  await vi.waitUntil(() => system.windows.length + system.questions.length > 0, { interval: 1 });

  const call = async (name, input = {}) => {
    const reply = await host.call(name, input);
    if (!reply.ok) throw new Error(reply.error.message);
    await settle();
    return reply.value;
  };
  const menuItems = () => system.menu.flatMap(({ submenu }) => submenu ?? []);
  return { ...electron, system, folder, window: system.windows[0], host, events, call, menuItems };
}

/** Lets everything run that waits only for other promises. */
export function settle() {
  return new Promise(setImmediate);
}
