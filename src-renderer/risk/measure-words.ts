import type { Measure } from '../../src-shared/api/rescue.ts';
import { formatDate } from '../../src-shared/model/dates.ts';
import { teamOf } from '../../src-shared/model/people.ts';
import type { Leave, Project } from '../../src-shared/model/project.ts';

const daysOf = ({ from, to }: Leave) =>
  from === to ? formatDate(from, 'short') : `${formatDate(from, 'short')} – ${formatDate(to, 'short')}`;

export function describeMeasure(
  measure: Measure,
  project: Project,
  taskName: (id: string) => string,
): { title: string; detail: string } {
  const personName = (id: string) => teamOf(project).get(id)?.name ?? id;
  switch (measure.kind) {
    case 'order':
      return {
        title: 'Re-plan',
        detail: 'The same work in another order, and with other people where there is a choice',
      };
    case 'share':
      return {
        title: `Let others take “${taskName(measure.task)}”`,
        detail: `Task ${measure.task} goes to any ${measure.role}`,
      };
    case 'leave':
      return {
        title: `Move ${personName(measure.resource)}’s leave`,
        detail: `From ${daysOf(measure.from)} to ${daysOf(measure.to)}`,
      };
    case 'drop':
      return {
        title: `Drop “${taskName(measure.task)}”`,
        detail: `Task ${measure.task} is optional, and is ${project.tracking ? 'cancelled' : 'deleted'}`,
      };
    case 'role':
      return { title: `One more ${measure.role}`, detail: 'A new person, up to speed from their first day' };
    case 'resource':
      return {
        title: `One more beside ${personName(measure.resource)}`,
        detail: 'Adds 1 to the capacity, with the same week and leave',
      };
  }
}
