import Gantt, { type Bar, type Task } from 'frappe-gantt';
import 'frappe-gantt.css';
import { present } from '../../src-shared/model/errors.ts';

/** A bar in pixels. */
export interface ChartBar {
  x: number;
  y: number;
  width: number;
  height: number;
  look:
    | 'task'
    | 'chain'
    | 'summary'
    | 'milestone'
    | 'chain-milestone'
    | 'done'
    | 'done-milestone'
    | 'cancelled'
    | 'task-wait'
    | 'chain-wait';
  /** From 0 to 1. */
  progress: number;
  label: string;
  /** Follows the label in a quieter colour. */
  detail: string;
  labelX: number;
  labelAnchor: 'start' | 'end';
}

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

// frappe-gantt places bars by local dates, which lose part days and slip at clock changes. So it gets the same
// harmless date for every bar, and the positions from our own time scale.
const ANY_DATE = new Date(2000, 0, 10);
const task = (id: string, name = '', custom_class = 'task', progress = 0): Task => ({
  id,
  name,
  custom_class,
  progress,
  start: ANY_DATE,
  end: ANY_DATE,
});

/** The one adapter to frappe-gantt. It lives as long as the view, and draws only the bars that it is given. */
export class BarChart extends Gantt {
  /** What the next `make_bars` draws. */
  private shown: ChartBar[];
  #groups = new Map<string, SVGGElement>();

  constructor(wrapper: HTMLElement) {
    super(wrapper, [task('first')], { readonly: true, popup: false, infinite_padding: false, view_mode: 'Day' });
    this.shown = [{ x: 0, y: 0, width: 0, height: 0 } as ChartBar];
    this.make_bars();
    // The bar class is not exported, so it is reached through a first bar.
    const prototype: Bar = Object.getPrototypeOf(this.bars[0]);
    const { draw_progress_bar } = prototype;
    Object.assign(prototype, {
      prepare_values(this: Bar) {
        const { x, y, width, height } = (this.gantt as BarChart).shown[this.task._index];
        Object.assign(this, { x, y, width, height, corner_radius: height > 12 ? 3 : 1.5 });
      },
      draw_progress_bar(this: Bar) {
        if (this.task.progress > 0) draw_progress_bar.call(this);
      },
      update_label_position() {},
      bind() {},
    });
    this.layers.bar.replaceChildren();
  }

  /** The axis and the grid are shared with the load chart and cover only what is in view, so they are not drawn here. */
  override render(): void {
    this.setup_layers();
    this.$lower_header = document.createElement('div');
  }

  /** Its own listeners are never removed, and its drag moves bars that only the solver may move. */
  override bind_events(): void {}

  transform(transform: string): void {
    this.layers.bar.setAttribute('transform', transform);
  }

  /** Bars that are already there stay, so a scroll or an edit makes only the few that are new. */
  draw(bars: ChartBar[]): void {
    const keys = bars.map((bar) => JSON.stringify(bar));
    const before = this.#groups;
    this.shown = bars.filter((_, index) => !before.has(keys[index]));
    this.setup_tasks(
      this.shown.map(({ label, detail, look, progress }, index) =>
        task(`bar${index}`, `${escapeHtml(label)}<tspan dx="6">${escapeHtml(detail)}</tspan>`, look, progress * 100),
      ),
    );
    this.$lower_header.replaceChildren();
    this.make_bars();
    const made = this.bars.map(({ group }, index) => {
      for (const animation of group.querySelectorAll('animate')) animation.remove();
      const label = group.querySelector('text');
      label?.setAttribute('x', String(this.shown[index].labelX));
      label?.setAttribute('text-anchor', this.shown[index].labelAnchor);
      return group;
    });

    let next: SVGGElement | null = null;
    this.#groups = new Map();
    for (const key of keys.toReversed()) {
      const group: SVGGElement = before.get(key) ?? this.layers.bar.insertBefore(present(made.pop()), next);
      before.delete(key);
      this.#groups.set(key, (next = group));
    }
    for (const group of before.values()) group.remove();
  }
}
