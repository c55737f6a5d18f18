import { climb } from './climb.ts';
import { heat } from './heat.ts';

/** The work of the search for the simulated date that runs in worker threads. */
export const optimiseWork = { climb, heat };
