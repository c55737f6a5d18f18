import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { cell, commitPlan, figure, newProject, stored, typeRows } from './support/plan-page.ts';

const show = (page, name) => page.getByRole('button', { name, exact: true }).click();
const people = async (app) => {
  const { tasks, resources } = (await stored(app)).project;
  return tasks.map(({ assignments }) =>
    assignments
      .map(({ resource, choice }) => resources.find(({ id }) => id === resource).name + (choice ? '?' : ''))
      .join(),
  );
};

async function editPerson(page, name, fill) {
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
  await show(page, 'Edit…');
  await fill(page.getByRole('dialog'));
  await show(page, 'Save');
}

test('people have a week and roles, and the plan chooses among them', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [
    ['Build', '5', '0', '', 'Ana'],
    ['Review', '4', '0', '', 'Ana'],
    ['Notes', '1', '0', '', 'Ben'],
  ]);
  await show(page, 'People');
  await editPerson(page, 'Ana', async (dialog) => {
    await dialog.getByLabel('Roles').fill('Backend');
    for (const name of ['Thu', 'Fri']) await dialog.getByRole('button', { name }).click();
  });
  await editPerson(page, 'Ben', (dialog) => dialog.getByLabel('Roles').fill('backend'));
  await expect(page.getByRole('button', { name: /^Ana/ })).toContainText('Backend · Mon–Wed');
  await show(page, 'Plan');
  await expect(cell(page, 1, 'finish')).toHaveText('9 Mar 2027');
  await show(page, 'Inspector');
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await expect(inspector).toContainText('Select a task');
  await cell(page, 1, 'name').click();
  await expect(inspector).toContainText('Ana does not work on Thursdays and Fridays');

  // Ben's five days and one, beside Ana's four, which end on the second Monday.
  await cell(page, 2, 'name').click({ modifiers: ['Shift'] });
  await inspector.getByRole('button', { name: 'Anyone with their role…' }).click();
  await expect(page.getByRole('dialog')).toContainText('The project ends 7 days sooner, on 8 Mar');
  expect(await people(app)).toEqual(['Ana', 'Ana', 'Ben']);
  await show(page, 'Apply');
  await expect.poll(() => people(app)).toEqual(['Ben?', 'Ana?', 'Ben']);

  await cell(page, 1, 'name').click();
  await expect(inspector).toContainText(/With Ana: The task ends on \d+ Mar. The project ends 7 days later, on 17 Mar/);
  await expectUsable(page, 'why this person');
  await cell(page, 1, 'assignments').getByRole('button', { name: 'Always Ben' }).click();
  expect(await people(app)).toEqual(['Ben', 'Ana?', 'Ben']);
});

test('a slip in a name is offered its match, and a dragged bar shows its effect first', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [
    ['Build', '3', '0', '', 'Anna'],
    ['Notes', '1', '0', '', 'Ben'],
    ['Review', '2', '0', '', 'Ana'],
  ]);
  const note = page.getByText('Added Ana: did you mean Anna?');
  await show(page, 'Project settings');
  const [over, field] = [await note.boundingBox(), await page.getByRole('dialog').getByLabel('Name').boundingBox()];
  expect(over.y + over.height).toBeLessThan(field.y);
  await show(page, 'Done');
  await show(page, 'Use Anna');
  expect(await people(app)).toEqual(['Anna', 'Ben', 'Anna']);

  await show(page, 'People');
  await expect(page.getByText('Anna holds up the critical chain')).toBeVisible();
  await page.locator('[data-booking="3"]').dragTo(page.locator('[data-booking="2"]'));
  await expect(page.getByRole('dialog')).toContainText('The project ends 2 days sooner, on 3 Mar');
  await show(page, 'Reassign');
  expect(await people(app)).toEqual(['Anna', 'Ben', 'Ben']);

  await page.getByRole('button', { name: /^Ben/ }).press('Enter');
  await expectUsable(page, 'person');
  await page.getByRole('button', { name: 'Reassign Notes' }).press('Enter');
  await expect(page.getByRole('dialog')).toContainText('The project ends 1 day later');
  await page.keyboard.press('Escape');
  await show(page, 'Merge into…');
  await page.getByRole('menuitem', { name: 'Anna' }).click();
  expect(await people(app)).toEqual(['Anna', 'Anna', 'Anna']);

  await page.getByRole('button', { name: /^Anna/ }).dblclick();
  await show(page, 'Remove from project');
  await page.getByRole('status').filter({ hasText: 'Nobody takes their place on 3 tasks' }).getByText('Undo').click();
  await expect.poll(() => people(app)).toEqual(['Anna', 'Anna', 'Anna']);
});

