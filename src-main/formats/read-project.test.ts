import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src-shared/model/errors.ts';
import { deviationOf, projectSchema } from '../../src-shared/model/project.ts';
import { PSPLIB_SAMPLE } from '../samples/psplib.ts';
import { example, PATTERSON, meaning, read } from './testing/files.ts';
import { GAN, JIRA, MSPDI, MULTI_MODE } from './testing/foreign.ts';

const FILES = [
  ['a.sm', PSPLIB_SAMPLE],
  ['a.rcp', PATTERSON],
  ['a.csv', example('release.csv')],
  ['a.csv', example('release.csv').replace(/.*\n/, '')],
  ['a.csv', JIRA],
  ['a.mm', MULTI_MODE],
  ['a.xml', MSPDI],
  ['a.gan', GAN],
];

it.each(FILES)('knows the content of %s under any name', async (name, text) => {
  const { project } = await read(name, text);
  for (const other of ['a', 'a.sm', 'in/a.rcp', 'C:\\in\\a.CSV'])
    expect((await read(other, text)).project).toEqual(project);
});

it.each([
  ['a.csv: The file is empty.', 'a.csv', ' \n'],
  ['a.csv: The file has no tasks.', 'a.csv', 'id,name\n'],
  ['a.doc: This is not a kind of file that can be opened.', 'a.doc', 'Dear all,\n'],
  ['choose File, Save As and the type XML Format', 'a.bin', Buffer.from('d0cf11e0a1b11ae10000', 'hex')],
  ['save it as .xlsx or CSV', 'a.xls', Buffer.from('d0cf11e0a1b11ae10000', 'hex')],
  ['a.xml: This XML file holds <html>', 'a.xml', '<html><body/></html>'],
  ['a.json: This JSON file is not a Tautline project.', 'a.json', '{"tasks": []}'],
  ['A newer Tautline saved this file, in format version 3.', 'a', '{"format":"tautline","version":3,"project":0}'],
  ['a, at project.startDate:', 'a', '{"format":"tautline","version":1,"project":{}}'],
  [
    'line 2: An "&" starts an entity',
    'a',
    '<!DOCTYPE Project [<!ENTITY a "b">]>\n<Project><Title>&a;</Title></Project>',
  ],
  ['The file is cut off', 'a', MSPDI.slice(0, 900)],
  ['limit of 50,000', 'a', `<Project><Tasks>${'<Task></Task>'.repeat(50_002)}`],
  ['limit of 2,000', 'a', `name,days,who\n${Array.from({ length: 2001 }, (_, i) => `a,1,P${i}\n`).join('')}`],
  ['limit of 50 levels', 'a', `<project><tasks>${'<task id="1">'.repeat(5000)}`],
  ['limit of 50 levels', 'a', `name,level\n${Array.from({ length: 51 }, (_, i) => `a,${i}\n`).join('')}`],
  ['50-year limit', 'a', 'name,days\nWait,20000\n'],
  ['a.csv: The file is larger than the limit of 50 MB.', 'a.csv', new ArrayBuffer(50 * 2 ** 20 + 1)],
])('refuses with "%s"', (message, name, content) => expect(read(name, content)).rejects.toThrow(message));

it('lets MS Project XML be as large as an export of the largest project', async () => {
  const { project } = await read('a.xml', MSPDI);
  expect((await read('a.xml', MSPDI.padEnd(51 * 2 ** 20))).project).toEqual(project);
  await expect(read('a.xml', new ArrayBuffer(128 * 2 ** 20 + 1))).rejects.toThrow('limit of 128 MB');
});

it.each(FILES)('ends in a valid project or an input error however %s is damaged', async (name, text) => {
  const piece = fc.constantFrom('', '\n', ' ', ',', '"', '-', '0', '7', '999999999', 'x', '*', '\xff', '\0');
  const change = fc.tuple(fc.nat(text.length), fc.nat(8), piece);
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 4 }), async (changes) => {
    const damaged = changes.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text);
    await read(name, Buffer.from(damaged, 'latin1')).then(
      ({ project }) => projectSchema.parse(project),
      (error) => expect(error).toBeInstanceOf(InputError),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

describe('spread', () => {
  const deviations = async (...file) => (await read(...file)).project.tasks.map((task) => deviationOf(task) / 480);

  it('is golden for a benchmark file, and half the estimate for others', async () => {
    expect(await deviations('a.rcp', PATTERSON)).toEqual([1, 3, 1]);
    expect(await deviations('a.csv', 'name,days\nDig,3\n')).toEqual([1.5]);
    expect([(await read('a.rcp', PATTERSON)).spread, (await read('a.csv', 'name,days\nDig,3\n')).spread]).toEqual([
      'golden',
      0.5,
    ]);
  });

  it('leaves the deviations that a file states', async () => {
    expect(await deviations('a.csv', 'name,days,sd\nDig,4,3\nPour,4,\n', { spread: 0.25 })).toEqual([3, 1]);
  });

  it('does not round away the deviation of a short task', async () => {
    expect((await deviations('a.csv', 'name,hours\nDig,4\n', { spread: 'golden' }))[0]).toBeCloseTo(0.328, 2);
  });

  it('draws from a tenth to the whole of the estimate, by the seed', async () => {
    const draw = (seed) => deviations('a.csv', `name,days\n${'Dig,10\n'.repeat(200)}`, { spread: 'random', seed });
    expect(new Set(await draw(1))).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]));
    expect(await draw(1)).toEqual(await draw(1));
    expect(await draw(1)).not.toEqual(await draw(2));
  });
});

describe.each([
  ['CSV', example('release.csv')],
  ['MS Project XML', MSPDI],
  ['GanttProject', GAN],
  ['PSPLIB', PSPLIB_SAMPLE],
])('%s saved again', (_, text) => {
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  it.each([
    ['with a byte-order mark', `\ufeff${text}`],
    ['as UTF-16', utf16],
    ['as big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['in a code page', Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['after a blank line', `\n${text}`],
  ])('%s reads the same', async (_, again) => expect(await meaning('a', again)).toEqual(await meaning('a', text)));
});

it('halves safe estimates, or takes off a stated deviation', async () => {
  const { project } = await read('a.csv', 'name,days,sd\nDig,6,\nPour,6,1\nDone,0,\nOpen,,\n', { estimates: 'safe' });
  expect(project.tasks.map((task) => [task.estimate / 480, deviationOf(task) / 480])).toEqual([
    [3, 3],
    [5, 1],
    [0, 0],
    [1, 0.5],
  ]);
});

it('takes the first mode that fits, and says what it left out', async () => {
  const { project, warnings } = await read('a.mm', MULTI_MODE);
  expect(project.tasks.map(({ estimate }) => estimate / 480)).toEqual([2, 7]);
  expect(project.resources).toMatchObject([{ capacity: 4 }]);
  expect(warnings.join(' ')).toMatch(/other modes were left out.*mode 2 of job 3.*non-renewable/);
});
