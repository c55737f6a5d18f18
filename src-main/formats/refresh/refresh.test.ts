import { expect, test } from 'vitest';
import { applyEdits } from '../../../src-shared/model/edits.ts';
import { newTask } from '../../../src-shared/model/project.ts';
import { lastReports, stateOf, statusesOf } from '../../../src-shared/tracking/news.ts';
import { addDays } from '../../../src-shared/model/dates.ts';
import { Random } from '../../solver/random.ts';
import { commit } from '../../tracking/commit.ts';
import { trackingViewOf } from '../../tracking/standing.ts';
import { recordStatus } from '../../tracking/updates.ts';
import { openFile, projectOf } from '../read-project.ts';
import { example, read, written } from '../testing/files.ts';
import { refreshed } from './refresh.ts';
import { withSource } from './source.ts';

const DAY = 480;
const open = (text) => openFile({ name: 'export.csv', bytes: Buffer.from(text) });
async function imported(text, choices) {
  const [file, options] = [await open(text), { startDate: '2027-03-01', ...choices }];
  return withSource(file, options, projectOf(file, options));
}
const committed = async (text, choices) => commit(await imported(text, choices), '2027-03-01');
const refresh = async (project, text, asOf = '2027-03-05', answers) =>
  refreshed(project, await open(text), { asOf, ...answers }, asOf);
const edit = (project, ...changes) => applyEdits(project, [{ type: 'updateTasks', changes, whole: true }]);
const add = (project, task) => applyEdits(project, [{ type: 'insertTasks', before: null, tasks: [task] }]);
const taskOf = (project, id) => project.tasks.find((task) => task.id === id);
const newsOf = (project, id) => lastReports(statusesOf(project)).get(id);
const kinds = ({ report }) => report.changes.map(({ kind, task }) => `${kind} ${task}`).sort();
const link = (task) => ({ task, type: 'FS', lag: 0 });
const [WEEK_0, WEEK_1] = [0, 1].map((week) => example(`tracker-week-${week}.csv`));
const list = (...rows) => ['id,name,estimate,assignee,status,remaining,predecessors', ...rows].join('\n');

test('takes a week of a tracker, and the same file again changes nothing', async () => {
  const result = await refresh(await committed(WEEK_0), WEEK_1);
  expect(kinds(result)).toEqual(['done AB-1', 'new AB-4', 'renamed AB-3', 'started AB-2']);
  expect(trackingViewOf(result.project).history).toMatchObject([{ forecastFinish: 12, forecastDate: '2027-03-16' }]);
  expect((await refresh(result.project, WEEK_1)).project).toBe(result.project);
  expect(refreshed(result.project, await open(WEEK_1), {}, '2027-03-09').project).toBe(result.project);
  // Dated a week on, it says that nothing has moved.
  const later = await refresh(result.project, WEEK_1, '2027-03-12');
  expect(trackingViewOf(later.project).now.forecastFinish).toBe(17);
});

test('notices another project, and an older export', async () => {
  const { project } = await refresh(await committed(WEEK_0), WEEK_1);
  const doubts = async (text) => (await refresh(project, text, '2027-03-12')).report.doubts.join();
  expect(await doubts(WEEK_1.replaceAll('AB-', 'XY-'))).toMatch(/another project/);
  expect(await doubts(WEEK_1.replace(/^(?!Summary)\w+/gm, 'Other $&'))).toMatch(/another project/);
  expect(await doubts(WEEK_0)).toMatch(/older/);
  expect(await doubts(`${WEEK_0}\n`)).toMatch(/older/);
  await expect(refresh(project, WEEK_0, '2027-03-04')).rejects.toThrow(/older than/);
  await expect(refresh(await committed(WEEK_0), WEEK_1, '2027-03-03')).rejects.toThrow(/"Draft" finished on 4 Mar/);
});

test('shows both sides of a clash, and takes the one that is chosen', async () => {
  const project = edit(await imported(list('a,A,2,Ana,,,')), { id: 'a', estimate: 3 * DAY });
  const text = list('a,A,5,Ana,,,');
  const { report, project: taken } = await refresh(project, text);
  expect(report.clashes).toMatchObject([{ field: 'Estimate', project: '3d', file: '5d', taken: 'file' }]);
  expect(taskOf(taken, 'a').estimate).toBe(5 * DAY);
  const kept = (await refresh(project, text, undefined, { sides: [[report.clashes[0].key, 'project']] })).project;
  const again = await refresh(kept, text, '2027-03-12');
  expect([taskOf(again.project, 'a').estimate, again.report.clashes]).toEqual([3 * DAY, []]);
});

