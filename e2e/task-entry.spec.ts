import { expect, test } from './support/fixtures.ts';
import {
  cell,
  example,
  figure,
  grid,
  newProject,
  paste,
  RELEASE,
  settled,
  stored,
  typeRows,
} from './support/plan-page.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const names = (page) => page.locator('[role=row][data-task] .name');
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
};

test('a project is entered by keyboard alone, and undone back to empty', async ({ app }) => {
  const { page } = app;
  await page.getByRole('button', { name: 'New project' }).focus();
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Name')).toBeFocused();
  await page.keyboard.type('Typed\n');
  await expect(grid(page)).toBeFocused();

  await typeRows(page, [['Phase one'], ['Specify', '2.5d', 'safe 4d', '', 'Ana']]);
  await press(page, 'ArrowUp', 'Alt+Shift+ArrowRight', 'ArrowDown');
  await typeRows(page, [
    ['Build', '1w', 'high', 'spec', 'Ben, Ana 50%'],
    ['Check', '4h', '1h', '3SS+2d', 'Testers x2'],
  ]);
  await typeRows(page, [['Ship', '0']]);
  await press(page, 'ArrowUp', 'Alt+Shift+ArrowLeft', 'Tab', 'Tab', 'Tab');
  await typeRows(page, [['1']]);

  const { project, plan } = await stored(app);
  expect(project.tasks.map(({ name, level, estimate }) => [name, level, estimate / 60])).toEqual([
    ['Phase one', 0, 8],
    ['Specify', 1, 20],
    ['Build', 1, 40],
    ['Check', 1, 4],
    ['Ship', 0, 0],
  ]);
  expect(project.resources.map(({ name, capacity }) => [name, capacity])).toEqual([
    ['Ana', 1],
    ['Ben', 1],
    ['Testers', 2],
  ]);
  expect(plan.tasks.map(({ start }) => start / 480)).toEqual([0, 2.5, 4.5, 7.5]);
  await expect(cell(page, 1, 'estimate')).toHaveText('7.5d');
  await expect(cell(page, 3, 'links')).toHaveText('2');
  await expect(page.locator('[data-link=SS]')).toHaveText('SS+2d');

  const undo = page.locator('header').getByRole('button', { name: 'Undo' });
  let steps = 0;
  for (; await undo.isEnabled(); steps++) await press(page, 'ControlOrMeta+z');
  expect(steps).toBe(20);
  expect((await stored(app)).project).toMatchObject({ tasks: [], resources: [] });
  await press(page, ...Array(steps).fill('ControlOrMeta+Shift+z'));
  expect((await stored(app)).project).toEqual(project);
});

test('200 pasted rows are one step, and copy back with their links', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  const rows = Array.from({ length: 200 }, (_, i) => [
    `Step ${i + 1}`,
    `${1 + (i % 4)}d`,
    '',
    i ? `${i}` : '',
    `P${i % 5}`,
  ]);
  await paste(page, rows.map((cells) => cells.join('\t')).join('\r\n') + '\r\n');
  const { project, plan } = await stored(app);
  expect([project.tasks.length, project.resources.length, plan.makespan / 480]).toEqual([200, 5, 500]);

  await press(page, 'ControlOrMeta+a', 'ControlOrMeta+c', 'ControlOrMeta+z');
  await expect(names(page)).toHaveCount(0);
  await press(page, 'ControlOrMeta+v');
  expect((await stored(app)).project.tasks).toEqual(project.tasks);
});

test('rows are filled, inserted, duplicated, moved, deleted and found', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [['A', '2'], ['B'], ['C']]);
  await press(
    page,
    'ControlOrMeta+Home',
    'ArrowRight',
    'Shift+ArrowDown',
    'Shift+ArrowDown',
    'ControlOrMeta+d',
    'ControlOrMeta+k',
  );
  await expect(cell(page, 3, 'estimate')).toHaveText('2d');
  await expect(cell(page, 3, 'finish')).toHaveText('8 Mar 2027');

  await press(page, 'ControlOrMeta+Home', 'ControlOrMeta+Enter');
  await typeRows(page, [['New']]);
  await press(page, 'ControlOrMeta+Shift+d', 'Alt+ArrowDown');
  await expect(names(page)).toHaveText(['A', 'New', 'B', 'C', 'B']);
  await press(page, 'ArrowUp', 'Shift+Space', 'Delete');
  await expect(names(page)).toHaveText(['A', 'New', 'B', 'B']);

  await cell(page, 4, 'id').click();
  await cell(page, 4, 'id').dragTo(cell(page, 1, 'name'));
  await expect(names(page)).toHaveText(['New', 'A', 'B', 'B']);

  await page.getByLabel('Filter by state').selectOption('No estimate yet');
  await expect(names(page)).toHaveText(['New']);
  await page.getByLabel('Filter by state').selectOption('All tasks');
  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('b');
  await expect(names(page)).toHaveText(['B', 'B']);
});

