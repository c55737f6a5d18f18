import type { Network } from '../model/network.ts';
import type { Report } from '../model/tracking.ts';

/** The predecessors that must still finish, or start, before a task of the network may start. */
export function waitingOn(
  { tasks, predecessors }: Network,
  task: number,
  reportOf: (id: string) => Pick<Report, 'finished'> | undefined,
): string[] {
  // A link to its finish holds a task's end, not its start, but a milestone is both.
  const holding = predecessors[task].filter(({ from, type }) => {
    const report = reportOf(tasks[from].id);
    return (type[1] === 'S' || tasks[task].estimate === 0) && !(type[0] === 'F' ? report?.finished : report);
  });
  return [...new Set(holding.map(({ from }) => tasks[from].id))];
}
