import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { buildPlan } from '../../planning/build-plan.ts';
import { previewOf } from '../preview.ts';
import { openFile } from '../read-project.ts';
import { example, read } from '../testing/files.ts';
import { JIRA } from '../testing/foreign.ts';

const DAY = 480;
const planOf = ({ project }) => buildPlan(project);
const RELEASE = example('release.csv');
const tasksOf = async (text, options) => (await read('a.csv', text, options)).project.tasks;
const days = async (text, options) => (await tasksOf(text, options)).map(({ estimate }) => estimate / DAY);
const links = async (text) =>
  (await tasksOf(text)).map((task) => task.links.map(({ task, type, lag }) => `${task} ${type} ${lag / DAY}`).join());

describe('columns', () => {
  it.each([
    ['no header', RELEASE.replace(/.*\n/, '')],
    ['no header, and tabs', RELEASE.replace(/.*\n/, '').replaceAll(',', '\t')],
    ['headers in an unknown language', RELEASE.replace(/.*/, 'tunnus,nimi,kesto,hajonta,edeltäjät,tekijä')],
  ])('are read by what they hold with %s, and that is said', async (_, text) => {
    const { project, warnings } = await read('a.csv', text);
    expect(project).toEqual((await read('a.csv', RELEASE)).project);
    expect(warnings).toEqual([expect.stringMatching(/by what they hold: .* as id, .* as resources/)]);
  });

  it('does not take numbered predecessors for deviations, or a task for a header', async () => {
    expect(await links('1,Start,2,\n2,Estimate,3,1\n3,Summary,1,2\n')).toEqual(['', '1 FS 0', '2 FS 0']);
  });

  it('follows the user', async () => {
    const text = 'name,days,Guess\nDig,soon,3\n';
    expect(await days(text, { columns: [['guess', 'estimate']] })).toEqual([3]);
    expect(await days(text, { columns: [[2, 'none']] })).toEqual([1]);
    await expect(days(text, { columns: [['Cost', 'estimate']] })).rejects.toThrow('There is no column "Cost"');
  });

  it('previews a table that fails, and names no flag', async () => {
    const file = await openFile({ name: 'a.csv', bytes: Buffer.from(example('ambiguous-dates.csv')) });
    expect(await previewOf(file, {}, planOf)).toMatchObject({
      questions: ['dateOrder'],
      table: { columns: [{ field: 'id' }, {}, {}, { field: 'not-before', samples: ['3/4/2027', '5/6/2027'] }] },
      outcome: { error: expect.stringMatching(/could have the day or the month first\.$/) },
    });
    expect((await previewOf(file, { dateOrder: 'day-first' }, planOf)).outcome).toMatchObject({ tasks: 2 });
  });
});

describe('dates', () => {
  it.each([
    ['2027-03-01', '2027-03-05', '2027-03-12', '2027-03-15'],
    ['1/3/27', '5/3/27', '12/3/27', '15/3/27'],
    ['46447', '46451', '46458.5', '46461'],
    ['20270301', '05/Mar/27 9:00 AM', 'Fr 12-Mar-27', '15 March 2027'],
  ])('stand for a duration, written like %s', async (a, b, c, d) => {
    const { project } = await read('a.csv', `Task,Start,End\nDig,${a},${b}\nPour,${c},${d}\n`, {
      startDate: undefined,
    });
    expect(project).toMatchObject({
      startDate: '2027-03-01',
      tasks: [
        { estimate: 5 * DAY, notBefore: null },
        { estimate: 2 * DAY, notBefore: '2027-03-12' },
      ],
    });
  });

  it('refuses an end before its start, where that is no rare slip', () =>
    expect(days('name,start,end\nDig,2027-03-05,2027-03-01\n')).rejects.toThrow(
      'line 2, column "end": The task ends on',
    ));
});

describe('other tools', () => {
  it("reads Jira's export", async () => {
    const { project, warnings } = await read('a.csv', JIRA, { pointDays: 0.5 });
    const afterCards = [{ task: 'SHOP-2', type: 'FS', lag: 0 }];
    expect(project.tasks).toMatchObject([
      { id: 'SHOP-4', level: 0, estimateAssumed: true, links: afterCards },
      { id: 'SHOP-1', level: 0 },
      { id: 'SHOP-2', level: 1, estimate: 2 * DAY, links: [], assignments: [{ resource: 'Ng, Ana' }] },
      { id: 'SHOP-3', level: 1, estimate: 1.5 * DAY, links: afterCards },
    ]);
    expect(warnings.join(' ')).toMatch(
      /0\.5 working days.*"Issue Type".*seconds.*not in the file.*SHOP-3.*own parent.*1 day: SHOP-4/,
    );
  });

  it("reads MS Project's elapsed times and percentage lags", async () => {
    const text =
      'ID,Name,Duration,Predecessors\n1,Pour,4 days,\n2,Cure,7 edays,1SS+50%\n3,Strip,1 day?,"1,2FS+1 ewk"\n';
    expect(await days(text)).toEqual([4, 7, 1]);
    expect(await links(text)).toEqual(['', '1 SS 2', '1 FS 0,2 FS 7']);
  });

  it('reads predecessors by row only where they cannot be ids', async () => {
    expect(await links('wbs,name,after\n1,a,\n1.1,b,\n1.2,c,2\n')).toEqual(['', '', '1.1 FS 0']);
    expect(await links('id,name,after\nA,a,\nB,b,1SS\n')).toEqual(['', 'A SS 0']);
    await expect(links('id,name,after\n1,a,\n3,b,\n4,c,2\n')).rejects.toThrow('"2" is not a known task');
  });

  it("reads data tools' lists", async () => {
    const [, pour] = await tasksOf(`name,after,workers\nDig,[],{}\nPour,[1],"{'crew':2,'pump': 1, 'van': 0}"\n`);
    expect(pour).toMatchObject({
      links: [{ task: '1' }],
      assignments: [
        { resource: 'crew', units: 2 },
        { resource: 'pump', units: 1 },
      ],
    });
  });

  it('refuses parents in a circle', () => expect(tasksOf('id,parent\na,b\nb,a\n')).rejects.toThrow('run in a circle'));
});

it('tells a code page from a few words among ASCII, or takes the one that is named', async () => {
  const nameIn = async (name, encoding, options) =>
    (await tasksOf(iconv.encode(RELEASE.replace('Design', name), encoding), options))[0].name;
  expect(await nameIn('Разработка проекта', 'cp1251')).toBe('Разработка проекта');
  expect(await nameIn('Дизайн', 'cp1251', { encoding: 'windows-1251' })).toBe('Дизайн');
});

it('reads full-width headers and digits, and skips a rule', async () =>
  expect(await days('name,Estimate （hours）\nDig,４\n-----,\n')).toEqual([0.5]));
