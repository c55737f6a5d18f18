import type { ChancePoint, Outlook, riskCalls, riskJobs, WhatIfs } from '../../src-shared/api/risk.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import type { Project, Settings } from '../../src-shared/model/project.ts';
import type { Tracking } from '../../src-shared/model/tracking.ts';
import { readHistory } from '../formats/history-file.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { lessonsFromFile } from '../risk/actuals.ts';
import { simulateInBackground } from '../risk/background.ts';
import { confidentPromise } from '../risk/confidence.ts';
import { chanceHistoryOf } from '../risk/history.ts';
import { endDistribution } from '../risk/simulate.ts';
import { startingCosts } from '../risk/starting-costs.ts';
import { taskRisksOf } from '../risk/task-risks.ts';
import { whatIfsOf } from '../risk/what-ifs.ts';
import { isTracked, progressNow } from '../tracking/forecast.ts';
import type { CallHandlers, JobHandlers, Services } from './handlers.ts';
import { lessonsIn } from './lessons.ts';
import { keepProspect } from './prospects.ts';

export function riskHandlers({ workspace, projects }: Services): CallHandlers<typeof riskCalls> {
  const lessonsFor = lessonsIn(workspace);
  return {
    'risk.promises'({ id }) {
      const { revision, project } = projects.open(id);
      const promiseBy = (buffer: Settings['buffer']) => {
        const settings = { ...project.settings, buffer };
        const { projectBuffer, promiseDate } = buildPlan({ ...project, settings }, 'active', progressNow(project));
        return { projectBuffer, promiseDate };
      };
      return { revision, rsem: promiseBy('rsem'), 'cut-and-paste': promiseBy('cut-and-paste') };
    },
    'risk.lessons': ({ id }) => lessonsFor(id),
    'risk.startingCosts'({ id, tasks }) {
      const { revision, project, plan, tracking } = projects.open(id);
      return { revision, costs: startingCosts(project, (tracking?.forecast ?? plan).makespan, tasks) };
    },
    async 'risk.readHistory'({ file: { name, base64 } }) {
      const { actuals, notes } = await readHistory({ name, bytes: Buffer.from(base64, 'base64') });
      return { ...lessonsFromFile(actuals, name), notes };
    },
  };
}

export function riskJobHandlers(services: Services): JobHandlers<typeof riskJobs> {
  const { projects } = services;
  const outlooks = new WeakMap<Project, Outlook>();
  const histories = new WeakMap<Tracking, { settings: string; points: ChancePoint[] }>();

  return {
    async 'risk.outlook'({ id }, { signal }) {
      const { revision, project, plan, tracking } = projects.open(id);
      const known = outlooks.get(project);
      if (known?.revision === revision) return known;
      const simulation = await simulateInBackground(project, { progress: progressNow(project), signal });
      const confident = confidentPromise(project, tracking?.forecast ?? plan, simulation);
      keepProspect(project, tracking?.forecast ?? plan, simulation);
      const isResized = project.settings.buffer === 'confidence';
      // The snapshot's plan is the one as if nothing had started, which takes a simulation of its own once work has.
      const whole =
        isResized && tracking?.statusDate
          ? confidentPromise(project, plan, await simulateInBackground(project, { signal }))
          : confident;
      if (isResized || !tracking?.statusDate) projects.resizeBuffer({ id, revision }, whole.projectBuffer);
      const end = endDistribution(simulation);
      const outlook = {
        revision,
        runs: simulation.ends.length,
        end,
        targets: simulation.targets,
        confident,
        resized: isResized ? whole : null,
      };
      outlooks.set(project, outlook);
      return outlook;
    },

    async 'risk.tryRecord'({ id, record }, { signal }) {
      const { revision, project, plan, tracking } = projects.open(id);
      const tried = { ...project, settings: { ...project.settings, record } };
      const simulation = await simulateInBackground(tried, { progress: progressNow(project), signal });
      const confident = confidentPromise(tried, tracking?.forecast ?? plan, simulation);
      return { revision, end: endDistribution(simulation), confident };
    },

    async 'risk.detail'({ id }, { signal }) {
      const { revision, project } = projects.open(id);
      const simulation = await simulateInBackground(project, {
        progress: progressNow(project),
        signal,
        milestones: true,
      });
      const { tasks } = networkOf(project.tasks);
      const ids = Array.from(simulation.model.milestones, (task) => tasks[task].id);
      return {
        revision,
        milestones: simulation.milestones.map((finish, index) => ({ id: ids[index], finish })),
        tasks: await taskRisksOf(project, simulation, signal),
      };
    },

    async 'risk.history'({ id }, { signal }) {
      const { revision, project } = projects.open(id);
      if (!isTracked(project)) return { revision, points: [] };
      const { seed, correlation, policy, record } = project.settings;
      const settings = JSON.stringify([seed, correlation, policy, record]);
      const known = histories.get(project.tracking);
      const points = known?.settings === settings ? known.points : await chanceHistoryOf(project, signal);
      histories.set(project.tracking, { settings, points });
      return { revision, points };
    },

    async 'risk.whatIfs'({ id, shortening }, { signal, report }) {
      const { revision, project } = projects.open(id);
      let found: WhatIfs = { revision, tried: [], total: 0 };
      try {
        for await (const step of whatIfsOf(project, { signal, shortening })) {
          found = { revision, ...step };
          report({ ...found, tried: found.tried.map((whatIf) => ({ ...whatIf, edits: [] })) });
        }
      } catch (error) {
        if (!signal.aborted) throw error;
      }
      return found;
    },
  };
}
