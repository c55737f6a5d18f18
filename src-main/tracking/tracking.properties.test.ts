import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { trackedRows } from '../../src-shared/chart/tracked-rows.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { newTask, projectSchema } from '../../src-shared/model/project.ts';
import { workList } from '../../src-shared/tracking/work-list.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { arbitraryProject } from '../planning/testing/projects.ts';
import { bufferCauses } from './causes.ts';
import { commit } from './commit.ts';
import { forecastOf, situationAt } from './forecast.ts';
import { trackingViewOf } from './standing.ts';
import { arbitraryTrackedProject, dateOfDay, reportsToPlan } from './testing/tracked.ts';
import { recordStatus } from './updates.ts';
import { validateTracking } from './validate.ts';

const RUNS = { seed: 4, numRuns: Number(process.env.TAUTLINE_PROPERTY_RUNS ?? 150) };
const forAll = (check) =>
  fc.assert(
    fc.property(arbitraryTrackedProject(), (project) => check(project, trackingViewOf(project))),
    RUNS,
  );

test('work done exactly to plan uses no buffer', () =>
  fc.assert(
    fc.property(
      arbitraryProject().filter(({ tasks }) => tasks.length > 0),
      fc.integer({ min: 1, max: 4 }),
      (draft, every) => {
        const plan = buildPlan(draft);
        let project = commit(draft, draft.startDate);
        for (let day = every - 1, date = ''; date < plan.finishDate; day += every) {
          date = dateOfDay(draft, day);
          project = recordStatus(project, { date, reports: reportsToPlan(draft, plan, date) }, 'replace');
        }
        const { history, feeding } = trackingViewOf(project);
        for (const point of history)
          expect(point).toMatchObject({ used: 0, zone: 'green', forecastDate: plan.finishDate });
        expect(history.at(-1).chainComplete).toBe(100);
        expect(feeding.filter(({ used }) => used !== 0)).toEqual([]);
        expect(history.flatMap((_, status) => bufferCauses(project, status))).toEqual([]);
      },
    ),
    RUNS,
  ));

test('a forecast starts nothing before the status date, and overloads nobody with work not yet started', () =>
  forAll((project, { forecast, progress, statusDate }) => {
    const { tasks } = networkOf(project.tasks);
    const started = new Set(progress.map(({ task }) => task));
    const floor = statusDate ? calendarOf(project).endOf(statusDate) : 0;
    const unitsOf = (index, resource) =>
      tasks[index].assignments.find((each) => each.resource === resource)?.units ?? 0;
    forecast.tasks.forEach(({ id, start, finish }, index) => {
      if (started.has(id)) return;
      expect(start).toBeGreaterThanOrEqual(floor);
      // Load only rises where a task starts.
      const moments = [start, ...forecast.tasks.map((other) => other.resumes ?? other.start)].filter(
        (time) => time >= start && time < finish,
      );
      for (const resource of project.resources.filter(({ id }) => unitsOf(index, id) > 0)) {
        for (const time of moments) {
          const load = forecast.tasks.reduce(
            (sum, other, at) =>
              sum + ((other.resumes ?? other.start) <= time && time < other.finish ? unitsOf(at, resource.id) : 0),
            0,
          );
          expect(load).toBeLessThanOrEqual(resource.capacity + 1e-9);
        }
      }
    });
  }));

test('the attributed days add up to each change of the buffer', () =>
  forAll((project, { history, now }) => {
    [...history, now].forEach((point, index) => {
      const previous = history[index - 1];
      const change = point.used - (previous?.baseline === point.baseline ? previous.used : 0);
      const causes = bufferCauses(project, point === now ? 'now' : index);
      expect(causes.reduce((sum, { days }) => sum + days, 0)).toBeCloseTo(change, 6);
    });
  }));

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
    const listed = workList(project, view).active.filter(({ progress }) => progress);
    expect(listed.map(({ task }) => task.id).sort()).toEqual(running.map(({ task }) => task.id).sort());
  }));
