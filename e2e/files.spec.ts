import { JIRA } from '../src-main/formats/testing/foreign.ts';
import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { cell, example, grid, newProject, paste, stored } from './support/plan-page.ts';

test('the preview mends a table that cannot be read as it is, and the report says what was assumed', async ({
  app,
}) => {
  const { page } = app;
  const text = 'Task,Days,Mine,Not before,Cost\nOrder,soon,4,3/4/2027,90\nInstall,later,2,,40\n';
  const dialog = await app.previewFile(Buffer.from(text), 'office.csv');
  const accept = dialog.getByRole('button', { name: 'Import', exact: true });
  await expect(dialog.getByRole('alert')).toContainText('"soon" is not a duration');
  await expect(accept).toBeDisabled();

  await dialog.getByLabel('Mine').selectOption('Estimate');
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

test('the preview marks its guesses, and shows the plan that each answer gives', async ({ app }) => {
  const text = 'Task,Start,End,Days\nBuild,,,\n  Sand,2027-03-01,2027-03-14,14\n  Paint,2027-03-15,2027-03-28,14\n';
  const dialog = await app.previewFile(Buffer.from(text), 'shed.csv');
  const guesses = dialog.getByRole('region', { name: 'Guesses' }).getByRole('listitem');
  const paint = dialog.getByRole('row', { name: /Paint/ });
  await expect(guesses).toHaveText([/count calendar days/, /summaries: "Build"/]);
  await expect(paint).toContainText(/10d.*15 Mar\s*26 Mar/s);
  await expectUsable(app.page, 'import preview with guesses');

  await dialog.getByLabel(/Plain numbers count\s*Guess/).selectOption('Working days');
  await expect(guesses).toHaveCount(1);
  await expect(paint).toContainText(/Moved.*14d.*15 Mar\s*1 Apr/s);
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(app.page.getByRole('dialog', { name: 'Import report' })).toContainText('"Paint" (takes 14 days');
  expect((await stored(app)).plan.finishDate).toBe('2027-04-01');
});

test('a pasted table goes through the preview, and into the project as one step', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await paste(page, 'Survey\t2\t\t\tAna\n');
  await page.keyboard.press('ArrowDown');
  const table =
    'Nr\tVorgang\tDauer (Stunden)\tVorgänger\tWer\n7\tGraben\t16\tSurvey\tAna und Ben\n8\tGießen\t8\t7AA\tBen\n';
  await paste(page, table);
  const dialog = page.getByRole('dialog', { name: 'Paste tasks' });
  await expect(dialog.getByRole('row', { name: /Graben/ })).toContainText(/2d.*Survey.*Ana, Ben/s);
  await dialog.getByRole('button', { name: 'Paste', exact: true }).click();
  await expect(cell(page, 3, 'name')).toContainText('Gießen');
  const { project } = await stored(app);
  expect(project.resources.map(({ name }) => name)).toEqual(['Ana', 'Ben']);
  expect(project.tasks.slice(1)).toMatchObject([
    { id: '2', estimate: 960, links: [{ task: '1' }] },
    { id: '3', estimate: 480, links: [{ task: '2', type: 'SS' }] },
  ]);

  await expect(grid(page)).toBeFocused();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(async () => (await stored(app)).project.tasks).toHaveLength(1);
  await paste(page, 'Dig\tsoon\nPour\t3\n');
  await dialog.getByRole('button', { name: 'Paste as plain cells' }).click();
  await expect(page.getByText('One pasted cell needs mending.')).toBeVisible();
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
