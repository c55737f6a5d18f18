import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import {
  cell,
  commitPlan,
  example,
  figure,
  newProject,
  openSample,
  RELEASE,
  stored,
  typeRows,
} from './support/plan-page.ts';

test.use({ today: '2027-02-26', permissions: ['clipboard-read', 'clipboard-write'] });

const WORKED_EXAMPLE = [
  /16 Mar 2027\s*66\.7%\s*66\.7%\s*Watch\s*23 Mar\s*−2 days/,
  /12 Mar 2027\s*60\.0%\s*133\.3%\s*Act now\s*25 Mar\s*\+3 days/,
  /5 Mar 2027\s*26\.7%\s*33\.3%\s*Watch\s*22 Mar\s*none/,
  /4 Mar 2027\s*20\.0%\s*33\.3%\s*Watch\s*22 Mar\s*\+1 day/,
];
const history = (page) => page.locator('[data-status]');

/** `news` maps a task's name to what is left of it, and to any dates that the form does not guess. */
async function update(page, date, news) {
  await page.getByRole('button', { name: 'Update…' }).click();
  await page.getByLabel('As of the end of').fill(date);
  for (const [name, [left, finished]] of Object.entries(news)) {
    await page.getByLabel(`Left of ${name}`).fill(left);
    if (finished) await page.getByLabel(`${name} finished on`).fill(finished);
  }
  await page.getByRole('button', { name: 'Save update' }).click();
}

