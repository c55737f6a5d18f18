// What a program might say to the browser host's routes. It uses nothing that release 1 did not have.
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { TEAM } from './release-commands.ts';

const DAY = 480;
const file = (name, text) => ({ name, base64: Buffer.from(text).toString('base64') });
const after = (task, type = 'FS', lag = 0) => ({ task, type, lag });
const task = (id, days, resource, links = []) => ({
  id,
  name: `Task ${id}`,
  level: 0,
  estimate: days * DAY,
  estimateAssumed: false,
  uncertainty: { kind: 'deviation', minutes: DAY },
  links,
  assignments: [{ resource, units: 1 }],
  notBefore: null,
  notes: '',
});
const SETTINGS = {
  method: 'lst',
  objective: 'accm',
  chain: 'variance',
  buffer: 'rsem',
  sigmas: 2,
  confidence: 0.9,
  correlation: 0.1,
  seed: 1,
};
const CALENDAR = {
  workdays: [true, true, true, true, true, false, false],
  minutesPerDay: DAY,
  holidays: [{ date: '2027-03-26', name: 'Good Friday', yearly: false }],
};

/**
 * Resolves to each step's answer. `exact` holds those whose values are promised. `shaped` holds those that depend on the
 * clock, the machine, a search or a list of holidays, of which the fields and their types are promised.
 */
export async function converse(address: string) {
  const record = { exact: {}, shaped: {} };
  const stop = new AbortController();
  const stream = await fetch(`${address}events`, { signal: stop.signal });
  const events = [];
  const waiting = new Map();
  createInterface(Readable.fromWeb(stream.body))
    .on('error', () => {})
    .on('line', (line) => {
      if (!line.startsWith('data: ')) return;
      const event = JSON.parse(line.slice(6));
      if (event.type === 'jobEnded') waiting.get(event.jobId)(event.reply);
      else if (event.type !== 'jobProgress') events.push(event);
    });

  const post = async (name, input = {}) =>
    (await fetch(`${address}api/${name}`, { method: 'POST', body: JSON.stringify(input) })).json();
  let step = 0;
  const keep = (kind, name, reply) => (record[kind][`${++step} ${name}`] = reply).value;
  const exact = async (name, input?) => keep('exact', name, await post(name, input));
  const shaped = async (name, input?) => keep('shaped', name, await post(name, input));
  const job = async (name, input) => {
    const ended = new Promise((resolve) => waiting.set(name, resolve));
    await exact('job.start', { jobId: name, name, input });
    keep('shaped', name, await ended);
  };
  const ref = { id: 1, revision: 0 };
  const change = async (name, input = {}) => (ref.revision = (await exact(name, { ...ref, ...input })).revision);
  const edit = (label, ...edits) => change('project.edit', { label, edits });
  const report = (task, started, finished, days) => ({ task, started, finished, remaining: days && days * DAY });

  ref.revision = (await exact('projects.create', { name: 'Launch', startDate: '2027-03-01' })).revision;
  await edit(
    'Add',
    { type: 'putResource', resource: { id: 'a', name: 'Ana', capacity: 1, leave: [] } },
    { type: 'putResource', resource: { id: 'b', name: 'Ben', capacity: 1, leave: [] } },
    { type: 'putResource', resource: { id: 'c', name: 'Cleo', capacity: 1, leave: [] } },
    {
      type: 'insertTasks',
      before: null,
      tasks: [
        task('1', 4, 'a'),
        task('2', 6, 'b', [after('1')]),
        task('3', 3, 'a', [after('1', 'SS', DAY)]),
        task('4', 5, 'b', [after('2'), after('3')]),
        task('5', 1, 'c'),
      ],
    },
  );
  await edit(
    'Arrange',
    { type: 'updateTasks', changes: [{ ...task('3', 4, 'a', [after('1')]), notes: 'Longer' }] },
    { type: 'moveTasks', before: '2', ids: ['3'] },
    { type: 'removeTasks', ids: ['5'] },
    { type: 'removeResource', id: 'c' },
    {
      type: 'putResource',
      resource: { id: 'a', name: 'Ana', capacity: 1, leave: [{ from: '2027-03-09', to: '2027-03-09' }] },
    },
    { type: 'updateProject', changes: { deadline: '2027-04-09', settings: SETTINGS, calendar: CALENDAR } },
  );
  await change('project.undo');
  await change('project.redo');
  await exact('project.edit', { id: 1, revision: 1, label: 'Late', edits: [] });
  const cycle = { type: 'updateTasks', changes: [{ id: '1', links: [after('4')] }] };
  await exact('project.edit', { ...ref, label: 'Cycle', edits: [cycle] });
  await exact('project.open', { id: 99 });
  await exact('nothing');
  await exact('project.classicPlan', ref);
  await exact('risk.promises', ref);
  await job('search', { id: 1, effort: 'quick' });

  await change('tracking.commit');
  await change('tracking.update', { date: '2027-03-04', reports: [report('1', '2027-03-01', null, 1)] });
  await edit('Re-estimate', { type: 'updateTasks', changes: [{ id: '4', estimate: 6 * DAY }] });
  const updates = 'date,task,started,finished,remaining\n2027-03-05,1,,2027-03-05,\n2027-03-12,2,2027-03-08,,2\n';
  await change('tracking.importUpdates', { file: file('updates.csv', updates) });
  await exact('tracking.update', { ...ref, date: '2027-03-15', reports: [report('3', '2027-03-16', null, 1)] });
  await exact('tracking.causes', { id: 1, date: '2027-03-05' });
  await exact('tracking.causes', { id: 1, date: null });
  await change('tracking.setZones', { zones: { yellow: [10, 70], red: [40, 95] } });
  await change('tracking.removeUpdate', { date: '2027-03-04' });
  await change('tracking.commit', { buffer: 3 * DAY });
  await exact('tracking.portfolio');
  await shaped('risk.lessons', ref);
  for (const name of ['risk.outlook', 'risk.detail', 'risk.history', 'risk.whatIfs']) await job(name, { id: 1 });
  await shaped('files.export', { id: 1, format: 'csv' });

  await exact('projects.duplicate', { id: 1 });
  await exact('projects.setState', { id: 2, state: 'deleted' });
  await exact('projects.list');
  const { staged } = await exact('files.preview', {
    file: file('team.csv', TEAM),
    choices: { startDate: '2027-03-01' },
  });
  await shaped('files.import', { file: staged, choices: { startDate: '2027-03-01' } });
  await exact('files.discard', { staged });
  await exact('files.takeWaiting');
  await exact('preferences.set', { key: 'theme', value: '"dark"' });
  await exact('preferences.get');
  await exact('backups.take');
  const [{ name }] = await shaped('backups.list');
  await exact('backups.projects', { name });
  await shaped('backups.restore', { name, id: 1 });
  await exact('workspace.emptyBin');
  await shaped('workspace.describe');
  await exact('workspace.dismissWarning');
  await shaped('projects.createSample', { sample: 'psplib' });
  keep('shaped', 'holidays.countries', (await post('holidays.countries')).value.slice(0, 2));
  await shaped('holidays.list', { country: 'DE', fromYear: 2027, years: 1 });
  await exact('job.stop', { jobId: 'gone' });
  keep('exact', 'events', events.slice(0, 6));
  stop.abort();
  return record;
}
