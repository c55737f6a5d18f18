import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createApp } from '../src-main/app/app.ts';
import { readProject } from '../src-main/formats/read-project.ts';
import { sheetRow, workbook, written } from '../src-main/formats/testing/files.ts';
import { largeProject } from '../src-main/planning/testing/projects.ts';
import type { Preview } from '../src-shared/api/files.ts';
import type { Snapshot } from '../src-shared/api/projects.ts';
import type { RefreshPreview } from '../src-shared/api/refresh.ts';
import { addDays } from '../src-shared/model/dates.ts';
import { networkOf } from '../src-shared/model/network.ts';
import type { Project } from '../src-shared/model/project.ts';
import { printTargets, timed, type Suite, type Target } from './support/suite.ts';

const TASKS = 10_000;
const TOO_MANY = 800_000;

/** The same tasks without what the benchmark formats cannot hold. */
function plain(project: Project): Project {
  return {
    ...project,
    resources: project.resources.slice(0, 4).map((resource) => ({ ...resource, capacity: 10, leave: [] })),
    tasks: project.tasks.map((task, row) => ({
      ...task,
      level: 0,
      links: task.links.map((link) => ({ ...link, type: 'FS', lag: 0 })),
      assignments: [{ resource: project.resources[row % 4].id, units: 1 }],
    })),
  };
}

/** As a person keeps it: headings, indents, dates with calendar days, and several owners in a cell. */
function spreadsheet({ startDate }: Project): string {
  const rows = Array.from({ length: TASKS }, (_, row) => {
    const [start, days] = [addDays(startDate, row % 700), 2 + (row % 9)];
    const task = `   Task ${row},Ana ${row % 200} & Ben ${row % 170},${start},${addDays(start, days - 1)},${days},In progress`;
    return row % 20 === 0 ? `Phase ${row / 20},,,,,\n${task}` : task;
  });
  return `Task,Owner,Start,End,Days,Status\n${rows.join('\n')}\n`;
}

function successorsOf(project: Project): number[][] {
  const successors = project.tasks.map((): number[] => []);
  networkOf(project.tasks).predecessors.forEach((links, to) => links.forEach(({ from }) => successors[from].push(to)));
  return successors;
}

function patterson(project: Project): string {
  const jobs = successorsOf(project).map((next, row) =>
    [
      project.tasks[row].estimate / 480,
      ...[0, 1, 2, 3].map((k) => Number(k === row % 4)),
      next.length,
      ...next.map((to) => to + 1),
    ].join(' '),
  );
  return `${jobs.length} 4\n10 10 10 10\n${jobs.join('\n')}\n`;
}

function ganttProject(project: Project): string {
  const tasks = successorsOf(project).map((next, row) => {
    const { name, estimate } = project.tasks[row];
    const links = next.map((to) => `<depend id="${to}" type="2" difference="0" hardness="Strong"/>`);
    return `<task id="${row}" name="${name}" start="${project.startDate}" duration="${estimate / 480}">${links.join('')}</task>`;
  });
  const people = Array.from({ length: 400 }, (_, id) => `<resource id="${id}" name="Person ${id}"/>`);
  const work = tasks.map(
    (_, row) => `<allocation task-id="${row}" resource-id="${row % people.length}" load="100.0"/>`,
  );
  return `<project><tasks>${tasks.join('\n')}</tasks><resources>${people.join('\n')}</resources><allocations>${work.join('\n')}</allocations></project>`;
}

/** From the file's content to a stored and planned project, through the preview as in the app. */
async function importTime(workspace: string, bytes: Buffer): Promise<number> {
  const app = createApp(workspace);
  const call = async (name: string, file: unknown) => {
    const reply = await app.call(name, { file });
    if (!reply.ok) throw new Error(reply.error.message);
    return reply.value;
  };
  const file = { name: 'plan', base64: bytes.toString('base64') };
  return timed(async () => call('files.import', ((await call('files.preview', file)) as Preview).staged)).finally(() =>
    app.close(),
  );
}

