import { expect, test } from 'vitest';
import { readHistory } from './history-file.ts';

const read = (text) => readHistory({ name: 'past.csv', bytes: Buffer.from(text) });
const pairs = async (text) => (await read(text)).actuals.map(({ estimate, actual }) => [estimate, actual]);

test.each([
  'estimate,actual\n2,3\n0.5,0.25\n',
  'Last year\n\nTask;Actual;Estimate\nDig;3;2\n\nPour;0,25;0,5\nTotal;3,25;2,5\n',
  'Estimate (days),Actual (hours)\n2,24\n4h,2\n',
  'Estimated hours,Actual\n16,24\n4,2\n',
  'Vorgang;Schätzung;Ist\nA;2 Tage;3 Tage\nB;4 Std;2:00\n',
])('reads %j in days', async (text) => {
  expect(await pairs(text)).toEqual([
    [2, 3],
    [0.5, 0.25],
  ]);
});

test('a Jira export counts seconds, and only finished issues with both figures', async () => {
  const { actuals, notes } = await read(
    [
      'Summary,Issue key,Status,Resolution,Σ Time Spent,Remaining Estimate,Original Estimate,Time Spent',
      'Login,A-1,Done,Done,43200,0,28800,43200',
      'Pay,A-2,In Progress,,3600,7200,28800,3600',
      "Chat,A-3,Closed,Won't Do,600,0,28800,600",
      'Logo,A-4,Done,Done,7200,,,7200',
      'Mail,A-5,Shipped,Fixed,7200,0,14400,7200',
      'Help,A-6,Parked,,7200,0,14400,7200',
    ].join('\n'),
  );
  expect(actuals).toEqual([
    { name: 'Login', estimate: 1, actual: 1.5 },
    { name: 'Mail', estimate: 0.5, actual: 0.25 },
  ]);
  expect(notes).toEqual([
    'Left out 3 rows of work that was not finished: line 3, line 4, line 7.',
    'Left out 1 row with no estimate or no actual: line 5.',
  ]);
});

test('time that was logged on sub-tasks counts once, and against the estimate that covers it', async () => {
  const { actuals, notes } = await read(
    [
      'Summary,Issue key,Status,Σ Original Estimate,Σ Time Spent,Original Estimate,Time Spent',
      'Story,A-1,Done,144000,288000,144000,3600',
      'Its part,A-2,Done,,284400,,284400',
      'Split story,A-3,Done,57600,61200,28800,3600',
      'Estimated part,A-4,Done,28800,57600,28800,57600',
    ].join('\n'),
  );
  expect(actuals).toEqual([
    { name: 'Story', estimate: 5, actual: 10 },
    { name: 'Estimated part', estimate: 1, actual: 2 },
  ]);
  expect(notes).toContain('Left out 1 row whose time was logged on sub-tasks: line 4.');
});

test.each([
  'Name,Duration,Baseline Duration,Actual Duration\nA,10 days,5 days,10 days',
  'Name,Duration,Work,Actual Work\nA,20 days,40 hrs,80 hrs',
  'Name,Duration,Actual Duration,Baseline Work,Actual Work\nA,20 days,20 days,40 hrs,80 hrs',
  'Issue key,Original Estimate,Time Spent\nA-1,1 week,"1 week, 5 days"',
])('%j compares an actual with what was estimated for it', async (text) =>
  expect(await pairs(text)).toEqual([[5, 10]]),
);

test('one row that outweighs the rest is pointed out', async () => {
  const rows = `estimate,actual\n${'2,3\n'.repeat(50)}`;
  expect((await read(rows)).notes).toEqual([]);
  expect((await read(`${rows}900,10\n`)).notes).toEqual([
    'Check line 52: the work took 0.16 times its estimates with it, and 1.5 without.',
  ]);
});

test.each([
  'remaining\n2,3,0\n4,1,3',
  'resolution,status\n2,3,Unresolved,Done\n4,1,Fixed,Reopened',
  '% complete\n2,3,100\n4,1,50',
  'done\n2,3,yes\n4,1,',
  'actual finish\n2,3,2027-03-01\n4,1,',
])('the column %j tells what is finished', async (rest) =>
  expect(await pairs(`estimate,actual,${rest}\n`)).toEqual([[2, 3]]),
);

test('columns that seem to be in different units are pointed out', async () => {
  for (const rows of ['1,8\n2,17', '8,12h\n16,24h'])
    expect((await read(`estimate,actual\n${rows}`)).notes).toEqual([expect.stringContaining('different units')]);
});

test.each([
  ['estimate,actual\n2,3\n4,soon\n', /past\.csv, line 3, column actual: "soon" is not a duration/],
  ['estimate,actual\n-2,3\n', /line 2, column estimate: "-2" is negative/],
  ['estimate,actual\n2,3\n1,5,2\n', /line 3: The row has more cells/],
  ['estimate,actual\n2,999999999\n', /line 2, column actual: .* too long/],
  ['task,estimate\nA,2\n', /line 1: A history needs a header/],
  ['estimate,actual\n2,\n', /line 1: No finished task.*Left out 1 row/],
  ['', /past\.csv: .*empty/],
])('refuses %j with its place and cause', (text, message) => expect(read(text)).rejects.toThrow(message));
