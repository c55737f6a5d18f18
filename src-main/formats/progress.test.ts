import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildPlan } from '../planning/build-plan.ts';
import { commit } from '../tracking/commit.ts';
import { progressNow } from '../tracking/forecast.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import { recordUpdates } from '../tracking/updates.ts';
import { example, read, sheetRow, workbook, written } from './testing/files.ts';
import { readUpdates } from './updates-file.ts';

const DAY = 480;
const table = (name) => readFileSync(new URL(`testing/tables/${name}`, import.meta.url));
const keep = (name, content, options) => read(name, content, { progress: 'keep', ...options });
const planOf = (project) => buildPlan(project, 'active', progressNow(project));
const newsOf = ({ progress }) =>
  progress.reports.map(({ task, started, finished, remaining, state, unstarted }) =>
    [task, !unstarted && started.slice(5), !unstarted && finished?.slice(5), remaining / DAY, state]
      .filter(Boolean)
      .join(' '),
  );

test.each([
  ['finished.csv', 1, 11],
  ['progress.xml', 5, 20],
])('%s has %i days left of %i', async (name, left, whole) => {
  expect(planOf((await keep(name, table(name))).project).makespan).toBe(left * DAY);
  const ignored = await read(name, table(name));
  expect(planOf(ignored.project).makespan).toBe(whole * DAY);
  expect(ignored.warnings).toContainEqual(expect.stringMatching(/^1 task is finished.*"Draft".*--progress keep/));
});

test('reads statuses, shares, actual dates and remainders, and says once what it assumed', async () => {
  const text = `id,name,estimate,status,% complete,actual start,actual finish,remaining
a,A,3,,,2027-02-01,2027-02-03,
b,B,4,,25%,,,
c,C,4,In progress,,2027-02-22,,6
d,D,4,In progress,,,,0
e,E,2,Won't do,,,,
f,F,2,On hold,50%,,,
g,G,2,Code freeze,,,,
h,H,2,Done,,,,
i,I,2,To do,,,,5`;
  const { project, warnings } = await keep('a.csv', text);
  expect(newsOf(project)).toEqual([
    'a 02-01 02-03',
    'b 02-26 3',
    'c 02-22 6',
    'd 02-26 4',
    'e cancelled',
    'f 02-26 1 paused',
    'h 02-25 02-26',
  ]);
  expect(project.tasks.at(-1).estimate).toBe(5 * DAY);
  expect(warnings.filter((each) => /assumed/.test(each))).toEqual([expect.stringMatching(/: h, f, d, b\.$/)]);
  expect(warnings.join()).toMatch(/"Code freeze".*no work is counted as done on them: d\./);
});

test.each([
  'Blocked',
  'Pausiert',
  'Bloqué',
  'En espera',
  'Suspenso',
  'In pausa',
  'Geblokkeerd',
  'На паузе',
  '暂停',
  '保留',
])('"%s" pauses a task that has begun', async (word) => {
  const { project, warnings } = await keep(
    'a.csv',
    `id,name,estimate,status,% complete\na,A,2,${word},50%\nb,B,2,${word},`,
  );
  expect(newsOf(project)).toEqual(['a 02-26 1 paused']);
  expect(warnings.join()).not.toMatch(/not known/);
});

test('finished work is no feeding chain, and work that is running or paused is', async () => {
  const text = 'id,name,estimate,status,% complete\na,A,2,Done,\nb,B,9,,\nc,C,2,,\nd,D,2,Doing,50%\ne,E,2,On hold,50%';
  const { feedingChains } = planOf((await keep('a.csv', text)).project);
  expect(feedingChains.map(({ last }) => last).sort()).toEqual(['c', 'd', 'e']);
});

test('work with no dates is put before the work that follows it', async () => {
  const text = 'id,name,estimate,status,remaining,predecessors\na,A,2,Done,,\nb,B,5,Doing,2,a';
  expect(newsOf((await keep('a.csv', text)).project)).toEqual(['a 02-22 02-23', 'b 02-24 2']);
});

