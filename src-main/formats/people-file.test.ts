import { describe, expect, it } from 'vitest';
import { readPeople } from './people-file.ts';
import { read, sheetRow, workbook, written } from './testing/files.ts';
import { outcomeOf } from './testing/outcome.ts';

const DAY = 480;
const teamOf = (content, options) => readPeople({ name: 'people.csv', bytes: Buffer.from(content) }, options);
const said = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);
const week = (marks) => Array.from(marks, (mark) => mark === 'x');

describe('the people file', () => {
  const ANA = {
    name: 'Ana',
    roles: ['Backend', 'Review'],
    days: week('xxx....'),
    focus: 0.8,
    leave: [
      { from: '2027-04-01', to: '2027-04-19' },
      { from: '2027-05-03', to: '2027-05-03' },
    ],
  };
  it.each([
    'name,capacity,roles,days,focus,from,until,leave\nAna,,Backend;Review,Mon-Wed,80%,,,2027-04-01..2027-04-19;2027-05-03',
    'Team\n\nName;Rolle;Arbeitstage;Fokus (%);Urlaub\nAna;Backend, Review;Mo bis Mi;0,8;1.4.2027 - 19.4.2027, 3.5.2027\n',
    'Full name\tRole 1\tRole 2\tWorking days\tFocus\tTime off\nAna\tBackend\tReview\tMon, Tues & Wed\t80\tApr 1, 2027 to Apr 19, 2027; May 3, 2027',
    workbook(
      sheetRow('Name', 'Skills', 'Days', 'Focus', 'Leave') +
        sheetRow('Ana', 'Backend;Review', '月〜水', '<c><v>0.8</v></c>', '2027-04-01..2027-04-19;2027-05-03'),
    ),
  ])('reads spelling %#', async (content) =>
    expect(await teamOf(content)).toMatchObject({ people: [ANA], warnings: [] }),
  );

  it('reads a table between rules, with a number in scientific form', async () =>
    expect((await teamOf('```\nname,capacity\nCrew,1.5E+00\n```\n')).people).toMatchObject([{ capacity: 1.5 }]));

  it.each([
    ['Ma-Do', 'xxxx...'],
    ['Mon-Wed-Fri', 'x.x.x..'],
    ['Sun-Tue', 'xx....x'],
  ])('reads the week %s', async (cell, marks) =>
    expect((await teamOf(`name,days\nAna,${cell}`)).people[0].days).toEqual(week(marks)),
  );

  it.each([
    ['name,days\nAna,3', /^people.csv, line 2, column "days": "3" is not a working week/],
    ['name,focus\nAna,120%', /line 2, column "focus": "120%" is not a focus/],
    ['name,capacity\nAna,0', /line 2, column "capacity": "0" is not a capacity/],
    ['name,from,until\nAna,2027-03-02,2027-03-01', /column "until": The last day.*before the first/],
    ['name,leave\nAna,2027-02-30', /column "leave": "2027-02-30" is not a date/],
    ['name,from\nAna,3/4/2027', /column "from".*day or the month first/],
    ['name\nAna\nana', /line 3: "ana" is already on line 2/],
    ['name,roles\n,Test', /line 2, column "name": The row has no name/],
    ['Ana,Backend', /line 1: A people file needs a header row/],
  ])('refuses %j', (content, message) => expect(teamOf(content)).rejects.toThrow(message));

  it.each([
    [5, 'days\nAna,Mon-Wed', '03-09'],
    [4, 'focus\nAna,80%', '03-05'],
    [2, 'from\nAna,2027-03-15', '03-16'],
  ])('plans %i days for %j', async (days, people, finish) => {
    const team = await teamOf(`name,${people}`);
    expect(await outcomeOf(`name,days,who\nDig,${days},ana`, { team })).toMatchObject({ finish, warnings: [] });
  });

  it('adds those whom no task names, and warns of near misses, in any kind of file', async () => {
    const { project: given } = await read('a.csv', 'name,days,who\nDig,1,Ana\nPour,1,Zoe\nRoof,1,Dev 1');
    const team = await teamOf('name,focus\nAnna,50%\nZoë,50%\nDev 2,50%');
    for (const format of ['csv', 'mspdi', 'tautline']) {
      const { project, warnings } = await read('a', await written(given, format), { team });
      expect(project.resources.map(({ focus }) => focus)).toEqual([undefined, undefined, undefined, 0.5, 0.5, 0.5]);
      expect(warnings).toEqual(said(/nearly.*: "Ana" \("Anna"\?\), "Zoe" \("Zoë"\?\)\.$/));
    }
  });

  it('names the row of someone who works on no day of the project', async () =>
    expect(read('a.csv', 'name,days,who\nDig,1,Ana', { team: await teamOf('name,days\nAna,Sat') })).rejects.toThrow(
      /^people.csv, line 2: Ana works on none/,
    ));
});

