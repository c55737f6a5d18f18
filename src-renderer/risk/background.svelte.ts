import type { JobOutput, JobProgress } from '../../src-shared/api/index.ts';
import type { rescueJobs } from '../../src-shared/api/rescue.ts';
import type { riskJobs } from '../../src-shared/api/risk.ts';
import { messageOf } from '../../src-shared/model/errors.ts';
import { startJob, type RunningJob } from '../state/api.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';

interface Options {
  /** It runs only while this holds. */
  when?: () => boolean;
  /** Nobody asked for it, so even its first job waits for a pause. */
  patient?: boolean;
  /** What it is asked, beside the project. A change starts a running job again. */
  input?: () => object;
}

/** How long the user must pause. A larger project takes longer to prepare, so it waits for a surer one. */
const pauseMs = (tasks: number) => 400 + Math.min(2000, tasks / 6);

/**
 * Keeps a simulation's answer up to date: an edit stops the job, and a pause starts another. The last answer stays
 * meanwhile. Made while a component starts.
 */
export class Background<Name extends keyof typeof riskJobs | keyof typeof rescueJobs> {
  readonly #open: OpenProject;
  /** May be of an earlier revision. */
  last = $state.raw<JobOutput<Name> | null>(null);
  /** Of the job that is running. */
  progress = $state.raw<JobProgress<Name> | null>(null);
  #failure = $state.raw<{ revision: number; message: string } | null>(null);
  #hasRun = false;
  #job: RunningJob<JobOutput<Name>> | null = null;

  /** Null while an edit is on its way. */
  readonly #revision = $derived.by(() => (this.#open.saving ? null : this.#open.snapshot.revision));
  /** The answer for the project as it is now. */
  readonly current = $derived.by(() => (this.last?.revision === this.#revision ? this.last : null));
  readonly error = $derived.by(() => (this.#failure?.revision === this.#revision ? this.#failure.message : ''));

  constructor(open: OpenProject, name: Name, { when = () => true, patient = false, input }: Options = {}) {
    this.#open = open;
    const tasks = $derived(open.snapshot.plan.tasks.length);
    const due = $derived(tasks > 0 && when() && !this.current && !this.error ? this.#revision : null);
    $effect(() => {
      const revision = due;
      if (revision === null) return;
      const asked = { ...input?.(), id: open.id };
      let wanted = true;
      let stop = () => clearTimeout(timer);
      const start = () => {
        this.#hasRun = true;
        const job = startJob(name, asked as never, (progress) => wanted && (this.progress = progress));
        this.#job = job;
        stop = job.stop;
        job.result.then(
          (answer) => wanted && (this.last = answer),
          (error) => wanted && (this.#failure = { revision, message: messageOf(error) }),
        );
      };
      const timer = setTimeout(start, patient || this.#hasRun ? pauseMs(tasks) : 0);
      return () => {
        wanted = false;
        this.progress = null;
        stop();
      };
    });
  }

  /** For a job that answers with what it has. */
  finishEarly(): void {
    this.#job?.stop();
  }

  retry(): void {
    this.#failure = null;
    if (this.current) this.last = null;
  }
}
