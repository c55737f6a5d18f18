import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { largeProject, START } from '../../src-main/planning/testing/projects.ts';
import { sketch } from '../../src-main/planning/testing/sketch.ts';
import { sampleProject } from '../../src-main/samples/index.ts';
import { commit } from '../../src-main/tracking/commit.ts';
import { arbitraryTrackedProject } from '../../src-main/tracking/testing/tracked.ts';
import { DEFAULT_ZONES } from '../model/tracking.ts';
import { portfolioReport } from './portfolio.ts';
import { scheduleReport } from './schedule.ts';
import { feverPicture, statusReport } from './status.ts';
import { expectLegible, setupOf, squeezed, subjectOf, wordsOf } from './testing/pages.ts';
import { AWKWARD_NAMES, awkwardProject, longNamedProject } from './testing/projects.ts';
import { workListsReport } from './work-lists.ts';

const underway = subjectOf(await sampleProject('underway', '2026-12-20'));
const SETUPS = [setupOf('a4', 'portrait'), setupOf('letter', 'landscape')];

test('a status report stays on one page, and its causes add up to the buffer used', () => {
  const causes = Array.from({ length: 50 }, (_, index) => ({
    kind: 'task',
    subject: AWKWARD_NAMES[index % AWKWARD_NAMES.length],
    event: 'took longer',
    days: index % 2 ? 2 : -1.5,
  }));
  for (const setup of SETUPS) {
    const report = statusReport(underway, setup, [{ date: null, causes }]);
    expect(report.pages).toHaveLength(1);
    expectLegible(report.pages[0]());
    const listed = wordsOf(report)[0].match(/[+−][\d.]+(?= days?)/g);
    const sum = listed.reduce((total, days) => total + Number(days.replace('−', '-')), 0);
    expect(listed.length).toBeGreaterThan(2);
    expect(sum).toBeCloseTo(underway.tracking.now.used, 1);
  }
});

test('a status report counts the work that it has no room for', () => {
  const [words] = wordsOf(statusReport(subjectOf(commit(largeProject(1000), START)), SETUPS[1], []));
  expect(words).toMatch(/Nothing has used the buffer\..*and \d+ more/);
});

test('any history gives legible pages', () =>
  fc.assert(
    fc.property(arbitraryTrackedProject(), fc.constantFrom(...SETUPS), (project, setup) => {
      const subject = subjectOf(project);
      const pages = [statusReport(subject, setup, []), workListsReport(subject, setup)].flatMap(({ pages }) => pages);
      for (const page of pages) expectLegible(page());
      expectLegible(feverPicture(subject));
    }),
    { seed: 1, numRuns: 30, examples: [[commit(awkwardProject(), START), SETUPS[0]]] },
  ));

test('each person gets pages of their own, with all their tasks in order', () => {
  const subject = subjectOf(
    sketch({ A: { days: 2, after: 'B', by: 'Ann Bob:0.5' }, B: { days: 1, by: 'Ann' }, C: { days: 1 } }),
  );
  const pages = wordsOf(workListsReport(subject, SETUPS[0]));
  expect(pages).toHaveLength(3);
  expect(pages[0]).toMatch(/Ann.*B\. Task B.*A\. Task A/);
  expect(pages[1]).toMatch(/Bob.*A\. Task A 2 days, at 50%/);
  expect(pages[2]).toMatch(/Nobody assigned.*Task C/);
  expect(wordsOf(workListsReport(subject, SETUPS[0], { resource: 'Bob' }))).toHaveLength(1);

  const long = subjectOf(longNamedProject(60));
  const report = workListsReport(long, SETUPS[1]);
  const words = squeezed(wordsOf(report).join(''));
  for (const { id, name } of long.project.tasks) expect(words).toContain(squeezed(`${id}. ${name}`));
  expect(words).toContain('(continued)');
  for (const page of report.pages) expectLegible(page());
});

test('a work list leaves out what is finished, and begins with what is running', () => {
  const { id } = underway.project.resources.find(({ name }) => name === 'Tomas');
  const [words] = wordsOf(workListsReport(underway, SETUPS[0], { resource: id }));
  expect(words).toMatch(/Work on now.*Sync with clinic calendars 4 days left.*Write the data migration/);
  expect(words).not.toContain('Design the data model');
});

test.each([0, 1, 60])('a portfolio of %i lists every project', (count) => {
  const { now, history, statusDate } = underway.tracking;
  const entries = Array.from({ length: count }, (_, id) => ({
    id,
    name: `Project ${id} of the northern distribution centre`,
    statusDate,
    promiseDate: '2027-01-28',
    finished: id > 55,
    now: { ...now, chainComplete: (id * 37) % 101, bufferConsumed: id * 7 - 40 },
    trail: history,
    datesAtRisk: id % 3 ? 0 : id,
    zones: id % 2 ? DEFAULT_ZONES : { yellow: [0, 50], red: [10, 60] },
    driver: AWKWARD_NAMES[id % AWKWARD_NAMES.length],
  }));
  for (const setup of SETUPS) {
    const report = portfolioReport(entries, setup);
    const words = squeezed(wordsOf(report).join(''));
    expect(words).toContain(`${count}committedproject`);
    for (const { name } of entries) expect(words).toContain(squeezed(name));
    for (const page of report.pages) expectLegible(page());
  }
});

test('paper never calls a project on track while its forecast misses a date', () => {
  const tasks = { A: { days: 5, sd: 2, by: 'Ann' }, B: { days: 9, sd: 2, by: 'Bob' } };
  const late = subjectOf(commit(sketch({ ...tasks, A: { ...tasks.A, deadline: '2027-03-03' } }), START));
  const overdue = subjectOf(commit({ ...sketch(tasks), deadline: '2027-03-10' }, START));
  for (const [subject, reason] of [
    [late, 'Task A ends 2 working days after its deadline'],
    [overdue, 'The work ends on 11 Mar 2027, after the project’s deadline'],
  ]) {
    expect(subject.tracking.now.zone).toBe('green');
    const entry = { ...subject.tracking, name: 'Late', promiseDate: '2027-03-31', trail: [], zones: DEFAULT_ZONES };
    for (const setup of SETUPS) {
      const [status, portfolio] = [statusReport(subject, setup, []), portfolioReport([entry], setup)];
      const schedule = scheduleReport(subject, setup);
      expect(wordsOf(status)[0]).toMatch(new RegExp(`${reason}.*Date at risk Work is forecast`));
      expect(wordsOf(schedule)[0]).toMatch(new RegExp(`0%, date at risk.*${reason}`));
      expect(wordsOf(portfolio)[0]).toMatch(/Date at risk 1 Watch 0 On track 0.*Buffer holds, 1\sdate\sat\srisk/);
      for (const { pages } of [status, portfolio, schedule]) expectLegible(pages[0]());
    }
    expectLegible(feverPicture(subject));
  }
  const [ann, bob] = wordsOf(workListsReport(late, SETUPS[0]));
  expect(ann).toContain('Task A ends 2 working days after its deadline');
  expect(bob).not.toContain('deadline');
});
