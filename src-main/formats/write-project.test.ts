import * as fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../src-shared/api/files.ts';
import { addDays } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { isSummary } from '../../src-shared/model/outline.ts';
import { byId, newProject, newTask } from '../../src-shared/model/project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { arbitraryProject } from '../planning/testing/projects.ts';
import { sampleProject } from '../samples/index.ts';
import { PSPLIB_SAMPLE } from '../samples/psplib.ts';
import { Random } from '../solver/random.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import { arbitraryTrackedProject } from '../tracking/testing/tracked.ts';
import { looseKey } from './table/references.ts';
import { example, read, written } from './testing/files.ts';
import { GAN } from './testing/foreign.ts';
import { writeProject } from './write-project.ts';

const AWKWARD = [
  'A',
  'a',
  'ASS',
  'A-1',
  '1',
  '1.0',
  '007',
  '1, 2',
  '2',
  'x;y',
  '"q"',
  'say "hi"',
  '=1+1',
  "'=x",
  '@me',
  '-',
  'none',
  'Total',
  'Ng, Ana',
  'Crane x2',
  '50%',
  '[1]',
  '{a}',
  'two\nlines',
  '<b>&amp;',
  '_x0041_',
  '設計 🙂',
  'project buffer',
  'ID',
];

/** A generated project under a summary, with awkward ids and names, odd minutes and every kind of uncertainty. */
const awkwardProject = fc
  .tuple(arbitraryProject(), fc.shuffledSubarray(AWKWARD, { minLength: AWKWARD.length }), fc.nat(40))
  .map(([project, words, extra]) => {
    const idOf = (id) => words[Number(id.slice(1))];
    const tasks = project.tasks.map((task, row) => ({
      ...task,
      id: idOf(task.id),
      name: row === 3 ? '' : words.at(-1 - row),
      notes: words[row + 5],
      level: row < 2 ? 1 : 0,
      estimate: task.estimate && task.estimate + extra,
      uncertainty: [
        task.uncertainty,
        { kind: 'assumed' },
        { kind: 'preset', level: 'low' },
        { kind: 'safe', minutes: task.estimate + 61 },
      ][row % 4],
      links: task.links.map((link) => ({ ...link, task: idOf(link.task), lag: link.lag && link.lag + extra })),
    }));
    const spelled = [...new Set(words.map((word) => looseKey(word)))];
    return {
      ...project,
      order: project.order.map(idOf),
      tasks: [newTask('Phase', 480, { name: words[20] }), ...tasks],
      resources: project.resources.map((resource, index) => ({ ...resource, name: spelled[index] })),
    };
  });

/** The same with roles, own weeks, focus, choices, waits, events, deadlines and an extra working day. */
const teamProject = fc.tuple(awkwardProject, fc.noBias(fc.nat())).map(([project, seed]) => {
  const random = new Random(seed);
  const oneIn = (count) => random.below(count) === 0;
  const day = () => addDays(project.startDate, 2 * random.below(12));
  const resources = project.resources.map((resource) => ({
    ...resource,
    roles: ['Any; role', `Only ${resource.id}`],
    ...(oneIn(2) && { days: [true, oneIn(2), true, false, oneIn(2), false, false] }),
    ...(oneIn(2) && { focus: oneIn(2) ? 0.7 : 0.35 }),
    ...(oneIn(3) && { from: day() }),
    ...(oneIn(3) && { until: '2027-04-30' }),
  }));
  const among = resources.map(({ id }) => id);
  const choices = [{ role: 'Any; role' }, ...(among.length > 1 ? [{ among }] : [])];
  const tasks = project.tasks.map((task, row) => ({
    ...task,
    assignments: task.assignments.map((need) => (oneIn(2) ? { ...need, choice: choices.at(oneIn(2) ? 0 : -1) } : need)),
    links: task.links.map((link) => (link.lag && oneIn(2) ? { ...link, elapsed: true } : link)),
    ...(row > 0 && task.estimate > 0 && task.assignments.length === 0 && oneIn(2) && { elapsed: true }),
    ...(oneIn(6) && { on: day() }),
    ...(oneIn(4) && { deadline: day() }),
  }));
  return { ...project, tasks, resources, calendar: { ...project.calendar, extraDays: ['2027-03-06'] } };
});

