import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { commitPlan } from './support/plan-page.ts';

test.use({ today: '2027-03-01' });
test.skip(({ host }) => host === 'electron', 'Its clock cannot be set.');

const jira = (...rows) =>
  Buffer.from(
    [
      'Summary,Issue key,Status,Assignee,Original estimate,Remaining Estimate,Inward issue link (Blocks)',
      'Agree the scope,SHOP-1,Done,Ana,57600,0,',
      ...rows,
    ].join('\n'),
  );

test('a tracker is imported with its progress, committed, and refreshed a week later', async ({ app }) => {
  const { page } = app;
  const preview = await app.previewFile(
    jira(
      'Design the checkout,SHOP-2,In Progress,Ana,144000,57600,SHOP-1',
      'Build the payment service,SHOP-3,To Do,Ben,144000,144000,SHOP-2',
      'Test on staging,SHOP-4,To Do,Cy,57600,57600,SHOP-3',
      'Write the help pages,SHOP-5,To Do,Ana,57600,57600,',
      'Gift cards,SHOP-6,To Do,Cy,28800,28800,',
    ),
    'shop.csv',
  );
  await expect(preview.getByLabel('Work that is done or begun').locator(':checked')).toHaveText(/^Keep it/);
  await expect(preview.getByRole('row', { name: /Design the checkout/ })).toContainText('2d left');
  await expect(preview).toContainText('Work ends on 11 Mar 2027');
  await preview.getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('button', { name: 'Done', exact: true }).click();
  await commitPlan(page);
  const [{ id }] = await app.call('projects.list', {});
  const { revision } = await app.call('project.open', { id });
  const changes = [{ id: 'SHOP-4', estimate: 3 * 480, notes: 'Ask for the test cards' }];
  await app.call('project.edit', { id, revision, label: 'Edit', edits: [{ type: 'updateTasks', changes }] });

  await app.setToday('2027-03-05');
  const buffer = jira(
    'Design the checkout,SHOP-2,Done,Ana,144000,0,SHOP-1',
    'Build the payment service,SHOP-3,In Progress,Ben,144000,115200,SHOP-2',
    'Test on staging,SHOP-4,To Do,Cy,115200,115200,SHOP-3',
    'Write the help pages,SHOP-5,To Do,Di,57600,57600,',
    'Refund flow,SHOP-7,To Do,Ana,86400,86400,SHOP-2',
  );
  const pick = () =>
    app.pickFile({ name: 'shop-week-1.csv', buffer }, () =>
      page.getByRole('button', { name: 'Refresh from a file…' }).click(),
    );
  await pick();
  const dialog = page.getByRole('dialog', { name: 'Refresh from shop-week-1.csv' });
  const apply = dialog.getByRole('button', { name: 'Refresh', exact: true });
  await expect(dialog.locator('[aria-pressed]')).toHaveText([
    /New\s1/,
    /Done\s1/,
    /Started\s1/,
    /Re-estimated\s1/,
    /Reassigned\s1/,
  ]);
  await expect(dialog).toContainText(/After this refresh\s*17 Mar 2027/);
  await expectUsable(page, 'refresh');
  await dialog.getByRole('radio', { name: '3d' }).check();
  await dialog.getByRole('combobox', { name: 'Gift cards' }).selectOption('Cancel');
  await expect(dialog).toContainText(/After this refresh\s*16 Mar 2027/);
  await apply.click();
  await expect(dialog).toBeHidden();
  const { project, tracking } = await app.call('project.open', { id });
  expect(project.tasks.find((task) => task.id === 'SHOP-4')).toMatchObject(changes[0]);
  expect(tracking.history.map(({ date }) => date)).toEqual(['2027-02-28', '2027-03-05']);
  expect(tracking.progress).toContainEqual(expect.objectContaining({ task: 'SHOP-6', state: 'cancelled' }));

  await pick();
  await expect(dialog).toContainText('The file holds nothing new');
  await expect(apply).toBeDisabled();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(async () => (await app.call('project.open', { id })).project.tasks.length).toBe(6);
});
