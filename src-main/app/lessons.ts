import { byId, type Project } from '../../src-shared/model/project.ts';
import type { Lessons } from '../../src-shared/risk/lessons.ts';
import { actualsOf, lessonsOf, type KeyedActual } from '../risk/actuals.ts';
import { softwareDraft } from '../samples/software.ts';
import type { Workspace } from '../store/workspace.ts';

interface Experience {
  revision: number;
  actuals: KeyedActual[];
  isSample: boolean;
}

/** Learns from every project that is not in the bin. A sample's history is made up, so it teaches only itself. */
export function lessonsIn(workspace: Workspace): (id: number) => Promise<Lessons> {
  const known = new Map<number, Experience>();

  async function experienceOf(id: number): Promise<Experience> {
    const kept = known.get(id);
    if (kept?.revision === workspace.revisionOf(id)) return kept;
    const { revision, project } = workspace.load(id);
    const actuals = actualsOf(project);
    const experience = { revision, actuals, isSample: actuals.length > 0 && (await isSample(project)) };
    known.set(id, experience);
    return experience;
  }

  return async (viewed) => {
    const archived = workspace.list().flatMap(({ id, state }) => (state === 'archived' ? id : []));
    const projects: KeyedActual[][] = [];
    for (const id of [...workspace.committedProjects(), ...archived]) {
      const { actuals, isSample } = await experienceOf(id);
      if (id === viewed || !isSample) projects.push(actuals);
    }
    return lessonsOf(projects);
  };
}

/** By its tasks, since a sample can be renamed, copied, and saved as a file. */
async function isSample({ tasks, startDate }: Project): Promise<boolean> {
  const sample = byId((await softwareDraft(startDate)).tasks);
  return tasks.filter(({ id, name }) => sample.get(id)?.name === name).length > sample.size / 2;
}
