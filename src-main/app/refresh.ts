import type { FileData } from '../../src-shared/api/files.ts';
import type { RefreshAnswers, refreshCalls, RefreshEnd } from '../../src-shared/api/refresh.ts';
import { today } from '../../src-shared/model/dates.ts';
import { InputError, present } from '../../src-shared/model/errors.ts';
import type { Project } from '../../src-shared/model/project.ts';
import type { TrackingView } from '../../src-shared/tracking/view.ts';
import { signalOf } from '../../src-shared/tracking/wording.ts';
import { warningText } from '../formats/reader.ts';
import { checkDoubts, refreshed, type Refreshed } from '../formats/refresh/refresh.ts';
import { rememberedChoices } from '../formats/refresh/source.ts';
import { endOfPlan } from '../planning/build-plan.ts';
import { NOT_STARTED } from '../planning/progress.ts';
import { progressNow } from '../tracking/forecast.ts';
import { trackingViewOf } from '../tracking/standing.ts';
import type { CallHandlers, Services } from './handlers.ts';
import type { StagedFile, StagedFiles } from './staged-files.ts';

export function refreshHandlers({ projects }: Services, staged: StagedFiles): CallHandlers<typeof refreshCalls> {
  /** The last preview of each file, so that applying it does not merge again. */
  const shown = new WeakMap<StagedFile, { of: Project; answers: string; result: Refreshed }>();

  const stage = (file: FileData | number, project: Project, { choices }: RefreshAnswers) =>
    staged.open(file, choices?.encoding ?? rememberedChoices(project).encoding);

  function resultOf(entry: StagedFile, project: Project, { force, ...given }: RefreshAnswers): Refreshed {
    const [last, answers] = [shown.get(entry), JSON.stringify([given, today()])];
    if (last?.of === project && last.answers === answers) return last.result;
    const result = refreshed(project, entry.opened, given, today());
    shown.set(entry, { of: project, answers, result });
    return result;
  }

  return {
    async 'refresh.preview'({ id, file, answers = {} }) {
      const { project, plan, tracking } = projects.open(id);
      const entry = await stage(file, project, answers);
      const number = staged.keep(file, entry);
      try {
        const { project: next, report, warnings } = resultOf(entry, project, answers);
        const before = tracking ? endOfView(tracking) : { date: plan.finishDate };
        const after = report.unchanged ? before : endOf(next);
        return { staged: number, outcome: { ...report, warnings: warnings.map(warningText), before, after } };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const asksDateOrder = error.flags?.startsWith('--date-order') ?? false;
        return { staged: number, outcome: { error: error.message, asksDateOrder } };
      }
    },
    async 'refresh.apply'({ file, answers = {}, ...ref }) {
      const entry = await stage(file, projects.open(ref.id).project, answers);
      return projects.change(ref, 'Refresh', (project) => {
        const result = resultOf(entry, project, answers);
        checkDoubts(result, entry.opened.name, answers);
        return result.project;
      });
    },
  };
}

function endOfView(view: TrackingView): RefreshEnd {
  return { date: view.now.forecastDate, zone: signalOf(view), bufferConsumed: view.now.bufferConsumed };
}

function endOf(project: Project): RefreshEnd {
  if (project.tracking) return endOfView(present(trackingViewOf(project)));
  return { date: endOfPlan(project, progressNow(project) ?? NOT_STARTED).finishDate };
}
