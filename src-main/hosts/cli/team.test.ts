import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../store/testing/folder.ts';

const FILES = {
  'people.csv': 'name,roles,focus\nAna,Backend,50%\nBen,Backend,\n',
  'tasks.csv':
    'id,name,estimate,after,who,on,deadline\n1,Build,4,,any Backend,,2027-03-05\n2,Cure,2ed,1,,,\n3,Show,1,1,Cy,2027-03-04,\n',
  'updates.csv': 'date,task,started,remaining,people\n2027-03-01,1,2027-03-01,4,ana\n',
  'recovery.csv': 'date,task,started,remaining\n2027-03-01,1,2027-03-01,3\n2027-03-02,1,2027-03-01,1\n',
};

function run(command, ...options) {
  const cwd = temporaryFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const args = [command, 'tasks.csv', '--start', '2027-03-01', '--schedules', '50', '--threads', '1', ...options];
  return spawnSync(process.execPath, [join(import.meta.dirname, 'main.ts'), ...args], { cwd, encoding: 'utf8' });
}

test('names the flag for a role that nobody has', () =>
  expect(run('plan')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/line 2.*nobody has that role.*--people/),
  }));

test('gives the people chosen, the fixed dates, the conflicts and the chances', () => {
  const { stdout, stderr } = run('simulate', '--people', 'people.csv', '--json', '--runs', '500');
  const { plan, targets } = JSON.parse(stdout);
  expect(plan.tasks).toMatchObject([
    { estimate: 4, demands: { Ben: 1 }, choices: [{ role: 'Backend', resource: 'Ben' }], margin: 1 },
    { estimate: 2, elapsed: true },
    { on: '2027-03-04', start: 3 },
  ]);
  expect(plan.resources).toContainEqual({ id: 'Ana', name: 'Ana', capacity: 1, roles: ['Backend'], focus: 0.5 });
  expect(plan.conflicts).toMatchObject([{ kind: 'lateForEvent', task: '1', event: '3', late: 1 }]);
  for (const said of [plan.warnings.join(), stderr]) expect(said).toContain('Build is 1 working day too late for Show');
  expect(targets).toMatchObject([
    { kind: 'deadline', id: '1', date: '2027-03-05' },
    { kind: 'event', id: '3', date: '2027-03-04' },
  ]);
  expect(targets[0].chance).toBeGreaterThan(targets[1].chance);
});

test("gives a task to whom an update names, and warns of the forecast's conflicts", () => {
  const { stdout, stderr } = run('track', '--people', 'people.csv', '--updates', 'updates.csv');
  expect(stdout).toContain('Ben (any Backend)');
  // Four days left, at Ana's 50%, from the evening of the first.
  expect(stderr).toContain('In the forecast, Build ends 4 working days after its deadline');
});

test('each status has the conflicts of its own forecast, whatever its zone', () => {
  const options = ['--people', 'people.csv', '--updates', 'recovery.csv'];
  const { statuses } = JSON.parse(run('track', ...options, '--json').stdout);
  expect(statuses.map(({ conflicts }) => conflicts?.map(({ kind }) => kind))).toEqual([['lateForEvent'], undefined]);
  expect(run('track', ...options).stdout).toMatch(
    /Dates not kept\n2027-03-01 .* green .* 1\n2027-03-02 .*\d{4}-\d\d-\d\d\n/,
  );
});
