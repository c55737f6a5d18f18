import { calendarOf } from '../../../src-shared/model/calendar.ts';
import { conflictWords } from '../../../src-shared/model/conflicts.ts';
import type { Plan } from '../../../src-shared/model/plan.ts';
import type { Project } from '../../../src-shared/model/project.ts';
import { printNote } from './output.ts';

/** The dates that a plan cannot keep, with `late` in working days. */
export function conflictsJson(project: Project, { conflicts }: Plan) {
  const [words, { minutesPerDay }] = [conflictWords(project), calendarOf(project)];
  return conflicts.map((conflict) => ({
    ...conflict,
    ...('late' in conflict && { late: conflict.late / minutesPerDay }),
    text: words(conflict),
  }));
}

/** Prints each conflict as a warning, and returns those. */
export function warnOfConflicts(file: string, project: Project, plan: Plan, lead = ''): string[] {
  const warnings = conflictsJson(project, plan).map(({ text }) => lead + text);
  for (const warning of warnings) printNote(`warning: ${file}: ${warning}`);
  return warnings;
}