/** What every exchange format keeps. A summary's own estimate is not used, and a table knows a resource by its name. */
const essence = ({ tasks, resources }) =>
  tasks.map(({ estimate, estimateAssumed, uncertainty, assignments, ...task }, row) => ({
    ...task,
    ...(!isSummary(tasks, row) && { estimate, estimateAssumed, uncertainty }),
    assignments: assignments.map(({ resource, units, choice }) => [
      byId(resources).get(resource).name,
      units,
      choice?.role ?? choice?.among.map((id) => byId(resources).get(id).name),
    ]),
  }));
const again = async (project, format) => read('a', await written(project, format), { startDate: undefined });
const release = async () => (await read('release.csv', example('release.csv'))).project;
const table = async (project) =>
  Papa.parse((await written(project, 'csv')).toString(), { header: true, skipEmptyLines: true }).data;

describe('round trips', () => {
  it.each([
    ['csv', 100],
    ['xlsx', 15],
    ['mspdi', 40],
  ])('%s keeps tasks, links, estimates, deviations, assignments, choices and fixed dates', (format, numRuns) =>
    fc.assert(
      fc.asyncProperty(fc.oneof(awkwardProject, teamProject), async (project) => {
        expect(essence((await again(project, format)).project)).toEqual(essence(project));
      }),
      { seed: 1, numRuns },
    ),
  );

  it("MS Project XML keeps people's fields and extra days, and so the plan", () =>
    fc.assert(
      fc.asyncProperty(teamProject, async (project) => {
        const { project: back } = await again(project, 'mspdi');
        const fields = ({ resources }) => resources.map((resource) => ({ ...resource, leave: undefined }));
        expect([fields(back), back.calendar]).toEqual([fields(project), project.calendar]);
        expect(buildPlan({ ...back, order: project.order, settings: project.settings }).tasks).toEqual(
          buildPlan(project).tasks,
        );
      }),
      { seed: 1, numRuns: 40 },
    ));

  it('gives MS Project the duration at a focus, and follows a change to it', async () => {
    const { project } = await read('a.csv', 'name,days,who\nDig,4,Ana');
    const resources = [{ ...project.resources[0], focus: 0.8 }];
    const xml = String(await written({ ...project, resources }, 'mspdi'));
    expect(xml).toMatch(/<Finish>2027-03-05T17:00:00<.Finish>\s*<Duration>PT40H0M0S/);
    const { project: back } = await read('a', xml.replace('<Duration>PT40H', '<Duration>PT80H'));
    expect(back.tasks[0].estimate).toBe(8 * 480);
  });

  it('.tautline loses nothing', () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(awkwardProject, teamProject, arbitraryTrackedProject()),
        fc.string({ unit: 'binary' }),
        async (given, name) => {
          const project = { ...given, name: `e\u0301 ${name}\r\n` };
          const { draft, ...result } = await again(project, 'tautline');
          expect(result).toEqual({ project, warnings: [], spread: 0.5 });
        },
      ),
      { seed: 1, numRuns: 60 },
    ));

  it('a damaged .tautline file ends in a plan or an input error', async () => {
    const [project] = (await fc.sample(arbitraryTrackedProject(), { seed: 3, numRuns: 20 })).sort(
      (a, b) => b.tracking.statuses.length - a.tracking.statuses.length,
    );
    const text = (await written(project, 'tautline')).toString();
    const values = [...text.matchAll(/(?<=[:,[])("[^"]*"(?!:)|-?[\d.]+|null)/g)];
    const value = fc.constantFrom(
      '0',
      '-1',
      '7',
      '999999999999',
      '"t0"',
      '"x"',
      'null',
      '"1900-01-01"',
      '"2999-12-31"',
      '[]',
    );
    const property = fc.asyncProperty(fc.noBias(fc.constantFrom(...values)), value, async (old, put) => {
      await read('a', text.slice(0, old.index) + put + text.slice(old.index + old[0].length))
        .then((result) => [buildPlan(result.project), trackingViewOf(result.project)])
        .catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('MS Project XML keeps calendars, capacities and leave too, at any length of day', async () => {
    const { project: given } = await read('a.gan', GAN);
    for (const minutesPerDay of [450, 480, 1440]) {
      const project = { ...given, calendar: { ...given.calendar, minutesPerDay } };
      const { project: back, warnings } = await again(project, 'mspdi');
      const holidays = [{ date: '2027-12-25', name: 'Christmas', yearly: true }];
      expect(back).toMatchObject({
        name: project.name,
        resources: project.resources,
        calendar: { ...project.calendar, holidays },
      });
      expect([essence(back), warnings]).toEqual([essence(project), [expect.stringContaining('buffers were left out')]]);
    }
  });

  it('PSPLIB keeps an instance, and names what does not fit', async () => {
    const { project } = await read('a.sm', PSPLIB_SAMPLE);
    expect((await again(project, 'psplib')).project.tasks).toEqual(project.tasks);
    const lagged = (await read('a.csv', example('link-types.csv'))).project;
    await expect(written(lagged, 'psplib')).rejects.toThrow(
      'Task 2 (Test) has a lag or a link that is not finish-to-start',
    );
  });
});

describe('content', () => {
  it.each(Object.keys(EXPORT_FORMATS))('writes a project with no tasks as %s', async (format) =>
    expect((await written(newProject('Empty', '2027-03-01'), format)).length).toBeGreaterThan(0),
  );

  it('gives a table the dates, the chain and the buffers', async () => {
    const rows = (await table(await release())).map((row) =>
      [row.ID || row['Row type'], row['Estimate (days)'], row.Start, row.Finish, row['Critical chain']].join(' '),
    );
    expect(rows).toEqual([
      'A 4 2027-03-01 2027-03-04 yes',
      'B 6 2027-03-05 2027-03-12 yes',
      'C 3 2027-03-05 2027-03-09 ',
      'D 2 2027-03-10 2027-03-11 ',
      'E 5 2027-03-15 2027-03-19 yes',
      'feeding buffer 1 2027-03-12 2027-03-12 ',
      'project buffer 3 2027-03-22 2027-03-24 ',
    ]);
  });

  it('says what a table cannot hold', async () => {
    const { project } = await read('a.gan', GAN);
    expect((await writeProject(project, buildPlan(project), 'csv')).warnings).toEqual([
      'CSV does not hold capacities, leave, roles, the calendar or the planning settings.',
    ]);
  });

  it('gives a committed project its forecast and progress', async () => {
    const project = await sampleProject('underway', '2027-06-01');
    const { progress, forecast } = trackingViewOf(project);
    const rows = await table(project);
    for (const { task, started, finished, remaining } of progress) {
      expect(rows.find(({ ID }) => ID === task)).toMatchObject({
        'Actual start': started,
        'Actual finish': finished ?? '',
        'Remaining (days)': `${remaining / 480}`,
      });
    }
    expect(
      rows
        .filter(({ ID }) => ID)
        .map(({ Finish }) => Finish)
        .sort()
        .at(-1),
    ).toBe(forecast.finishDate);
    const xml = (await written(project, 'mspdi')).toString();
    expect(xml.split('<Assignments>')[0].match(/<ActualFinish>/g)).toHaveLength(
      progress.filter(({ finished }) => finished).length,
    );
    expect(essence((await again(project, 'mspdi')).project)).toEqual(essence(project));
  });

  it('gives MS Project the buffers as tasks, and holds levelled tasks where they are', async () => {
    const { project } = await read('a.csv', 'name,hours,sd,who\nDig,4,3h,Ana\nPour,12,4h,Ana\n');
    const xml = (await written({ ...project, order: ['1', '2'] }, 'mspdi')).toString().replace(/\s*\n\s*/g, '');
    expect(xml).toMatch(
      /Dig.*<Finish>2027-03-01T12:00:00.*±3h.*Pour.*<ConstraintDate>2027-03-01T13:00:00.*Project buffer.*<Start>2027-03-03T08:00:00.*<Duration>PT5H0M0S/,
    );
  });

  it('gives a calendar whole days, with the end the day after', async () => {
    const project = await release();
    const ics = (await written({ ...project, name: 'A;B\nEND:VEVENT' }, 'ics')).toString();
    expect(ics.match(/^BEGIN:VEVENT/gm)).toHaveLength(7);
    expect(ics.match(/^END:VEVENT/gm)).toHaveLength(7);
    expect(ics).toMatch(/DTSTART;VALUE=DATE:20270301\r\nDTEND;VALUE=DATE:20270305\r\n/);
    expect(ics).toMatch(/DTSTART;VALUE=DATE:20270324[^]*SUMMARY:A\\;B\\nEND:VEVENT: promise date/);
  });
});
