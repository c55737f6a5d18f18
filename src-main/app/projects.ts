import type { projectCalls } from '../../src-shared/api/projects.ts';
import { today } from '../../src-shared/model/dates.ts';
import { newProject } from '../../src-shared/model/project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { sampleProject } from '../samples/index.ts';
import { progressOfPlan } from '../tracking/forecast.ts';
import type { CallHandlers, Services } from './handlers.ts';
import { withFirstOrder } from './planner.ts';
import { holidayCountries, holidayRegions, publicHolidays } from './holidays.ts';

export function projectHandlers({ workspace, projects, emit }: Services): CallHandlers<typeof projectCalls> {
  return {
    'projects.list': () => workspace.list(),
    'projects.create': ({ name, startDate }) => projects.add(newProject(name, startDate)),
    'projects.createSample': async ({ sample }) =>
      projects.add(await withFirstOrder(await sampleProject(sample, today()))),
    'projects.duplicate'({ id }) {
      const { project } = projects.open(id);
      return projects.add({ ...project, name: `${project.name} (copy)` });
    },
    'projects.setState'({ id, state }) {
      workspace.setState(id, state);
      emit({ type: 'projectsChanged' });
      return null;
    },
    'project.open': ({ id }) => projects.open(id),
    'project.edit'({ label, edits, ...ref }) {
      const { project, ...rest } = projects.edit(ref, label, edits);
      return rest;
    },
    'project.undo': (ref) => projects.travel(ref, 'undo'),
    'project.redo': (ref) => projects.travel(ref, 'redo'),
    'project.classicPlan'({ id }) {
      // It has the same chain and end as the active plan, whose buffer may have come from a simulation.
      const { project, plan } = projects.open(id);
      const { projectBuffer, promiseDate, provisional } = plan;
      return { ...buildPlan(project, 'classic', progressOfPlan(project)), projectBuffer, promiseDate, provisional };
    },
    'holidays.countries': holidayCountries,
    'holidays.regions': ({ country }) => holidayRegions(country),
    'holidays.list': publicHolidays,
    'preferences.get': () => workspace.preferences(),
    'preferences.set'({ key, value }) {
      workspace.setPreference(key, value);
      return null;
    },
  };
}
