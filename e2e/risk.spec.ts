import { expect as expectSoon } from '@playwright/test';
import { expectUsable } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { cell, commitPlan, figure, newProject, openSample, paste, RELEASE, stored } from './support/plan-page.ts';

/** Most of what is awaited here is a simulation, which a busy machine slows in proportion. */
const expect = expectSoon.configure({ timeout: 30_000 });
const rows = RELEASE.map((cells) => cells.join('\t')).join('\n');

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the safe date is one click away, is kept, and is what a commit offers first', async ({ app }) => {
  await newProject(app.page);
  await paste(app.page, rows);
  await expect(figure(app.page, 'Chance')).toContainText(/7\d%/);
  await app.page.getByRole('button', { name: 'Take 90%: 29 Mar' }).click();
  await expect(figure(app.page, 'Promise')).toContainText('Mon 29 Mar 2027');
  await expect(figure(app.page, 'Chance')).toContainText(/9\d%\s*90% by 29 Mar/);
  await app.restart();
  const { page } = app;
  expect((await stored(app)).plan.promiseDate).toBe('2027-03-29');

  // A what-if is an ordinary edit, and the simulated buffer follows it without a step of its own.
  await page.keyboard.press('Alt+4');
  await page.getByRole('button', { name: 'Apply: Shorten “Release test”' }).click();
  await expect(figure(page, 'Chance')).toContainText('90% by 25 Mar');
  await expect(figure(page, 'Promise')).toContainText('Thu 25 Mar 2027');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(figure(page, 'Chance')).toContainText('90% by 29 Mar');
  expect(await stored(app)).toMatchObject({ undo: 'Take the safer date', plan: { promiseDate: '2027-03-29' } });

  await page.keyboard.press('Alt+3');
  await page.getByRole('button', { name: /Commit the plan/ }).click();
  await expect(page.getByRole('radio', { name: /90% date.*29 Mar 2027.*9\d% chance/ })).toBeChecked();
  await expect(page.getByRole('radio', { name: /RSEM.*24 Mar 2027.*7\d% chance/ })).toBeVisible();
  await expect(page.getByRole('radio', { name: /Cut-and-paste.*24 Mar 2027.*7\d% chance/ })).toBeVisible();
  await expectUsable(page, 'Commit');
  await page.getByRole('button', { name: 'Commit', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect((await stored(app)).project.tracking?.baselines).toMatchObject([{ promiseDate: '2027-03-29' }]);
});

