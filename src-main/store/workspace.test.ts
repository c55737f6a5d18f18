import Database from 'better-sqlite3';
import * as fc from 'fast-check';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/model/edits.ts';
import { DEFAULT_SETTINGS, LINK_TYPES, newProject, newTask } from '../../src-shared/model/project.ts';
import { Connection } from './connection.ts';
import { ConflictError, StorageError } from './errors.ts';
import { workspacePath } from './location.ts';
import { closing, temporaryFolder } from './testing/folder.ts';
import { sampleProject } from '../samples/index.ts';
import { Workspace } from './workspace.ts';
import { insertProject, updateProject } from './write-project.ts';

const EDIT = { label: 'Edit' };
const newPath = () => join(temporaryFolder(), 'workspace.sqlite');

function chain(length) {
  const tasks = Array.from({ length }, (_, at) =>
    newTask(`${at}`, 480, { links: at ? [{ task: `${at - 1}`, type: 'FS', lag: 0 }] : [] }),
  );
  return newProject('Chain', '2027-03-01', { tasks, order: tasks.map(({ id }) => id) });
}

const record = (fields) => fc.record(fields, { noNullPrototype: true });
const few = (item) => fc.array(item, { maxLength: 3 });
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom("'); DROP TABLE tasks; --", '007', 'a\0b'));
const date = fc.constantFrom('2027-03-01', '2028-02-29', '2030-12-31');
const TASK_IDS = ['1', '01', '1.0', '2', '10', 'a', 'A', 'é', '__proto__'];
const RESOURCE_IDS = ['1', 'r', 'R'];
const each = (ids, make) => fc.tuple(...ids.map((id) => make(fc.constant(id))));
const anyTask = (id) =>
  record({
    id,
    name: text,
    level: fc.nat(3),
    estimate: fc.nat(),
    estimateAssumed: fc.boolean(),
    uncertainty: fc.oneof(
      fc.constant({ kind: 'assumed' }),
      record({ kind: fc.constantFrom('deviation', 'safe'), minutes: fc.nat() }),
      record({ kind: fc.constant('preset'), level: fc.constantFrom('low', 'medium', 'high') }),
    ),
    links: few(record({ task: fc.constantFrom(...TASK_IDS), type: fc.constantFrom(...LINK_TYPES), lag: fc.integer() })),
    assignments: few(record({ resource: fc.constantFrom(...RESOURCE_IDS), units: fc.constantFrom(0.01, 1 / 3, 2) })),
    notBefore: fc.option(date),
    notes: text,
  });
const anyResource = (id) =>
  record({ id, name: text, capacity: fc.constantFrom(0.5, 3), leave: few(record({ from: date, to: date })) });

const { tracking } = await sampleProject('underway', '2027-03-01');
const HISTORIES = [
  tracking,
  { ...tracking, statuses: tracking.statuses.slice(2), zones: { yellow: [0, 50], red: [10, 100] } },
  {
    ...tracking,
    statuses: tracking.statuses.with(1, { ...tracking.statuses[1], reports: [] }),
    baselines: [...tracking.baselines, { ...tracking.baselines[0], asOf: '2027-02-26' }],
  },
];

/** Any version of one project. Some tasks and resources are the same objects in each, as edits leave them. */
function versionOf(sharedTasks, sharedResources) {
  const pick = (shared, make) =>
    fc
      .shuffledSubarray(shared)
      .chain((items) => fc.tuple(...items.map((item) => fc.oneof(fc.constant(item), make(fc.constant(item.id))))));
  return record({
    name: text,
    startDate: date,
    deadline: fc.option(date),
    calendar: record({
      workdays: fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }),
      minutesPerDay: fc.integer({ min: 30, max: 1440 }),
      holidays: few(record({ date, name: text, yearly: fc.boolean() })),
    }),
    settings: fc.nat().map((seed) => ({ ...DEFAULT_SETTINGS, seed, sigmas: seed / 7e8 })),
    tasks: pick(sharedTasks, anyTask),
    resources: pick(sharedResources, anyResource),
    order: fc.shuffledSubarray(TASK_IDS),
    tracking: fc.constantFrom(null, ...HISTORIES),
  }).map(dropLooseReferences);
}

function dropLooseReferences(project) {
  const has = (items, id) => items.some((item) => item.id === id);
  const tasks = project.tasks.map((task) => {
    const links = task.links.filter((link) => has(project.tasks, link.task));
    const assignments = task.assignments.filter(({ resource }) => has(project.resources, resource));
    const isWhole = links.length === task.links.length && assignments.length === task.assignments.length;
    return isWhole ? task : { ...task, links, assignments };
  });
  return { ...project, tasks, order: project.order.filter((id) => has(tasks, id)) };
}

test('every version of a project reads back as it was saved, comes back by undo and redo, and leaves other projects alone', async () => {
  const workspace = closing(new Workspace(':memory:'));
  const bystander = workspace.add(chain(3));
  const versions = fc
    .tuple(each(TASK_IDS, anyTask), each(RESOURCE_IDS, anyResource))
    .chain(([tasks, resources]) => fc.array(versionOf(tasks, resources), { minLength: 2, maxLength: 6 }));
  await fc.assert(
    fc.property(versions, ([first, ...later]) => {
      let stored = workspace.add(first);
      expect(workspace.load(stored.id)).toEqual(stored);
      for (const project of later) {
        stored = workspace.save(stored, project, EDIT);
        expect(workspace.load(stored.id)).toEqual(stored);
      }
      const walk = (direction, expected) => {
        for (const project of expected) {
          const next = workspace.nextStep(stored, direction);
          stored = workspace.save(stored, next.project, next.step);
          expect(workspace.load(stored.id).project).toEqual(project);
        }
        expect(workspace.nextStep(stored, direction)).toBeNull();
      };
      walk('undo', [first, ...later].slice(0, -1).reverse());
      walk('redo', later);
    }),
    { seed: 1, numRuns: 80 },
  );
  expect(workspace.load(bystander.id)).toEqual(bystander);
});

