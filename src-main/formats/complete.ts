import type { ImportFormat } from '../../src-shared/api/files.ts';
import { today } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { isSummary } from '../../src-shared/model/outline.ts';
import { DEFAULT_SETTINGS, newProject, type Project, type Task } from '../../src-shared/model/project.ts';
import { validateProject } from '../../src-shared/model/validate.ts';
import { placeOnDates } from './file-dates.ts';
import { hasProgress, ignoredProgress, withFileProgress } from './progress.ts';
import { Findings, type Draft, type ReadOptions, type Warning } from './reader.ts';
import { applySpread } from './spread.ts';
import { withTeam } from './team.ts';

/** Applies the user's choices to a draft, which stays as it is, and validates the result. */
export function completeDraft(
  draft: Draft,
  format: ImportFormat,
  name: string,
  options: ReadOptions,
): { project: Project; warnings: Warning[]; moved?: Map<string, string> } {
  let project = newProject(name, today(), draft.content);
  const spread = options.spread ?? draft.spread;
  const findings = new Findings();
  if (project.tracking) {
    const moved = (options.startDate ?? project.startDate) !== project.startDate;
    if (moved || spread !== undefined || options.estimates === 'safe') {
      findings.add('The project is committed, so it keeps its own start date, estimates and deviations');
    }
    if (!options.team) return { project, warnings: findings.warnings };
    const staffed = withTeam(project, options);
    validateProject(staffed.project);
    return { project: staffed.project, warnings: [...findings.warnings, ...staffed.warnings] };
  }

  const keepsProgress = options.progress === 'keep' && !options.into && hasProgress(draft);
  // With progress, the start is where the rest begins, and the file's dates are checked from its own.
  project.startDate = (keepsProgress ? draft.content.startDate : undefined) ?? options.startDate ?? project.startDate;
  if (format !== 'tautline') {
    if (project.tasks.length === 0) throw new InputError('The file has no tasks.');
    reportAssumptions(project.tasks, findings);
    if (format !== 'psplib' && format !== 'patterson') raiseCapacities(project, findings);
  }
  const staffed = withTeam(project, options);
  project = staffed.project;
  // The file's dates go with its own durations, so they are compared before any is halved.
  const { tasks, warnings, moved } = placeOnDates(project, keepsProgress ? withoutPast(draft) : draft, options);
  project.tasks = tasks;
  if (options.estimates === 'safe') {
    project.tasks = project.tasks.map(fromSafeEstimate);
    findings.add('The durations were taken as safe: a 50% estimate is half of one, or one less its stated deviation');
  }
  if (spread !== undefined) project.tasks = applySpread(project, spread, options.seed ?? DEFAULT_SETTINGS.seed);
  validateProject(project);
  if (keepsProgress) project = withFileProgress(project, draft, options.startDate, findings);
  const ofProgress = keepsProgress ? (draft.progress?.warnings ?? []) : ignoredProgress(draft);
  return { project, warnings: [...ofProgress, ...findings.warnings, ...staffed.warnings, ...warnings], moved };
}

/** A task that has begun stands at its actual dates, so it has not moved. */
function withoutPast(draft: Draft): Draft {
  const isAhead = ([id]: [string, unknown]) => (draft.progress?.states.get(id) ?? 'waiting') === 'waiting';
  return { ...draft, dates: new Map(draft.dates?.entries().filter(isAhead)) };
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
  for (const { resource, units, open } of project.tasks.flatMap(({ assignments }) => assignments)) {
    if (open) continue;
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
