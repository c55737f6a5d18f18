import { NO_SPANS, workIn } from '../../../src-shared/model/spans.ts';
import { afterWait } from '../../solver/problem/elapsed.ts';
import type { Model } from '../model.ts';

const EPSILON = 1e-6;

/** Whether a task's span in a run cannot hold its work, or its wait in calendar days. */
export function isTooShort(model: Model, task: number, start: number, finish: number, work: number): boolean {
  const { elapsed, leaves, leaveOf } = model;
  if (elapsed?.length[task]) return finish < afterWait(elapsed.clock, start, work, true) - EPSILON;
  return workIn(leaves[leaveOf[task]] ?? NO_SPANS, start, finish) < work - EPSILON;
}
