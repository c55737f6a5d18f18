import { expect, test } from 'vitest';
import { sketch } from '../../planning/testing/sketch.ts';
import { sampleProject } from '../../samples/index.ts';
import { commit } from '../../tracking/commit.ts';
import { recordStatus } from '../../tracking/updates.ts';
import { read, written } from '../testing/files.ts';

/** The fields of each element of this name, in the file's order. */
function elements(xml, name) {
  return [...xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'gs'))].map(([, body]) =>
    Object.fromEntries([...body.matchAll(/<(\w+)>([^<]*)<\/\1>/g)].map(([, key, value]) => [key, value])),
  );
}

test.each(['staffed', 'unstaffed'])('the assignments of a %s task carry its progress', async (staffing) => {
  const sample = await sampleProject('underway', '2027-06-01');
  const tasks = sample.tasks.map((task) => (staffing === 'staffed' ? task : { ...task, assignments: [] }));
  const bytes = await written({ ...sample, tasks }, 'mspdi');
  const xml = bytes.toString();
  const assignments = elements(xml, 'Assignment');
  const work = elements(xml, 'Task').filter(({ Summary }) => Summary === '0');
  const states = new Set(work.map((task) => (task.ActualFinish ? 'done' : task.ActualStart ? 'begun' : 'waiting')));
  expect(states.size).toBe(3);

  for (const { UID, ActualStart, ActualFinish, PercentComplete, ActualDuration, RemainingDuration } of work) {
    const own = assignments.filter(({ TaskUID }) => TaskUID === UID);
    if (ActualStart) expect(own).not.toEqual([]);
    for (const each of own) {
      expect([each.ActualStart, each.ActualFinish, each.PercentWorkComplete]).toEqual([
        ActualStart,
        ActualFinish,
        PercentComplete,
      ]);
    }
    if (staffing === 'staffed') continue;
    const placeholder = { ResourceUID: '-65535', ActualWork: ActualDuration, RemainingWork: RemainingDuration };
    expect(own).toMatchObject(ActualStart ? [placeholder] : []);
  }
  expect(new Set(assignments.map(({ UID }) => UID)).size).toBe(assignments.length);

  const { project } = await read('plan.xml', bytes);
  // The format holds who was chosen, and not the choice.
  const people = ({ assignments }) => assignments.map(({ resource, units }) => ({ resource, units }));
  expect(project.tasks.map(people)).toEqual(tasks.map(people));
});

test.each([
  ['leave ahead', { days: 5, by: 'Ana' }, { leave: [{ from: '2027-03-03', to: '2027-03-12' }] }, 3, [16, 24]],
  ['a day off behind', { days: 5, by: 'Ana' }, { leave: [{ from: '2027-03-02', to: '2027-03-02' }] }, 4, [8, 32]],
  ['half a focus', { days: 5, by: 'Ana' }, { focus: 0.5 }, 4, [16, 64]],
  ['a wait over a weekend', { days: 9, elapsed: true }, {}, 7, [16, 40]],
])('with %s, a running task has done only what was worked by the status', async (_, task, Ana, left, hours) => {
  const reports = [{ task: 'A', started: '2027-03-01', finished: null, remaining: left * 480 }];
  const committed = commit(sketch({ A: task }, { Ana }), '2027-03-01');
  const xml = (await written(recordStatus(committed, { date: '2027-03-02', reports }, 'replace'), 'mspdi')).toString();
  const [{ ActualDuration, RemainingDuration }] = elements(xml, 'Task');
  expect([ActualDuration, RemainingDuration]).toEqual(hours.map((each) => `PT${each}H0M0S`));
});
