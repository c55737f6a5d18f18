import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { COMMANDS } from '../../../src-shared/api/commands.ts';
import { CLOSE_ANSWER } from '../../../src-shared/api/host.ts';
import { launch, settle } from './testing/launch.ts';

async function launchAndDraw(options) {
  const app = await launch(options);
  app.window.emit('ready-to-show');
  await app.call('files.takeWaiting');
  return app;
}

async function quit({ app, call }) {
  app.quit();
  await call(CLOSE_ANSWER, true);
}

test('every command is in the menu, and its key is left to the renderer', async () => {
  const { window, system, menuItems, events } = await launchAndDraw({ platform: 'darwin' });
  for (const [command, { label, keys }] of Object.entries(COMMANDS)) {
    const item = menuItems().find((item) => item.label === label);
    expect(item).toMatchObject({ accelerator: keys, registerAccelerator: false });
    item.click(item, window, { triggeredByAccelerator: true, metaKey: true });
    item.click(item, window, { triggeredByAccelerator: false });
    expect(events.splice(0)).toEqual([{ type: 'command', command }]);
  }
  expect(system.nativeActions).toEqual(['undo:', 'redo:', 'selectAll:']);
});

test('on macOS, Undo in a native dialog goes to its text and not to the project', async () => {
  const { system, menuItems, events } = await launchAndDraw({ platform: 'darwin' });
  for (const how of [{ triggeredByAccelerator: true, metaKey: true }, { triggeredByAccelerator: false }]) {
    for (const name of ['Undo', 'Redo', 'Select All']) {
      const item = menuItems().find(({ label }) => label === name);
      item.click(item, undefined, how);
    }
    expect(system.nativeActions.splice(0)).toEqual(['undo:', 'redo:', 'selectAll:']);
  }
  expect(events).toEqual([]);
});

test('a window that is never ready to show appears all the same, and only once', async () => {
  const { window } = await launch();
  await vi.waitUntil(() => window.state.shown, { timeout: 30_000 });
  window.state.minimised = true;
  window.emit('ready-to-show');
  expect(window.isMinimized()).toBe(true);
});

test('a second launch reveals a hidden window', async () => {
  const { app, window } = await launchAndDraw();
  window.state.shown = false;
  app.emit('second-instance', {}, [], '', { paths: [] });
  await settle();
  expect(window.state.shown).toBe(true);
});

test('on macOS a command with no window opens one, and waits for its page', async () => {
  const { window, system, menuItems, events, call } = await launch({ platform: 'darwin' });
  window.close();
  expect(system).toMatchObject({ windows: [], hasQuit: false });
  const item = menuItems().find(({ label }) => label === COMMANDS.newProject.label);
  item.click(item, undefined, { triggeredByAccelerator: true, metaKey: true });
  expect(events).toEqual([]);
  await call('files.takeWaiting');
  expect(events).toEqual([{ type: 'command', command: 'newProject' }]);
});

test('recent projects are in the order in which they were shown, also after a restart', async () => {
  const first = await launchAndDraw();
  const recent = ({ menuItems }) => menuItems().find(({ label }) => label === 'Recent Projects').submenu;
  const labels = (app) => recent(app).map(({ label }) => label);
  const ids = [];
  for (const name of ['R&D', 'Launch', 'Move', 'Unseen']) {
    ids.push((await first.call('projects.create', { name, startDate: '2027-03-01' })).id);
  }
  for (const index of [1, 2, 0, 1]) await first.call('preferences.set', { key: 'lastProject', value: `${ids[index]}` });
  expect(labels(first)).toEqual(['Launch', 'R&&D', 'Move', 'Unseen']);
  await first.call('projects.setState', { id: ids[2], state: 'deleted' });
  await quit(first);

  const second = await launchAndDraw({ folder: first.folder });
  expect(labels(second)).toEqual(['Launch', 'R&&D', 'Unseen']);
  recent(second)[1].click();
  expect(second.events).toEqual([{ type: 'openProject', id: ids[0] }]);
});