test('the worked example, entered on the screens, gives its figures to the digit', async ({ app }) => {
  const { page } = app;
  await newProject(page);
  await typeRows(page, RELEASE);
  await commitPlan(page);

  await update(page, '2027-03-04', { Design: ['1'] });
  await update(page, '2027-03-05', { Design: ['0'] });
  await update(page, '2027-03-12', { 'Build the service': ['1'], 'Build the screens': ['2'] });
  await expect(figure(page, 'Buffer')).toContainText('1 day over');
  await expect(page.getByRole('list', { name: 'Causes' })).toHaveText(/Build the screens is taking longer\s+\+3 days/);
  await expect(page.getByRole('region', { name: 'Feeding buffers' })).toContainText('1 day, used up');
  await page.getByRole('button', { name: 'Copy' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    '• Build the screens (Frontend): 2 days left [critical chain]',
  );

  await page.getByRole('button', { name: 'Plan', exact: true }).click();
  await expect(page.getByText('The end now depends on work that was not on the committed chain')).toBeVisible();
  await expect(page.locator('.gantt .chain .bar-label')).toHaveText([/screens/, /guide/, /Release test/]);
  await expect(page.locator('[data-baseline]')).toHaveCount(5);
  await expect(page.locator('[data-buffer=project]')).toContainText('4 of 3 days used');
  await page.getByRole('button', { name: 'Track', exact: true }).click();

  await update(page, '2027-03-16', {
    'Build the service': ['0', '2027-03-05'],
    'Build the screens': ['0', '2027-03-15'],
    'Write the guide': ['0'],
  });
  await expect(page.locator('[data-update="2"]').getByRole('alert')).toContainText('before it started on 2027-03-08');
  expect((await stored(app)).tracking!.history).toHaveLength(3);
  await page.getByLabel('Build the service finished on').fill('2027-03-15');
  await page.getByRole('button', { name: 'Save update' }).click();
  await expect(history(page)).toHaveText(WORKED_EXAMPLE);
  await expect(figure(page, 'Promise')).toContainText('24 Mar 2027');

  await page.getByRole('button', { name: 'Correct the update of 4 Mar 2027' }).click();
  await page.getByLabel('Left of Design').fill('2');
  await page.getByRole('button', { name: 'Save update' }).click();
  await expect(history(page).nth(3)).toHaveText(/13\.3%\s*66\.7%\s*Act now/);
  await page.locator('header').getByRole('button', { name: 'Undo' }).click();
  await expect(history(page)).toHaveText(WORKED_EXAMPLE);

  await app.restart();
  await app.page.getByRole('button', { name: 'Track', exact: true }).click();
  await expect(history(app.page)).toHaveText(WORKED_EXAMPLE);
});

test('updates come from a CSV; scope changes, a re-plan and a re-commit follow', async ({ app }) => {
  const { page } = app;
  await app.openFile(example('release.csv'));
  await page.getByRole('button', { name: 'Project settings' }).click();
  await page.getByLabel('Starts on').fill('2027-03-01');
  await page.getByRole('button', { name: 'Done' }).click();
  await commitPlan(page);
  const importUpdates = (file) =>
    app.pickFile(file, () => page.getByRole('button', { name: 'Import updates…' }).click());
  await importUpdates(Buffer.from('date,task,started,finished,remaining\n4/3/2027,A,1/3/2027,-,2\n'));
  await page.getByRole('button', { name: 'The day' }).click();
  await expect(history(page)).toHaveText([/4 Mar 2027\s*13\.3%/]);
  await importUpdates(example('release-updates.csv'));
  await expect(history(page)).toHaveText(WORKED_EXAMPLE);

  await page.getByRole('button', { name: 'Plan', exact: true }).click();
  await cell(page, 'E', 'name').click();
  await page.keyboard.press('ArrowDown');
  await typeRows(page, [
    ['Fix the build', '1', '0', '', 'Backend'],
    ['Translate', '6', '0', 'Fix the build', 'Frontend'],
  ]);
  const { id, revision } = await stored(app);
  const changes = { order: ['A', 'B', 'C', 'D', 'E', '1', '2'] };
  await app.call('project.edit', { id, revision, label: 'Reorder', edits: [{ type: 'updateProject', changes }] });
  await page.getByRole('button', { name: 'Track', exact: true }).click();
  await expect(history(page)).toHaveText([/Since then.*\+7 days/s, ...WORKED_EXAMPLE]);
  await expect(page.getByRole('list', { name: 'Causes' })).toContainText('Translate was added');

  await page.getByRole('button', { name: 'Re-plan' }).click();
  await expect(page.getByRole('dialog').locator('[data-figure="Best found"]')).toContainText('19 days');
  await page
    .getByRole('button', { name: 'Stop' })
    .click({ timeout: 500 })
    .catch(() => {});
  await expect(page.getByRole('dialog')).toContainText('wins back 5 days of buffer');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(history(page).first()).toHaveText(/Since then.*\+2 days/s);

  await commitPlan(page, 'Re-commit…');
  await expect(page.getByText(/^Committed on .*a promise of 24 Mar 2027/)).toBeVisible();
  await expect(page.getByText(/^Re-committed on/)).toBeVisible();
  await expect(figure(page, 'Promise')).not.toContainText('24 Mar');
});

test('the sample under way fills the tracking views, which are accessible', async ({ app }) => {
  const { page } = app;
  await openSample(page, /Project under way/);
  await expect(page.getByText(/No news since/)).toBeVisible();
  await expectUsable(page, 'track');
  await page.getByRole('button', { name: 'Zones…' }).click();
  await page.getByLabel('Red at the start').fill('15');
  await page.getByLabel('Red at the end').fill('75');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('status').locator('[data-zone]')).toHaveText('Act now');
  await page.getByRole('radio', { name: 'By date' }).check();
  await page.getByRole('button', { name: 'Update…' }).click();
  await page.keyboard.type('\n0');
  await expectUsable(page, 'update');
  await page.getByRole('button', { name: 'Cancel' }).click();

  const { id, revision } = await app.call('projects.createSample', { sample: 'software' });
  await app.call('tracking.commit', { id, revision });
  await page.getByRole('button', { name: 'Portfolio' }).click();
  await expect(page.locator('tbody tr')).toHaveText([
    /Release under way\s*Act now/,
    /Online booking release\s*On track/,
  ]);
  await expectUsable(page, 'portfolio');
});