test('a choice of people outlasts a new assignee whom it allows, and a renamed person is still known', async () => {
  const choice = { among: ['Ana', 'Ben'] };
  let project = await imported(list('a,A,2,Ana,,,', 'b,B,2,Ben,,,'));
  project = edit(project, { id: 'a', assignments: [{ resource: 'Ana', units: 1, choice }] });
  project = applyEdits(project, [{ type: 'putResource', resource: { ...project.resources[1], name: 'Benjamin' } }]);
  const result = await refresh(project, list('a,A,2,Ben,,,', 'b,B,2,Ben,,,'));
  expect(taskOf(result.project, 'a').assignments).toEqual([{ resource: 'Ben', units: 1, choice }]);
  expect([result.project.resources.length, result.report.clashes]).toEqual([2, []]);
});

test.each([
  ['keep', 'unstarted', 5],
  ['done', 'done', 3],
  ['cancel', 'cancelled', 3],
  ['drop', 'unstarted', 3],
])('a missing task, told to %s', async (missing, state, left) => {
  const project = await committed(list('a,A,2,,,,', 'b,B,3,,,,a'));
  const result = await refresh(project, list('b,B,3,,,,'), undefined, missing === 'keep' ? {} : { missing });
  expect(result.report.missing).toEqual([{ task: 'a', name: 'A', fate: missing }]);
  expect(stateOf(newsOf(result.project, 'a'))).toBe(state);
  expect(trackingViewOf(result.project).now.forecastFinish).toBe(5 + left);
});

test('a new id that a task added here has is another task, week after week', async () => {
  const project = add(await committed(list('1,A,2,,,,')), newTask('2', DAY, { name: 'Mine' }));
  const first = await refresh(project, list('1,A,2,,,,', '2,Theirs,4,,,,', '3,Last,1,,,,2'));
  const next = await refresh(first.project, list('1,A,2,,,,', '2,Theirs,4,,Done,,', '3,Last,1,,,,2'), '2027-03-12');
  expect(next.project.tasks.map(({ id, name }) => id + name)).toEqual(['1A', '2Mine', '4Theirs', '3Last']);
  expect([kinds(next), taskOf(next.project, '3').links]).toEqual([['done 4'], [link('4')]]);
});

test.each([
  ['no ids', 'name,estimate,status\nA,1,\nB,2,', 'name,estimate,status\nNew,4,\nA,1,Done\nB,2,'],
  ['row numbers', 'id,name,estimate,status\n1,A,1,\n2,B,2,', 'id,name,estimate,status\n1,New,4,\n2,A,1,Done\n3,B,2,'],
])('a table with %s is matched by name, and says so', async (_, before, after) => {
  const result = await refresh(await committed(before), after);
  expect(kinds(result)).toEqual(['done 1', 'new 4']);
  expect(result.warnings.join()).toMatch(/matched by name/);
  expect(kinds(await refresh(result.project, `${after}\n`, '2027-03-12'))).toEqual([]);
});

test('column choices are remembered by header, and a column that has gone erases nothing', async () => {
  const choices = {
    columns: [
      [3, 'none'],
      [4, 'estimate'],
    ],
    unit: 'hours',
  };
  const project = await imported('id,name,estimate,Mine,owner\na,A,9,16,Ana', choices);
  const result = await refresh(project, 'Mine,id,name,estimate\n24,a,A,9');
  expect(taskOf(result.project, 'a')).toMatchObject({ estimate: 3 * DAY, assignments: [{ resource: 'Ana' }] });
  expect(result.warnings.join()).toMatch(/no longer in the file.*"owner"/);
});

test('time alone takes nothing off a running task, and a remainder given here stands', async () => {
  const text = (name) => list(`a,${name},5,Ana,In progress,,`, 'b,B,1,,,,');
  let { project } = await refresh(await committed(list('a,A,5,Ana,To do,,', 'b,B,1,,,,')), text('A'));
  expect(trackingViewOf(project).now.forecastFinish).toBe(10);
  const reports = [{ task: 'a', started: null, finished: null, remaining: 7 * DAY }];
  project = recordStatus(project, { date: '2027-03-08', reports }, 'merge');
  ({ project } = await refresh(project, text('A2'), '2027-03-12'));
  expect(trackingViewOf(project).now.forecastFinish).toBe(17);
});

