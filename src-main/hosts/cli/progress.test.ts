import { afterEach, expect, test, vi } from 'vitest';
import { withProgress } from './progress.ts';

afterEach(() => (vi.useRealTimers(), vi.unstubAllEnvs()));

async function shown(ms, isTTY, before = 0) {
  vi.useRealTimers().useFakeTimers().advanceTimersByTime(before);
  vi.stubEnv('TERM', 'xterm');
  const written = [];
  const work = async (say) => (say('Simulating: 40%'), vi.advanceTimersByTime(ms));
  await withProgress('a-long-name.csv', work, { isTTY, columns: 30, write: (text) => written.push(text) });
  return written;
}

test('long work shows a line that fits the terminal, and wipes it', async () => {
  expect(await shown(2100, true)).toEqual(['\r\x1b[K2 s  Simulating: 40%  a-long-', '\r\x1b[K']);
});

test('a step of a command that has already taken long is shown before it begins', async () => {
  expect(await shown(0, true, 5000)).toEqual(['\r\x1b[K5 s  Simulating: 40%  a-long-', '\r\x1b[K']);
});

test('short work, and any work into a pipe, shows nothing', async () => {
  expect([await shown(1900, true), await shown(9000, false)]).toEqual([[], []]);
});