test('the window comes back where it was, in the chosen theme from its first pixel', async () => {
  const tokens = readFileSync(new URL('../../../src-renderer/ui/tokens.css', import.meta.url), 'utf8');
  const [, light, dark] = /--surface: light-dark\((#\w+), (#\w+)\)/.exec(tokens);
  const first = await launchAndDraw();
  expect(first.window.state.colour).toBe(light);
  await first.call('preferences.set', { key: 'theme', value: '"dark"' });
  expect(first.window.state.colour).toBe(dark);
  const bounds = (first.window.bounds = { x: 40, y: 30, width: 1000, height: 700 });
  first.window.maximize();
  await quit(first);

  const { window } = await launch({ folder: first.folder });
  expect(window.options).toMatchObject({ ...bounds, backgroundColor: dark, show: false });
  expect(window.state.shown).toBe(false);
  window.emit('ready-to-show');
  expect(window.state).toMatchObject({ shown: true, maximised: true });
});

test('damaged preferences do not stop the launch', async () => {
  const first = await launch();
  for (const key of ['window', 'theme', 'recentProjects']) await first.call('preferences.set', { key, value: '{' });
  first.window.destroy();
  const { window } = await launch({ folder: first.folder });
  expect(window.bounds).toEqual({ x: 240, y: 70, width: 1440, height: 900 });
});

test('text fields and selected text get an edit menu', async () => {
  const { window, system } = await launchAndDraw();
  const menuFor = (params) => {
    system.popup = null;
    window.webContents.emit('context-menu', {}, { editFlags: { canCopy: true, canPaste: true }, ...params });
    return system.popup?.filter(({ enabled }) => enabled).map(({ role }) => role);
  };
  expect(menuFor({ isEditable: true })).toEqual(expect.arrayContaining(['copy', 'paste']));
  expect(menuFor({ selectionText: 'Launch' })).toEqual(['copy']);
  expect(menuFor({ selectionText: '' })).toBeUndefined();
});

test.each(['linux', 'darwin'])('quitting waits until the page has stored its edits: %s', async (platform) => {
  const { app, window, system, events, call } = await launchAndDraw({ platform });
  app.quit();
  window.close();
  expect(events).toEqual([{ type: 'closing' }]);
  await call(CLOSE_ANSWER, false);
  expect(system).toMatchObject({ windows: [window], hasQuit: false });
  await quit({ app, call });
  expect(system).toMatchObject({ windows: [], hasQuit: true });
});

test('a page that does not answer can be closed all the same', async () => {
  const { window, system } = await launchAndDraw();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  for (const choice of ['Keep Open', 'Close Anyway']) {
    expect(system.hasQuit).toBe(false);
    window.close();
    vi.advanceTimersByTime(5000);
    system.questions[0].choose(choice);
    await settle();
  }
  expect(system.hasQuit).toBe(true);
});

test('a crashed page is offered a reload, and does not hold the window open', async () => {
  const { window, system } = await launchAndDraw();
  for (const choice of ['Reload', 'Close']) {
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    window.emit('responsive');
    expect(system.questions).toMatchObject([{ message: 'The window ran out of memory.' }]);
    system.questions[0].choose(choice);
    await settle();
  }
  expect(window.webContents.actions).toEqual(['reload']);
  expect(system.hasQuit).toBe(true);
});

test('a hung page may recover by itself, or be replaced', async () => {
  const { window, system } = await launchAndDraw();
  window.emit('unresponsive');
  window.emit('responsive');
  await settle();
  expect([system.questions, window.webContents.actions]).toEqual([[], []]);
  window.emit('unresponsive');
  system.questions[0].choose('Reload');
  await settle();
  expect([system.questions, window.webContents.actions]).toEqual([[], ['crash', 'reload']]);
});
