// Opens a workspace, upgrading it if asked to, then edits and imports without end. Prints each change once it is
// confirmed. kill-rounds.ts kills it.
import { writeSync } from 'node:fs';
import { newTask } from '../../../src-shared/model/project.ts';
import { createApp } from '../../app/app.ts';
import { clientOf } from '../../app/testing/client.ts';
import { Workspace } from '../workspace.ts';
import { IMPORTED_TASKS } from './kill-rounds.ts';

const [path, activity] = process.argv.slice(2);
const say = (line: string) => writeSync(1, `${line}\n`);

if (activity === 'migration') {
  say('ready');
  new Workspace(path);
  say('migrated');
  setInterval(() => {}, 1000);
} else {
  const { call } = clientOf(createApp(path));
  const rows = Array.from({ length: IMPORTED_TASKS }, (_, row) => `${row + 1},Step,1,${row || ''}`);
  const file = { name: 'Imported.csv', base64: btoa(['id,name,estimate,predecessors', ...rows].join('\n')) };
  let { revision } = await call('project.open', { id: 1 });
  for (let step = 0; ; step++) {
    if (activity === 'import') {
      await call('files.import', { file });
      say('imported');
    } else {
      const edits = [
        {
          type: 'insertTasks',
          before: null,
          tasks: [newTask(`edit ${revision}`, 60), newTask(`twin ${revision}`, 60)],
        },
      ];
      ({ revision } = await call('project.edit', { id: 1, revision, label: 'Add', edits }));
      say('edited');
      if (step % 5 === 4) await call('backups.take', {});
    }
    if (step === 0) say('ready');
  }
}
