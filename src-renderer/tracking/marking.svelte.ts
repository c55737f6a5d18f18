// Marks from the grid, the inspector and Today all go through here.
import { formatDate, today } from '../../src-shared/model/dates.ts';
import { parseDuration } from '../../src-shared/model/durations.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import type { Task } from '../../src-shared/model/project.ts';
import type { Report } from '../../src-shared/model/tracking.ts';
import { counted, nameOf } from '../../src-shared/model/words.ts';
import { canMark, markReports, type Mark } from '../../src-shared/tracking/marks.ts';
import { progressListOf, reportDateOf } from '../../src-shared/tracking/news.ts';
import { call } from '../state/api.ts';
import { runCommand } from '../state/commands.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import type { MenuAction } from '../ui/menu.ts';
import { attempt, toasts } from '../ui/toasts.svelte.ts';

export const MARKS = {
  start: { label: 'Start', done: 'started', keys: 'Alt+Shift+S' },
  done: { label: 'Mark as done', done: 'done', keys: 'Alt+Shift+D' },
  pause: { label: 'Pause…', done: 'paused', keys: 'Alt+Shift+P' },
  resume: { label: 'Resume', done: 'resumed', keys: 'Alt+Shift+R' },
  reopen: { label: 'Reopen…', done: 'reopened', keys: 'Alt+Shift+O' },
  cancel: { label: 'Cancel task…', done: 'cancelled', keys: 'Alt+Shift+X' },
  unstart: { label: 'Mark as not started', done: 'not started', keys: 'Alt+Shift+N' },
};
export type MarkKind = keyof typeof MARKS;

export interface Marked {
  task: Task;
  news?: Report;
}

export interface MarkQuestion {
  open: OpenProject;
  kind: 'pause' | 'reopen' | 'cancel';
  marked: Marked[];
}

class Marking {
  /** A mark that waits for its reason. */
  question = $state.raw<MarkQuestion | null>(null);

  /** One step of undo. */
  async record(open: OpenProject, marked: Marked[], mark: Mark): Promise<void> {
    const ids = marked.map(({ task }) => task.id);
    const subject = marked.length === 1 ? `“${nameOf(marked[0].task).slice(0, 80)}”` : counted(ids.length, 'task');
    const label = mark.kind === 'left' ? `What is left of ${subject}` : `Mark ${subject} as ${MARKS[mark.kind].done}`;
    const staleCount = () => progressListOf(open.snapshot.project).filter(({ stale }) => stale).length;
    let before = Infinity;
    await open.change((ref) => {
      const reports = markReports(open.snapshot.project, ids, mark, today());
      if (reports.length === 0) return open.snapshot;
      before = staleCount();
      return call('tracking.report', { ...ref, label, reports });
    });
    const stale = staleCount();
    if (stale <= before) return;
    const date = formatDate(reportDateOf(open.snapshot.project, today()), 'short');
    toasts.show(
      `This began the update of ${date}. ${counted(stale, 'other running task')} ${stale === 1 ? 'has' : 'have'} no news in it, and will count as not having moved.`,
      { label: 'Update…', run: () => runCommand('update') },
    );
  }

  /** Marks those of the tasks that can take the mark, after asking for anything that it needs. */
  async choose(open: OpenProject, all: Marked[], kind: MarkKind): Promise<void> {
    const marked = all.filter(({ task, news }) => canMark(kind, task, news));
    if (marked.length === 0) toasts.show(`No selected task can be marked as ${MARKS[kind].done}.`);
    else if (kind === 'pause' || kind === 'reopen' || kind === 'cancel') this.question = { open, kind, marked };
    else await this.record(open, marked, { kind });
  }

  /** Takes a duration, or 0 or "done". Throws at once for other text. */
  typeLeft(open: OpenProject, marked: Marked, text: string): Promise<void> {
    const remaining = /^done$/i.test(text.trim()) ? 0 : parseDuration(text, open.calendar);
    if (remaining === 0) return this.record(open, [marked], { kind: 'done' });
    if (!canMark('left', marked.task, marked.news))
      throw new InputError('A milestone takes no time. Type 0 once it is reached.');
    return this.record(open, [marked], { kind: 'left', remaining });
  }

  /** The marks that any of the tasks can take. */
  actions(open: OpenProject, marked: Marked[]): (MenuAction & { kind: MarkKind })[] {
    return (Object.keys(MARKS) as MarkKind[])
      .filter((kind) => marked.some(({ task, news }) => canMark(kind, task, news)))
      .map((kind) => ({ kind, label: MARKS[kind].label, run: () => attempt(() => this.choose(open, marked, kind)) }));
  }
}

export const marking = new Marking();
