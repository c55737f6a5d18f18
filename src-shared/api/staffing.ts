import { z } from 'zod';
import type { PlainDate } from '../model/dates.ts';
import type { Edit } from '../model/edits.ts';
import { idSchema } from '../model/project.ts';
import { job } from './contract.ts';
import { projectRef, type Comparison } from './projects.ts';

/** How a trial plan differs from the project's own. Lengths are working minutes, and positive is worse. */
export interface Effect {
  /** How much later the work ends. */
  delay: number;
  /** How much later it is for deadlines, events and last days, summed. */
  lateness: number;
  /** How many more conflicts it has, of any kind. */
  conflicts: number;
  finishDate: PlainDate;
}

/** The plan with one need of a task given to this resource, in the same order of work, or why there is none. */
export type PersonTrial = { resource: string } & ((Effect & { taskFinishDate: PlainDate }) | { refusal: string });

export interface RolesTrial extends Effect {
  revision: number;
  /** How many tasks were opened to a role, and how many then go to someone else. */
  opened: number;
  moved: number;
  comparison: Comparison;
  edits: Edit[];
}

export const MOST_PEOPLE_TRIED = 12;

/** Nothing is stored until it is applied as an edit. */
export const staffingJobs = {
  /** `need` is an index into the task's assignments. */
  'staffing.tryPeople': job<never, PersonTrial[]>()(
    projectRef.extend({ task: idSchema, need: z.int().min(0), people: z.array(idSchema).max(MOST_PEOPLE_TRIED) }),
  ),
  /** Searches a copy in which the named people of these tasks are anyone with their role. Started tasks stay as they are. */
  'staffing.tryRoles': job<never, RolesTrial>()(projectRef.extend({ tasks: z.array(idSchema) })),
};
