import type { WorkerControl } from '../../workers/protocol.ts';
import type { ClimbRequest } from './climb.ts';
import type { HeatRequest } from './heat.ts';

/**
 * The work of the search for the simulated date that runs in worker threads. It needs the whole model and its schemas,
 * so it is loaded on first use, and other work starts without it.
 */
export const optimiseWork = {
  climb: async (request: ClimbRequest, control: WorkerControl<never>) =>
    (await import('./climb.ts')).climb(request, control),
  heat: async (request: HeatRequest, control: WorkerControl<never>) =>
    (await import('./heat.ts')).heat(request, control),
};
