import type { Row, TrackedState } from '../../src-shared/chart/rows.ts';
import { formatDate } from '../../src-shared/model/dates.ts';
import { formatDays, type TimeUnits } from '../../src-shared/model/durations.ts';
import { isTooSmall, type PlannedTask, type StartCause } from '../../src-shared/model/plan.ts';
import type { Resource } from '../../src-shared/model/project.ts';
import { capitalised, interruptionWords, leftWords } from '../../src-shared/tracking/wording.ts';

/** A sentence in which a task can be a link. */
export type Sentence = (string | { task: string })[];

interface Context {
  units: TimeUnits;
  resources: Map<string, Resource>;
}

export function whyItStarts({ task }: Row, planned: PlannedTask, { units, resources }: Context): Sentence {
  const nameOf = (id: string) => resources.get(id)?.name ?? id;
  const leave = planned.waitsForLeave
    ? [` Then it waits for ${nameOf(planned.waitsForLeave)} to come back from leave.`]
    : [];
  const reason = (cause: StartCause): Sentence => {
    switch (cause.kind) {
      case 'projectStart':
        return ['Nothing comes before it, so it is ready when the project starts.'];
      case 'date':
        return [
          task.notBefore
            ? `It may not start before ${formatDate(task.notBefore, 'long')}.`
            : 'A summary above it has a “Not before” date.',
        ];
      case 'event':
        return ['It is an event, and stays on its date.'];
      case 'reported':
        return ['That is when it was reported to have started.'];
      case 'paused':
        return ['Its pause lasts until then. One with no date is taken to last a week from the last update.'];
      case 'statusDate':
        return ['It is ready, and had not started by the last update.'];
      case 'lateStart':
        return ['The classic plan starts it as late as its feeding buffer allows.'];
      case 'resource':
        return [`${nameOf(cause.resource)} is busy with `, { task: cause.task }, ' until then.'];
      case 'link': {
        const [theirs, ours] = [...cause.type].map((end) => (end === 'F' ? 'finish' : 'start'));
        const when =
          cause.lag === 0 ? '' : `${formatDays(Math.abs(cause.lag), units)} ${cause.lag > 0 ? 'after' : 'before'} `;
        return [
          `It cannot ${ours} until ${when}`,
          { task: cause.task },
          theirs === 'finish' ? ' finishes.' : ' starts.',
        ];
      }
    }
  };
  return [...reason(planned.cause), ...leave];
}

export function howItStands(
  { span }: Row,
  { news, baseline }: TrackedState,
  { units }: Context,
  committed: boolean,
): Sentence {
  const words = news && capitalised(interruptionWords(news));
  const state = !news
    ? 'Not started.'
    : news.finished
      ? `${words || 'Done'}.`
      : `${words || 'Running'}: ${leftWords(news, units)} as of ${formatDate(news.reportedOn, 'short')}.`;
  if (!committed || news?.state === 'cancelled') return [state];
  if (!baseline) return [state, ' It was added after the commit.'];
  const asCommitted = span?.finishDate === baseline.finishDate;
  return [
    state,
    asCommitted
      ? ' Its end is as committed.'
      : ` It was committed to end on ${formatDate(baseline.finishDate, 'long')}.`,
  ];
}

export function howFarItCanSlip(
  { onChain, feeding }: Row,
  { float, freeFloat }: PlannedTask,
  { units }: Context,
): Sentence {
  if (onChain) return ['It is on the critical chain: any delay moves the end, and comes out of the project buffer.'];
  const days = (minutes: number) => formatDays(minutes, units);
  const sentence: Sentence = [
    float === 0
      ? 'Not at all: any delay holds up the critical chain or the end.'
      : `${days(float)} before it holds up the critical chain or the end.`,
  ];
  if (freeFloat < float)
    sentence.push(
      freeFloat === 0 ? ' Any delay moves the task after it.' : ` After ${days(freeFloat)} it moves another task.`,
    );
  if (feeding) {
    const size = isTooSmall(feeding)
      ? `is too small: the work before it calls for ${days(feeding.needed)}`
      : `covers the ${days(feeding.needed)} that the work before it calls for`;
    sentence.push(
      ' Its feeding buffer into ',
      feeding.feeds === null ? 'the end' : { task: feeding.feeds },
      ` ${size}.`,
    );
  }
  return sentence;
}
