import type { ImportFormat } from '../../src-shared/api/files.ts';
import { today } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { networkOf } from '../../src-shared/model/network.ts';
import { isSummary } from '../../src-shared/model/outline.ts';
import { byId, DEFAULT_SETTINGS, newProject, type Project, type Task } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { Findings, listSome, type Draft, type ReadOptions, type Warning } from './reader.ts';
import { applySpread } from './spread.ts';

/** Applies the user's choices to a draft, which stays as it is, and validates the result. */
export function completeDraft(
  draft: Draft,
  format: ImportFormat,
  name: string,
  options: ReadOptions,
): { project: Project; warnings: Warning[] } {
  const project = newProject(name, today(), draft.content);
  const spread = options.spread ?? draft.spread;
  const findings = new Findings();
  if (project.tracking) {
    const moved = (options.startDate ?? project.startDate) !== project.startDate;
    if (moved || spread !== undefined || options.estimates === 'safe') {
      findings.add('The project is committed, so it keeps its own start date, estimates and deviations');
    }
    return { project, warnings: findings.warnings };
  }

  project.startDate = options.startDate ?? project.startDate;
  if (format !== 'tautline') {
    if (project.tasks.length === 0) throw new InputError('The file has no tasks.');
    reportAssumptions(project.tasks, findings);
    if (format !== 'psplib' && format !== 'patterson') raiseCapacities(project, findings);
  }
  if (options.estimates === 'safe') {
    project.tasks = project.tasks.map(fromSafeEstimate);
    findings.add('The durations were taken as safe: a 50% estimate is half of one, or one less its stated deviation');
  }
  if (spread !== undefined) project.tasks = applySpread(project, spread, options.seed ?? DEFAULT_SETTINGS.seed);
  const startWarnings = keepStarts(project, draft, options);
  validateProject(project);
  return { project, warnings: [...findings.warnings, ...startWarnings] };
}

function fromSafeEstimate(task: Task): Task {
  const { estimate: safe, uncertainty } = task;
  if (safe <= 0 || task.estimateAssumed || uncertainty.kind === 'safe') return task;
  const half = Math.ceil(safe / 2);
  if (uncertainty.kind === 'assumed') return { ...task, estimate: half, uncertainty: { kind: 'safe', minutes: safe } };
  const fits = uncertainty.kind === 'deviation' && uncertainty.minutes < safe;
  return { ...task, estimate: fits ? safe - uncertainty.minutes : half };
}

function reportAssumptions(tasks: Task[], findings: Findings): void {
  const summaries = new Set(tasks.filter((_, index) => isSummary(tasks, index)).map(({ id }) => id));
  for (const { id, estimateAssumed, assignments, links } of tasks) {
    if (estimateAssumed && !summaries.has(id)) findings.add('Tasks with no estimate were given 1 day', id);
    if (assignments.length > 0 && summaries.has(id)) findings.add('Assignments on summaries are not planned', id);
    if (
      links.some(({ task, type }) => (type[0] === 'S' && summaries.has(task)) || (type[1] === 'F' && summaries.has(id)))
    ) {
      findings.add("Links from a summary's start or to its finish bind every task under it, for tasks", id);
    }
  }
}

/** Other planners let a task ask for more than there is, and only mark it. */
function raiseCapacities(project: Project, findings: Findings): void {
  const capacities = new Map(project.resources.map(({ id, capacity }) => [id, capacity]));
  for (const { resource, units } of project.tasks.flatMap(({ assignments }) => assignments)) {
    capacities.set(resource, Math.max(units, capacities.get(resource) ?? 0));
  }
  project.resources = project.resources.map((resource) => {
    const capacity = capacities.get(resource.id) ?? 0;
    if (capacity === resource.capacity) return resource;
    findings.add(
      'Capacities were raised to what one task needs',
      `${resource.name} from ${resource.capacity} to ${capacity}`,
    );
    return { ...resource, capacity };
  });
}

/** Where no link holds a task, its date is all that says when it can start. */
function keepStarts(project: Project, { starts, content }: Draft, { taskStarts }: ReadOptions): Warning[] {
  if (!starts?.size) return [];
  if (taskStarts === 'ignore') return ["The tasks' start dates were left out."];
  // A duplicate id or a skipped level must get its own message before the network is built.
  validateProject(project);
  const { tasks, predecessors } = networkOf(project.tasks);
  const isLate = ({ id }: Task) => (starts.get(id) ?? '') > (content.startDate ?? project.startDate);
  const held = byId(tasks.filter((task, index) => predecessors[index].length === 0 && !task.notBefore && isLate(task)));
  project.tasks = project.tasks.map((task) =>
    held.has(task.id) ? { ...task, notBefore: starts.get(task.id) ?? null } : task,
  );
  const warnings: Warning[] = [];
  if (held.size > 0) {
    warnings.push({
      text: `Tasks with no predecessor start no earlier than their date in the file: ${listSome([...held.keys()])}.`,
      flags: '--task-starts ignore to plan them freely',
    });
  }
  if (tasks.some((task, index) => predecessors[index].length > 0 && starts.has(task.id))) {
    warnings.push('Tasks with predecessors are planned from their links, not from their dates in the file.');
  }
  return warnings;
}
