// Undo and redo: two stacks for each project. A step holds the change that leads back from the project that it left.
import { applyProjectChange, projectChange, projectChangeSchema } from '../../src-shared/model/project-changes.ts';
import type { Project } from '../../src-shared/model/project.ts';
import type { Connection } from './connection.ts';
import { readJson } from './stored-json.ts';

export type Direction = 'undo' | 'redo';

export interface Step {
  label: string;
  /** The stack that it was taken from. A new action has none. */
  from?: Direction;
}

const OF_STACK = 'FROM steps WHERE project_id = ? AND direction = ?';
const TOP = `${OF_STACK} ORDER BY position DESC LIMIT 1`;

/** One step can hold every task, so a large project keeps fewer. */
function depthFor({ tasks }: Project): number {
  return Math.max(50, Math.min(1000, Math.floor(2_000_000 / (tasks.length + 1))));
}

export function writeStep(sql: Connection, id: number, { label, from }: Step, before: Project, after: Project): void {
  const topOf = (stack: Direction) =>
    sql.all<{ position: number }>(`SELECT position ${TOP}`, id, stack)[0]?.position ?? 0;
  if (from) sql.run(`DELETE ${OF_STACK} AND position = ?`, id, from, topOf(from));
  else sql.run(`DELETE ${OF_STACK}`, id, 'redo');
  const stack = from === 'undo' ? 'redo' : 'undo';
  const position = topOf(stack) + 1;
  const change = JSON.stringify(projectChange(after, before));
  sql.run('INSERT INTO steps VALUES (?, ?, ?, ?, ?)', id, stack, position, label, change);
  if (!from) sql.run(`DELETE ${OF_STACK} AND position <= ?`, id, stack, position - depthFor(before));
}

export function clearSteps(sql: Connection, id: number): void {
  sql.run('DELETE FROM steps WHERE project_id = ?', id);
}

export function stepLabels(sql: Connection, id: number): Record<Direction, string | null> {
  const labelOf = (stack: Direction) => sql.all<{ label: string }>(`SELECT label ${TOP}`, id, stack)[0]?.label ?? null;
  return { undo: labelOf('undo'), redo: labelOf('redo') };
}

export function nextStep(
  sql: Connection,
  id: number,
  from: Direction,
  current: Project,
): { project: Project; step: Step } | null {
  const [row] = sql.all<{ label: string; change: string }>(`SELECT label, change ${TOP}`, id, from);
  if (!row) return null;
  return {
    project: applyProjectChange(current, readJson(projectChangeSchema, row.change)),
    step: { label: row.label, from },
  };
}
