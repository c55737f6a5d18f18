// The entry of every worker thread, with the table of all the work that runs off the main thread.
// Each thread pays for what this imports, so keep the project's schemas out of its reach.
import { riskWork } from '../risk/batches.ts';
import { optimiseWork } from '../risk/optimise/thread-work.ts';
import { searchWork } from '../solver/search/thread-work.ts';
import { serveJobs } from '../workers/protocol.ts';

serveJobs({ ...searchWork, ...riskWork, ...optimiseWork });
