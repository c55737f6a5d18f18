import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { scopesOf } from '../../src-shared/tracking/scopes.ts';
import { arbitraryProject } from '../planning/testing/projects.ts';
import { Random } from '../solver/random.ts';
import { bufferCauses } from './causes.ts';
import { commit } from './commit.ts';
import { inputOf } from './reports.ts';
import { trackingViewOf } from './standing.ts';
import { dayAfter, faultsOf, peopleOf, plainCalendar } from './testing/plain-checks.ts';
import { EVENTS, Team } from './testing/team.ts';
import { recordStatus } from './updates.ts';
import { validateTracking } from './validate.ts';

const RUNS = Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 200);
const TIMEOUT = 60_000 + 200 * RUNS;

async function forProjects(play) {
  const drafts = await fc.sample(arbitraryProject(), { seed: 14, numRuns: RUNS });
  expect(drafts).toHaveLength(RUNS);
  drafts.forEach((draft, seed) => {
    try {
      play(draft, new Random(seed + 1));
    } catch (error) {
      error.message = `Project ${seed}: ${error.message}`;
      throw error;
    }
  });
}

function checkCauses(project, { history, now }, status) {
  const [point, previous] = status === 'now' ? [now, history.at(-1)] : [history[status], history[status - 1]];
  const change = point.used - (previous?.baseline === point.baseline ? previous.used : 0);
  // What the replay cannot account for is put down to a change of rules, and there was none.
  const causes = bufferCauses(project, status).filter(({ subject }) => subject !== 'The rules of the forecast');
  const days = causes.reduce((sum, { days }) => sum + days, 0);
  expect(days, `the causes of status ${status}`).toBeCloseTo(change, 6);
}

function checkNow({ project, said, date }) {
  const view = trackingViewOf(project, date);
  if (view.statusDate) expect(faultsOf(project, said, date, view.forecast), date).toEqual([]);
  expect(view.now.forecastDate).toBe(view.forecast.finishDate);
  const { promiseDate, projectBuffer } = project.tracking.baselines.at(-1);
  if (view.now.forecastDate > promiseDate && projectBuffer > 0)
    expect(view.now.zone, 'the colour past the promise').toBe('red');
  checkCauses(project, view, 'now');
  return view;
}

/** As the form sends it, in its own or today's day length, and as a caller of release 1 does. */
function checkSavingUnchanged({ project, date: today }) {
  const scopes = scopesOf(project.tracking);
  project.tracking.statuses.forEach(({ date, reports }, index) => {
    const { minutesPerDay } = project.calendar;
    const scale = minutesPerDay / scopes[index].calendar.minutesPerDay;
    const inputs = reports.map(inputOf);
    const rescaled = inputs.map((each) => ({ ...each, remaining: each.remaining && each.remaining * scale }));
    const bare = reports.map(({ task, started, finished, remaining }) => ({ task, started, finished, remaining }));
    for (const update of [{ reports: inputs }, { reports: rescaled, minutesPerDay }, { reports: bare }])
      expect(recordStatus(project, { date, ...update }, 'replace', today)).toBe(project);
  });
}

test('every status of an unruly project is true, to its end', { timeout: TIMEOUT }, async () => {
  const seen = Object.fromEntries(EVENTS.map((event) => [event, 0]));
  await forProjects((draft, random) => {
    const team = new Team(draft, random);
    team.begin();
    if (!team.project.tracking) return;
    let view = checkNow(team);
    while (!team.isFinished) {
      const earlier = view.history;
      team.workWeek();
      view = checkNow(team);
      expect(view.history).toEqual([...earlier, { ...view.now, date: team.date }]);
      checkCauses(team.project, view, earlier.length);
      if (team.isFinished) break;
      team.manage();
      view = checkNow(team);
      checkSavingUnchanged(team);
    }
    expect(view.now.chainComplete).toBe(100);
    view.history.forEach((_, status) => checkCauses(team.project, view, status));
    validateTracking(team.project);
    for (const event of team.events) seen[event]++;
  });
  expect(EVENTS.filter((event) => seen[event] < RUNS / 25)).toEqual([]);
});

/** What people would report at the end of a date, had they worked exactly to the baseline. */
function reportsToBaseline({ scope, tasks }, date) {
  const calendar = plainCalendar(scope);
  return tasks.flatMap(({ id, start, finish, morning }) => {
    const finished = calendar.dateAt(morning ? finish : finish - 1);
    const started = start === finish ? finished : calendar.dateAt(start);
    if (started > date) return [];
    if (finished <= date) return { task: id, started, finished, remaining: 0 };
    const people = peopleOf(
      scope,
      scope.tasks.find((task) => task.id === id),
    );
    return { task: id, started, finished: null, remaining: calendar.atWork(people, calendar.evening(date), finish) };
  });
}

test('work done to plan uses no buffer, through re-commits and changes of day length', { timeout: TIMEOUT }, () =>
  forProjects((draft, random) => {
    let project = commit(draft, draft.startDate);
    const [baseline] = project.tracking.baselines;
    const every = [1, 3, 7][random.below(3)];
    for (let date = dayAfter(draft.startDate, -1); date < baseline.finishDate;) {
      if (random.next() < 0.1) project = commit(project, date);
      if (random.next() < 0.1) {
        const calendar = { ...project.calendar, minutesPerDay: [360, 480, 600][random.below(3)] };
        project = applyEdits(project, [{ type: 'updateProject', changes: { calendar } }]);
      }
      date = dayAfter(date, every);
      const update = { date, reports: reportsToBaseline(baseline, date), minutesPerDay: draft.calendar.minutesPerDay };
      project = recordStatus(project, update, 'replace', date);
    }
    const { history, feeding } = trackingViewOf(project);
    for (const point of history)
      expect(point).toMatchObject({ used: 0, zone: 'green', forecastDate: baseline.finishDate });
    expect(history.at(-1).chainComplete).toBe(100);
    expect(feeding.filter(({ used }) => used !== 0)).toEqual([]);
    expect(history.flatMap((_, status) => bufferCauses(project, status))).toEqual([]);
  }),
);
