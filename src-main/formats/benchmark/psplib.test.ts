import { expect, it } from 'vitest';
import { PSPLIB_SAMPLE } from '../../samples/psplib.ts';
import { meaning, read } from '../testing/files.ts';

const withLine = (line, text) =>
  PSPLIB_SAMPLE.split('\n')
    .with(line - 1, text)
    .join('\n');

it('reads jobs as tasks, without the dummies', async () => {
  const { project, warnings } = await read('a.sm', PSPLIB_SAMPLE);
  expect(warnings).toEqual([]);
  expect(project.resources.map(({ id, capacity }) => `${id}: ${capacity}`)).toEqual(['R 1: 6', 'R 2: 5', 'R 3: 4']);
  expect(project.tasks.map(({ id }) => id).join(' ')).toBe('2 3 4 5 6 7 8 9 10 11 12 13');
  expect(project.tasks[8]).toMatchObject({
    estimate: 3 * 480,
    links: [{ task: '5' }, { task: '6' }],
    assignments: [
      { resource: 'R 1', units: 1 },
      { resource: 'R 2', units: 3 },
    ],
  });
});

it.each([
  ['tabs', PSPLIB_SAMPLE.replace(/ +/g, '\t')],
  ['blank lines', PSPLIB_SAMPLE.replaceAll('\n', '\r\n\r\n')],
  ['lower case', PSPLIB_SAMPLE.toLowerCase()],
  ['no rules', PSPLIB_SAMPLE.replace(/^[*-]+\n/gm, '')],
])('reads the same with %s', async (_, text) =>
  expect(await meaning('a.sm', text)).toEqual(await meaning('a.sm', PSPLIB_SAMPLE)),
);

it('says that the file is cut off at any byte, unless only the closing rule is lost', async () => {
  const text = withLine(54, '6 5 14');
  const whole = await meaning('a.sm', text);
  const closingRule = text.lastIndexOf('\n*') + 1;
  for (let length = 1; length < text.length; length++) {
    const cut = meaning('a.sm', text.slice(0, length));
    if (length < closingRule) await expect(cut).rejects.toThrow(/^a\.sm, line \d+: The file is cut off/);
    else expect(await cut).toEqual(whole);
  }
});

it.each([
  [23, '5 1 1 2', 'line 20: Task 2 (Job 2) is in a cycle of links: Job 2 → Job 5 → Job 2.'],
  [23, '5 1 1 15', 'line 23: Job 5 has the unknown successor 15.'],
  [23, '5 1 2 10', 'line 23: There should be 5 numbers here, not 4'],
  [23, '5 3 1 10', 'line 23: Job 5 has 3 modes.'],
  [23, '', 'line 24: Job 5 of 14 is missing from PRECEDENCE RELATIONS.'],
  [41, '5 1 5 7 0 0', 'line 41: Task 5 (Job 5) needs 7 of R 1, whose capacity is 6.'],
  [41, '5 1 -5 4 0 0', 'line 41: Task 5 (Job 5) has a negative duration, -5d.'],
  [41, '5 1 five 4 0 0', 'line 41: "five" is not a whole number.'],
  [54, '6 5 0', 'line 38: Job 2 needs R 3, whose capacity is 0.'],
  [54, '6 5', 'line 54: There should be 3 numbers here, not 2'],
  [6, 'jobs : 13', 'line 32: There are more jobs than the 13'],
  [10, '- nonrenewable : 2 N', 'line 54: There should be 5 numbers here, not 3'],
  [34, '', 'line 52: The REQUESTS/DURATIONS section should come before'],
])('refuses line %i as %j', (line, text, message) =>
  expect(read('a.sm', withLine(line, text))).rejects.toThrow(`a.sm, ${message}`),
);
