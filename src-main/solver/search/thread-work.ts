import { annealingSearch } from './annealing/search.ts';
import { memeticSearch } from './memetic.ts';
import { paperSearch } from './paper/search.ts';

/** The solver's work that can run in worker threads. */
export const searchWork = { paperSearch, memeticSearch, annealingSearch };
