import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { cell, newProject, settled, stored, typeRows } from './support/plan-page.ts';

test('two tabs on one project see each other’s edits, and overwrite none', async ({ app, host }) => {
  test.skip(host === 'electron', 'The desktop app has one window.');
  const { page } = app;
  await newProject(page);
  await typeRows(page, [['Build', '3', '', '', 'Ana']]);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await cell(other, 1, 'estimate').click();
  await typeRows(other, [['5']]);
  await expect(cell(page, 1, 'estimate')).toHaveText('5d');
  await expect(page.getByText('was changed in another window')).toBeVisible();

  // This tab's edit is on its way while the other's lands.
  await page.route('**/project.edit?*', async (route) => {
    await cell(other, 1, 'estimate').click();
    await typeRows(other, [['8']]);
    await route.continue();
  });
  await cell(page, 1, 'estimate').click();
  await page.keyboard.type('6\n');
  await expect(page.getByRole('alert').filter({ hasText: 'your last change was not stored' }).first()).toBeVisible();
  await expect(cell(page, 1, 'estimate')).toHaveText('6');
  expect((await stored(app)).project.tasks[0].estimate).toBe(8 * 480);

  await page.unroute('**/project.edit?*');
  await page.getByRole('button', { name: 'People', exact: true }).click();
  await other.keyboard.press('Alt+2');
  for (const tab of [page, other]) {
    await tab.getByRole('button', { name: /^Ana/ }).click();
    await tab.getByRole('button', { name: 'Edit…' }).click();
  }
  await other.getByLabel('Capacity').fill('2');
  await other.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Pool of 2').first()).toBeVisible();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('changed in another window');
  expect((await stored(app)).project.resources[0].capacity).toBe(2);
});

test('a lost connection is announced, and what was typed stays', async ({ app, host }) => {
  test.skip(host === 'electron', 'The desktop app has no connection to lose.');
  const { page } = app;
  await newProject(page);
  await typeRows(page, [['Build', '3']]);
  const stranded = await page.context().newPage();
  await stranded.goto(page.url());
  await settled(stranded);
  await app.restart();
  await expect(stranded.getByText('The connection to Tautline was lost')).toBeVisible();
  await cell(stranded, 1, 'name').click();
  await stranded.keyboard.type('Build it well\n');
  await expect(stranded.getByText('Tautline is not answering').first()).toBeVisible();
  await expect(cell(stranded, 1, 'name')).toHaveText('Build it well');
  await expect(cell(app.page, 1, 'name')).toHaveText('Build');
});

test('a project is restored from a backup', async ({ app }) => {
  await newProject(app.page);
  await typeRows(app.page, [['Build', '3']]);
  await app.restart();
  const { page } = app;
  await cell(page, 1, 'name').click();
  await page.keyboard.press('ControlOrMeta+Backspace');
  await page.getByRole('button', { name: 'Theme, backups and help' }).click();
  await page.getByRole('menuitem', { name: 'Backups…' }).click();
  await expect(page.getByRole('button', { name: 'Restore' })).toBeVisible();
  await expectUsable(page, 'backups');
  await page.getByRole('button', { name: 'Restore' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Spring release (as of');
  await expect(cell(page, 1, 'estimate')).toHaveText('3d');
});
