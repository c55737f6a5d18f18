import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { trackedRows } from '../../src-shared/chart/tracked-rows.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { newTask, projectSchema } from '../../src-shared/model/project.ts';
import { workList } from '../../src-shared/tracking/work-list.ts';
import { commit } from './commit.ts';
import { forecastOf, situationAt } from './forecast.ts';
import { trackingViewOf } from './standing.ts';
import { arbitraryTrackedProject } from './testing/tracked.ts';
import { validateTracking } from './validate.ts';

const RUNS = { seed: 4, numRuns: Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 150) };
const forAll = (check) =>
  fc.assert(
    fc.property(arbitraryTrackedProject(), (project) => check(project, trackingViewOf(project))),
    RUNS,
  );

test('a change of scope, or a new commit, rewrites no earlier point', () =>
  forAll((project, { history }) => {
    const calendar = { ...project.calendar, workdays: project.calendar.workdays.map(() => true) };
    const edited = applyEdits(project, [
      { type: 'removeTasks', ids: [project.tasks[0].id] },
      { type: 'insertTasks', before: null, tasks: [newTask('new', 48_000)] },
      { type: 'updateProject', changes: { calendar } },
    ]);
    expect(trackingViewOf(structuredClone(edited)).history).toEqual(history);
    const again = trackingViewOf(commit(edited, edited.startDate));
    expect(again.history).toEqual(history);
    expect(again.now.used).toBe(0);
  }));

test('a point of the history ends where its whole forecast does', () =>
  forAll((project, { history }) => {
    history.forEach(({ forecastFinish, forecastDate }, status) => {
      const { makespan, finishDate } = forecastOf(situationAt(project, status));
      expect([forecastFinish, forecastDate]).toEqual([makespan / project.calendar.minutesPerDay, finishDate]);
    });
  }));

test('a history passes its own checks, and every view of it can be built', () =>
  forAll((project, view) => {
    const copy = projectSchema.parse(JSON.parse(JSON.stringify(project)));
    validateTracking(copy);
    expect(trackingViewOf(copy)).toEqual(view);
    const running = trackedRows(project, view).filter(
      ({ kind, tracked }) => kind !== 'summary' && tracked.state === 'running',
    );
    const { active, setAside, away } = workList(project, view);
    const listed = [...active, ...setAside, ...away].filter(({ progress }) => progress);
    expect(listed.map(({ task }) => task.id).sort()).toEqual(running.map(({ task }) => task.id).sort());
  }));