describe('a task list', () => {
  const taskOf = async (header, cells, options) =>
    (await read('a.csv', `name\t${header}\nDig\t${cells}\n`, options)).project.tasks[0];
  const PEOPLE = 'name,roles\n"Doe, Pat",UI/UX;Research and Development\nSmith and Sons,Backend';

  it.each([
    ['Ana or Ben', [{ choice: { among: ['Ana', 'Ben'] } }]],
    ['Ana or Ben and Cleo', [{ choice: { among: ['Ana', 'Ben'] } }, { resource: 'Cleo' }]],
    ['any UI/UX, Cleo 50%', [{ resource: 'Doe, Pat', choice: { role: 'UI/UX' } }, { units: 0.5 }]],
    ['any Research and Development', [{ resource: 'Doe, Pat' }]],
    ['any backend and Cleo', [{ resource: 'Smith and Sons' }, { resource: 'Cleo' }]],
    ['Ana, "Black or White & Co"', [{ resource: 'Ana' }, { resource: 'Black or White & Co' }]],
    ['Ana 0,5', [{ resource: 'Ana', units: 0.5 }]],
    ['田中、佐藤', [{ resource: '田中' }, { resource: '佐藤' }]],
    ['Doe, Pat; Smith and Sons', [{ resource: 'Doe, Pat' }, { resource: 'Smith and Sons' }]],
  ])('reads %s', async (cell, needs) =>
    expect((await taskOf('days\twho', `1\t${cell}`, { team: await teamOf(PEOPLE) })).assignments).toMatchObject(needs),
  );

  it('refuses a role that nobody has, or gives it stand-ins, or finds it in the project that it goes into', async () => {
    const list = 'name,days,who\nDig,1,any Backend;any Backend';
    await expect(read('a.csv', list)).rejects.toMatchObject({
      message: expect.stringMatching(/line 2, column "who".*nobody has that role/),
      flags: expect.stringContaining('--people'),
    });
    const { project: into, warnings } = await read('a.csv', list, { standIns: true });
    expect(warnings).toEqual(said(/stand-in.*Backend/));
    expect((await read('a.csv', list, { into })).project.tasks[0].assignments).toMatchObject(
      into.resources.map(({ name }) => ({ resource: name, choice: { role: 'Backend' } })),
    );
  });

  it.each(['7ed', '7 calendar days', '1 ewk', '168 ehrs', '7 edays?', '7 Kalendertage'])(
    'reads the wait %s',
    async (cell) => {
      expect(await taskOf('estimate', cell)).toMatchObject({ estimate: 7 * DAY, elapsed: true });
      const { project, warnings } = await read('a.csv', `name,estimate,who,after\nA,${cell},Ana,\nB,1,,1FS+${cell}`);
      expect(project.tasks).toMatchObject([{ estimate: 5 * DAY }, { links: [{ lag: 7 * DAY, elapsed: true }] }]);
      expect(warnings).toEqual([expect.stringMatching(/^Elapsed.*: 1\.$/)]);
    },
  );

  it('reads events and deadlines', async () => {
    const dates = { on: '2027-03-10', deadline: '2027-03-15' };
    expect(await taskOf('days\ton\tdeadline', '1\t10.3.2027\t15.3.2027')).toMatchObject(dates);
    expect(await taskOf('days\tdue date', '1\t2027-03-15')).not.toHaveProperty('deadline');
  });

  it('still counts a length from a start to a deadline, where that is the only end', async () => {
    const plain = await taskOf('start\tdeadline', '2027-03-01\t2027-03-05');
    expect([plain.estimate, plain.deadline]).toEqual([5 * DAY, undefined]);
    expect(
      await outcomeOf('name,days,start,deadline\nA,2,2027-03-01,2027-03-12\nB,,2027-03-01,2027-03-05'),
    ).toMatchObject({ days: [2, 5], warnings: said(/"deadline" was read as deadlines/) });
  });
});
