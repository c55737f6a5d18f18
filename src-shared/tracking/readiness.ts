import type { Network } from '../model/network.ts';
import { taskSchema, type Task } from '../model/project.ts';
import type { Report } from '../model/tracking.ts';

/** What its "ready to start" checklist still lacks. */
export function missingKit({ checklist = [] }: Pick<Task, 'checklist'>): string[] {
  return checklist.filter(({ done }) => !done).map(({ text }) => text);
}

/** The notes, and then the checklist as lines that begin with a box. */
export function notesWithChecklist({ notes, checklist = [] }: Pick<Task, 'notes' | 'checklist'>): string {
  return [notes, ...checklist.map(({ text, done }) => `${done ? '☑' : '☐'} ${text}`)].filter(Boolean).join('\n');
}

/** The inverse of `notesWithChecklist`. Lines that a checklist cannot hold stay notes. */
export function splitChecklist(text: string): Pick<Task, 'notes' | 'checklist'> {
  const lines = text.split('\n');
  const first = lines.findLastIndex((line) => !/^[☐☑] ./.test(line)) + 1;
  const items = lines.slice(first).map((line) => ({ text: line.slice(2), done: line[0] === '☑' }));
  const fits = items.length > 0 && taskSchema.shape.checklist.safeParse(items).success;
  return fits ? { notes: lines.slice(0, first).join('\n'), checklist: items } : { notes: text };
}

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