test('the Risk view answers for a project under way, and learns from it', async ({ app }) => {
  // Each offer, and each change of the record, is a simulation of its own.
  test.slow();
  const { page } = app;
  await openSample(page, /under way/i);
  await page.keyboard.press('Alt+4');
  await expect(page.getByRole('region', { name: 'The answer' })).toContainText('the work that is left');
  await expect(page.getByRole('img', { name: /The chance at each status\. As committed: \d+%/ })).toBeVisible();

  await page.getByRole('button', { name: 'Feature complete' }).click();
  const milestone = page.getByRole('region', { name: /Feature complete/ });
  await page.getByLabel('How likely is this date?').fill('2099-01-01');
  await expect(milestone).toContainText('>99% by the end of that day');
  await page.getByLabel('Which date is this likely?').fill('100');
  await expect(milestone).toContainText('Give a chance above 0 and below 100.');
  await page.getByLabel('Which date is this likely?').fill('90');
  const safe = await page
    .getByRole('row', { name: /^Feature complete/ })
    .getByRole('cell')
    .last()
    .innerText();
  await expect(milestone.getByRole('status').last()).toContainText(safe);
  await expectUsable(page, 'Risk');

  const before = (await stored(app)).project.tasks;
  const card = page.getByRole('region', { name: 'How good have the estimates been?' });
  await expect(card.getByRole('status')).toContainText('The 90% date');
  const offered = await card.getByRole('status').locator('b').innerText();
  await card.getByRole('button', { name: 'Use this record' }).click();
  await expect(page.getByRole('region', { name: 'The answer' })).toContainText(/adjusted by a record of \d+ finished/);
  await expect(figure(page, 'Chance')).toContainText(`90% by ${offered.slice(0, -5)}`);
  await expect(card.getByRole('button', { name: 'Turn off' })).toBeVisible();
  expect((await stored(app)).project.tasks).toEqual(before);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(card.getByRole('button', { name: 'Use this record' })).toBeVisible();
  expect((await stored(app)).project.settings.record).toBeUndefined();

  const bring = async (text) => {
    const chooser = page.waitForEvent('filechooser');
    await card.getByRole('button', { name: 'Bring a record…' }).click();
    await (await chooser).setFiles({ name: 'past.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  };
  await bring('estimate,actual\n2,3\n4,soon\n');
  await expect(card.getByRole('alert')).toContainText(/line 3.*"soon" is not a duration/);
  await bring(`estimate,actual\n${'2,3\n4,7\n'.repeat(20)}5,\n`);
  await expect(card).toContainText('Left out 1 row');
  await card.getByRole('button', { name: 'Use this record' }).click();
  await expect(card).toContainText('go by a record of 40 finished tasks from past.csv');
  await card.getByRole('button', { name: 'Turn off' }).click();
  await expect(page.getByRole('region', { name: 'The answer' })).not.toContainText('adjusted');
});

test('Today says who is kept free, and what it costs not to wait', async ({ app }) => {
  const { page } = app;
  await newProject(page, 'Keep free', '2099-03-02');
  await paste(
    page,
    ['Spec\t1\t0\t\tAna', 'Core\t2\t0\t1\tBen', 'Integrate\t10\t0\t2\tAna', 'Chores\t8\t0\t\tBen'].join('\n'),
  );
  await expect(figure(page, 'Chance')).toContainText('Nothing is uncertain');
  await commitPlan(page);
  await expect(page.getByRole('region', { name: 'Today' })).toContainText(
    'Ben: keep free for Core, ready on 3 Mar. Starting Chores now costs 7 days.',
  );
  await page.getByRole('region', { name: 'Today' }).getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('now costs 7 days.');
});

test('an offer shows its dates, and changes that reach a deadline are applied in one step', async ({ app }) => {
  test.slow();
  const { page } = app;
  await newProject(page);
  await paste(page, [rows, 'Record a demo\t4\t1\t2\tBackend', 'Tidy the logs\t3\t1\t\tFrontend'].join('\n'));
  const needed = (await stored(app)).project.order.filter((id) => id !== '7');
  const { id, revision } = await stored(app);
  const edits = [{ type: 'updateProject' as const, changes: { order: ['7', ...needed] } }];
  await app.call('project.edit', { id, revision, label: 'Reorder', edits });
  const offer = page.getByRole('region', { name: 'The better plan' });
  await expect(offer).toContainText(/Promise.*Its chance\s*\d+%.*90% date.*becomes/s);
  const offered = await offer.locator('[data-offer="90% date"] b').innerText();
  await page.getByRole('button', { name: /shorter: apply/ }).click();
  await expect(figure(page, 'Chance')).toContainText(`90%: ${offered}`);

  await page.getByRole('button', { name: 'Inspector', exact: true }).click();
  await cell(page, 6, 'name').click();
  await page.getByLabel('Optional: may be dropped').check();
  const before = (await stored(app)).project;
  await page.keyboard.press('Alt+4');
  const card = page.getByRole('region', { name: 'What would it take?' });
  await card.getByLabel('To end by').fill('2027-03-30');
  await card.getByRole('button', { name: 'Find changes' }).click();
  await expect(card.getByRole('status')).toContainText(/the chance of 30 Mar 2027 goes from \d+% to 9\d%/);
  await expect(card).toContainText('Drop “Record a demo”');
  await expectUsable(page, 'What would it take?');
  const last = card.getByRole('row').last().getByRole('cell').first();
  const date = await last.locator('.date').innerText();
  await last.getByRole('button').click();
  await expect(figure(page, 'Chance')).toContainText(`90%: ${date.slice(0, -5)}`);
  await expect(card).toContainText('It takes nothing more');
  await page.keyboard.press('ControlOrMeta+z');
  expect((await stored(app)).project).toEqual(before);
});
