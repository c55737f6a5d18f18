import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example } from '../formats/testing/files.ts';
import { closing, temporaryFolder } from '../store/testing/folder.ts';
import { createApp } from './app.ts';
import { clientOf } from './testing/client.ts';

const fileOf = (text) => ({ name: 'export.csv', base64: Buffer.from(text).toString('base64') });
const [WEEK_0, WEEK_1] = [0, 1].map((week) => example(`tracker-week-${week}.csv`));

test.each([true, false])('a refresh outlasts a restart, and is one step of undo (committed: %s)', async (commits) => {
  const path = join(temporaryFolder(), 'workspace.sqlite');
  const app = closing(createApp(path));
  let { call } = clientOf(app);
  let { snapshot } = await call('files.import', { file: fileOf(WEEK_0), choices: { startDate: '2027-03-01' } });
  if (commits) snapshot = await call('tracking.commit', snapshot);
  app.close();

  ({ call } = clientOf(closing(createApp(path))));
  const { id, revision } = snapshot;
  const answers = { asOf: '2027-03-05' };
  const other = fileOf(WEEK_1.replaceAll('AB-', 'XY-'));
  await expect(call('refresh.apply', { id, revision, file: other, answers })).rejects.toThrow(/another project/);
  const { staged, outcome } = await call('refresh.preview', { id, file: fileOf(WEEK_1), answers });
  expect([outcome.before.date, outcome.after.date]).toEqual(['2027-03-12', '2027-03-16']);
  const applied = await call('refresh.apply', { id, revision, file: staged, answers });
  expect((applied.tracking?.forecast ?? applied.plan).finishDate).toBe('2027-03-16');
  const again = await call('refresh.apply', { id, revision: applied.revision, file: fileOf(WEEK_1), answers });
  expect(again.revision).toBe(applied.revision);
  const undone = await call('project.undo', applied);
  expect(undone.project).toEqual(snapshot.project);
  expect((await call('project.redo', undone)).project).toEqual(applied.project);
});
