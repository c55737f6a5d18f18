import { expect, test } from 'vitest';
import { sketch } from '../planning/testing/sketch.ts';
import { readPeople } from './people-file.ts';
import { read } from './testing/files.ts';
import { readUpdates } from './updates-file.ts';

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const teamOf = (text) => readPeople(file('people.csv', text));
/** With the columns that version 1 wrote. */
const exported = (...people) =>
  ['ID,Name,Row type,Outline level,Estimate (days),Resources']
    .concat(people.map((who, row) => `${row + 1},Task,task,1,3,${who}`))
    .join('\n');
const needsOf = ({ project }) => project.tasks.map(({ assignments: [need] }) => need.choice ?? need.resource);

test('an export of version 1 keeps names that look like choices, and says so', async () => {
  const result = await read('plan.csv', exported('Any Smith', 'Research or Development'));
  expect(needsOf(result)).toEqual(['Any Smith', 'Research or Development']);
  expect(result.warnings.join()).toMatch(/one name each.*Any Smith.*Research or Development/);
});

test('a choice that is typed into an export is one', async () => {
  const team = await teamOf('name,roles\nCy,Backend');
  const result = await read('plan.csv', exported('Ana', 'Ana or Ben', 'any Backend', 'Any Backend'), { team });
  expect(needsOf(result)).toEqual(['Ana', { among: ['Ana', 'Ben'] }, { role: 'Backend' }, { role: 'Backend' }]);
});

test('a role that nobody has says how to write a name', () =>
  expect(read('plan.csv', 'id,name,days,people\n1,A,3,Any Smith')).rejects.toThrow('goes in quotation marks'));

test("a day outside the project's week is not dropped in silence", async () => {
  const team = await teamOf('name,days\nSam,Tue-Sat\nAna,Mon-Wed');
  const { warnings } = await read('plan.csv', 'id,name,days,people\n1,A,5,Sam', { team });
  expect(warnings).toContainEqual(expect.stringMatching(/outside the project's week.*: "Sam"\.$/));
});

test.each(['14', '14d', '14ed', '14 calendar days', '2w', '2ew'])('%s left of a wait is a fortnight', async (left) => {
  const updates = file('news.csv', `date,task,started,remaining\n2027-03-02,W,2027-03-01,${left}`);
  const [{ reports }] = await readUpdates(updates, sketch({ W: { days: 20, elapsed: true } }));
  expect(reports[0].remaining).toBe(14 * 480);
});
