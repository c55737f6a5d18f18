import { DAY, START } from '../../src-main/planning/testing/projects.ts';
import { newProject, newResource, newTask, type Project } from '../../src-shared/model/project.ts';
import { Random } from '../../src-main/solver/random.ts';

/** Tasks of 1 to 8 days for one named person each, or one time in ten for two. Each follows up to two recent tasks. */
export function teamProject(size: number, people: number, seed = 1): Project {
  const random = new Random(seed);
  const resources = Array.from({ length: people }, (_, index) => newResource(`p${index}`, `Person ${index + 1}`));
  const tasks = Array.from({ length: size }, (_, row) => {
    const earlier = Array.from({ length: random.below(3) }, () => row - 1 - random.below(3 * people));
    const who = Array.from({ length: random.next() < 0.1 ? 2 : 1 }, () => resources[random.below(people)].id);
    return newTask(String(row), (1 + random.below(8)) * DAY, {
      links: [...new Set(earlier)]
        .filter((from) => from >= 0)
        .map((from) => ({ task: String(from), type: 'FS', lag: 0 })),
      assignments: Array.from(new Set(who), (resource) => ({ resource, units: 1 })),
    });
  });
  return newProject('Team', START, { tasks, resources });
}
