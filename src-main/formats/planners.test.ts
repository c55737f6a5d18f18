import { expect, it } from 'vitest';
import { read } from './testing/files.ts';
import { GAN, MSPDI } from './testing/foreign.ts';

const DAY = 480;
const expectSaid = (warnings, patterns) =>
  expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));

it('reads GanttProject, and reports what it converts or leaves out', async () => {
  const { project, warnings } = await read('a.gan', GAN, { startDate: undefined });
  expect(project).toMatchObject({
    name: 'Café refit',
    startDate: '2027-03-01',
    calendar: {
      workdays: [true, true, true, true, true, true, false],
      holidays: [{ date: '2000-12-25', name: 'Christmas', yearly: true }],
      extraDays: ['2027-03-07'],
    },
    resources: [{ name: 'Zoë', roles: ['Tester'], capacity: 1.5, leave: [{ from: '2027-03-15', to: '2027-03-16' }] }],
    tasks: [
      { id: '0', level: 0 },
      { level: 1, estimate: 3 * DAY, notes: 'Keep the <tiles>', assignments: [{ resource: '0', units: 1.5 }] },
      { notBefore: '2027-03-04', links: [{ task: '1', type: 'SS', lag: 2 * DAY }] },
      { estimate: 0, notBefore: null, links: [{ task: '0', type: 'FS', lag: 0 }] },
      { notBefore: '2027-03-10' },
    ],
  });
  expectSaid(warnings, [
    /^1 task is under way in the file.*--progress keep/,
    /Zoë from 1 to 1.5/,
    /no earlier than their date.*: 4\./,
    /^Moved.*"Rewire" \(starts 4 Mar 2027, not 3 Mar 2027\)/,
    /^Moved.*"Open" \(starts 7 Mar 2027, not 8 Mar 2027/,
  ]);
  expect((await read('a.gan', GAN, { taskStarts: 'ignore' })).project.tasks[4].notBefore).toBeNull();
});

it('reads MS Project XML, and reports what it converts or leaves out', async () => {
  const { project, warnings } = await read('a.xml', MSPDI);
  expect(project.tasks).toMatchObject([
    { id: '1', level: 0 },
    { id: '2', level: 1, estimate: 4 * DAY, notBefore: '2027-03-04', assignments: [{ resource: '1', units: 1 }] },
    { id: '3', estimate: 7 * DAY, elapsed: true, links: [{ task: '2', type: 'SS', lag: 2 * DAY }], assignments: [] },
    { id: '6', estimate: 0, links: [{ task: '1', type: 'FS', lag: 7 * DAY, elapsed: true }] },
  ]);
  expect(project.calendar.holidays).toEqual([
    { date: '2027-12-25', name: 'Christmas', yearly: true },
    { date: '2027-05-31', name: 'Spring', yearly: false },
    { date: '2028-05-29', name: 'Spring', yearly: false },
  ]);
  const leave = [
    { from: '2027-03-02', to: '2027-03-03' },
    { from: '2027-03-16', to: '2027-03-17' },
  ];
  expect(project.resources).toEqual([
    { id: '1', name: 'Zoë', capacity: 1, leave, days: [true, true, true, true, false, false, false] },
  ]);
  expectSaid(warnings, [
    /^Inactive.*Terrace/,
    /^Costs/,
    /became "start no earlier than".*: 2\./,
    /"no later than".*: 6\./,
    /^Lags in percent.*: 3\./,
    /^Links to.*inactive.*: 6\./,
    /^Material.*Concrete/,
    /Zoë from 0.5 to 1/,
  ]);
});

it("reads MS Project's periods of availability, groups and fixed dates", async () => {
  const period = (from, to) =>
    `<AvailabilityPeriod><AvailableFrom>${from}T00:00:00</AvailableFrom><AvailableTo>${to}T23:59:00</AvailableTo><AvailableUnits>1</AvailableUnits></AvailabilityPeriod>`;
  const text = MSPDI.replace(
    '<MaxUnits>',
    `<Group>Masons, Site</Group><AvailabilityPeriods>${period('2027-05-01', '2027-06-30')}${period('2027-03-02', '2027-03-31')}</AvailabilityPeriods><MaxUnits>`,
  ).replace(
    '<ConstraintType>6</ConstraintType><ConstraintDate>2027-03-09T17',
    '<ConstraintType>2</ConstraintType><Deadline>2027-03-19T17:00:00</Deadline><ConstraintDate>2027-03-09T08',
  );
  const { project } = await read('a.xml', text);
  expect(project.resources[0]).toMatchObject({ roles: ['Masons', 'Site'], from: '2027-03-02', until: '2027-06-30' });
  expect(project.resources[0].leave.at(-1)).toEqual({ from: '2027-04-01', to: '2027-04-30' });
  expect(project.tasks[1]).toMatchObject({ on: '2027-03-09', deadline: '2027-03-19', notBefore: null });
});

it.each([
  [MSPDI.replace('PT32H0M0S', '4 days'), /line 16, <Task>: Its Duration, "4 days", is not a duration/],
  [MSPDI.replace('2027-03-01T08', '3/1/2027 08'), /Its StartDate, .* is not a date/],
  [MSPDI.replace('<UID>9<', '<UID>8<'), /line 17, <Task>: Its UID is missing or used twice/],
  [
    GAN.replace('depend id="2"', 'depend id="1"'),
    /line 11, <task>: Task 1 \(Strip out\) cannot be its own predecessor/,
  ],
])('names the place of fault %#', (text, message) => expect(read('a', text)).rejects.toThrow(message));
