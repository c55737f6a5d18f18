import { describe, expect, it } from 'vitest';
import { example, meaning, read } from '../testing/files.ts';

const RELEASE = example('release.csv');
const tasksOf = async (text, options) => (await read('a.csv', text, options)).project.tasks;
const column = async (text, field, options) => (await tasksOf(text, options)).map((task) => task[field]);

describe('layout', () => {
  it.each([
    ['tabs', RELEASE.replaceAll(',', '\t')],
    ['a sep= line', `sep=^\r\n${RELEASE.replaceAll(',', '^')}`],
    ['padded cells', RELEASE.replaceAll(',', ' , ')],
    ['every cell quoted', RELEASE.replace(/[^,\n]+/g, '"$&"')],
    ['no last line end', RELEASE.trimEnd()],
    ['a title and gaps', `Tasks\n\n${RELEASE.replaceAll('\n', '\n,,,,,\n')}`],
    ['other headers', RELEASE.replace(/.*/, 'Task ID,TASK_NAME,Duration (days),Std. Dev.,Depends on,Resource Names')],
    ['a repeated header', RELEASE.replace('C,Build', `${RELEASE.split('\n')[0]}\nC,Build`)],
    ['predecessors by name', RELEASE.replace('B;D', '"build the service, d"')],
    ['a dash for nothing', RELEASE.replace(',,Frontend', ',-,Frontend')],
    ['a resource in another case', RELEASE.replace('D,Backend', 'D,BACKEND')],
  ])('reads the same with %s', async (_, text) =>
    expect(await meaning('a.csv', text)).toEqual(await meaning('a.csv', RELEASE)),
  );

  it('reports the rows and columns that it leaves out, and what it assumes', async () => {
    const text = 'id,name,estimate,who,cost\n,,days,,EUR\n1,Dig,,Crew x3,40\nTotal,,2,,40\nPrinted on Monday\n';
    const { project, warnings } = await read('a.csv', text);
    expect(project.tasks).toMatchObject([{ estimate: 480, estimateAssumed: true }]);
    expect(warnings).toEqual([
      'Left out as totals or remarks: line 2, line 4, line 5.',
      'These columns were left out: "cost".',
      'Capacities were taken from the largest demands: Crew 3.',
      'Tasks with no estimate were given 1 day: 1.',
    ]);
  });
});

describe('cells', () => {
  it('keeps names as text', async () => {
    expect(await column(example('markup-names.csv'), 'name')).toEqual([
      '<img src=x onerror=alert(1)>',
      '=1+1',
      'Tom & "Jerry" </text>',
      '設計レビュー',
    ]);
  });

  it('keeps ids as text, and numbers rows that have none', async () => {
    expect(await column(example('dotted-ids.csv'), 'id')).toEqual(['3.1', '3.10', '3.2']);
    expect(await column('id,name\n007,Dig\n,Pour\n', 'id')).toEqual(['007', '8']);
    expect((await column('name,after\nDig,\nPour,1.0\n', 'links'))[1]).toMatchObject([{ task: '1' }]);
  });

  it("gives a bare number its header's unit", async () => {
    expect(await column('name,Estimate in hours\na,4\nb,1 day?\nc,1.5E+01\n', 'estimate')).toEqual([240, 480, 900]);
  });

  it('reads a safe estimate', async () => {
    expect(await column('name,estimate,safe\nDig,2,3\n', 'uncertainty')).toEqual([{ kind: 'safe', minutes: 1440 }]);
  });

  it('reads an outline from levels or WBS numbers', async () => {
    expect(await column('name,outline level\na,1\nb,2\nc,1\n', 'level')).toEqual([0, 1, 0]);
    expect(await column('wbs,name\n1,a\n1.1,b\n1.1.1,c\n1.10,d\n10,e\n', 'level')).toEqual([0, 1, 2, 1, 0]);
  });

  it.each([
    '2027-03-15',
    '2027/3/15',
    '15.03.27',
    '3/15/2027 9:00 AM',
    'Mon 15 Mar 2027',
    'March 15, 2027',
    '2027-03-15T08:00:00',
  ])('reads the date %s', async (date) =>
    expect(await column(`name;not before\nDig;${date}\n`, 'notBefore')).toEqual(['2027-03-15']),
  );

  it('takes the order of day and month from the column or the user, and never guesses', async () => {
    const text = example('ambiguous-dates.csv');
    await expect(tasksOf(text)).rejects.toMatchObject({
      kind: 'ambiguous',
      place: { file: 'a.csv', at: expect.stringContaining('line 2') },
      reason: expect.stringContaining('"3/4/2027"'),
      flags: expect.stringContaining('--date-order'),
    });
    expect(await column(text, 'notBefore', { dateOrder: 'month-first' })).toEqual(['2027-03-04', '2027-05-06']);
    expect(await column(text.replace('5/6', '25/6'), 'notBefore')).toEqual(['2027-04-03', '2027-06-25']);
  });
});

describe('faults', () => {
  it('names the tasks of a cycle in order', () =>
    expect(tasksOf(example('cycle.csv'))).rejects.toThrow(
      /^a\.csv, line 2, column "predecessors": .*Draft → Review → Revise → Draft/,
    ));

  it.each([
    ['2,Pour,1,,9,', ', column "predecessors": "9" is not a known task.'],
    ['2,Pour,-1,,,', ', column "estimate": "-1" is negative.'],
    ['2,Pour,soon,,,', ', column "estimate": "soon" is not a duration.'],
    ['2,Pour,"1,200 hours",,,', ', column "estimate": The comma in "1,200 hours" could mark thousands'],
    ['2,Pour,2,1,,', ', column "safe": Task 2 (Pour) has a safe estimate under'],
    ['2,Pour,1,,,Ana;ana', ', column "resources": Task 2 (Pour) lists Ana twice.'],
    ['1,Pour,1,,,', ', column "id": The id "1" is already used on line 3.'],
    ['2,Pour,1,,1,Ana,Ben', ': The row has 7 cells and the header 6.'],
    ['2,"Pou', ': A quotation mark is never closed. The file may be cut off.'],
    ['2,Pour,1', ': The file looks cut off: its last row has 3 of 6 cells.'],
  ])('refuses the row %j, counting every line above it', (row, message) => {
    const text = `id,name,estimate,safe,predecessors,resources\n\n1,"Dig\ndeep",2,,,\n${row}`;
    return expect(tasksOf(text)).rejects.toThrow(`a.csv, line 5${message}`);
  });

  it('notices a cut at any byte before the last cell of a row', async () => {
    const lastRow = RELEASE.trimEnd().lastIndexOf('\n') + 1;
    for (let length = lastRow + 1; length <= RELEASE.lastIndexOf(','); length++) {
      await expect(tasksOf(RELEASE.slice(0, length))).rejects.toThrow('line 6: The file looks cut off');
    }
  });

  it('refuses a name that two tasks have', () =>
    expect(tasksOf('name,after\nTest,\nTest,\nShip,Test\n')).rejects.toThrow('could be any of the tasks 1, 2'));

  it('refuses an endless cell', () =>
    expect(tasksOf(`name,after\nDig,${'x'.repeat(600_000)}\n`)).rejects.toThrow('over 500,000 characters'));

  it('asks which column is which', () =>
    expect(tasksOf('Dear all,\nsee below\n')).rejects.toMatchObject({
      message: expect.stringContaining('line 1: It is not clear'),
      flags: expect.stringContaining('--column'),
    }));

  it('names the limit of tasks', () =>
    expect(tasksOf(`name,days\n${'a,1\n'.repeat(60_000)}`)).rejects.toThrow('limit of 50,000'));
});
