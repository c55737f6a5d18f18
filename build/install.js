import { existsSync, lstatSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npmCommand, suitableNode } from '../src-main/hosts/cli/runtime.js';
import { readJson, ROOT, run, TO_STDERR } from './tools.js';

/** npm writes this last, so an interrupted install has none. */
const RECORD = join(ROOT, 'node_modules', '.package-lock.json');

/** Installs the locked packages, unless they are there. A linked node_modules belongs to another checkout. */
export async function ensureInstalled() {
  markSqliteAsPrebuilt();
  const folder = lstatSync(join(ROOT, 'node_modules'), { throwIfNoEntry: false });
  if (folder?.isSymbolicLink() || isCurrent()) return;
  console.error('Installing dependencies…');
  // `npm ci` empties node_modules, and with it an Electron that has been downloaded. But only it mends an interrupted
  // install: `npm install` takes a half-unpacked package for a whole one.
  const command = existsSync(RECORD) ? ['install', '--no-save'] : ['ci'];
  rmSync(RECORD, { force: true });
  const [program, args, options] = npmCommand([...command, '--include=dev'], nodeForNpm());
  await run(program, args, { ...options, ...TO_STDERR });
}

/**
 * npm skips the bundler's binary, an optional package, under a Node before 20.19 or 22.12, so it runs under the Node
 * that will run the bundler. Debian's npm cannot: it has no libraries of its own, and only Debian's Node finds them.
 */
function nodeForNpm() {
  const npm = process.env.npm_execpath;
  return npm && existsSync(join(npm, '..', '..', 'node_modules', 'semver')) ? suitableNode() : undefined;
}

/**
 * better-sqlite3 carries its binaries, and says `"gypfile": false`. npm leaves that out of a lock file that it writes,
 * and then runs node-gyp, which needs Python, when it installs from that file. It does obey the field if it is there.
 */
function markSqliteAsPrebuilt() {
  const lock = readJson('package-lock.json');
  const entry = lock.packages['node_modules/better-sqlite3'];
  if (entry.gypfile === false) return;
  entry.gypfile = false;
  writeFileSync(join(ROOT, 'package-lock.json'), `${JSON.stringify(lock, null, 2)}\n`);
}

function isCurrent() {
  if (!existsSync(RECORD)) return false;
  const installed = readJson('node_modules', '.package-lock.json').packages;
  if (!Object.keys(installed).some((path) => path.includes('@rolldown/binding-'))) return false;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional, devOptional }]) =>
      path === '' || (path in installed ? installed[path].version === version : optional || devOptional),
  );
}