test.each([
  ['a new estimate', { type: 'updateTasks', changes: [{ id: '500', estimate: 60 }] }],
  ['a row inserted at the top', { type: 'insertTasks', before: '0', tasks: [newTask('new', 60)] }],
  ['a row moved to the end', { type: 'moveTasks', before: null, ids: ['0'] }],
  ['a move in the order', { type: 'updateProject', changes: { order: ['999', ...chain(999).order] } }],
])('%s writes one row besides the revision', (_, edit) => {
  const sql = closing(new Connection(':memory:'));
  const project = chain(1000);
  const id = sql.write(() => insertProject(sql, project));
  const written = () => sql.all('SELECT total_changes() AS count')[0].count;
  const before = written();
  sql.write(() => updateProject(sql, id, 1, project, applyEdits(project, [edit])));
  expect(written() - before).toBe(2);
});

test('a second process cannot overwrite a change that it has not seen', () => {
  const path = newPath();
  const [first, second] = [closing(new Workspace(path)), closing(new Workspace(path))];
  const stored = first.add(chain(3));
  const stale = second.load(stored.id);
  const saved = first.save(stored, { ...stored.project, name: 'First' }, EDIT);
  expect(() => second.save(stale, chain(1), EDIT)).toThrow(ConflictError);
  expect(second.load(stored.id)).toEqual(saved);
});

test('a large project keeps its last 50 steps, each about as small as what it changed', () => {
  const path = newPath();
  const first = new Workspace(path);
  let stored = first.add(chain(40_000));
  for (let step = 1; step <= 52; step++) {
    stored = first.save(
      stored,
      { ...stored.project, tasks: stored.project.tasks.with(step, { ...stored.project.tasks[step], name: 'Changed' }) },
      { label: `Step ${step}` },
    );
  }
  first.close();
  const sql = closing(new Connection(path));
  const [steps] = sql.all('SELECT count(*) AS count, min(position) AS oldest, max(length(change)) AS size FROM steps');
  expect(steps).toMatchObject({ count: 50, oldest: 3 });
  expect(steps.size).toBeLessThan(400);
  expect(closing(new Workspace(path)).stepLabels(stored)).toEqual({ undo: 'Step 52', redo: null });
});

test.each([
  ["UPDATE baselines SET scope = json_set(scope, '$.tasks[2].estimate', 'soon')", /damaged \(tasks\[2\]\.estimate/],
  ["UPDATE statuses SET point = '{'", /damaged \(it is not JSON/],
  ["UPDATE projects SET settings = json_set(settings, '$.buffer', 'large') WHERE id = 1", /damaged \(buffer/],
])('stored JSON is checked against its schema: %s', (damage, message) => {
  const path = newPath();
  const workspace = closing(new Workspace(path));
  const [{ id }, other] = [workspace.add({ ...chain(2), tracking }), workspace.add(chain(2))];
  new Database(path).exec(damage).close();
  expect(() => workspace.load(id)).toThrow(message);
  expect(workspace.load(other.id)).toEqual(other);
});

test('a save that fails part of the way changes nothing', () => {
  const workspace = closing(new Workspace(newPath()));
  const stored = workspace.add(chain(3));
  const dangling = { ...stored.project, name: 'Changed', tasks: stored.project.tasks.slice(1) };
  expect(() => workspace.save(stored, dangling, EDIT)).toThrow(StorageError);
  expect(workspace.load(stored.id)).toEqual(stored);
});

test.each([
  ['PRAGMA max_page_count = 1', /disk is full/],
  ['PRAGMA query_only = ON', /is read-only/],
])('a storage fault is explained (%s)', (pragma, message) => {
  const sql = closing(new Connection(newPath()));
  sql.run(pragma);
  expect(() => sql.write(() => insertProject(sql, chain(1000)))).toThrow(message);
  expect(sql.all('SELECT * FROM projects')).toEqual([]);
});

describe('a file that this release may not write to is refused untouched', () => {
  const execute = (path, statement) => new Database(path).exec(statement).close();
  const newer = (path) => {
    new Workspace(path).close();
    execute(path, 'PRAGMA user_version = 999');
  };
  test.each([
    ['a newer workspace', newer, /newer Tautline/],
    ["another program's database", (path) => execute(path, 'CREATE TABLE notes (text)'), /not a Tautline workspace/],
    ['not a database', (path) => writeFileSync(path, 'id,name\n'.repeat(100)), /not a Tautline workspace/],
  ])('%s', (_, prepare, message) => {
    const folder = temporaryFolder();
    const path = workspacePath(folder);
    prepare(path);
    const before = readFileSync(path);
    expect(() => new Workspace(path)).toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(['workspace.sqlite']);
  });
});

test('a path that leads through a file is explained', () => {
  const file = join(temporaryFolder(), 'file');
  writeFileSync(file, '');
  expect(() => new Workspace(workspacePath(join(file, 'workspace.sqlite')))).toThrow(/cannot be opened/);
});
