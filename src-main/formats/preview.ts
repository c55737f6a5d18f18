import type { Preview, Reading } from '../../src-shared/api/files.ts';
import { calendarOf } from '../../src-shared/model/calendar.ts';
import { formatDuration, formatUncertainty } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { formatAssignments, formatLinks } from '../../src-shared/model/notation.ts';
import { isSummary } from '../../src-shared/model/outline.ts';
import { byId, deviationOf } from '../../src-shared/model/project.ts';
import { projectOf, type OpenedFile, type ReadResult } from './read-project.ts';
import { warningText, type ReadOptions } from './reader.ts';

const ROWS = 50;
const MAX_TEXT = 200;

/** What an import with these choices would give, or why it would fail. */
export function previewOf(file: OpenedFile, options: ReadOptions): Omit<Preview, 'staged'> {
  const { table, questions: asked } = file.describe?.(options) ?? {
    table: null,
    questions: file.draft(options).starts?.size ? ['taskStarts' as const] : [],
  };
  const questions = file.isLegacy ? ['encoding' as const, ...asked] : asked;
  try {
    return { format: file.format, table, questions, outcome: readingOf(projectOf(file, options)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { format: file.format, table, questions, outcome: { error: error.message } };
  }
}

function readingOf({ project, warnings }: ReadResult): Reading {
  const { tasks, resources, startDate } = project;
  const [units, known] = [calendarOf(project), byId(resources)];
  const rows = tasks.slice(0, ROWS).map((task, index) => {
    const isWork = !isSummary(tasks, index);
    const people = task.assignments.map(({ resource, units }) => ({
      name: known.get(resource)?.name ?? resource,
      units,
    }));
    return {
      id: task.id,
      name: task.name.slice(0, MAX_TEXT),
      level: task.level,
      estimate: isWork ? formatDuration(task.estimate, units) + (task.estimateAssumed ? '?' : '') : '',
      deviation:
        isWork && task.estimate > 0
          ? formatUncertainty(task.uncertainty, units) || `±${formatDuration(deviationOf(task), units)}?`
          : '',
      predecessors: formatLinks(task.links, units).slice(0, MAX_TEXT),
      resources: formatAssignments(people).slice(0, MAX_TEXT),
    };
  });
  return {
    tasks: tasks.filter((_, index) => !isSummary(tasks, index)).length,
    links: tasks.reduce((sum, { links }) => sum + links.length, 0),
    resources: resources.length,
    startDate,
    rows,
    warnings: warnings.map(warningText),
  };
}