/** A tracker's export. In each week a tenth of the issues are finished, and some are begun, re-estimated and added. */
function trackerExport(week: number): { name: string; base64: string } {
  const rows = Array.from({ length: TASKS + 100 * week }, (_, row) => {
    const status = row < 1000 * week ? 'Done' : week > 0 && row < 1000 * week + 400 ? 'In Progress' : 'To Do';
    const seconds = 28_800 * (1 + (row % 5) + (row % 20 === 0 ? week : 0));
    return `Issue ${row},AB-${row},${status},Person ${row % 400},${seconds},${seconds},${row < 500 ? '' : `AB-${row - 500}`}`;
  });
  const text = `Summary,Issue key,Status,Assignee,Original estimate,Remaining Estimate,Inward issue link (Blocks)\n${rows.join('\n')}`;
  return { name: 'export.csv', base64: Buffer.from(text).toString('base64') };
}

/** From the export's content to a stored status of a committed project, through the preview. The median of three weeks. */
async function refreshTimes(workspace: string): Promise<Target[]> {
  const app = createApp(workspace);
  const call = async <Value>(name: string, input: object) => {
    const reply = await app.call(name, input);
    if (!reply.ok) throw new Error(reply.error.message);
    return reply.value as Value;
  };
  try {
    const choices = { startDate: '2027-03-01' };
    const { snapshot } = await call<{ snapshot: Snapshot }>('files.import', { file: trackerExport(0), choices });
    const { id } = snapshot;
    let { revision } = await call<Snapshot>('tracking.commit', { id, revision: snapshot.revision });
    const weeks = [1, 2, 3].map((week) => ({ file: trackerExport(week), asOf: addDays('2027-02-26', 7 * week) }));
    const [usage, runs] = [process.cpuUsage(), weeks.length];
    const value = await timed(async () => {
      const [{ file, ...answers }] = weeks.splice(0, 1);
      const { staged } = await call<RefreshPreview>('refresh.preview', { id, file, answers });
      ({ revision } = await call<Snapshot>('refresh.apply', { id, revision, file: staged, answers }));
    }, runs);
    const { user, system } = process.cpuUsage(usage);
    return [
      { what: 'Refresh 10,000 tasks from a tracker', value, unit: 'ms', atMost: 3000 },
      { what: 'The same, as mean CPU time', value: (user + system) / 1000 / runs, unit: 'ms', atMost: 3000 },
    ];
  } finally {
    app.close();
  }
}

async function refusalTime(bytes: Buffer): Promise<number> {
  return timed(async () => {
    const outcome = await readProject({ name: 'huge', bytes }).then(() => 'It was read.', String);
    if (!outcome.includes('limit of 50,000')) throw new Error(outcome);
  });
}

export default (async () => {
  const project = largeProject(TASKS);
  const files = {
    '.tautline': await written(project, 'tautline'),
    CSV: await written(project, 'csv'),
    'a CSV kept by hand': Buffer.from(spreadsheet(project)),
    XLSX: await written(project, 'xlsx'),
    'MS Project XML': await written(project, 'mspdi'),
    GanttProject: Buffer.from(ganttProject(plain(project))),
    PSPLIB: await written(plain(project), 'psplib'),
    Patterson: Buffer.from(patterson(plain(project))),
  };
  const huge = {
    CSV: Buffer.from(
      `id,name,estimate\n${Array.from({ length: TOO_MANY }, (_, row) => `${row},Task ${row},2\n`).join('')}`,
    ),
    XLSX: workbook(sheetRow('name', 'estimate') + sheetRow('Task', '<c><v>2</v></c>').repeat(TOO_MANY)),
    'MS Project XML': Buffer.from(
      `<Project><Tasks>${'<Task><UID>1</UID><Name>Task</Name></Task>\n'.repeat(TOO_MANY)}</Tasks></Project>`,
    ),
  };

  const targets: Target[] = [];
  const folder = await mkdtemp(join(tmpdir(), 'tautline-bench-'));
  try {
    for (const [format, bytes] of Object.entries(files)) {
      const value = await importTime(join(folder, 'workspace.sqlite'), bytes);
      targets.push({ what: `Import 10,000 tasks from ${format}`, value, unit: 'ms', atMost: 3000 });
    }
    targets.push(...(await refreshTimes(join(folder, 'refresh.sqlite'))));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  for (const [format, bytes] of Object.entries(huge)) {
    targets.push({
      what: `Refuse 800,000 tasks in ${format}`,
      value: await refusalTime(bytes),
      unit: 'ms',
      atMost: 1000,
    });
  }
  printTargets(targets);
}) satisfies Suite;
