import type { Remedy, TaskRisk, WhatIf } from '../../src-shared/api/risk.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { applyEdits, type Edit, type TaskChange } from '../../src-shared/model/edits.ts';
import { present } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { byId, type Project, type Task } from '../../src-shared/model/project.ts';
import { dateWithChance } from '../../src-shared/risk/distribution.ts';
import { roundEstimate } from '../../src-shared/risk/lessons.ts';
import { isAhead, type Progress } from '../planning/progress.ts';
import { editsFor, searchOrder, withFound } from '../planning/search-order.ts';
import { progressNow } from '../tracking/forecast.ts';
import { BACKGROUND_THREADS, simulateInBackground } from './background.ts';
import { safestOf } from './confidence.ts';
import { endAbout } from './optimise/race.ts';
import { endDistribution } from './simulate.ts';
import { taskRisksOf } from './task-risks.ts';

const RISKIEST_TASKS = 5;
const SHORTER = 0.75;
/** Each search decodes about this many tasks. The budget is a count, so a project always gets the same answers. */
const SEARCH_TASKS = 40_000;
/** In working days. Less would show as nothing. */
const LEAST_GAIN = 0.05;

interface Trial {
  remedy: Remedy;
  edits: Edit[];
}

/**
 * Tries each remedy on a plan of its own, the most promising first, and yields the ranking so far after each. A gain
 * is against the project as it stands, on the same draws, so it includes the new order's.
 */
export async function* whatIfsOf(
  project: Project,
  { signal, shortening }: { signal?: AbortSignal; shortening?: boolean } = {},
): AsyncGenerator<{ tried: WhatIf[]; total: number }> {
  const progress = progressNow(project);
  const { confidence } = project.settings;
  const reach = Math.min(confidence, 1 - confidence) / 2;
  const current = await simulateInBackground(project, { progress, signal });
  const risks = await taskRisksOf(project, current, signal);
  const trials: Trial[] = [
    { remedy: { kind: 'order' }, edits: [] },
    ...shorterEstimates(project, risks, progress),
    ...(shortening ? [] : moreUnits(project, risks, progress)),
  ];

  const schedules = Math.max(10, Math.min(1000, Math.round(SEARCH_TASKS / current.model.size)));
  const tried: WhatIf[] = [];
  // Every remedy starts from the best new order and must beat it, or a search's own gain would count as the remedy's.
  let replanned = { order: project.order, staffing: [] as TaskChange[], gain: 0 };
  for (const { remedy, edits } of trials) {
    const changed = withFound(applyEdits(project, edits), replanned);
    const found = await searchOrder(changed, { schedules, threads: 1, progress, signal });
    const safest = await safestOf(changed, [{ order: changed.order, staffing: [] }, found], {
      threads: BACKGROUND_THREADS,
      progress,
      signal,
    });
    const simulation = await simulateInBackground(withFound(changed, safest), { progress, signal });
    const gain = endAbout(current.ends, confidence, reach) - endAbout(simulation.ends, confidence, reach);
    const helps = gain >= replanned.gain + LEAST_GAIN * project.calendar.minutesPerDay;
    const plan = { order: safest.order, staffing: [...replanned.staffing, ...safest.staffing] };
    if (helps && remedy.kind === 'order') replanned = { ...plan, gain };
    tried.push({
      remedy,
      gain: helps ? gain : 0,
      date: dateWithChance(endDistribution(helps ? simulation : current), calendarOf(project), confidence),
      edits: helps ? [...edits, ...editsFor(plan)] : [],
    });
    yield { tried: tried.toSorted((a, b) => b.gain - a.gain), total: trials.length };
  }
}

/** A running task is left out, since its reported remainder counts and not its estimate. So is a wait: no effort shortens it. */
function shorterEstimates(project: Project, risks: TaskRisk[], progress?: Progress): Trial[] {
  const tasks = byId(project.tasks);
  const isWait = ({ elapsed, assignments }: Task) =>
    elapsed || (assignments.length === 0 && project.resources.length > 0);
  return risks
    .filter(({ id }) => (!progress || isAhead(progress, id)) && !isWait(present(tasks.get(id))))
    .sort((a, b) => (b.cost ?? 0) - (a.cost ?? 0) || b.criticality - a.criticality)
    .map(({ id }) => shortened(present(tasks.get(id)), project))
    .filter(({ from, to }) => to < from)
    .slice(0, RISKIEST_TASKS)
    .map(({ from, to, change }) => ({
      remedy: { kind: 'estimate', task: change.id, from, to },
      edits: [{ type: 'updateTasks', changes: [change] }],
    }));
}

/** A smaller task is as uncertain for its size. */
function shortened({ id, estimate: from, uncertainty: before }: Task, { calendar }: Project) {
  const to = roundEstimate(from * SHORTER, calendar);
  const uncertainty = 'minutes' in before ? { ...before, minutes: Math.round((before.minutes * to) / from) } : before;
  return { from, to, change: { id, estimate: to, estimateAssumed: false, uncertainty } };
}

/** For each resource that has work yet to start, by how much of its work decides the end. */
function moreUnits(project: Project, risks: TaskRisk[], progress?: Progress): Trial[] {
  const riskOf = byId(risks);
  const deciding = new Map<string, number>();
  for (const { id, estimate, assignments } of networkOf(project.tasks).tasks) {
    if (estimate === 0 || (progress && !isAhead(progress, id))) continue;
    const work = estimate * (riskOf.get(id)?.criticality ?? 0);
    for (const { resource } of assignments) deciding.set(resource, (deciding.get(resource) ?? 0) + work);
  }
  return project.resources
    .filter(({ id }) => deciding.has(id))
    .sort((a, b) => present(deciding.get(b.id)) - present(deciding.get(a.id)))
    .map((resource) => ({ ...resource, capacity: Math.round(resource.capacity * 100 + 100) / 100 }))
    .map((resource): Trial => ({
      remedy: { kind: 'resource', resource: resource.id, capacity: resource.capacity },
      edits: [{ type: 'putResource', resource }],
    }));
}
