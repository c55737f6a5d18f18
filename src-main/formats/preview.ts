import type { Preview, PreviewRow, Question, Reading } from '../../src-shared/api/files.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { formatDuration, formatLength, formatUncertainty } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { formatLinks } from '../../src-shared/model/notation.ts';
import { formatAssignments, needsOf } from '../../src-shared/model/people-notation.ts';
import { branchEnd, isSummary } from '../../src-shared/model/outline.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import { datesOf, type Plan } from '../../src-shared/model/plan.ts';
import { byId, deviationOf } from '../../src-shared/model/project.ts';
import { lastReports, statusesOf } from '../../src-shared/tracking/news.ts';
import { hasProgress } from './progress.ts';
import { projectOf, type OpenedFile, type ReadResult } from './read-project.ts';
import { warningText, type ReadOptions, type Warning } from './reader.ts';

const ROWS = 200;
const MAX_TEXT = 200;
/** These are asked only where something was guessed, or has been chosen. */
const ON_DOUBT = ['unit', 'outline', 'names'] as const;

/** What an import with these choices would give, or why it would fail. `planOf` plans it as the import would. */
export async function previewOf(
  file: OpenedFile,
  options: ReadOptions,
  planOf: (read: ReadResult) => Plan | Promise<Plan>,
): Promise<Omit<Preview, 'staged'>> {
  const { table, questions: asked } = file.describe?.(options) ?? {
    table: null,
    questions: file.draft(options).starts?.size ? ['taskStarts' as const] : [],
  };
  let outcome: Preview['outcome'];
  // Its cells may be what the reading failed on, so the way back stays open.
  let asksProgress = options.progress === 'keep' && table !== null;
  try {
    const read = projectOf(file, options);
    asksProgress = !options.into && hasProgress(read.draft);
    outcome = readingOf(read, await planOf(read));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome = { error: error.message };
  }
  const guesses = 'error' in outcome ? [] : outcome.guesses;
  const doubts = ON_DOUBT.filter((choice) => options[choice] ?? guesses.some(({ about }) => about === choice));
  const questions = new Set<Question>([...(file.isLegacy ? ['encoding' as const] : []), ...asked, ...doubts]);
  if (asksProgress) questions.add('progress');
  return { format: file.format, table, questions: [...questions], outcome };
}

function readingOf({ project, warnings, moved, outside }: ReadResult, plan: Plan): Reading {
  const { tasks, resources, startDate } = project;
  const [units, team, planned] = [calendarOf(project), teamOf(project), byId(plan.tasks)];
  const chain = new Set(plan.criticalChain);
  const reports = lastReports(statusesOf(project));
  const progressOf = (id: string) => {
    const report = reports.get(id);
    if (report?.finished) return report.state ? 'Cancelled' : 'Done';
    return report && `${formatDuration(report.remaining, units)} left`;
  };
  const rows = tasks.slice(0, ROWS).map((task, index): PreviewRow => {
    const isWork = !isSummary(tasks, index);
    const dates = tasks
      .slice(index, branchEnd(tasks, index))
      .flatMap(({ id }) => planned.get(id) ?? [])
      .flatMap((span) => Object.values(datesOf(span, units)))
      .sort();
    const links = [formatLinks(task.links, units), ...(outside?.get(task.id) ?? [])];
    return {
      id: task.id,
      name: task.name.slice(0, MAX_TEXT),
      level: task.level,
      estimate: isWork ? formatLength(task.estimate, task.elapsed, units) + (task.estimateAssumed ? '?' : '') : '',
      deviation:
        isWork && task.estimate > 0
          ? formatUncertainty(task.uncertainty, units) || `±${formatDuration(deviationOf(task), units)}?`
          : '',
      predecessors: links.filter(Boolean).join(', ').slice(0, MAX_TEXT),
      resources: formatAssignments(needsOf(task.assignments, team)).slice(0, MAX_TEXT),
      start: dates[0],
      finish: dates[dates.length - 1],
      critical: chain.has(task.id),
      progress: progressOf(task.id),
      moved: moved?.get(task.id),
    };
  });
  const aboutOf = (warning: Warning) => (typeof warning === 'string' ? undefined : warning.about);
  return {
    tasks: plan.tasks.length,
    links: tasks.reduce((sum, { links }) => sum + links.length, 0),
    resources: resources.length,
    startDate,
    finishDate: plan.finishDate,
    promiseDate: plan.promiseDate,
    rows,
    guesses: warnings.flatMap((warning) => {
      const about = aboutOf(warning);
      return about ? { about, text: warningText(warning) } : [];
    }),
    warnings: warnings.filter((warning) => !aboutOf(warning)).map(warningText),
  };
}
