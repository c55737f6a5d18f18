import { expect, test } from 'vitest';
import { writeProject } from '../../src-main/formats/write-project.ts';
import { buildPlan } from '../../src-main/planning/build-plan.ts';
import { DAY, START } from '../../src-main/planning/testing/projects.ts';
import { sketch } from '../../src-main/planning/testing/sketch.ts';
import { commit } from '../../src-main/tracking/commit.ts';
import { progressOfPlan } from '../../src-main/tracking/forecast.ts';
import { trackingViewOf } from '../../src-main/tracking/standing.ts';
import { recordStatus } from '../../src-main/tracking/updates.ts';
import { loadSteps, resourceLoads } from '../chart/load.ts';
import { rowsOf } from '../chart/tracked-rows.ts';
import { applyEdits } from '../model/edits.ts';
import { portfolioReport } from '../report/portfolio.ts';
import { scheduleReport } from '../report/schedule.ts';
import { statusReport } from '../report/status.ts';
import { expectLegible, setupOf, wordsOf } from '../report/testing/pages.ts';
import { feverFrame } from './fever-frame.ts';
import { markReports } from './marks.ts';
import { notesWithChecklist, splitChecklist } from './readiness.ts';
import { splitWords, unreportedSplits } from './splits.ts';
import { feedingWords } from './wording.ts';
import { workList } from './work-list.ts';

const sketched = sketch({
  A: { days: 10, sd: 2, by: 'Ben' },
  B: { days: 10, sd: 2, by: 'Ben' },
  C: { days: 1, by: 'Ann' },
  D: { days: 3, by: 'Ann', after: 'C' },
});
const draft = { ...sketched, tasks: sketched.tasks.map((task) => ({ ...task, name: `Task ${task.id}` })) };
const committed = commit(draft, START);
const mark = (project, date, ids, news) =>
  recordStatus(project, { date, reports: markReports(project, [...ids], news, date) }, 'merge', date);
const subjectOf = (project, today?) => ({
  project,
  plan: buildPlan(project, 'active', progressOfPlan(project)),
  tracking: trackingViewOf(project, today),
});
const notes = (items) => items.map(({ task, note }) => `${task.id}: ${note}`);

test('a start counts its day as worked, and a finish guesses a start that fits', () => {
  expect(markReports(committed, ['A', 'C'], { kind: 'start' }, START)).toMatchObject([
    { remaining: 9 * DAY },
    { remaining: DAY },
  ]);
  expect(markReports(committed, ['A'], { kind: 'start' }, '2027-03-06')).toMatchObject([{ remaining: 10 * DAY }]);
  expect(markReports(committed, ['D'], { kind: 'done' }, '2027-03-08')).toMatchObject([{ started: '2027-03-04' }]);
  const project = mark(committed, '2027-03-04', 'C', { kind: 'done' });
  expect(markReports(project, ['C', 'D'], { kind: 'done' }, '2027-03-08')).toMatchObject([
    { task: 'D', started: '2027-03-05' },
  ]);
});

test('a start gains no day that its people or its links did not have', () => {
  const left = (project, ids, date) =>
    markReports(project, [...ids], { kind: 'start' }, date).map(({ remaining }) => remaining! / DAY);
  expect(left(committed, 'AB', START)).toEqual([9, 10]);
  expect(left(mark(committed, START, 'A', { kind: 'start' }), 'B', '2027-03-02')).toEqual([10]);
  expect(left(committed, 'D', START)).toEqual([3]);
  const handedOver = mark(committed, START, 'C', { kind: 'done' });
  expect([START, '2027-03-02'].flatMap((date) => left(handedOver, 'D', date))).toEqual([3, 2]);
  const ben = { ...draft.resources.find(({ id }) => id === 'Ben'), leave: [{ from: START, to: START }] };
  expect(left(applyEdits(committed, [{ type: 'putResource', resource: ben }]), 'A', START)).toEqual([10]);
});

test('a split of a paused task is told until a subtask has news', () => {
  const started = mark(committed, START, 'A', { kind: 'start' });
  const paused = mark(started, '2027-03-03', 'A', { kind: 'pause', reason: '', resumes: null, remaining: 7 * DAY });
  expect(unreportedSplits(paused)).toEqual([]);
  const [first, ...rest] = paused.tasks;
  const part = { ...first, id: 'A1', level: first.level + 1, estimate: 2 * DAY };
  const split = { ...paused, tasks: [{ ...first, assignments: [] }, part, ...rest] };
  expect(unreportedSplits(split).map((each) => splitWords(each, split.calendar))).toEqual([
    '“Task A” was paused with 7 days left when it was split. Its subtasks hold 2 days of work. Until one has news, the dates count 7 days, after the pause.',
  ]);
  expect(wordsOf(statusReport(subjectOf(split), setupOf(), []))[0]).toMatch(/was\ssplit:\s“Task\sA”/);
  expect(unreportedSplits(mark(split, '2027-03-04', ['A1'], { kind: 'start' }))).toEqual([]);
});

