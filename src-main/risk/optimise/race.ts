import { runsIn } from '../../../src-shared/risk/distribution.ts';
import { clock } from '../../solver/search/stopping.ts';
import { workersFor } from '../../workers/workers.ts';
import type { Candidate, Subject } from './candidates.ts';
import type { optimiseWork } from './thread-work.ts';

export const workers = workersFor<typeof optimiseWork>();

/** With its plan's figures, in working minutes. */
export interface Entrant extends Candidate {
  lateness: number;
  makespan: number;
}

/** Fewer runs than this say less than the order that the entrants came in. */
export const LEAST_RUNS = 16;
const MOST_RUNS = 4000;
/** Each heat plays runs of its own, so that an early leader's luck does not carry over. */
const RUNS_APART = 2 ** 16;
/** The project's own plan wins unless another is earlier by this share, so that noise does not reshuffle it. */
const MARGIN = 0.002;

/**
 * The mean end of the runs about a percentile. The one run at it varies by chance as much as a better list moves it, so
 * the fewer the runs, the wider the band. It stays clear of the extremes, where one wild run would decide.
 */
export function endAbout(ends: ArrayLike<number>, share: number, reach = 4 / Math.sqrt(ends.length)): number {
  const [from, to] = [Math.max(share / 4, share - reach), Math.min(1 - (1 - share) / 4, share + reach)];
  const about = Float64Array.from(ends)
    .sort()
    .subarray(runsIn(from, ends.length) - 1, runsIn(to, ends.length));
  return about.reduce((sum, end) => sum + end, 0) / about.length;
}

/** Ranks entrants by real runs on the same draws: the least late first, and then the earliest at the project's confidence. */
export class Races {
  /** The leader's end in the last race, and how much earlier that was than the project's own plan's. */
  best = NaN;
  gain = 0;
  readonly #subject: Subject;
  readonly #own?: Entrant;
  readonly #threads: number;
  readonly #signal?: AbortSignal;
  #heats = 0;

  constructor(subject: Subject, own: Entrant | undefined, threads: number, signal?: AbortSignal) {
    this.#subject = subject;
    this.#own = own;
    this.#threads = threads;
    this.#signal = signal;
  }

  /** All play half of the `runs`, and the best third go on for the rest. `until` is a time on the shared clock. */
  async rank(entrants: Entrant[], runs: number, until: number): Promise<Entrant[]> {
    const own = this.#own;
    const all = own && !entrants.includes(own) ? [...entrants, own] : entrants;
    const least = Math.min(...all.map(({ lateness }) => lateness));
    let ranked = all.filter(({ lateness }) => lateness === least);
    let field = own && !ranked.includes(own) ? [...ranked, own] : ranked;
    const ends = new Map(field.map((entrant) => [entrant, [] as number[]]));
    for (let heats = field.length > 2 ? 2 : 1, share = runs / heats; heats > 0 && field.length > 1; heats--) {
      const count = Math.max(LEAST_RUNS, Math.min(MOST_RUNS, Math.round(share / field.length)));
      const played = await this.#heat(field, count, (until - clock()) / 1000 / heats);
      field.forEach((entrant, at) => ends.set(entrant, [...(ends.get(entrant) ?? []), ...played[at]]));
      if ((ends.get(field[0])?.length ?? 0) < LEAST_RUNS) continue;
      const { confidence } = this.#subject.project.settings;
      const dates = new Map(
        field.map((each) => [each, Math.max(each.makespan, endAbout(ends.get(each) ?? [], confidence))]),
      );
      const scoreOf = (entrant: Entrant) => (dates.get(entrant) ?? NaN) * (entrant === own ? 1 - MARGIN : 1);
      const placed = ranked.filter((each) => dates.has(each)).sort((a, b) => scoreOf(a) - scoreOf(b));
      ranked = [...placed, ...ranked.filter((each) => !dates.has(each))];
      this.best = dates.get(ranked[0]) ?? NaN;
      if (own && dates.has(own)) this.gain = (dates.get(own) ?? NaN) - this.best;
      field = placed.slice(0, Math.max(2, Math.ceil(placed.length / 3)));
    }
    return ranked;
  }

  async #heat(field: Candidate[], count: number, seconds: number): Promise<number[][]> {
    if (seconds <= 0 || this.#signal?.aborted) return field.map(() => []);
    const first = this.#heats++ * RUNS_APART;
    const parts = Math.min(this.#threads, Math.ceil(count / LEAST_RUNS));
    const edge = (part: number) => Math.floor((count * part) / parts);
    const played = await Promise.all(
      Array.from({ length: parts }, (_, part) => {
        const runs = { first: first + edge(part), count: edge(part + 1) - edge(part) };
        return workers.run('heat', { subject: this.#subject, field, ...runs, seconds }, { signal: this.#signal });
      }),
    );
    return field.map((_, at) => played.flatMap((part) => part[at]));
  }
}
