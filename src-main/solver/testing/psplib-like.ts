import { newProject, newResource, newTask, type Project } from '../../../src-shared/model/project.ts';
import { DAY, START } from '../../planning/testing/projects.ts';
import { Random } from '../random.ts';

const RESOURCES = 4;

/**
 * A project like PSPLIB's harder ones: durations and demands of 1 to 10, about two links a task, and four scarce
 * resources. `factor` is the chance that a task uses a resource. `strength` puts each capacity between the largest
 * demand (0) and the peak load of the early schedule (1). The critical path is in days.
 */
export function psplibLike(size: number, factor: number, strength: number, seed: number) {
  const random = new Random(seed);
  const finishes: number[] = [];
  const loads = Array.from({ length: RESOURCES }, () => new Int32Array(10 * size));
  const largest = new Int32Array(RESOURCES).fill(1);
  const tasks = Array.from({ length: size }, (_, row) => {
    const days = 1 + random.below(10);
    const before = new Set(Array.from({ length: row < 3 ? 0 : 1 + random.below(3) }, () => random.below(row)));
    const start = Math.max(0, ...Array.from(before, (other) => finishes[other]));
    finishes.push(start + days);
    const assignments = loads.flatMap((load, index) => {
      if (random.next() >= factor) return [];
      const units = 1 + random.below(10);
      for (let day = start; day < start + days; day++) load[day] += units;
      largest[index] = Math.max(largest[index], units);
      return { resource: `r${index}`, units };
    });
    return newTask(`t${row}`, days * DAY, {
      uncertainty: { kind: 'deviation', minutes: Math.round(days * DAY * (0.1 + 0.9 * random.next())) },
      links: Array.from(before, (other) => ({ task: `t${other}`, type: 'FS', lag: 0 })),
      assignments,
    });
  });
  const resources = loads.map((load, index) => {
    const capacity = largest[index] + Math.round(strength * (Math.max(...load) - largest[index]));
    return newResource(`r${index}`, `R${index}`, capacity);
  });
  const project: Project = newProject('Generated', START, { tasks, resources });
  return { project, criticalPath: Math.max(...finishes) };
}
