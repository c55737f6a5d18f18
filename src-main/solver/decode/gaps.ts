const EARLIEST = -(2 ** 30);

/** When resources that hold one task at a time are free: in some gaps, and after their last booking. */
export class Gaps {
  /** A resource's gaps are in order, as `from, to, from, to…`, from `#first` up to `end`. Some are empty. */
  readonly #first: Int32Array;
  readonly end: Int32Array;
  readonly times: Int32Array;
  readonly freeFrom: Int32Array;

  /** `uses` names a resource once for each booking that it may get. */
  constructor(resources: number, uses: Int32Array) {
    const first = new Int32Array(resources + 1);
    for (let use = 0; use < uses.length; use++) first[uses[use] + 1] += 2;
    // Before each resource's gaps stands one that ends before any time, which stops every scan.
    first[0] = 2;
    for (let resource = 0; resource < resources; resource++) first[resource + 1] += first[resource] + 2;
    this.#first = first;
    this.end = new Int32Array(resources);
    this.freeFrom = new Int32Array(resources);
    this.times = new Int32Array(first[resources]);
    for (const place of first) this.times[place - 1] = EARLIEST;
  }

  clear(): void {
    for (let resource = 0; resource < this.end.length; resource++) {
      this.end[resource] = this.#first[resource];
      this.freeFrom[resource] = EARLIEST;
    }
  }

  /** The first time from `from` on at which the resource is free for `length`. */
  firstRoom(resource: number, from: number, length: number): number {
    const times = this.times;
    let room = this.freeFrom[resource];
    for (let gap = this.end[resource] - 2; times[gap + 1] - length >= from; gap -= 2) {
      if (times[gap + 1] - length >= times[gap]) room = times[gap];
    }
    return Math.max(room, from);
  }

  /** The first time after `time` at which the resource becomes free. It must have a booking that ends after `time`. */
  nextAfter(resource: number, time: number): number {
    const times = this.times;
    let next = this.freeFrom[resource];
    for (let gap = this.end[resource] - 2; times[gap + 1] > time && times[gap] > time; gap -= 2) next = times[gap];
    return next;
  }

  /** Books a time that starts no sooner than any booked so far. It may overlap them, or be empty and only divide a gap. */
  append(resource: number, start: number, finish: number): void {
    const freeFrom = this.freeFrom[resource];
    if (start > freeFrom) {
      const gap = this.end[resource];
      this.times[gap] = freeFrom;
      this.times[gap + 1] = start;
      this.end[resource] = gap + 2;
    }
    this.freeFrom[resource] = Math.max(freeFrom, finish);
  }

  /** Books a time that is free. */
  book(resource: number, start: number, finish: number): void {
    if (start >= this.freeFrom[resource]) this.append(resource, start, finish);
    else this.#fill(resource, start, finish);
  }

  #fill(resource: number, start: number, finish: number): void {
    const times = this.times;
    const end = this.end[resource];
    let gap = end - 2;
    while (times[gap] > start) gap -= 2;
    if (times[gap] === start) times[gap] = finish;
    else {
      for (let place = end - 1; place > gap; place--) times[place + 2] = times[place];
      times[gap + 1] = start;
      times[gap + 2] = finish;
      this.end[resource] = end + 2;
    }
  }
}
