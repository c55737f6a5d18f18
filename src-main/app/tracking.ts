import type { Snapshot } from '../../src-shared/api/projects.ts';
import type { PortfolioEntry, trackingCalls } from '../../src-shared/api/tracking.ts';
import { formatDate, today } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { currentBaseline } from '../../src-shared/model/tracking.ts';
import { reportDateOf } from '../../src-shared/tracking/news.ts';
import { isFinished } from '../../src-shared/tracking/view.ts';
import { warningText } from '../formats/reader.ts';
import { readUpdates } from '../formats/updates-file.ts';
import { bufferCauses } from '../tracking/causes.ts';
import { commit } from '../tracking/commit.ts';
import { isTracked, progressNow, type TrackedProject } from '../tracking/forecast.ts';
import { recordStatus, recordUpdates, removeStatus } from '../tracking/updates.ts';
import type { CallHandlers, Services } from './handlers.ts';
import { promisedPlan } from './planner.ts';

export function trackingHandlers({ workspace, projects }: Services): CallHandlers<typeof trackingCalls> {
  /** Most projects have not changed since the last look. */
  const entries = new Map<number, { asOf: string; entry: PortfolioEntry | null }>();
  const entryOf = (id: number) => {
    const asOf = `${workspace.revisionOf(id)} ${today()}`;
    if (entries.get(id)?.asOf !== asOf) entries.set(id, { asOf, entry: portfolioEntry(projects.open(id)) });
    return entries.get(id)?.entry ?? [];
  };

  return {
    'tracking.edit': ({ label, edits, ...ref }) => projects.editForecast(ref, label, edits),
    async 'tracking.commit'({ buffer, ...ref }) {
      const { project } = projects.open(ref.id);
      // An edit during the simulation makes the commit a conflict, so the buffer is always this revision's.
      buffer ??= (await promisedPlan(project, { progress: progressNow(project) })).plan.projectBuffer;
      return projects.change(ref, 'Commit', (project) => commit(project, today(), buffer));
    },
    'tracking.update': ({ id, revision, ...update }) =>
      projects.change({ id, revision }, `Update of ${formatDate(update.date, 'short')}`, (project) =>
        recordStatus(project, update, 'replace', today()),
      ),
    'tracking.report': ({ label, reports, ...ref }) =>
      projects.change(ref, label, (project) => {
        const update = { date: reportDateOf(project, today()), reports, minutesPerDay: project.calendar.minutesPerDay };
        return recordStatus(project, update, 'merge', today());
      }),
    'tracking.removeUpdate': ({ date, ...ref }) =>
      projects.change(ref, 'Delete update', (project) => removeStatus(project, date)),
    async 'tracking.importUpdates'({ file, dateOrder, ...ref }) {
      const warnings: string[] = [];
      const updates = await readUpdates(
        { name: file.name, bytes: Buffer.from(file.base64, 'base64') },
        projects.open(ref.id).project,
        { dateOrder, warn: (warning) => warnings.push(warningText(warning)) },
      );
      return {
        ...projects.change(ref, 'Import updates', (project) => recordUpdates(project, updates, today())),
        warnings,
      };
    },
    'tracking.setZones'({ zones, ...ref }) {
      if (zones.red.some((level, end) => level < zones.yellow[end]))
        throw new InputError('Red cannot begin below yellow.');
      return projects.change(ref, 'Change zones', (project) => ({
        ...project,
        tracking: { ...tracked(project).tracking, zones },
      }));
    },
    'tracking.causes'({ id, date }) {
      const project = tracked(projects.open(id).project);
      const status = project.tracking.statuses.findIndex((each) => each.date === date);
      if (date && status < 0) throw new InputError(`There is no status of ${date}.`, { kind: 'missing' });
      return bufferCauses(project, date ? status : 'now');
    },
    'tracking.portfolio': () =>
      workspace
        .committedProjects()
        .flatMap(entryOf)
        .sort((a, b) => Number(a.finished) - Number(b.finished) || severity(b) - severity(a)),
  };
}

function tracked(project: Project): TrackedProject {
  if (!isTracked(project)) throw new InputError('Commit the plan before you track it.');
  return project;
}

function portfolioEntry({ id, project, tracking: view }: Snapshot): PortfolioEntry | null {
  if (!view || !project.tracking) return null;
  const done = new Set(view.progress.filter(({ finished }) => finished).map(({ task }) => task));
  const driver = view.forecast.criticalChain.find((task) => !done.has(task));
  return {
    id,
    name: project.name,
    statusDate: view.statusDate,
    promiseDate: currentBaseline(project.tracking).promiseDate,
    finished: isFinished(view),
    now: view.now,
    outOfDate: view.outOfDate,
    datesAtRisk: view.datesAtRisk,
    trail: view.history.filter(({ baseline }) => baseline === view.now.baseline),
    zones: project.tracking.zones,
    driver: project.tasks.find((task) => task.id === driver)?.name ?? null,
  };
}

/**
 * The zone first, with a date at risk between yellow and red, then how far the point stands above the project's own red
 * line. Old news counts as no progress since.
 */
function severity({ now, outOfDate, datesAtRisk, zones: { red } }: PortfolioEntry): number {
  const { zone, chainComplete, bufferConsumed } = outOfDate?.idle ?? now;
  const above = bufferConsumed - red[0] - ((red[1] - red[0]) * chainComplete) / 100;
  const rank = Math.max({ green: 0, yellow: 1, red: 3 }[zone], datesAtRisk > 0 ? 2 : 0);
  return rank + Math.atan(above / 100) / Math.PI;
}