test('an actual date that could be either day stops only an import that keeps it', async () => {
  const text = 'name,estimate,actual finish\nA,2,2/1/2027\nB,1,';
  await expect(keep('a.csv', text)).rejects.toThrow(/line 2.*day or the month/);
  expect((await read('a.csv', text)).project.tasks).toHaveLength(2);
});

test('reads GanttProject, and a file in which all is done', async () => {
  const gan = (second) =>
    `<project><tasks><task id="1" name="Dig" start="2027-02-15" duration="5" complete="100"><depend id="2" type="2"/></task><task id="2" name="Lay" start="2027-02-22" duration="10" complete="${second}"/></tasks></project>`;
  const { project, warnings } = await keep('a.gan', gan(30));
  expect(newsOf(project)).toEqual(['1 02-15 02-19', '2 02-22 7']);
  expect(warnings.join()).not.toMatch(/Moved/);
  expect(planOf((await keep('a.gan', gan(100))).project).makespan).toBe(0);
});

const released = async () => commit((await read('release.csv', example('release.csv'))).project, '2027-03-01');
const updatesIn = (project, content, options) =>
  readUpdates({ name: 'u', bytes: Buffer.from(content) }, project, options);

test.each(['csv', 'xlsx', 'mspdi'])('progress comes back from our own %s', async (format) => {
  const project = await released();
  const text = `date,task,started,finished,remaining,state,reason,resumes
2027-03-12,A,2027-03-01,2027-03-05,,,,
2027-03-12,B,2027-03-08,,3,paused,No vendor,2027-03-22
2027-03-12,C,2027-03-08,,1.5,,,`;
  const tracked = recordUpdates(project, await updatesIn(project, text));
  const options = { startDate: format === 'mspdi' ? undefined : '2027-03-13' };
  const back = (await keep('export', await written(tracked, format), options)).project;
  expect(back.progress.date).toBe('2027-03-12');
  expect(newsOf(back)).toEqual(['A 03-01 03-05', 'B 03-08 3 paused', 'C 03-08 1.5']);
  expect(back.tasks.map(({ estimate }) => estimate)).toEqual(project.tasks.map(({ estimate }) => estimate));
  expect(planOf({ ...back, order: tracked.order }).finishDate).toBe(trackingViewOf(tracked).forecast.finishDate);
});

test.each([
  [
    'a title and German',
    'Wochenbericht\n\nStichtag;Vorgang;Ist-Anfang;Ist-Ende;Restdauer\n04.03.2027;A;01.03.2027;;1,5 Tage',
  ],
  ['Spanish', 'Fecha,Tarea,Comienzo real,Fin real,Duración restante\n4 mar 2027,Design,1 mar 2027,,"1,5 días"'],
  ['Chinese', '日期,任务名称,实际开始时间,剩余工期\n2027年3月4日,A,2027年3月1日,1.5天'],
  ['hours in the header', 'date,task,started,Remaining (hours),Due date\n2027-03-04,A,2027-03-01,12,2027-03-02'],
  [
    'a workbook',
    workbook(
      sheetRow('Week 9') +
        sheetRow('date', 'task', 'started', 'remaining') +
        sheetRow('2027-03-04', 'A', '1 Mar 2027', '12:00'),
    ),
  ],
])('an updates file with %s reads like a plain one', async (_, content) => {
  expect(await updatesIn(await released(), content, { dateOrder: 'day-first' })).toMatchObject([
    { date: '2027-03-04', reports: [{ task: 'A', started: '2027-03-01', finished: null, remaining: 1.5 * DAY }] },
  ]);
});

test('an updates file passes on its code page', async () => {
  const warnings = [];
  const text = 'date,task,started,remaining,reason\n2027-03-04,A,2027-03-01,1,Qualité à vérifier';
  await updatesIn(await released(), Buffer.from(text, 'latin1'), { warn: (each) => warnings.push(each) });
  expect(warnings).toMatchObject([{ about: 'encoding' }]);
});
