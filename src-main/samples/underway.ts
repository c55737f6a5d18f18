import { calendarOf } from '../../src-shared/model/calendar.ts';
import { addDays, toDayNumber, weekdayOf, type PlainDate } from '../../src-shared/model/dates.ts';
import { applyEdits, type Edit } from '../../src-shared/model/edits.ts';
import { newTask, type Project } from '../../src-shared/model/project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { staffed } from '../planning/staffing.ts';
import { commit } from '../tracking/commit.ts';
import type { TrackedProject } from '../tracking/forecast.ts';
import { recordStatus } from '../tracking/updates.ts';
import { softwareDraft } from './software.ts';

const DAY = 480;
const WEEKS = 7;
const BUFFER_DAYS = 14;

/** How many days more, or fewer, than its estimate a task really takes. */
const SURPRISES: Record<string, number> = { 2: 1, 7: 1, 11: 2, 15: 2, 16: 2, 17: 1, 18: 4, 23: -1, 24: 1, 30: -1 };

/** Someone who is asked for a remainder owns up to an overrun only as the estimate runs out. */
const admitted = (left: number, estimate: number, worked: number) =>
  Math.min(left, Math.max(estimate - worked, Math.ceil(left / DAY / 2) * DAY));

/** The software sample, halfway through: its weekly updates end on the Friday before `today`. */
export async function underwaySample(today: PlainDate): Promise<Project> {
  const start = addDays(today, -((weekdayOf(toDayNumber(today)) + 2) % 7) - 5 - 7 * (WEEKS - 1));
  // It starts on a Monday and has no holidays, so its history is the same on any day.
  const draft = { ...staffed(await softwareDraft(start)).project, name: 'Release under way' };
  let project = commit(draft, addDays(start, -3), BUFFER_DAYS * DAY);
  for (let week = 1; week <= WEEKS; week++) {
    if (week === 5) project = { ...applyEdits(project, addedScope(project)), tracking: project.tracking };
    project = reportWeek(project, addDays(start, 7 * week - 3), week === WEEKS);
  }
  return project;
}

function addedScope({ tasks }: Project): Edit[] {
  const link = (task: string) => ({ task, type: 'FS' as const, lag: 0 });
  const added = newTask('42', 3 * DAY, {
    name: 'Add a waiting list',
    level: 1,
    links: [link('25')],
    assignments: [{ resource: 'Leo', units: 1 }],
    notes: 'The pilot clinics asked for this after the commit.',
  });
  const links = [...(tasks.find(({ id }) => id === '28')?.links ?? []), link('42')];
  return [
    { type: 'insertTasks', before: '28', tasks: [added] },
    { type: 'updateTasks', changes: [{ id: '28', links }] },
  ];
}

function reportWeek(project: TrackedProject, date: PlainDate, oneIsSilent: boolean): TrackedProject {
  const calendar = calendarOf(project);
  const now = calendar.endOf(date);
  const tasks = project.tasks.map((task) => ({ ...task, estimate: task.estimate + (SURPRISES[task.id] ?? 0) * DAY }));
  const estimates = new Map(project.tasks.map(({ id, estimate }) => [id, estimate]));
  const actual = buildPlan({ ...project, tasks }).tasks.filter(
    ({ start, finish }) => (start < now || finish === now) && finish > now - 5 * DAY,
  );
  const silent = oneIsSilent
    ? actual.find(({ start, finish, float }) => start < now - 5 * DAY && finish > now && float > 0)
    : undefined;
  const reports = actual
    .filter((planned) => planned !== silent)
    .map(({ id, start, finish }) => ({
      task: id,
      started: finish > start ? calendar.startDate(start) : null,
      finished: finish <= now ? calendar.finishDate(finish) : null,
      remaining: finish <= now ? 0 : admitted(finish - now, estimates.get(id) ?? 0, now - start),
    }));
  return recordStatus(project, { date, reports }, 'replace');
}
