import { expect, test } from 'vitest';
import { dropEdits } from './drop-task.ts';
import { applyEdits } from './edits.ts';
import { newProject, newTask } from './project.ts';

const row = (id, level = 0, ...links) =>
  newTask(id, 480, { level, links: links.map(([task, type = 'FS', lag = 0]) => ({ task, type, lag })) });
const without = (tasks, id) =>
  Object.fromEntries(
    applyEdits(newProject('Drop', '2027-03-01', { tasks }), dropEdits(tasks, id)).tasks.map(({ id, links }) => [
      id,
      links.map(({ task, type, lag }) => `${task} ${type} ${lag}`).join(', '),
    ]),
  );

test('what followed a dropped task follows what was before it', () => {
  const tasks = [
    row('A'),
    row('B'),
    row('X', 0, ['A', 'FS', 960], ['B', 'SS']),
    row('C', 0, ['X', 'FS', 480], ['A']),
    row('D', 0, ['X', 'FF']),
  ];
  expect(without(tasks, 'X')).toEqual({ A: '', B: '', C: 'A FS 960, B SS 0', D: 'A FF 960, B SF 0' });
});

test('links through its summaries are bridged, and a summary that it leaves empty goes too', () => {
  const tasks = [
    row('A'),
    row('B'),
    row('Phase', 0, ['A']),
    row('Part', 1),
    row('X', 2, ['B']),
    row('Y', 1, ['X']),
    row('C', 0, ['X']),
    row('D', 0, ['Part']),
  ];
  const both = 'B FS 0, A FS 0';
  expect(without(tasks, 'X')).toEqual({ A: '', B: '', Phase: 'A FS 0', Y: 'B FS 0', C: both, D: both });
});

test('a follower of the whole summary needs no link to a task that stays in it', () => {
  const tasks = [row('Phase'), row('A', 1), row('X', 1, ['A']), row('C', 0, ['Phase'])];
  expect(without(tasks, 'X')).toEqual({ Phase: '', A: '', C: 'Phase FS 0' });
});