test('a task that was split here ends with its row, and new rows go under their parents', async () => {
  const head = 'id,name,estimate,status,parent\ne,Epic,,,\n';
  let project = await committed(`${head}a,A,2,,e\nz,Z,1,,`);
  project = applyEdits(project, [{ type: 'insertTasks', before: 'z', tasks: [newTask('x', DAY, { level: 2 })] }]);
  ({ project } = await refresh(project, `${head}a,A,2,Done,e\nz,Z,1,,\nb,B,1,,e`));
  expect(project.tasks.map(({ id, level }) => id + level)).toEqual(['e0', 'a1', 'x2', 'b1', 'z0']);
  expect(stateOf(newsOf(project, 'x'))).toBe('done');
});

test("MS Project's tasks are followed by UID when its rows are renumbered", async () => {
  const xml = (...tasks) =>
    `<Project><StartDate>2027-03-01T08:00:00</StartDate><Tasks>${tasks.map(([uid, name, percent], at) => `<Task><UID>${uid}</UID><ID>${at + 1}</ID><Name>${name}</Name><Duration>PT32H0M0S</Duration><PercentComplete>${percent}</PercentComplete></Task>`).join('')}</Tasks></Project>`;
  const project = await committed(xml([7, 'A', 0], [8, 'B', 0]));
  const result = await refresh(project, xml([9, 'First', 0], [7, 'A', 50], [8, 'Bee', 0]));
  expect(kinds(result)).toEqual(['new 4', 'renamed 2', 'started 1']);
});

const table =
  (head) =>
  (...rows) =>
    [head, ...rows].join('\n');
const sheet = table('id,name,estimate,status,% complete,actual finish');
const jira = (...rows) =>
  table('Issue key,Summary,Status,Resolution,Original estimate,Remaining Estimate,Inward issue link (Blocks),Parent')(
    ...rows,
  ).replace(/(\d+)d/g, (_, days) => days * 28800);
const endOf = (project) => trackingViewOf(project).now.forecastFinish;
/** Refreshes on each Friday: working day 5, 10, 15 and so on. */
async function weeks(project, ...texts) {
  for (const [week, text] of texts.entries())
    ({ project } = await refresh(project, text, addDays('2027-03-05', 7 * week)));
  return project;
}
const NEXT = 'A-2,B,To Do,,3d,3d,A-1,';
const [TO_DO, RUNNING] = ['A-1,A,To Do,,10d,10d,,', 'A-1,A,In Progress,,10d,8d,,'];

test('a task is reopened though its resolution or its finish date was left behind', async () => {
  const texts = ['Done', 'Reopened'].map((status) => jira(`A-1,A,${status},Done,10d,2d,,`));
  expect(endOf(await weeks(await committed(jira(TO_DO)), ...texts))).toBe(10 + 2);
  const rows = [sheet('a,A,5,Done,100%,2027-03-04'), sheet('a,A,5,In progress,60%,2027-03-04')];
  expect(endOf(await weeks(await committed(sheet('a,A,5,,,')), ...rows))).toBe(10 + 2);
});

test('an unknown status that counts as finished is named', async () => {
  const { warnings } = await refresh(await committed(jira(TO_DO)), jira('A-1,A,QA failed,Done,10d,0,,'));
  expect(warnings.join()).toMatch(/count as finished.*"QA failed"/);
});

test('a small subtask does not replace what is left of a running task', async () => {
  const start = await committed(jira(TO_DO, NEXT));
  const split = [jira(RUNNING, NEXT), jira(RUNNING, NEXT, 'A-3,Typo,To Do,,1d,1d,,A-1')];
  const project = await weeks(start, ...split);
  expect(endOf(project)).toBe(10 + 8 + 3);
  // Begun and given the subtask in one week.
  expect(endOf(await weeks(start, split[1]))).toBe(5 + 8 + 3);
  expect((await refresh(project, split[1], '2027-03-12')).project).toBe(project);
  expect((await read('saved', await written(project, 'tautline'))).project).toEqual(project);
  const done = jira('A-1,A,Done,Done,10d,0,,', NEXT, 'A-3,Typo,Done,Done,1d,0,,A-1');
  expect(endOf(await weeks(start, ...split, done))).toBe(15 + 3);
});

test('a task that is broken down before it begins is shown as re-estimated', async () => {
  const result = await refresh(await committed(jira(TO_DO)), jira(TO_DO, 'A-3,Part,To Do,,6d,6d,,A-1'));
  expect([kinds(result), endOf(result.project)]).toEqual([['new A-3', 'reestimated A-1'], 5 + 6]);
});

