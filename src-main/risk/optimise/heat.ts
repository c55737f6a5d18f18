import { clock, isSpent } from '../../solver/search/stopping.ts';
import type { WorkerControl } from '../../workers/protocol.ts';
import { runOf } from '../batches.ts';
import { drawWork } from '../draws.ts';
import { Candidates, type Candidate, type Subject } from './candidates.ts';

export interface HeatRequest {
  subject: Subject;
  field: Candidate[];
  /** The runs of the picking stream to play, unless the time is up first. */
  first: number;
  count: number;
  seconds: number;
}

/** Each candidate's ends, in working minutes. However soon it stops, all of them have played the same runs. */
export function heat(
  { subject, field, first, count, seconds }: HeatRequest,
  control: WorkerControl<never>,
): number[][] {
  const began = clock();
  const candidates = new Candidates(subject);
  const runners = field.map((candidate) => {
    const model = candidates.model(candidate);
    return { model, played: runOf(model), ends: [] as number[] };
  });
  const work = new Float64Array(candidates.compiled.problem.size);
  for (let run = 0; !isSpent({ schedules: count, seconds }, run, began) && !control.isStopped(); run++) {
    for (const { model, played, ends } of runners) {
      drawWork(model, 'picking', first + run, work);
      ends.push(Math.min(model.horizon, played.run(work)) * model.tick);
    }
  }
  return runners.map(({ ends }) => ends);
}
