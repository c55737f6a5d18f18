import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'vitest';
import { examplePath } from '../../formats/testing/files.ts';
import { temporaryFolder } from '../../store/testing/folder.ts';

const MAIN = fileURLToPath(new URL('main.ts', import.meta.url));

function run(command, ...flags) {
  const args = [MAIN, command, examplePath('release.csv'), '--start', '2027-03-01', ...flags];
  return new Promise((resolve) => {
    execFile(process.execPath, args, (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }));
  });
}

const json = async (...args) => JSON.parse((await run(...args, '--json')).stdout);

test.concurrent(
  'simulate gives the chance of the buffer, and plan sizes the buffer from the same runs',
  async ({ expect }) => {
    const flags = ['--runs', '4000', '--correlation', '0.3'];
    const [simulated, sized] = await Promise.all([
      json('simulate', ...flags),
      json('plan', ...flags, '--buffer', 'confidence', '--confidence', '0.8'),
    ]);
    expect(simulated).toMatchObject({
      runs: 4000,
      correlation: 0.3,
      plan: { total: 18 },
      onTime: expect.closeTo(0.73, 1),
    });
    expect(simulated.p50 < 18 && 18 < simulated.p80 && simulated.p80 < simulated.p90).toBe(true);
    expect(sized).toMatchObject({ total: expect.closeTo(simulated.p80, 9), promiseDate: simulated.dates.p80 });
    expect(sized.settings).toMatchObject({ buffer: 'confidence', confidence: 0.8 });
  },
);

test.concurrent('simulate prints dates for people', async ({ expect }) => {
  const { stdout } = await run('simulate');
  expect(stdout).toMatch(/Promise date {2}Wed 24 Mar 2027, met in 7\d% of runs/);
  expect(stdout).toMatch(/90% {2}Mon 29 Mar 2027/);
});

test.concurrent.for([
  ['--confidence', '1', 'above 0 and below 1'],
  ['--correlation', '-0.1', 'from 0 to 1'],
])('%s %s is refused', async ([flag, value, rule], { expect }) => {
  expect(await run('simulate', flag, value)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(rule) });
});

test('a history adjusts the simulation and says so, and a malformed one is refused', async ({ expect }) => {
  const [good, bad] = ['good.csv', 'bad.csv'].map((name) => join(temporaryFolder(), name));
  writeFileSync(good, `estimate,actual\n${'2,3\n4,9\n'.repeat(20)}5,\n`);
  writeFileSync(bad, 'estimate,actual\n2,3\n4,soon\n');
  const [plain, learnt, refused] = await Promise.all([
    json('simulate', '--runs', '500'),
    run('simulate', '--runs', '500', '--history', good, '--json'),
    run('simulate', '--history', bad),
  ]);
  const { history, p90, plan } = JSON.parse(learnt.stdout);
  expect([plain.history, history]).toMatchObject([null, { file: 'good.csv', tasks: 40, ratio: 2 }]);
  expect(p90).toBeGreaterThan(1.3 * plain.p90);
  expect(plan.tasks).toEqual(plain.plan.tasks);
  expect(learnt.stderr).toContain('Left out 1 row');
  expect(learnt.stderr).toContain('took 2 times its estimates');
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/bad\.csv, line 3.*not a duration/) });
});
