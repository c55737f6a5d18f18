import { NONE, type Links } from '../problem/problem.ts';

/**
 * Labels each task so that two share a label only if each leads to the other along `a` and `b` together. This is the
 * path-based search for strong components, without recursion.
 */
export function loopsOf(a: Links, b: Links): Int32Array {
  const size = a.first.length - 1;
  const label = new Int32Array(size).fill(NONE);
  /** The tasks that were reached and have no label yet, and each one's place among them. */
  const open: number[] = [];
  const place = new Int32Array(size).fill(NONE);
  /** The places in `open` at which a component may begin. */
  const heads: number[] = [];
  const path: number[] = [];
  const [nextOfA, nextOfB] = [a.first.slice(), b.first.slice()];

  const reach = (task: number) => {
    if (place[task] === NONE) {
      heads.push((place[task] = open.push(task) - 1));
      path.push(task);
    } else if (label[task] === NONE) {
      while (heads[heads.length - 1] > place[task]) heads.pop();
    }
  };
  for (let root = 0; root < size; root++) {
    reach(root);
    while (path.length > 0) {
      const task = path[path.length - 1];
      if (nextOfA[task] < a.first[task + 1]) reach(a.task[nextOfA[task]++]);
      else if (nextOfB[task] < b.first[task + 1]) reach(b.task[nextOfB[task]++]);
      else {
        path.pop();
        if (heads[heads.length - 1] !== place[task]) continue;
        heads.pop();
        for (const member of open.splice(place[task])) label[member] = task;
      }
    }
  }
  return label;
}
