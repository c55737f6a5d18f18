import { NONE, type Demands } from '../../solver/problem/problem.ts';

/** For each resource, the tasks that have yet to start on it, in the order in which they are to. Linked lists of demands. */
export class Queues {
  readonly #demands: Demands;
  readonly #owner: Int32Array;
  readonly #head: Int32Array;
  readonly #next: Int32Array;
  readonly #planned: { head: Int32Array; next: Int32Array };
  readonly #hasStarted: Uint8Array;

  /** `byStart` is the plan's tasks in the order of starting. `hasStarted` is the run's own record, by task. */
  constructor(demands: Demands, resources: number, byStart: Int32Array, hasStarted: Uint8Array) {
    this.#demands = demands;
    this.#hasStarted = hasStarted;
    this.#owner = new Int32Array(demands.resource.length);
    for (const task of byStart) this.#owner.fill(task, demands.first[task], demands.first[task + 1]);
    this.#head = new Int32Array(resources).fill(NONE);
    this.#next = new Int32Array(demands.resource.length);
    this.#putFirst(byStart, byStart.length);
    this.#planned = { head: this.#head.slice(), next: this.#next.slice() };
  }

  reset(): void {
    this.#head.set(this.#planned.head);
    this.#next.set(this.#planned.next);
  }

  /** The task whose turn it is, or `NONE`. */
  firstOn(resource: number): number {
    let demand = this.#head[resource];
    while (demand !== NONE && this.#hasStarted[this.#owner[demand]]) demand = this.#head[resource] = this.#next[demand];
    return demand === NONE ? NONE : this.#owner[demand];
  }

  /** Gives the first `count` of these tasks their order. In each queue they must be ahead of all others that have yet to start. */
  reorder(tasks: Int32Array, count: number): void {
    const { first, resource } = this.#demands;
    for (let at = 0; at < count; at++) {
      for (let demand = first[tasks[at]]; demand < first[tasks[at] + 1]; demand++) {
        this.firstOn(resource[demand]);
        this.#head[resource[demand]] = this.#next[this.#head[resource[demand]]];
      }
    }
    this.#putFirst(tasks, count);
  }

  #putFirst(tasks: Int32Array, count: number): void {
    const { first, resource } = this.#demands;
    for (let at = count - 1; at >= 0; at--) {
      for (let demand = first[tasks[at]]; demand < first[tasks[at] + 1]; demand++) {
        this.#next[demand] = this.#head[resource[demand]];
        this.#head[resource[demand]] = demand;
      }
    }
  }
}
