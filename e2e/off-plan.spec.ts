import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { cell, commitPlan, figure, newProject, RELEASE, settled, stored, typeRows } from './support/plan-page.ts';

test.use({ today: '2027-03-01', permissions: ['clipboard-read', 'clipboard-write'] });
test.skip(({ host }) => host === 'electron', 'Its clock cannot be set.');

const show = (page, view) => page.getByRole('button', { name: view, exact: true }).click();

async function nextMorning(app, date) {
  await app.setToday(date);
  await app.page.evaluate(() => dispatchEvent(new Event('focus')));
}

test('tasks are marked from Today, the grid and the inspector, and old news is never green', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, RELEASE);
  await cell(page, 2, 'name').click();
  await show(page, 'Inspector');
  await page.getByRole('textbox', { name: 'Ready to start' }).fill('API keys');
  await page.keyboard.press('Enter');
  await commitPlan(page);
  const today = page.getByRole('region', { name: 'Today' });
  await expect(today).toContainText('Build the service is due to start on 5 Mar, and still needs: API keys');
  await today.getByRole('button', { name: 'Start: Design' }).click();
  await expect(today).toContainText('Frontend · 3 days left');
  await expect(figure(page, 'Buffer')).toContainText('3 days left');

  await nextMorning(app, '2027-03-04');
  await today.getByRole('button', { name: 'Done: Design' }).click();
  await nextMorning(app, '2027-03-05');
  await show(page, 'Plan');
  await cell(page, 3, 'name').click();
  await page.keyboard.press('Alt+Shift+S');
  await cell(page, 2, 'left').click();
  await page.keyboard.type('5\n');
  await expect(cell(page, 2, 'left')).toHaveText('5d');
  await cell(page, 4, 'name').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Cancel task…' }).click();
  await page.getByRole('button', { name: 'Cancel task', exact: true }).click();
  await expect(cell(page, 4, 'left')).toHaveText('Cancelled');
  await expect(page.locator('.gantt .bar-label')).toHaveCount(4);

  await nextMorning(app, '2027-03-08');
  await cell(page, 2, 'name').click();
  await page.getByRole('button', { name: 'Other news of Build the service' }).click();
  await page.getByRole('menuitem', { name: 'Pause…' }).click();
  await page.getByLabel('Reason').fill('No vendor');
  await page.getByLabel('Resumes on').fill('2027-03-11');
  await page.getByRole('button', { name: 'Pause task' }).click();
  await expect(page.getByText('1 other running task has no news')).toBeVisible();
  await expect(page.locator('[data-idle="2"]')).toBeAttached();
  await show(page, 'Track');
  await expect(today.getByRole('list', { name: 'Paused' })).toContainText('paused until 11 Mar (No vendor)');
  await expect(page.locator('[data-news=paused]')).toBeVisible();

  await page.getByRole('button', { name: 'Update…' }).first().click();
  await page.getByLabel('Find any task or person').fill('Design');
  await page.getByLabel('Left of Design').fill('1');
  await page.getByLabel('Why Design is reopened').fill('A flaw');
  await expectUsable(page, 'reopening');
  await page.getByRole('button', { name: 'Save update' }).click();
  expect((await stored(app)).project.tracking!.statuses.at(-1)!.reports).toMatchObject([
    { task: '2', state: 'paused', reason: 'No vendor', resumes: '2027-03-11', remaining: 2400 },
    { task: '1', started: '2027-03-01', finished: null, remaining: 480, reason: 'A flaw' },
  ]);

  await nextMorning(app, '2027-03-22');
  await expect(figure(page, 'Buffer')).toContainText(/Out of date\s*Ends \d+ Apr if nothing moved/);
  await expect(figure(page, 'Chance')).toContainText(/–\s*No news for 14 days/);
  await expect(page.getByText('The last update was on 8 March 2027, 14 days ago.')).toBeVisible();
  await show(page, 'Risk');
  await expect(page.getByRole('region', { name: 'The answer' })).toContainText('is out of date');
  await page.getByRole('button', { name: 'Portfolio' }).click();
  await expect(page.locator('tbody tr')).toHaveText(/Out of date.*if nothing has moved/s);
});

test('what is done before the first commit is carried into it', async ({ app }) => {
  const { page } = app;
  await nextMorning(app, '2027-03-09');
  await newProject(page);
  await typeRows(page, RELEASE);
  await show(page, 'Track');
  await page.getByRole('button', { name: 'Commit the plan…' }).click();
  await page.getByRole('button', { name: 'Record what is done first' }).click();
  await page.getByLabel('Design is done').check();
  await page.getByLabel('Left of Build the service').fill('5');
  await page.getByRole('button', { name: 'Save update' }).click();
  await show(page, 'Plan');
  await expect(cell(page, 1, 'left')).toHaveText('Done');
  await expect(figure(page, 'Buffer')).toContainText('Work ends 23 Mar');
  await commitPlan(page);
  await expect(page.locator('[data-status]')).toHaveText([/9 Mar 2027.*0\.0%\s*On track\s*23 Mar/s]);
});

test('no promise shows while its buffer is being sized', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, RELEASE);
  await page.getByRole('button', { name: /^Take 90%/ }).click();
  await expect(figure(page, 'Promise')).toContainText('29 Mar');
  await cell(page, 1, 'name').click();
  await page.keyboard.press('Alt+Shift+D');
  await expect(figure(page, 'Promise')).toContainText('Sizing…');
  await expect(figure(page, 'Chance')).not.toContainText('%');
  await expect(page.locator('[data-buffer=project]')).toBeVisible();
  await settled(page);
  const { plan } = await stored(app);
  expect(plan.provisional).toBeUndefined();
  await expect(figure(page, 'Promise')).toContainText(`${Number(plan.promiseDate.slice(-2))} Mar`);
  await nextMorning(app, '2027-04-19');
  await expect(figure(page, 'Chance')).toContainText('As of 1 Mar, with no news since');
});

test('quick or mistyped input is kept, and a split owns up to the news that it drops', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, RELEASE);
  await commitPlan(page);
  await show(page, 'Plan');
  await cell(page, 1, 'name').click();
  await show(page, 'Inspector');
  await page.getByRole('textbox', { name: 'Ready to start' }).pressSequentially('Brief\nBudget\n');
  await expect(page.getByRole('region', { name: 'Ready to start' }).getByRole('listitem')).toHaveText([
    'Brief',
    'Budget',
  ]);

  const left = page.getByLabel('Work left in Design');
  await left.pressSequentially('9x\n');
  await expect(left).toHaveValue('9x');
  await left.press('Backspace');
  await left.press('Enter');
  await expect(cell(page, 1, 'left')).toHaveText('9d');
  // The chance at the commit, 73%, is not that of the new end.
  expect(await figure(page, 'Chance').innerText()).not.toContain('73%');

  await cell(page, 1, 'name').click();
  await page.keyboard.press('ControlOrMeta+Enter');
  await page.keyboard.type('Sketch\n');
  await cell(page, 6, 'name').click();
  await page.keyboard.press('Alt+Shift+ArrowRight');
  const notice = page.getByText('“Design” was running with 9 days left when it was split.');
  await expect(notice).toBeVisible();
  await show(page, 'Track');
  await expect(notice).toBeVisible();
  await page.getByRole('button', { name: 'Start: Sketch' }).click();
  await expect(notice).toBeHidden();

  await nextMorning(app, '2027-05-03');
  await show(page, 'Re-commit…');
  await expect(page.getByText('Already past')).toHaveCount(3);
});
