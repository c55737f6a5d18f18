// Against a script in place of npm. `npm run test:package` runs the real one.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../src-main/store/testing/folder.ts';

const NPM = `#!/bin/sh
echo "$1" >> npm.log
mkdir -p node_modules
[ "$ENDING" = whole ] && cp package-lock.json node_modules/.package-lock.json`;

test.skipIf(process.platform === 'win32')('an interrupted install or update starts again from nothing', () => {
  const root = temporaryFolder();
  for (const path of ['build/install.js', 'build/tools.js', 'src-main/hosts/cli/runtime.js']) {
    cpSync(join(import.meta.dirname, '..', path), join(root, path));
  }
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(root, 'npm'), NPM, { mode: 0o755 });

  /** The npm command that it takes to install this version of the packages. */
  function install(version, ending) {
    const packages = {
      'node_modules/better-sqlite3': { version, gypfile: false },
      'node_modules/@rolldown/binding-any': { version },
    };
    writeFileSync(join(root, 'package-lock.json'), JSON.stringify({ packages }));
    writeFileSync(join(root, 'npm.log'), '');
    const { status } = spawnSync(
      process.execPath,
      ['-e', "import('./build/install.js').then((m) => m.ensureInstalled())"],
      {
        cwd: root,
        env: { PATH: `${root}:/usr/bin:/bin`, ENDING: ending },
      },
    );
    expect(status === 0).toBe(ending === 'whole');
    return readFileSync(join(root, 'npm.log'), 'utf8').trim();
  }

  expect([install('1', 'cut'), install('1', 'whole'), install('1', 'whole')]).toEqual(['ci', 'ci', '']);
  expect([install('2', 'whole'), install('3', 'cut'), install('3', 'whole')]).toEqual(['install', 'install', 'ci']);
});
