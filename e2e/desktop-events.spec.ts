// The page's side of what the desktop asks of it. The events are put into the browser host's stream.
import type { Page } from '@playwright/test';
import { CLOSE_ANSWER } from '../src-shared/api/host.ts';
import { expect, test } from './support/fixtures.ts';
import { cell, grid, newProject, stored } from './support/plan-page.ts';

function keepStream() {
  window.EventSource = class extends EventSource {
    constructor(address) {
      super(address);
      window.stream = this;
    }
  };
}

const send = (page: Page, event) =>
  page.evaluate((data) => window.stream.dispatchEvent(new MessageEvent('message', { data })), JSON.stringify(event));

test('closing waits for queued and half-typed edits, and a recent project opens', async ({ app, host }) => {
  test.skip(host === 'electron', 'There the desktop sends these events itself, as each test ends.');
  const { page } = app;
  const other = await app.call('projects.create', { name: 'Office move', startDate: '2027-03-01' });
  await page.addInitScript(keepStream);
  await page.reload();
  await newProject(page);
  const answers = [];
  page.on('request', (request) => request.url().includes(CLOSE_ANSWER) && answers.push(request.postData()));

  const slow = Promise.withResolvers();
  await page.route('**/project.edit?*', (route) => slow.promise.then(() => route.continue()));
  await page.keyboard.type('Design\nBuild\nTest');
  await send(page, { type: 'closing' });
  await expect(cell(page, 3, 'name')).toHaveText('Test');
  expect(answers).toEqual([]);
  slow.resolve();
  await expect.poll(() => answers).toEqual(['true']);
  expect((await stored(app)).project.tasks.map(({ name }) => name)).toEqual(['Design', 'Build', 'Test']);

  const refusal = { ok: false, error: { code: 'storage', message: 'The disk is full.' } };
  await page.route('**/project.edit?*', (route) => route.fulfill({ json: refusal }));
  await cell(page, 1, 'name').click();
  await page.keyboard.type('Sketch');
  await send(page, { type: 'closing' });
  await expect.poll(() => answers).toEqual(['true', 'false']);
  await expect(page.getByText('The disk is full.').first()).toBeVisible();

  await send(page, { type: 'openProject', id: other.id });
  await expect(page.getByRole('heading', { name: 'Office move', level: 1 })).toBeVisible();
});

test('Select All takes the rows of the grid, or the text of the box that has the focus', async ({ app, host }) => {
  test.skip(host === 'electron', 'There the event comes from the native menu.');
  const { page } = app;
  await page.addInitScript(keepStream);
  await page.reload();
  await newProject(page);
  await page.keyboard.type('Design\nBuild\nTest\n');
  const names = async () => (await stored(app)).project.tasks.map(({ name }) => name);
  const fromMenu = () => send(page, { type: 'command', command: 'selectAll' });

  for (const selectAll of [fromMenu, () => page.keyboard.press('ControlOrMeta+a')]) {
    await cell(page, 1, 'name').click();
    await page.keyboard.type('Wrong');
    await selectAll();
    await page.keyboard.type('Sketch\n');
    await expect.poll(names).toEqual(['Sketch', 'Build', 'Test']);

    await grid(page).blur();
    await selectAll();
    await page.keyboard.press('Delete');
    await expect.poll(names).toEqual([]);
    await page.keyboard.press('ControlOrMeta+z');
    await expect(cell(page, 3, 'name')).toHaveText('Test');
  }
});
