import { mendChoices, openNeed } from '../../../src-shared/model/people.ts';
import {
  newProject,
  newResource,
  newTask,
  type LinkType,
  type Project,
  type Resource,
} from '../../../src-shared/model/project.ts';
import { DAY, START } from './projects.ts';

interface SketchedTask {
  days: number;
  sd?: number;
  /** Such as `A B:SS+2 C:FS+7e`, with lags in days or calendar days. */
  after?: string;
  /** Such as `Ann Bob:0.5 Cy|Di @Role`. Each name is a resource with a capacity of 1. */
  by?: string;
  notBefore?: string;
  elapsed?: boolean;
  on?: string;
  deadline?: string;
}

/** A project written in a few lines. `people` gives a person's first and last day off, or any of their fields. */
export function sketch(
  tasks: Record<string, SketchedTask>,
  people: Record<string, [string, string] | Partial<Resource>> = {},
): Project {
  const words = (text = '') => (text.match(/\S+/g) ?? []).map((word) => word.split(':'));
  const rows = Object.entries(tasks).map(([id, { days, sd = 0, after, by, notBefore = null, ...dates }]) =>
    newTask(id, days * DAY, {
      uncertainty: { kind: 'deviation', minutes: sd * DAY },
      links: words(after).map(([task, link = 'FS']) => ({
        task,
        type: link.slice(0, 2) as LinkType,
        lag: Number(link.slice(2).replace('e', '')) * DAY,
        ...(link.endsWith('e') && { elapsed: true }),
      })),
      assignments: words(by).map(([who, units = 1]) => needOf(who, Number(units))),
      notBefore,
      ...dates,
    }),
  );
  const named = rows.flatMap(({ assignments }) =>
    assignments.flatMap(({ resource, choice }) => (choice ? (choice.among ?? []) : resource)),
  );
  const resources = Array.from(new Set([...named, ...Object.keys(people)]), (name) => {
    const fields = people[name];
    return {
      ...newResource(name, name),
      ...(Array.isArray(fields) ? { leave: [{ from: fields[0], to: fields[1] }] } : fields),
    };
  });
  return mendChoices(newProject('Sketch', START, { tasks: rows, resources }));
}

function needOf(who: string, units: number) {
  if (who.startsWith('@')) return openNeed({ role: who.slice(1) }, units);
  return who.includes('|') ? openNeed({ among: who.split('|') }, units) : { resource: who, units };
}
