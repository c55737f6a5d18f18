import { expect, test } from './support/fixtures.ts';
import { cell, figure, newProject, RELEASE, stored, typeRows } from './support/plan-page.ts';

// Each start lies just before that zone's clock change. Santiago changes at midnight; Kiritimati is 14 hours ahead.
const ZONES = [
  ['UTC', '2027-03-08', '12 Mar', '15 Mar', '17 Mar'],
  ['America/New_York', '2027-03-08', '12 Mar', '15 Mar', '17 Mar'],
  ['Australia/Sydney', '2027-03-29', '2 Apr', '5 Apr', '7 Apr'],
  ['America/Santiago', '2027-08-30', '3 Sep', '6 Sep', '8 Sep'],
  ['Pacific/Kiritimati', '2027-03-08', '12 Mar', '15 Mar', '17 Mar'],
];
for (const [timezoneId, start, firstEnds, secondStarts, secondEnds] of ZONES) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });
    test('dates do not depend on the time zone, and a click moves nothing', async ({ app }) => {
      const { page } = app;
      await newProject(page, 'Clocks', start);
      await typeRows(page, [
        ['Before', '5'],
        ['After', '3', '', '1'],
        ['Across', '8'],
      ]);
      await expect(cell(page, 1, 'finish')).toContainText(firstEnds);
      await expect(cell(page, 2, 'start')).toContainText(secondStarts);
      await expect(cell(page, 3, 'finish')).toContainText(secondEnds);

      const bars = await page
        .locator('.gantt rect.bar')
        .evaluateAll((all) => all.map((bar) => Number(bar.getAttribute('width'))));
      expect(bars.map((width) => Math.round((500 * width) / bars[0]) / 100)).toEqual([5, 3, 10]);
      const before = await stored(app);
      for (const id of [1, 2, 3]) await page.locator(`[data-bar="${id}"]`).click();
      expect(await stored(app)).toEqual(before);
    });
  });
}

test('a task stretches over its person’s leave', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [
    ['Build', '5', '', '', 'Ana'],
    ['Review', '1', '', '', 'Ben'],
  ]);
  await page.getByRole('button', { name: 'People', exact: true }).click();
  await expect(page.getByText('Ana is the bottleneck')).toBeVisible();
  await page.getByRole('button', { name: /^Ana/ }).click();
  await page.getByRole('button', { name: 'Edit…' }).click();
  await page.getByRole('button', { name: 'Add leave' }).click();
  await page.getByLabel('First day off').fill('2027-03-03');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.locator('[data-load] .leave')).toHaveCount(1);
  await page.getByRole('button', { name: 'Plan', exact: true }).click();
  await expect(cell(page, 1, 'finish')).toHaveText('8 Mar 2027');
});

test('holidays, the working week and a deadline move the dates', async ({ app }) => {
  const { page } = app;
  await newProject(page, 'Long haul', '2028-12-22');
  await typeRows(page, [
    ['Across Christmas', '2'],
    ['For decades', '7800', '0', '1'],
  ]);
  await page.getByRole('button', { name: 'Project settings' }).click();
  await page.getByRole('radio', { name: 'Holidays' }).check();
  await page.getByLabel('Holiday date').fill('2028-12-25');
  await page.getByLabel('Every year').check();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(cell(page, 1, 'finish')).toHaveText('26 Dec 2028');

  // Counted day by day, apart from the product's calendar.
  const day = new Date('2028-12-21');
  for (let left = 7802; left > 0;) {
    day.setUTCDate(day.getUTCDate() + 1);
    if (day.getUTCDay() % 6 !== 0 && !day.toISOString().includes('-12-25')) left--;
  }
  expect((await stored(app)).plan.finishDate).toBe(day.toISOString().slice(0, 10));

  await page.getByRole('button', { name: 'Add public holidays' }).click();
  await page.getByLabel('Country').selectOption('GB');
  await page.getByRole('button', { name: /^Add \d+ days/ }).click();
  await expect(cell(page, 1, 'finish')).toHaveText('27 Dec 2028');
  await page.getByRole('radio', { name: 'Dates and week' }).check();
  await page.getByRole('button', { name: 'Sat' }).click();
  await expect(cell(page, 1, 'finish')).toHaveText('23 Dec 2028');
});

test('the plan explains itself, beside the classic one and a deadline', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [...RELEASE, ['Tidy the styles', '1', '0', '1', 'Frontend']]);
  await page.keyboard.press('ControlOrMeta+i');
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await cell(page, 6, 'name').click();
  await expect(inspector).toContainText('Frontend is busy with Write the guide until then.');
  await expect(inspector).toContainText('5 days before it holds up the critical chain or the end.');
  await inspector.getByRole('link', { name: 'Write the guide' }).click();
  await expect(inspector).toContainText('It cannot start until Build the screens finishes.');

  await page.getByRole('radio', { name: 'Classic' }).check();
  await expect(page.getByRole('status').filter({ hasText: 'Classic' })).toContainText(
    'Classic ends 19 Mar and promises 24 Mar. Active ends 19 Mar and promises 24 Mar.',
  );
  await expect(cell(page, 6, 'start')).toHaveText('17 Mar 2027');
  await page.getByRole('radio', { name: 'Active' }).check();

  await cell(page, 6, 'name').click();
  await inspector.getByLabel('Start no earlier than').fill('2027-03-16');
  await expect(inspector).toContainText('It may not start before 16 March 2027.');

  await inspector.getByLabel('Notes').fill('After the redesign');
  await cell(page, 1, 'name').click();
  await expect(inspector.getByLabel('Notes')).toHaveValue('');
  expect((await stored(app)).project.tasks.map(({ notes }) => notes)).toEqual([
    '',
    '',
    '',
    '',
    '',
    'After the redesign',
  ]);

  await page.getByRole('button', { name: 'Project settings' }).click();
  await page.getByRole('dialog').getByLabel('Deadline').fill('2027-03-29');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(figure(page, 'Promise')).toContainText('3 days before the deadline');
  await expect(page.locator('[data-deadline]')).toContainText('3 days to spare');
});

test('an edit keeps the order, and a better one is offered', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, [
    ['Chores', '2', '0', '', 'Ana'],
    ['Spike', '1', '0', '', 'Ana'],
    ['Build', '5', '0', '2', 'Ben'],
  ]);
  await expect(cell(page, 2, 'start')).toHaveText('3 Mar 2027');
  await page.getByRole('button', { name: '2 days shorter: apply' }).click();
  await expect(cell(page, 2, 'start')).toHaveText('1 Mar 2027');
});