test('waits run through weekends, and a missed date shows in every view and on paper', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [
    ['Pour', '5', '0', '', 'Ana or Ben'],
    ['Cure', '2ed', '0', '1'],
    ['Show', '1', '0', '2'],
  ]);
  await expect(cell(page, 3, 'finish')).toHaveText('8 Mar 2027');
  await show(page, 'Inspector');
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await cell(page, 3, 'name').click();
  await inspector.getByLabel('On', { exact: true }).fill('2027-03-10');
  await cell(page, 1, 'name').click();
  await inspector.getByLabel('Deadline').fill('2027-03-08');
  await expect(inspector.locator('[data-margin]')).toHaveText('1 day to spare 100% likely');
  const conflicts = page.getByRole('region', { name: 'Dates at risk' });
  await expect(conflicts).toBeHidden();

  await cell(page, 1, 'estimate').click();
  await page.keyboard.type('10\n');
  await expect(cell(page, 3, 'finish')).toHaveText('10 Mar 2027');
  const missed = 'Pour ends 4 working days after its deadline, 8 Mar 2027.';
  await expect(conflicts).toContainText(missed);
  await expect(conflicts).toContainText('too late for Show');
  await expect(page.locator('[data-due=missed]')).toHaveCount(1);
  await expectUsable(page, 'conflicts');

  await show(page, 'Project settings');
  await page.getByLabel('Add an extra working day').fill('2027-03-06');
  await show(page, 'Done');
  await commitPlan(page);
  await expect(conflicts).toContainText('Pour ends 3 working days after');
  await show(page, 'Print');
  await expect(page.getByRole('dialog')).toContainText('Pour ends 3 working days after');
  await page.keyboard.press('Escape');
  await expect(figure(page, 'Buffer')).toContainText('2 dates at risk');
  await show(page, 'Portfolio');
  await expect(page.getByRole('row', { name: /Spring release/ })).toContainText('Buffer holds 2 dates at risk');
});

test('a people file updates the team, and an update names who really took a task', async ({ app }) => {
  const { page } = app;
  await newProject(page, 'Past', '2026-03-02');
  await typeRows(page, [['Build', '4', '0', '', 'Ana']]);
  await show(page, 'People');
  const buffer = Buffer.from('name,roles,focus\nana,Backend,80%\nBen,Backend,\n');
  await app.pickFile({ name: 'people.csv', buffer }, () => show(page, 'Import people…'));
  await expect(page.getByRole('dialog').locator('tbody tr')).toHaveText([/Ana.*80% focus\s*Updated/, /Ben.*New/]);
  await show(page, 'Import');
  expect((await stored(app)).plan.finishDate).toBe('2026-03-06');

  await commitPlan(page);
  await page.keyboard.press('ControlOrMeta+u');
  await page.getByLabel('Left of Build').fill('2');
  await show(page, 'Someone else is doing Build');
  await expect(page.getByLabel('Who is doing Build')).toBeFocused();
  await page.getByLabel('Who is doing Build').selectOption('Ben');
  await expectUsable(page, 'update');
  await show(page, 'Save update');
  expect(await people(app)).toEqual(['Ben']);
});
