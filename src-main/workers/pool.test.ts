import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { WorkerPool } from './pool.ts';
import { workerEntryFrom } from './workers.ts';

const entry = path.join(import.meta.dirname, 'testing', 'worker.ts');

test('a thread is kept for the next job, even after one that throws', async () => {
  const pool = new WorkerPool(entry);
  const thread = await pool.run('thread', null);
  await expect(pool.run('fail', null)).rejects.toThrow('The background fail failed: No luck.');
  expect(await pool.run('thread', null)).toBe(thread);
});

test('a short job does not wait for a long one, which reports and can be stopped', async () => {
  const pool = new WorkerPool(entry);
  const stop = new AbortController();
  const reports = [];
  const long = pool.run('spin', null, { signal: stop.signal, onProgress: (report) => reports.push(report) });
  expect(await pool.run('thread', null)).toBeGreaterThan(0);
  stop.abort();
  expect(await long).toBe('stopped');
  expect(reports).toEqual(['spinning']);
});

test('a flood of jobs shares the threads that the limit allows', async () => {
  const pool = new WorkerPool(entry, 2);
  const threads = await Promise.all(Array.from({ length: 20 }, () => pool.run('thread', null)));
  expect(new Set(threads).size).toBe(2);
});

test('a crashed thread rejects its job and is replaced', async () => {
  const pool = new WorkerPool(entry, 1);
  const thread = await pool.run('thread', null);
  await expect(pool.run('crash', null)).rejects.toThrow('its thread ended with code 3');
  expect(await pool.run('thread', null)).not.toBe(thread);
});

test('a job that the entry does not serve is rejected by name', async () => {
  await expect(new WorkerPool(entry).run('sweep', null)).rejects.toThrow(/sweep failed: .* does not serve this job/);
});

test('a missing entry rejects the job', async () => {
  await expect(new WorkerPool(`${entry}.gone`).run('thread', null)).rejects.toThrow(/background thread failed/);
});

test('a busy thread keeps the process alive, and an idle one does not', () => {
  const script = `
    import { WorkerPool } from ${JSON.stringify(new URL('./pool.ts', import.meta.url).href)};
    const pool = new WorkerPool(${JSON.stringify(entry)});
    process.stdout.write(String((await pool.run('thread')) === (await pool.run('thread'))));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { timeout: 30_000 });
  expect(String(output)).toBe('true');
});

test.each([
  ['/code/src-main/workers/workers.ts', '/code/src-main/hosts/worker.ts'],
  ['/code/dist/main/chunk-1.js', '/code/dist/main/worker.js'],
  ['/opt/resources/app.asar/dist/main/main.js', '/opt/resources/app.asar.unpacked/dist/main/worker.js'],
  ['/opt/app.asar.unpacked/dist/main/cli.js', '/opt/app.asar.unpacked/dist/main/worker.js'],
])('the entry for %s is %s', (module, expected) => {
  expect(workerEntryFrom(module)).toBe(path.normalize(expected));
});
