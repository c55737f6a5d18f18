import type { Snapshot } from '../../src-shared/api/projects.ts';
import type { PortfolioEntry, trackingCalls } from '../../src-shared/api/tracking.ts';
import { formatDate, today } from '../../src-shared/model/dates.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { currentBaseline } from '../../src-shared/model/tracking.ts';
import { isFinished } from '../../src-shared/tracking/view.ts';
import { readUpdates } from '../formats/updates-file.ts';
import { bufferCauses } from '../tracking/causes.ts';
import { commit } from '../tracking/commit.ts';
import { isTracked, type TrackedProject } from '../tracking/forecast.ts';
import { recordStatus, recordUpdates, removeStatus } from '../tracking/updates.ts';
import type { CallHandlers, Services } from './handlers.ts';

export function trackingHandlers({ workspace, projects }: Services): CallHandlers<typeof trackingCalls> {
  /** Working out a long history takes a while, and most projects have not changed since the last look. */
  const entries = new Map<number, { revision: number; entry: PortfolioEntry | null }>();
  const entryOf = (id: number) => {
    const revision = workspace.revisionOf(id);
    if (entries.get(id)?.revision !== revision) entries.set(id, { revision, entry: portfolioEntry(projects.open(id)) });
    return entries.get(id)?.entry ?? [];
  };

  return {
    'tracking.commit': ({ buffer, ...ref }) =>
      projects.change(ref, 'Commit', (project, plan) =>
        commit(project, today(), buffer ?? (project.tracking ? undefined : plan.projectBuffer)),
      ),
    'tracking.update': ({ date, reports, ...ref }) =>
      projects.change(ref, `Update of ${formatDate(date, 'short')}`, (project) =>
        recordStatus(tracked(project), { date, reports }, 'replace'),
      ),
    'tracking.removeUpdate': ({ date, ...ref }) =>
      projects.change(ref, 'Delete update', (project) => removeStatus(tracked(project), date)),
    async 'tracking.importUpdates'({ file, dateOrder, ...ref }) {
      const updates = await readUpdates(
        { name: file.name, bytes: Buffer.from(file.base64, 'base64') },
        projects.open(ref.id).project,
        { dateOrder },
      );
      return projects.change(ref, 'Import updates', (project) => recordUpdates(tracked(project), updates));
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
    trail: view.history.filter(({ baseline }) => baseline === view.now.baseline),
    zones: project.tracking.zones,
    driver: project.tasks.find((task) => task.id === driver)?.name ?? null,
  };
}

/** The zone first, then how far the point stands above the project's own red line. */
function severity({ now: { zone, chainComplete, bufferConsumed }, zones: { red } }: PortfolioEntry): number {
  const above = bufferConsumed - red[0] - ((red[1] - red[0]) * chainComplete) / 100;
  return ['green', 'yellow', 'red'].indexOf(zone) + Math.atan(above / 100) / Math.PI;
}
