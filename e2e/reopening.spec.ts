import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { newProject } from './support/plan-page.ts';

test('a project file that is opened again offers the project that it became', async ({ app }) => {
  const source = await app.call('projects.create', { name: 'Launch', startDate: '2027-03-01' });
  const { file } = await app.call('files.export', { id: source.id, format: 'tautline' });
  const original = { name: 'launch.tautline', buffer: Buffer.from(file.base64, 'base64') };
  const changed = { ...original, buffer: Buffer.from(original.buffer.toString().replace('"Launch"', '"Relaunch"')) };
  const projects = () => app.call('projects.list', {});
  const heading = () => app.page.getByRole('heading', { level: 1 });
  async function openAgain(picked) {
    await heading().waitFor();
    await app.pickFile(picked, () => app.page.keyboard.press('ControlOrMeta+o'));
    return app.page.getByRole('dialog');
  }

  await app.openFile(original);
  const { id } = (await projects()).at(-1)!;
  await app.restart();

  let dialog = await openAgain(changed);
  await expect(dialog).toContainText('An earlier launch.tautline became the project “Launch”.');
  await expect(dialog.getByRole('button', { name: 'Open as a new project' })).toBeFocused();
  await app.page.keyboard.press('Enter');
  await expect(heading()).toHaveText('Relaunch');

  dialog = await openAgain({ ...original, name: 'renamed.tautline' });
  await expect(dialog).toContainText('renamed.tautline became the project “Launch”.');
  await expectUsable(app.page, 'opened before');
  await app.page.keyboard.press('Enter');
  await expect(heading()).toHaveText('Launch');

  dialog = await openAgain(changed);
  await dialog.press('Escape');
  await expect(dialog).toBeHidden();
  await expect(heading()).toHaveText('Launch');
  expect(await projects()).toHaveLength(3);

  await app.call('projects.setState', { id, state: 'deleted' });
  dialog = await openAgain(original);
  await expect(dialog).toContainText('which is in the bin');
  await dialog.getByRole('button', { name: 'Restore that project' }).click();
  await expect.poll(async () => (await projects()).map(({ state }) => state)).toEqual(Array(3).fill('active'));

  for (const project of (await projects()).slice(1)) {
    await app.call('projects.setState', { id: project.id, state: 'deleted' });
  }
  await app.call('workspace.emptyBin', {});
  await app.restart();
  await app.openFile(original);
  expect(await projects()).toHaveLength(2);
});

test('a project file that was exported here offers the project that it came from', async ({ app }) => {
  const { page } = app;
  await newProject(page, 'Launch');
  const [project] = await app.call('projects.list', {});
  await page.keyboard.press('ControlOrMeta+e');
  const dialog = page.getByRole('dialog');
  const { bytes } = await app.savedFile(() => dialog.getByRole('button', { name: 'Export' }).click());
  await expect(dialog).toBeHidden();
  await newProject(page, 'Office move');
  await app.call('projects.setState', { id: project.id, state: 'archived' });

  await app.pickFile({ name: 'for Kim.tautline', buffer: bytes }, () => page.keyboard.press('ControlOrMeta+o'));
  await expect(dialog).toContainText('for Kim.tautline was exported from the project “Launch”, which is archived.');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Launch');
  expect(await app.call('projects.list', {})).toHaveLength(2);
});
