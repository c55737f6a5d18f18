// Installs the last commit outside the checkout in each way that a user might, under each npm, with no Python or
// compiler on the path, and runs what was installed. Run it with the oldest Node that Tautline supports. It needs the
// npm registry. Arguments such as `npm10` or `git-global` pick some of the runs.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { ROOT } from './tools.js';

const { npm_execpath: ownNpm, npm_node_execpath: node, PATH } = process.env;
if (!ownNpm || process.platform === 'win32') {
  console.error('Run this as "npm run test:package", on Linux or macOS.');
  process.exit(1);
}

/** Node 20 comes with the first, and Node 24 with the second. */
const NPMS = { npm10: '10.8.2', npm11: '11.19.1' };
/** All that is on the path, besides Node and npm. Git's own scripts need the last three. */
const PROGRAMS = ['sh', 'git', 'basename', 'sed', 'uname'];

/** Two jobs that share one worker, so they take 3 + 5 days. */
const PSPLIB = `************************************************************************
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  1   R
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1
------------------------------------------------------------------------
  1      1     0       0
  2      1     3       1
  3      1     5       1
  4      1     0       0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1
    1
************************************************************************
`;

const scratch = mkdtempSync(join(tmpdir(), 'tautline-package-'));
const bin = join(scratch, 'bin');
const env = {
  // npm has put its settings in the environment.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$|NODE$|PYTHON$|NODE_GYP_)/.test(name)),
  ),
  PATH: bin,
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function fillPath(npmVersion) {
  rmSync(bin, { recursive: true, force: true });
  mkdirSync(bin);
  symlinkSync(node, join(bin, 'node'));
  for (const name of PROGRAMS) {
    const found = PATH.split(delimiter).find((folder) => existsSync(join(folder, name)));
    symlinkSync(join(found, name), join(bin, name));
  }
  run(scratch, node, ownNpm, 'install', '--prefix', join(scratch, 'npm'), `npm@${npmVersion}`);
  symlinkSync(join(scratch, 'npm/node_modules/npm/bin/npm-cli.js'), join(bin, 'npm'));
}

function cloneInto(folder) {
  run(scratch, 'git', 'clone', '--quiet', ROOT, folder);
  return folder;
}

function inClone(folder, ...steps) {
  cloneInto(folder);
  for (const step of steps) run(folder, 'npm', step);
  // `npm install` rewrites the lock file, and the next `npm ci` must still need no Python.
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  assert.equal(packages['node_modules/better-sqlite3'].gypfile, false);
  return ['npm', 'run', '-s', 'tautline', '--'];
}

function locally(folder, source) {
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', source);
  return [join(folder, 'node_modules/.bin/tautline')];
}

function globally(folder, source) {
  run(folder, 'npm', 'install', '-g', '--prefix', folder, source);
  return [join(folder, 'bin/tautline')];
}

/** Each installs into an empty folder, and gives the command. */
function waysFor(npmName) {
  let tarball;
  const pack = () => {
    const clone = cloneInto(join(scratch, `${npmName}-packed`));
    run(clone, 'npm', 'pack');
    return join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz')),
    );
  };
  const address = (folder) => `git+${pathToFileURL(cloneInto(`${folder}-origin`))}`;
  return {
    clone: (folder) => inClone(folder),
    'clone-ci': (folder) => inClone(folder, 'ci'),
    'clone-install': (folder) => inClone(folder, 'install'),
    'pack-local': (folder) => locally(folder, (tarball ??= pack())),
    'pack-global': (folder) => globally(folder, (tarball ??= pack())),
    'git-local': (folder) => locally(folder, address(folder)),
    'git-global': (folder) => globally(folder, address(folder)),
  };
}

function checkPlan(folder, tautline) {
  writeFileSync(join(folder, 'jobs.sm'), PSPLIB);
  const { makespan } = JSON.parse(run(folder, ...tautline, 'plan', 'jobs.sm', '--json'));
  assert.equal(makespan, 8);
}

async function checkServe(folder, [program, ...first]) {
  const args = [...first, 'serve', '--no-open', '--workspace', join(folder, 'workspace.sqlite')];
  const server = spawn(program, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'ignore'] });
  // Under `npm run` the server outlasts npm by a moment, and holds the pipe until it ends.
  const ended = once(server, 'close');
  try {
    const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
    assert.match(String(address), /^http:/, 'tautline serve ended without an address');
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
    assert.equal((await fetch(new URL(script, address))).status, 200);
    const request = { method: 'POST', body: JSON.stringify({ sample: 'software' }) };
    const reply = await (await fetch(`${address}api/projects.createSample`, request)).json();
    assert.ok(reply.value?.plan.makespan > 0, JSON.stringify(reply.error));
  } finally {
    server.kill();
    await ended;
  }
}

/** Those that the arguments name, or all if they name none. */
function chosen(table) {
  const named = Object.entries(table).filter(([name]) => process.argv.includes(name));
  return named.length > 0 ? named : Object.entries(table);
}

try {
  for (const [npmName, version] of chosen(NPMS)) {
    fillPath(version);
    console.log(`Node ${run(scratch, 'node', '--version').trim()}, npm ${run(scratch, 'npm', '--version').trim()}`);
    for (const [way, install] of chosen(waysFor(npmName))) {
      const folder = join(scratch, `${npmName}-${way}`);
      mkdirSync(folder);
      try {
        const tautline = install(folder);
        checkPlan(folder, tautline);
        await checkServe(folder, tautline);
        console.log(`ok      ${way}`);
      } catch (error) {
        console.log(`FAILED  ${way}\n${error.message}`);
        process.exitCode = 1;
      }
      rmSync(folder, { recursive: true, force: true });
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
