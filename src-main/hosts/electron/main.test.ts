// The shell against a stand-in for the `electron` module. This checks our wiring, not Electron's behaviour.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../store/testing/folder.ts';
import { CHANNELS } from './channels.ts';
import { launch, settle } from './testing/launch.ts';
import { createElectron, goesAhead } from './testing/stand-in.ts';

const FOREIGN = ['https://foreign.invalid/', 'ws://foreign.invalid/', 'file:///plan.html', 'tautline://app.invalid/'];

test('the window is sandboxed, and its scheme serves only assets', async () => {
  const { window, system } = await launch();
  const page = window.state.url;
  expect(window.options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true });
  expect(system.serve({ url: page }).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(system.serve({ url: `${page}../desktop/electron.js` }).status).toBe(404);
});

test('no request, navigation, window, download or permission is allowed', async () => {
  const { window, system, session } = await launch();
  const { webContents } = window;
  const answerTo = (url) => new Promise((resolve) => system.filterRequest({ url }, resolve));
  expect(await answerTo(`${window.state.url}assets/index.js`)).toEqual({ cancel: false });
  for (const url of FOREIGN) {
    expect(await answerTo(url)).toEqual({ cancel: true });
    expect(goesAhead(webContents, 'will-frame-navigate', { url, isMainFrame: true })).toBe(false);
    expect(webContents.openWindow({ url })).toEqual({ action: 'deny' });
  }
  expect(goesAhead(webContents, 'will-attach-webview')).toBe(false);
  expect(goesAhead(session.defaultSession, 'will-download')).toBe(false);
  for (const permission of ['media', 'geolocation', 'notifications', 'openExternal', 'clipboard-read']) {
    expect(system.checkPermission(webContents, permission)).toBe(false);
    expect(await new Promise((resolve) => system.requestPermission(webContents, permission, resolve))).toBe(false);
  }
});

test("only the top frame of the app's own page is answered", async () => {
  const { window, system, call } = await launch();
  expect(await call('projects.list')).toEqual([]);
  for (const frame of [null, { url: 'about:blank', parent: null }, { url: window.state.url, parent: {} }]) {
    await expect(system.invokeFrom(frame, CHANNELS.call, 'projects.list', {})).rejects.toThrow(/only its own window/);
  }
});

test('files from the system wait for the window, however they are named', async () => {
  const path = join(temporaryFolder(), 'plan é #1.csv');
  writeFileSync(path, 'abc');
  const { app, window, system, call } = await launch({
    files: [pathToFileURL(path).href, `${path}.gone`],
    beforeReady: (app) => goesAhead(app, 'open-file', {}, path),
  });
  window.state.minimised = true;
  app.emit('second-instance', {}, [], '', { paths: [path] });
  await vi.waitUntil(() => system.recentDocuments.length === 3 && system.errors.length === 1);
  expect(await call('files.takeWaiting')).toEqual(Array(3).fill({ name: 'plan é #1.csv', base64: btoa('abc') }));
  expect(system.recentDocuments).toEqual([path, path, path]);
  expect(system.errors[0]).toContain('.gone: There is no such file.');
  expect(system.windows).toEqual([window]);
  expect(window.isMinimized()).toBe(false);
});

test('a second instance quits without a window', async () => {
  const { electron, system } = createElectron({ isFirstInstance: false });
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('./main.ts');
  expect(system).toMatchObject({ hasQuit: true, windows: [], serve: null });
});

test('a file is saved only where the user chose', async () => {
  const { system, host } = await launch();
  const folder = temporaryFolder();
  const save = (path) => {
    system.chosenPath = path;
    return host.saveFile({ name: join(folder, 'suggested.csv'), base64: btoa('abc') });
  };
  expect(await save(null)).toEqual({ ok: true, value: false });
  expect(await save(join(folder, 'chosen.csv'))).toEqual({ ok: true, value: true });
  expect((await save(join(folder, 'no/such.csv'))).error.message).toMatch(/cannot be saved/);
  expect(system.saveOptions.defaultPath).toBe('suggested.csv');
  expect(readdirSync(folder)).toEqual(['chosen.csv']);
  expect(readFileSync(join(folder, 'chosen.csv'), 'utf8')).toBe('abc');
});

test("picked files and saved projects join the system's recent files", async () => {
  const { system, host, folder } = await launch();
  const [project, table] = ['plan.tautline', 'plan.csv'].map((name) => join(folder, name));
  for (const path of [project, table]) {
    system.chosenPath = path;
    await host.saveFile({ name: 'plan', base64: btoa('abc') });
  }
  expect(system.recentDocuments).toEqual([project]);
  expect((await host.pickFile()).value).toEqual({ name: 'plan.csv', base64: btoa('abc') });
  expect(system.recentDocuments).toEqual([project, table]);
});

test('printing starts from the paper of the preview, and only a failure is an error', async () => {
  const { system, host } = await launch();
  const print = async (options, ...outcome) => {
    const reply = host.print(options);
    await settle();
    system.printJobs.at(-1).end(...outcome);
    return reply;
  };
  const upright = { paper: 'letter', orientation: 'portrait' };
  expect(await print({ paper: 'a3', orientation: 'landscape' }, true, '')).toEqual({ ok: true, value: true });
  expect(await print(upright, false, 'Print job canceled')).toEqual({ ok: true, value: false });
  expect(system.printJobs.map(({ options }) => options)).toMatchObject([
    { pageSize: 'A3', landscape: true, margins: { marginType: 'none' } },
    { pageSize: 'Letter', landscape: false },
  ]);
  expect((await print(upright, false, 'Invalid printer settings')).error.message).toContain('Invalid printer settings');
  expect((await host.print({ ...upright, paper: 'a9' })).ok).toBe(false);
});

test('an installed app whose sandbox was turned off asks before it opens a window', async () => {
  const unsandboxed = { isPackaged: true, switches: ['no-sandbox'], folder: temporaryFolder() };
  const refused = await launch(unsandboxed);
  refused.system.questions[0].choose('Quit', true);
  await settle();
  expect(refused.system).toMatchObject({ hasQuit: true, windows: [], errors: [] });

  const allowed = await launch(unsandboxed);
  expect(allowed.system.windows).toEqual([]);
  allowed.system.questions[0].choose('Continue Without It', true);
  await vi.waitUntil(() => allowed.system.windows.length === 1);
  allowed.system.windows[0].destroy();

  expect((await launch(unsandboxed)).system.questions).toEqual([]);
  const usual = await launch({ isPackaged: true });
  expect(usual.system.questions).toEqual([]);
  expect(usual.system.switches).not.toContain('no-sandbox');
});
