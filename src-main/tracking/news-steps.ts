// The news between two situations, one task at a time, for replaying.
import type { PlannedTask } from '../../src-shared/model/plan.ts';
import { byId } from '../../src-shared/model/project.ts';
import { isSame } from '../../src-shared/model/same.ts';
import { finishOver } from '../../src-shared/model/spans.ts';
import { TimeOff } from '../../src-shared/model/time-off.ts';
import { namesIn } from '../../src-shared/model/words.ts';
import { stateOf } from '../../src-shared/tracking/news.ts';
import type { BufferCause } from '../../src-shared/tracking/view.ts';
import type { Pin, Progress, Running } from '../planning/progress.ts';
import { progressOf, type Situation } from './forecast.ts';

/** What `isNews` is listed even if it has not moved the end. */
export type Label = Omit<BufferCause, 'days'> & { isNews?: boolean };
type Span = Pick<Pin, 'start' | 'finish'>;

/** Both situations have the same scope. */
export class NewsSteps {
  /** The tasks whose news may move the end, in the order of starting. */
  readonly tasks: string[] = [];
  /** With the news that has been taken so far, at the earlier date. */
  readonly progress: { pinned: Map<string, Pin>; running: Map<string, Running>; skipped: Set<string> } & Progress;
  readonly #from: Situation;
  readonly #to: Situation;
  readonly #after: Required<Progress>;
  /** Where each task that has started would lie if nothing were in its way. */
  readonly #spans = new Map<string, Span>();
  readonly #nameOf: (id: string) => string;

  /** `expected` is the forecast of the earlier situation. */
  constructor(from: Situation, to: Situation, expected: ReadonlyMap<string, PlannedTask>) {
    const [before, after] = [progressOf(from), progressOf(to)];
    [this.#from, this.#to, this.#after, this.#nameOf] = [from, to, after, namesIn(to.project.tasks)];
    this.progress = {
      ...before,
      pinned: new Map(before.pinned),
      running: new Map(before.running),
      skipped: new Set(before.skipped),
    };
    const [tasks, timeOff] = [byId(to.project.tasks), new TimeOff(to.project)];
    for (const [id, planned] of expected) {
      const [task, running] = [tasks.get(id), after.running.get(id)];
      const span =
        task && running
          ? { start: running.start, finish: finishOver(timeOff.ofTask(task), running.from, running.work) }
          : after.pinned.get(id);
      if (span) this.#spans.set(id, span);
      const stateIn = ({ pinned, running, skipped }: Required<Progress>) => [
        pinned.get(id),
        running.get(id),
        skipped.has(id),
      ];
      if (isSame(stateIn(before), stateIn(after))) continue;
      const wentOn = before.running.has(id) && planned.resumes === undefined && !this.newsOf(id);
      if (wentOn && span?.start === planned.start && span.finish === planned.finish) this.take(id);
      else this.tasks.push(id);
    }
    const placeOf = (id: string) => this.#spans.get(id) ?? expected.get(id) ?? { start: 0, finish: 0 };
    this.tasks.sort((a, b) => placeOf(a).start - placeOf(b).start || placeOf(a).finish - placeOf(b).finish);
  }

  take(id: string): void {
    const { pinned, running, skipped } = this.progress;
    const [pin, remainder] = [this.#after.pinned.get(id), this.#after.running.get(id)];
    for (const known of [pinned, running, skipped]) known.delete(id);
    if (pin) pinned.set(id, pin);
    if (remainder) running.set(id, remainder);
    if (this.#after.skipped.has(id)) skipped.add(id);
    if (this.progress.inherited?.has(id)) this.progress.inherited = this.#after.inherited;
  }

  /** What makes a task's news a cause of its own kind. A pause that goes on is one too. */
  newsOf(id: string): BufferCause['news'] {
    const [was, is] = [this.#from, this.#to].map(({ reports }) => stateOf(reports.get(id)));
    if (is === 'paused') return is;
    if (is === 'cancelled') return was === is ? undefined : is;
    return is !== 'done' && (was === 'done' || was === 'cancelled') ? 'reopened' : undefined;
  }

  /** `expected` is where the forecast had the task just before its news. */
  labelOf(id: string, expected: PlannedTask): Label {
    const news = this.newsOf(id);
    return {
      kind: 'task',
      subject: this.#nameOf(id),
      event: this.#eventOf(id, expected),
      ...(news && { news, isNews: stateOf(this.#from.reports.get(id)) !== news }),
    };
  }

  #eventOf(id: string, { start, finish }: PlannedTask): string {
    const [earlier, report] = [this.#from, this.#to].map(({ reports }) => reports.get(id));
    const [news, span] = [this.newsOf(id), this.#spans.get(id)];
    if (news)
      return `${stateOf(earlier) === news ? 'is still' : 'was'} ${news}${report?.reason ? `: ${report.reason}` : ''}`;
    if (!report || !span) return 'has not started after all';
    if (report.reportedOn !== this.#to.date) return 'has no news';
    if (stateOf(earlier) === 'paused' && !report.finished) return 'was resumed';
    const [late, longer] = [span.start - start, span.finish - span.start - (finish - start)];
    if (Math.abs(late) > Math.abs(longer)) return late > 0 ? 'started late' : 'started early';
    if (longer > 0) return report.finished ? 'took longer' : 'is taking longer';
    return report.finished ? 'finished sooner' : 'is going faster';
  }
}
