import { expect, it } from 'vitest';
import { resourceLoads } from '../../src-shared/chart/load.ts';
import { scheduleRows } from '../../src-shared/chart/rows.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { projectSchema } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { sampleProject } from './index.ts';

it.each(['2027-03-01', '2027-03-04', '2027-03-05', '2027-11-16', '2027-12-25', '2028-02-29'])(
  'has a release from %s that just meets its deadline',
  async (start) => {
    const project = projectSchema.parse(await sampleProject('software', start));
    validateProject(project);
    expect(project.tasks.map(({ id }) => id)).toEqual(project.tasks.map((_, row) => String(row + 1)));

    const plan = buildPlan(project, 'active');
    const calendar = calendarOf(project);
    const spareDays = (calendar.endOf(project.deadline) - calendar.endOf(plan.promiseDate)) / calendar.minutesPerDay;
    expect(spareDays).toBeGreaterThanOrEqual(0);
    expect(spareDays).toBeLessThanOrEqual(5);
    expect(plan.conflicts).toEqual([]);
    const loads = resourceLoads(project, scheduleRows(project, plan), plan.makespan);
    expect(loads.reduce((sum, { utilisation }) => sum + utilisation, 0) / loads.length).toBeGreaterThan(0.6);
    const chain = plan.tasks.filter(({ id }) => plan.criticalChain.includes(id));
    expect(chain.some(({ cause }) => cause.kind === 'resource')).toBe(true);
  },
);

it('has a PSPLIB instance in which the resources bind', async () => {
  const project = await sampleProject('psplib', '2027-03-01');
  expect(project).toMatchObject({ name: 'PSPLIB sample', startDate: '2027-03-01', tasks: { length: 12 } });
  const unlimited = { ...project, resources: project.resources.map((resource) => ({ ...resource, capacity: 99 })) };
  expect(buildPlan(unlimited, 'active').makespan).toBe(18 * 480);
  expect(buildPlan(project, 'active').makespan).toBeGreaterThan(18 * 480);
});
