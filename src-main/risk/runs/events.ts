/** A binary heap of whole numbers by time. */
export class EventQueue {
  size = 0;
  #time: Float64Array;
  #event: Int32Array;

  constructor(capacity: number) {
    this.#time = new Float64Array(capacity);
    this.#event = new Int32Array(capacity);
  }

  /** The queue must not be empty. */
  get nextTime(): number {
    return this.#time[0];
  }

  push(time: number, event: number): void {
    if (this.size === this.#time.length) this.#grow();
    const times = this.#time;
    const events = this.#event;
    let place = this.size++;
    for (let parent = (place - 1) >> 1; place > 0 && time < times[parent]; place = parent, parent = (place - 1) >> 1) {
      times[place] = times[parent];
      events[place] = events[parent];
    }
    times[place] = time;
    events[place] = event;
  }

  pop(): number {
    const times = this.#time;
    const events = this.#event;
    const first = events[0];
    const size = --this.size;
    const time = times[size];
    let place = 0;
    for (let child = 1; child < size; place = child, child = 2 * place + 1) {
      if (child + 1 < size && times[child + 1] < times[child]) child++;
      if (times[child] >= time) break;
      times[place] = times[child];
      events[place] = events[child];
    }
    times[place] = time;
    events[place] = events[size];
    return first;
  }

  #grow(): void {
    const [times, events] = [this.#time, this.#event];
    (this.#time = new Float64Array(2 * times.length + 1)).set(times);
    (this.#event = new Int32Array(2 * times.length + 1)).set(events);
  }
}
