import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryProject } from '../../planning/testing/projects.ts';
import { progressNow } from '../../tracking/forecast.ts';
import { arbitraryTrackedProject } from '../../tracking/testing/tracked.ts';
import { drawWork } from '../draws.ts';
import { modelOf } from '../model.ts';
import { PlanRun } from './plan-run.ts';
import { Relay } from './relay.ts';
import { RenumberedRun } from './renumbered.ts';

test.each([PlanRun, Relay])('numbering the tasks anew changes nothing in a run (%#)', (Rule) =>
  fc.assert(
    fc.property(fc.oneof(arbitraryProject({ maxTasks: 40 }), arbitraryTrackedProject()), (project) => {
      const model = modelOf(project, progressNow(project));
      const work = new Float64Array(model.size);
      drawWork(model, 'sizing', 0, work);
      const [plain, renumbered] = [new Rule(model), new RenumberedRun(model, (each) => new Rule(each))].map(
        (played) => [played.run(work), played.start, played.finish, played.chain()],
      );
      expect(renumbered).toEqual(plain);
    }),
    { seed: 16, numRuns: 200 },
  ),
);
