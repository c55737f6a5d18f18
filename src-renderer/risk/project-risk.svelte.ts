import type { PlainDate } from '../../src-shared/model/dates.ts';
import { chanceBy } from '../../src-shared/risk/distribution.ts';
import { isFinished } from '../../src-shared/tracking/view.ts';
import type { OpenProject } from '../state/open-project.svelte.ts';
import { Background } from './background.svelte.ts';

/** The simulation of the project on screen. Made while a component starts. */
export class ProjectRisk {
  readonly #open: OpenProject;
  readonly outlook: Background<'risk.outlook'>;
  #simulated = $state.raw<{ date: PlainDate; ends: PlainDate; chance: number } | null>(null);

  readonly promiseDate = $derived.by(() => (this.#open.baseline ?? this.#open.snapshot.plan).promiseDate);
  readonly outOfDate = $derived.by(() => this.#open.snapshot.tracking?.outOfDate ?? null);
  /** The chance of the promise date when it was last simulated. Null if it or the end has moved, or the news is old. */
  readonly chance = $derived.by(() =>
    this.#simulated?.date === this.promiseDate &&
    this.#simulated.ends === this.#open.plan.finishDate &&
    !this.#open.sizing &&
    !this.outOfDate
      ? this.#simulated.chance
      : null,
  );
  /** The promise date that the last simulation was read against. */
  readonly simulatedDate = $derived.by(() => this.#simulated?.date ?? this.#open.plan.finishDate);
  /** The chance of each deadline and event, for the project as it is now. None while the news is old. */
  readonly targets = $derived.by(() => (this.outOfDate ? [] : (this.outlook.current?.targets ?? [])));
  /** Nothing is left to simulate. */
  readonly finished = $derived.by(() => isFinished(this.#open.snapshot.tracking));

  /** The date that holds with the project's confidence, if the promise is less safe and is still free to move. */
  readonly saferDate = $derived.by(() => {
    const date = this.outlook.current?.confident.promiseDate;
    return date &&
      date > this.promiseDate &&
      !this.#open.baseline &&
      this.#open.project.settings.buffer !== 'confidence'
      ? date
      : null;
  });

  constructor(open: OpenProject) {
    this.#open = open;
    this.outlook = new Background(open, 'risk.outlook', { patient: true });
    $effect.pre(() => {
      const outlook = this.outlook.current;
      if (!outlook) return;
      if (outlook.resized) open.resizeBuffer(outlook.revision, outlook.resized);
      const [date, { confidence }] = [this.promiseDate, open.project.settings];
      const chance = chanceBy(outlook.end, open.calendar, date);
      // A date before the 90% date must not read as 90%.
      const roundsUp = chance < confidence && Math.round(100 * chance) >= Math.round(100 * confidence);
      this.#simulated = {
        date,
        ends: open.plan.finishDate,
        chance: roundsUp ? Math.floor(100 * chance) / 100 : chance,
      };
    });
  }

  /** One step of undo. From then on the promise follows the simulation. */
  takeSaferDate(): Promise<void> {
    const settings = { ...this.#open.project.settings, buffer: 'confidence' as const };
    return this.#open.update('Take the safer date', { settings });
  }
}