test('old news does not flatten a fever chart, and measured points are never cut off', () => {
  const stale = { zone: 'stale', bufferConsumed: 1200, label: 'Old' } as const;
  expect(feverFrame([stale]).fit(stale)).toMatchObject({ bufferConsumed: 200, label: 'Old: 1200%' });
  expect(feverFrame([stale, { zone: 'red', bufferConsumed: 400 }]).high).toBeGreaterThan(400);
});

test('a task that is set aside holds nobody', () => {
  const project = mark(committed, '2027-03-04', 'AB', { kind: 'left', remaining: 8 * DAY });
  const subject = subjectOf(project);
  expect(notes(workList(project, subject.tracking).setAside)).toEqual([
    expect.stringMatching(/set aside until 17 Mar for Task/),
  ]);
  const ben = resourceLoads(project, rowsOf(subject), 20 * DAY).find(({ resource }) => resource.id === 'Ben');
  expect(
    loadSteps(ben)
      .filter(({ start }) => start >= 4 * DAY)
      .map(({ units }) => units),
  ).toEqual([1, 1]);
  expect(ben.utilisation).toBeLessThanOrEqual(1);
});

test('nobody is told to work on a day of their leave', () => {
  const ann = { ...draft.resources.find(({ id }) => id === 'Ann'), leave: [{ from: '2027-03-03', to: '2027-03-05' }] };
  const project = applyEdits(mark(committed, START, 'D', { kind: 'start' }), [{ type: 'putResource', resource: ann }]);
  const on = (today) => workList(project, trackingViewOf(project), 'Ann', today);
  expect(notes(on('2027-03-02').active)).toEqual(['D: 3 days left']);
  expect(on('2027-03-04').active).toEqual([]);
  expect(notes(on('2027-03-04').away)).toEqual(['D: Ann is on leave, back on 8 Mar, 3 days left']);
  expect(on('2027-03-06')).toMatchObject({ day: '2027-03-08', away: [], blocked: [] });
});

test('a task cancelled before it began has no bar and is not done, committed or not', async () => {
  for (const start of [draft, committed]) {
    const subject = subjectOf(
      mark(mark(start, START, 'C', { kind: 'done' }), START, 'D', { kind: 'cancel', reason: 'Not needed' }),
    );
    expect(rowsOf(subject)[3]).toMatchObject({ span: undefined, tracked: { state: 'cancelled', complete: 0 } });
    const report = scheduleReport(subject, setupOf());
    expectLegible(report.pages[0]());
    expect(wordsOf(report)[0]).toMatch(/Task C .*100%.*Task D\s+Cancelled/);
    const text = async (format) => String((await writeProject(subject.project, subject.plan, format)).content);
    expect(await text('csv')).toMatch(/^D,.*,,,,,0,,Cancelled on 1 Mar \(Not needed\),/m);
    expect((await text('ics')).match(/Task ./g)).toEqual(['Task A', 'Task B', 'Task C']);
    expect(await text('mspdi')).toMatch(/Task D<\/Name>\s*<Active>0/);
  }
});

test('paper never calls old news on track', () => {
  const subject = subjectOf(committed, '2027-04-19');
  const entry = {
    ...subject.tracking,
    id: 1,
    name: 'Old',
    promiseDate: '2027-03-31',
    trail: [],
    zones: committed.tracking.zones,
  };
  for (const setup of [setupOf(), setupOf('a4', 'portrait')]) {
    const [status, portfolio] = [statusReport(subject, setup, []), portfolioReport([entry], setup)];
    expect(wordsOf(status)[0]).toMatch(/Out of date Nothing has been reported .* ends on\s17 May 2027/);
    expect(wordsOf(portfolio)[0]).toMatch(/On track 0 Out of date 1.*17 May 2027/);
    expect(wordsOf(scheduleReport(subject, setup))[0]).not.toContain('on track');
    for (const { pages } of [status, portfolio, scheduleReport(subject, setup)]) expectLegible(pages[0]());
  }
});

test.each([
  [{ buffer: 1, used: 0, spare: 8 }, '8 days to spare'],
  [{ buffer: 3, used: 2, spare: 1 }, '2 of 3 days used'],
  [{ buffer: 1, used: 1, spare: 0 }, '1 day, used up'],
  [{ buffer: 0, used: 0, spare: 0 }, 'No room to slip'],
  [{ buffer: 2, used: 2, spare: 0, closed: true }, 'Done'],
])('the feeding gauge %j reads "%s"', (gauge, words) => expect(feedingWords(gauge)).toBe(words));

test('a checklist travels through the notes of a copied row', () => {
  const task = {
    notes: 'One\nTwo',
    checklist: [
      { text: 'Keys', done: true },
      { text: 'Permit', done: false },
    ],
  };
  expect(splitChecklist(notesWithChecklist(task))).toEqual(task);
  expect(splitChecklist('☐ first\nplain')).toEqual({ notes: '☐ first\nplain' });
});
