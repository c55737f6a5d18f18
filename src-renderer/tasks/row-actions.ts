import type { Edit } from '../../src-shared/model/edits.ts';
import { branchEnd } from '../../src-shared/model/outline.ts';
import { nextTaskNumber, type Project } from '../../src-shared/model/project.ts';
import { marking, MARKS, type MarkKind } from '../tracking/marking.svelte.ts';
import type { MenuAction, MenuItem } from '../ui/menu.ts';
import { attempt, toasts } from '../ui/toasts.svelte.ts';
import { blankTask } from './cell-edits.ts';
import { duplicateRows, linkInSequence, moveRows, shiftLevel, withBranches } from './outline-edits.ts';
import type { Sheet } from './sheet.svelte.ts';

interface RowAction {
  label: string;
  keys: string;
  run: (sheet: Sheet) => unknown;
}

type Rearrangement = (project: Project, selected: number[]) => Edit[];

/** Rearranges the selected rows, which stay selected. */
export function rearrange(sheet: Sheet, label: string, edits: Rearrangement): Promise<void> | undefined {
  const rows = sheet.selectedRows;
  const made =
    rows.length > 0
      ? edits(
          sheet.open.project,
          rows.map(({ index }) => index),
        )
      : [];
  if (made.length === 0) return undefined;
  const stored = sheet.open.edit(label, made);
  sheet.reveal(
    rows.map(({ task }) => task.id),
    { keepColumns: true },
  );
  return stored;
}

function rearranging(label: string, keys: string, edits: Rearrangement): RowAction {
  return { label, keys, run: (sheet) => rearrange(sheet, label, edits) };
}

function insertRow(sheet: Sheet, where: 'above' | 'below') {
  const { project } = sheet.open;
  const { tasks } = project;
  const { row } = sheet;
  let at = row ? row.index : tasks.length;
  let level = (row?.task ?? tasks.at(-1))?.level ?? 0;
  if (row && where === 'below') {
    const inside = row.kind === 'summary' && !sheet.collapsed.has(row.task.id);
    [at, level] = inside ? [at + 1, level + 1] : [branchEnd(tasks, at), level];
  }
  const task = blankTask(project, String(nextTaskNumber(project)), level);
  const stored = sheet.open.edit('Insert task', [
    { type: 'insertTasks', before: tasks[at]?.id ?? null, tasks: [task] },
  ]);
  sheet.reveal([task.id]);
  return stored;
}

function duplicate(sheet: Sheet) {
  if (sheet.selectedRows.length === 0) return;
  const edit = duplicateRows(
    sheet.open.project,
    sheet.selectedRows.map(({ index }) => index),
  );
  const stored = sheet.open.edit('Duplicate', [edit]);
  sheet.reveal(
    edit.tasks.map(({ id }) => id),
    { keepColumns: true },
  );
  return stored;
}

async function remove(sheet: Sheet) {
  const { open } = sheet;
  const { tasks } = open.project;
  const ids = withBranches(
    tasks,
    sheet.selectedRows.map(({ index }) => index),
  ).map((index) => tasks[index].id);
  if (ids.length === 0) return;
  const { top } = sheet.range;
  const stored = open.edit('Delete', [{ type: 'removeTasks', ids }]);
  sheet.forget(ids);
  sheet.moveTo(top, sheet.cursor.column);
  await stored;
  const { revision } = open.snapshot;
  const run = () => open.snapshot.revision === revision && open.undo();
  if (ids.length > 1) toasts.show(`${ids.length} tasks were deleted.`, { label: 'Undo', run });
}

export const ROW_ACTIONS = {
  insertBelow: { label: 'Insert below', keys: 'CmdOrCtrl+Enter', run: (sheet) => insertRow(sheet, 'below') },
  insertAbove: { label: 'Insert above', keys: 'CmdOrCtrl+Shift+Enter', run: (sheet) => insertRow(sheet, 'above') },
  duplicate: { label: 'Duplicate', keys: 'CmdOrCtrl+Shift+D', run: duplicate },
  remove: { label: 'Delete rows', keys: 'CmdOrCtrl+Backspace', run: remove },
  fillDown: { label: 'Fill down', keys: 'CmdOrCtrl+D', run: (sheet) => sheet.fillDown() },
  link: rearranging('Link in sequence', 'CmdOrCtrl+K', ({ tasks }, selected) =>
    linkInSequence(
      selected
        .filter((index) => !(selected.includes(index + 1) && branchEnd(tasks, index) > index + 1))
        .map((index) => tasks[index]),
    ),
  ),
  indent: rearranging('Indent', 'Alt+Shift+ArrowRight', (project, selected) => shiftLevel(project, selected, 1)),
  outdent: rearranging('Outdent', 'Alt+Shift+ArrowLeft', (project, selected) => shiftLevel(project, selected, -1)),
  moveUp: rearranging('Move up', 'Alt+ArrowUp', (project, selected) => moveRows(project, selected, -1)),
  moveDown: rearranging('Move down', 'Alt+ArrowDown', (project, selected) => moveRows(project, selected, 1)),
  fold: { label: 'Collapse or expand', keys: 'CmdOrCtrl+.', run: (sheet) => sheet.row && sheet.toggle(sheet.row) },
} satisfies Record<string, RowAction>;

export const MARK_ACTIONS = (Object.keys(MARKS) as MarkKind[]).map((kind): RowAction => ({
  ...MARKS[kind],
  run: (sheet) => marking.choose(sheet.open, sheet.marked, kind),
}));

export function openToRoles(sheet: Sheet): MenuAction {
  return {
    label: 'Anyone with their role…',
    run: () => (sheet.openingToRoles = sheet.marked.map(({ task }) => task.id)),
  };
}

export function rowMenu(sheet: Sheet): MenuItem[] {
  const { insertBelow, insertAbove, duplicate, remove, fillDown, link, indent, outdent, moveUp, moveDown, fold } =
    ROW_ACTIONS;
  const item = ({ label, keys, run }: RowAction) => ({ label, keys, run: () => attempt(() => run(sheet)) });
  const marks = marking
    .actions(sheet.open, sheet.marked)
    .map((action) => ({ ...action, keys: MARKS[action.kind].keys }));
  const groups = [
    [insertBelow, insertAbove, duplicate].map(item),
    marks,
    [indent, outdent, moveUp, moveDown, fold].map(item),
    [...[fillDown, link].map(item), openToRoles(sheet)],
    [item(remove)],
  ];
  return groups.flatMap((group, index) => (index > 0 && group.length > 0 ? ['separator' as const, ...group] : group));
}