test('a missing task that was marked done is reopened when it comes back unfinished', async () => {
  let project = await weeks(await committed(jira(TO_DO, NEXT)), jira(RUNNING, NEXT));
  ({ project } = await refresh(project, jira(NEXT), '2027-03-12', { missing: 'done' }));
  expect(endOf((await refresh(project, jira(RUNNING, NEXT), '2027-03-19')).project)).toBe(15 + 8 + 3);
});

test('a filtered export may link to a task that it leaves out', async () => {
  const filtered = jira(NEXT, 'A-3,C,To Do,,9d,9d,A-1,');
  const project = await weeks(await committed(jira(TO_DO, NEXT)), jira(RUNNING, NEXT), filtered);
  expect(endOf(project)).toBe(10 + 8 + 9);
  expect((await refresh(project, filtered, '2027-03-12')).project).toBe(project);
  const plain = await committed(list('a,A,2,,,,', 'b,B,3,,,,', 'c,C,1,,,,"a,b"'));
  const result = await refresh(plain, list('b,B,3,,,,', 'c,C,1,,,,"a,b"'));
  expect([kinds(result), taskOf(result.project, 'c').links]).toEqual([[], [link('a'), link('b')]]);
});

test('tasks stay under a summary that is filtered out, or whose column has gone', async () => {
  const kid = 'A-3,Kid,To Do,,10d,10d,,A-1';
  const project = await committed(jira('A-1,Epic,To Do,,,,,', kid, NEXT));
  const flat = 'Issue key,Summary,Status,Original estimate\nA-1,Epic,To Do,\nA-3,Kid,To Do,288000\nA-2,B,To Do,86400';
  for (const text of [jira(kid, NEXT), flat]) expect(endOf(await weeks(project, text))).toBe(5 + 10 + 3);
});

test('a status column that has gone neither finishes a task nor takes progress back', async () => {
  const bare = 'Issue key,Summary,Original estimate,Remaining Estimate\nA-1,A,288000,0';
  expect(endOf(await weeks(await committed(jira(TO_DO)), jira(RUNNING), bare))).toBe(10 + 8);
  const texts = [sheet('a,A,5,Done,,'), 'id,name,estimate,% complete\na,A,5,'];
  expect(stateOf(newsOf(await weeks(await committed(sheet('a,A,5,,,')), ...texts), 'a'))).toBe('done');
});

test('a running task with no remainder grows with its estimate, once', async () => {
  const texts = [5, 15, 15].map((days) => sheet(`a,A,${days},In progress,,`));
  expect(endOf(await weeks(await committed(sheet('a,A,5,,,')), ...texts))).toBe(15 + 15);
});

test.each(['2', ''])('a per cent complete is of the estimate that was given here, not of "%s"', async (filed) => {
  const project = edit(await committed(sheet(`a,A,${filed},,,`, 'b,B,1,,,')), {
    id: 'a',
    estimate: 20 * DAY,
    estimateAssumed: false,
  });
  expect(endOf(await weeks(project, sheet(`a,A,${filed},In progress,50%,`, 'b,B,1,,,')))).toBe(5 + 10);
});

test('a cycle with a link that was added here names that link and the remedy', async () => {
  const project = edit(await committed(list('a,Alpha,1,,,,', 'b,Beta,1,,,,')), { id: 'a', links: [link('b')] });
  await expect(refresh(project, list('a,Alpha,1,,,,', 'b,Beta,1,,,,a'))).rejects.toThrow(
    /Alpha → Beta → Alpha\. Remove a link that only the project has \(from "Beta" to "Alpha"\), or correct the file/,
  );
});

const STATES = { 'To Do': 'unstarted', 'In Progress': 'running', Done: 'done', "Won't Do": 'cancelled' };

