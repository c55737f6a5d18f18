import { JIRA } from '../src-main/formats/testing/foreign.ts';
import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { cell, example, grid, stored } from './support/plan-page.ts';

test('the preview mends a table that cannot be read as it is, and the report says what was assumed', async ({
  app,
}) => {
  const { page } = app;
  const text = 'Task,Days,Likely,Not before,Cost\nOrder,soon,4,3/4/2027,90\nInstall,later,2,,40\n';
  const dialog = await app.previewFile(Buffer.from(text), 'office.csv');
  const accept = dialog.getByRole('button', { name: 'Import', exact: true });
  await expect(dialog.getByRole('alert')).toContainText('"soon" is not a duration');
  await expect(accept).toBeDisabled();

  await dialog.getByLabel('Likely').selectOption('Estimate');
  await expect(dialog.getByLabel(/^Days/)).toHaveValue('none');
  await expect(dialog.getByRole('alert')).toHaveText(/could have the day or the month first\.$/);
  await dialog.getByLabel('Day or month first?').selectOption({ label: 'Month first: 3/4 is 4 March' });
  await dialog.getByLabel('The project starts on').fill('2027-03-01');
  await dialog.getByLabel('The durations are').selectOption({ label: 'Safe estimates: halve them' });
  await expect(dialog.getByRole('row', { name: /Order/ })).toContainText(/2d\s*safe 4d/);
  await expectUsable(page, 'import preview');
  expect(await app.call('projects.list', {})).toEqual([]);

  await dialog.getByLabel('The durations are').press('Enter');
  const report = page.getByRole('dialog', { name: 'Import report' });
  await expect(report.getByRole('listitem')).toHaveText([/left out: "Days", "Cost"/, /taken as safe/]);
  await expect(report.getByRole('button', { name: 'Done' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(grid(page)).toBeFocused();
  await expect(cell(page, 1, 'finish')).toHaveText('5 Mar 2027');
});

test('dropped files open in turn, and a project leaves and comes back whole', async ({ app }) => {
  const { page } = app;
  await app.openFile(example('link-types.csv'));
  const before = await stored(app);

  await page.keyboard.press('ControlOrMeta+e');
  const dialog = page.getByRole('dialog', { name: 'Export' });
  const save = () => dialog.getByRole('button', { name: 'Export' }).click();
  await dialog.getByLabel('PSPLIB').check();
  await save();
  await expect(dialog.getByRole('alert')).toContainText('Task 2 (Test) has a lag');
  await dialog.getByLabel('Excel workbook').check();
  const workbook = await app.savedFile(save);
  await expect(dialog.getByRole('status')).toContainText('link-types.xlsx. The workbook does not hold');
  await expectUsable(page, 'export');
  await dialog.getByLabel('Tautline project').check();
  const whole = await app.savedFile(save);
  await expect(dialog).toBeHidden();

  await app.openFile(workbook.path);
  expect((await stored(app)).project.tasks).toEqual(before.project.tasks);

  const files = [
    ['jira.csv', JIRA],
    [whole.name, whole.bytes.toString()],
  ];
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of files) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop the file')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByLabel('Days in a story point').fill('2');
  await expect(page.getByRole('row', { name: /Refunds/ })).toContainText('6d');
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Open as a new project' }).click();

  // The cancelled file leaves nothing.
  await expect.poll(() => app.call('projects.list', {})).toHaveLength(3);
  expect((await stored(app)).project).toEqual(before.project);
});
