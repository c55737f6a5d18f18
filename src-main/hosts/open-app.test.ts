import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../store/testing/folder.ts';
import { serve } from './browser/serve.ts';
import { electronPackage, fetchElectron, hasDisplay } from './electron-binary.ts';
import { openApp } from './open-app.ts';

vi.mock('./browser/serve.ts', () => ({ serve: vi.fn() }));
// The real package is never found, so no test can start its download.
vi.mock('./electron-binary.ts', async (original) => ({
  ...(await original()),
  electronPackage: vi.fn(),
  hasDisplay: vi.fn(),
}));

/** A stand-in for the `electron` package. Its "binary", if it has one, is a shell script. */
function fakePackage({ installer = '', binary }) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'install.js'), installer);
  if (binary) {
    mkdirSync(join(folder, 'dist'));
    writeFileSync(join(folder, 'dist/electron'), `#!/bin/sh\n${binary}`, { mode: 0o755 });
    writeFileSync(join(folder, 'path.txt'), 'electron');
  }
  return folder;
}

let said;
beforeEach(() => {
  vi.resetAllMocks();
  said = [];
  vi.spyOn(console, 'error').mockImplementation((line) => said.push(line));
});

test.each([
  ['There is no display', false, () => null],
  ['Electron is not installed', true, () => null],
  [
    'Electron could not be downloaded (Response code 403)',
    true,
    () => fakePackage({ installer: 'throw new Error("Response code 403")' }),
  ],
  ['Electron could not start (no libnss3.so)', true, () => fakePackage({ binary: 'echo no libnss3.so >&2; exit 127' })],
  ['Electron could not start', true, () => fakePackage({ binary: 'exit 1' })],
])('%s: one line, then the browser host', async (reason, display, makePackage) => {
  hasDisplay.mockReturnValue(display);
  electronPackage.mockReturnValue(makePackage());
  await openApp({ file: 'plan.csv' });
  expect(said.filter((line) => !line.startsWith('Fetching'))).toEqual([
    `${reason}, so Tautline will run in your browser.`,
  ]);
  expect(serve).toHaveBeenCalledExactlyOnceWith({ open: display, file: 'plan.csv' });
});

test.skipIf(process.platform === 'win32')('a binary that is there gets the file, and no browser opens', async () => {
  hasDisplay.mockReturnValue(true);
  electronPackage.mockReturnValue(fakePackage({ binary: 'test "$2" = /plan.csv' }));
  await openApp({ file: '/plan.csv' });
  expect(said).toEqual([]);
  expect(serve).not.toHaveBeenCalled();
});

test.skipIf(process.platform === 'win32')('a sandbox that needs root gets one line with the remedy', async () => {
  const abort =
    '[77996:0908/150845.938417:FATAL:setuid_sandbox_host.cc:166] The SUID sandbox helper binary was found, but is not configured correctly.';
  const folder = fakePackage({ binary: `echo "$@" >> "$0.log"; echo '${abort}' >&2; kill -KILL $$` });
  hasDisplay.mockReturnValue(true);
  electronPackage.mockReturnValue(folder);
  const raw = vi.spyOn(process.stderr, 'write');
  await openApp({});
  const helper = `'${folder}/dist/chrome-sandbox'`;
  expect(said).toEqual([expect.stringMatching(/^[^\n]*sandbox, so Tautline will run in your browser[^\n]*$/)]);
  expect(said[0]).toContain(`sudo chown root ${helper} && sudo chmod 4755 ${helper}`);
  expect(raw).not.toHaveBeenCalled();
  expect(readFileSync(join(folder, 'dist/electron.log'), 'utf8')).not.toContain('sandbox');
  expect(serve).toHaveBeenCalledOnce();
});

test('a download that never begins is given up', async () => {
  const folder = fakePackage({ installer: 'setInterval(() => {}, 1000)' });
  await expect(fetchElectron(folder, { atFirst: 200, later: 60_000 })).rejects.toThrow(
    'nothing arrived for 0.2 seconds',
  );
});

test('a download that has begun outlasts a stall, but not an endless one', async () => {
  const stalling = (milliseconds) =>
    fakePackage({
      installer: `
        const fs = require('fs');
        fs.writeFileSync(require('os').tmpdir() + '/electron.zip', 'x');
        setTimeout(() => {
          fs.mkdirSync(__dirname + '/dist');
          fs.writeFileSync(__dirname + '/dist/electron', '');
          fs.writeFileSync(__dirname + '/path.txt', 'electron');
        }, ${milliseconds});`,
    });
  const folder = stalling(4000);
  await Promise.all([
    expect(fetchElectron(folder, { atFirst: 3000, later: 60_000 })).resolves.toBe(join(folder, 'dist/electron')),
    expect(fetchElectron(stalling(60_000), { atFirst: 3000, later: 500 })).rejects.toThrow('for 0.5 seconds'),
  ]);
});

test('a fault of the network is named, though the installer says only "fetch failed"', async () => {
  const server = createServer((request) => request.socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const installer = `fetch('http://127.0.0.1:${server.address().port}/').catch((error) => console.error(error.stack))`;
  await expect(fetchElectron(fakePackage({ installer }))).rejects.toThrow('other side closed');
});