// The reference is the tracker itself, with a list of what was typed in Tautline since.
test.each(Array.from({ length: 24 }, (_, seed) => seed + 1))('follows tracker %i week by week', async (seed) => {
  const random = new Random(seed);
  const below = (count) => Math.floor(random.next() * count);
  const pick = (items) => items[below(items.length)];
  const issues = [];
  const create = () =>
    issues.push({
      key: `T-${issues.length + 1}`,
      name: `Issue ${issues.length + 1}`,
      days: 1 + below(5),
      who: pick(['Ana', 'Ben', 'Cy']),
      status: 'To Do',
      after: below(2) ? pick(issues)?.key : undefined,
    });
  const exported = () =>
    [
      'Summary,Issue key,Status,Assignee,Original estimate,Remaining Estimate,Inward issue link (Blocks)',
      ...issues
        .filter(({ hidden }) => !hidden)
        .map((it) => [
          random.next(),
          [it.name, it.key, it.status, it.who, it.days * 28800, it.left && it.left * 28800, it.after],
        ])
        .sort((a, b) => a[0] - b[0])
        .map(([, cells]) => cells.join()),
    ].join('\n');
  for (let count = 0; count < 10; count++) create();
  let project = await (seed % 3 ? committed : imported)(exported());
  const typed = new Map();
  const [own, deleted] = [[], new Set()];

  for (let week = 0; week < 6; week++) {
    const date = addDays('2027-03-05', 7 * week);
    for (let count = 0; count < 3; count++) {
      const { key, hidden } = pick(issues.filter((it) => !deleted.has(it.key)));
      if (hidden) continue;
      const mine = newTask(`T-${issues.length + 1 + below(2)}`, DAY, { name: `Mine ${own.length}` });
      const change = pick([
        { notes: `Note ${week}` },
        { uncertainty: { kind: 'preset', level: 'high' } },
        { checklist: [{ text: 'Keys', done: false }] },
        { estimate: 9 * DAY },
        'add',
        'delete',
      ]);
      if (change === 'delete') {
        project = applyEdits(project, [{ type: 'removeTasks', ids: [idOf(key)] }]);
        deleted.add(key);
      } else if (change !== 'add') {
        project = edit(project, { id: idOf(key), ...change });
        typed.set(key, { ...typed.get(key), ...change });
      } else if (!taskOf(project, mine.id)) {
        project = edit(add(project, mine), {
          id: idOf(key),
          links: [...taskOf(project, idOf(key)).links, link(mine.id)],
        });
        own.push({ ...mine, before: key });
      }
    }
    const clashing = [];
    for (const issue of issues.filter(({ hidden }) => !hidden)) {
      const event = below(14);
      if (event < 3) Object.assign(issue, { status: 'In Progress', left: 1 + below(6) });
      else if (event < 6) Object.assign(issue, { status: event < 5 ? 'Done' : "Won't Do", left: undefined });
      else if (event === 6) issue.who = pick(['Ana', 'Ben', 'Di']);
      else if (event === 7) issue.name += '!';
      else if (event === 8 && issue.status === 'In Progress') issue.left = undefined;
      else if (event === 9 && !below(3)) issue.hidden = true;
      else if (event === 10) {
        issue.days = 1 + (issue.days % 5);
        if (typed.get(issue.key)?.estimate && !deleted.has(issue.key)) clashing.push(issue.key);
        delete typed.get(issue.key)?.estimate;
      }
    }
    for (let count = 1 + below(2); count > 0; count--) create();

    const [text, before] = [exported(), project];
    const { report, ...result } = await refresh(project, text, date);
    ({ project } = result);
    expect(report.clashes.map(({ task }) => task).sort()).toEqual(clashing.map(idOf).sort());
    expect(project.tasks).toHaveLength(issues.length - deleted.size + own.length);
    for (const { key, name, days, who, status, left, after, hidden } of issues) {
      if (deleted.has(key)) continue;
      const [task, news] = [taskOf(project, idOf(key)), newsOf(project, idOf(key))];
      expect(task).toMatchObject({ name, estimate: days * DAY, assignments: [{ resource: who }], ...typed.get(key) });
      expect(stateOf(news), key).toBe(STATES[status]);
      if (left) expect(news.remaining).toBe(left * DAY);
      if (hidden && !news?.finished) expect(report.missing).toContainEqual({ task: task.id, name, fate: 'keep' });
      const isLinked = after && !deleted.has(after);
      const links = [...(isLinked ? [idOf(after)] : []), ...own.filter((it) => it.before === key).map(({ id }) => id)];
      expect(task.links.map((each) => each.task).sort()).toEqual(links.sort());
    }
    for (const { id, name } of own) expect([taskOf(project, id).name, newsOf(project, id)]).toEqual([name, undefined]);
    expect(statusesOf(project).at(-1).date).toBe(date);
    expect(project.tracking?.statuses.slice(0, -1)).toEqual(before.tracking?.statuses);
    expect((await refresh(project, text, date)).project).toBe(project);
    const saved = (await read('saved', await written(project, 'tautline'))).project;
    expect(saved).toEqual(project);
    project = saved;
  }

  function idOf(key) {
    return project.source.rows.find((row) => row.key === key).id;
  }
});
