// A program written against a release runs on every later one: each recorded field is still there, with its value.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { createApp } from '../app/app.ts';
import { closing } from '../store/testing/folder.ts';
import { startServer } from './browser/server.ts';
import { layInputs, runCommand } from './testing/release-commands.ts';
import { converse } from './testing/release-conversation.ts';

const release = JSON.parse(readFileSync(join(import.meta.dirname, 'testing/release-1.recording'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'tautline-release-'));
layInputs(folder);
afterAll(() => rmSync(folder, { recursive: true }));

/** Wording may improve, and timings and today's date differ between runs. */
const FREE = /\.(message|warnings|seconds|committedOn)$/;
/** Release 1 had this wrong: it charged a late critical chain to the buffers that feed it. */
const CORRECTED = /\.feeding\[\d+\]\.used$/;

/** Where `now` no longer says what `then` did. Fields may be added. Where values are free, their types are compared. */
function breaks(then, now, path, isFree = false) {
  const typeOf = (value) => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);
  const fault = [`${path}: was ${JSON.stringify(then)?.slice(0, 80)}, is ${JSON.stringify(now)?.slice(0, 80)}`];
  isFree ||= FREE.test(path) || CORRECTED.test(path);
  if (isFree && (then === null || now === null) && now !== undefined) return [];
  if (typeOf(then) !== typeOf(now)) return fault;
  if (Array.isArray(then)) {
    if (isFree) return then.length > 0 && now.length > 0 ? breaks(then[0], now[0], `${path}[0]`, true) : [];
    return then.length === now.length ? then.flatMap((item, at) => breaks(item, now[at], `${path}[${at}]`)) : fault;
  }
  if (typeOf(then) === 'object') {
    return Object.keys(then).flatMap((key) => breaks(then[key], now[key], `${path}.${key}`, isFree));
  }
  return isFree || then === now || (typeof then === 'number' && Math.abs(then - now) < 1e-9) ? [] : fault;
}

test('the comparison notices a changed value, a lost field and a changed type', () => {
  const then = { a: 1, b: [{ c: 'x' }], message: 'old' };
  expect(breaks(then, { ...then, added: true, message: 'new' }, '')).toEqual([]);
  for (const change of [{ a: 2 }, { b: [] }, { b: [{}] }, { message: 7 }]) {
    expect(breaks(then, { ...then, ...change }, '')).toHaveLength(1);
  }
});

/** Release 1 played every run as a relay, which contradicted its plans. The flag gives its figures still. */
const asRelay = (command) => (command.startsWith('simulate') ? `${command} --policy relay` : command);

test.concurrent.for(Object.keys(release.commands))('tautline %s', async (command, { expect }) => {
  const answer = await runCommand(join(import.meta.dirname, 'cli/main.ts'), folder, asRelay(command));
  expect(breaks(release.commands[command], answer, '')).toEqual([]);
});

test("the browser host's routes", async () => {
  // The day of the conversation's last status.
  vi.setSystemTime('2027-03-12T12:00');
  closing({ close: vi.useRealTimers });
  const app = closing(createApp(join(folder, 'new.sqlite')));
  const { exact, shaped } = await converse(closing(await startServer(app, new Map(), 0)).address);
  expect([...breaks(release.exact, exact, ''), ...breaks(release.shaped, shaped, '', true)]).toEqual([]);
});