test('a bad cell shows its error in place and keeps what was typed', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, RELEASE);
  const before = await stored(app);

  await cell(page, 1, 'estimate').click();
  await page.keyboard.type('three\n');
  await expect(cell(page, 1, 'estimate').getByRole('alert')).toContainText('"three" is not a duration');
  await expect(grid(page).getByRole('combobox')).toHaveValue('three');

  await cell(page, 1, 'links').click({ position: { x: 10, y: 5 } });
  await expect(cell(page, 1, 'estimate')).toHaveText('three');
  await page.keyboard.type('5\n');
  await expect(page.getByRole('alert')).toContainText('Design → Build the service → Release test → Design');
  await page.keyboard.press('Escape');
  await expect(cell(page, 1, 'links')).toHaveText('');
  expect(await stored(app)).toEqual(before);
});

test('dragging links two bars and changes an estimate', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [
    ['First', '2'],
    ['Second', '2'],
  ]);
  const bar = (id) => page.locator(`[data-bar="${id}"]`);
  await bar(1).dragTo(bar(2));
  await expect(cell(page, 2, 'links')).toHaveText('1');
  await bar(2).dragTo(bar(1));
  await expect(page.getByRole('alert')).toContainText('First → Second → First');

  const { x, y, width } = (await bar(1).boundingBox())!;
  await page.mouse.move(x + width - 1, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 2 * width, y + 8, { steps: 4 });
  await page.mouse.up();
  await expect(cell(page, 1, 'estimate')).toHaveText('4d');
  await expect(figure(page, 'Buffer')).toContainText('Work ends 8 Mar');
});

test('names with markup stay text', async ({ app }) => {
  const { page } = app;
  await app.openFile(example('markup-names.csv'));
  const expected = ['<img src=x onerror=alert(1)>', '=1+1', 'Tom & "Jerry" </text>', '設計レビュー'];
  await expect(names(page)).toHaveText(expected);
  await expect(page.locator('.gantt .bar-label')).toHaveText(expected);
  await expect(page.locator('[data-bar="1"] title')).toContainText(expected[0]);
  await cell(page, 1, 'assignments').click();
  await typeRows(page, [['<b>Ana</b>']]);
  await press(page, 'ArrowUp', 'ControlOrMeta+i');
  await expect(page.getByRole('complementary').getByRole('heading', { level: 2 })).toHaveText(expected[0]);
  await expect(page.locator('.gantt .bar-label').first()).toContainText('<b>Ana</b>');
  await expect(page.locator('main img, .gantt b')).toHaveCount(0);

  await cell(page, 2, 'name').click();
  await press(page, 'ControlOrMeta+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`"'=1+1"`);
});

test('projects are renamed, duplicated, archived, deleted and restored', async ({ app }) => {
  const { page } = app;
  const act = async (name, action) => {
    await page.getByRole('button', { name, exact: true }).hover({ force: true });
    await page.getByRole('button', { name: `Actions for ${name}`, exact: true }).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  const states = () => app.call('projects.list', {}).then((list) => list.map(({ name, state }) => `${name}: ${state}`));
  await newProject(page, 'Old');
  await act('Old', 'Rename');
  await page.getByLabel('Name').fill('Alpha');
  await page.getByRole('button', { name: 'Done' }).click();
  await act('Alpha', 'Duplicate');
  await act('Alpha (copy)', 'Archive');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Alpha');
  await act('Alpha', 'Delete');
  await expect.poll(states).toEqual(['Alpha: deleted', 'Alpha (copy): archived']);
  await page.getByText('Bin (1)').click();
  await act('Alpha', 'Restore');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Alpha');
  await page.getByRole('status').filter({ hasText: 'archived' }).getByRole('button', { name: 'Undo' }).click();
  await expect.poll(states).toEqual(['Alpha: active', 'Alpha (copy): active']);
});
