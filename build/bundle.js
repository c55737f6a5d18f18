import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNode, TO_STDERR, together, toolPath } from './tools.js';

/** The folders of dist/, with what each is built from, and the modes of vite.config.ts that build it. */
const TARGETS = {
  main: { sources: ['src-main', 'src-shared'], modes: ['main'] },
  desktop: { sources: ['src-main', 'src-shared'], modes: ['desktop', 'worker'] },
  preload: { sources: ['src-main/hosts/electron', 'src-shared'], modes: ['preload'] },
  renderer: { sources: ['src-renderer', 'src-shared'], modes: ['renderer'] },
};
const CONFIGURATION = ['package.json', 'package-lock.json', 'tsconfig.json', 'vite.config.ts', 'build/notices.ts'];

/** Builds each of these parts of dist/ whose sources have changed since it was last built. */
export async function ensureBuilt(targets = Object.keys(TARGETS)) {
  const stale = targets
    .map((name) => ({
      name,
      stamp: join(ROOT, 'dist', name, '.sources'),
      sources: fingerprint([...CONFIGURATION, ...TARGETS[name].sources.flatMap(filesUnder)]),
    }))
    .filter(({ stamp, sources }) => !existsSync(stamp) || readFileSync(stamp, 'utf8') !== sources);
  if (stale.length === 0) return;
  console.error(`Building ${stale.map(({ name }) => name).join(', ')}…`);
  const env = { ...process.env, NODE_ENV: 'production' };
  await together(
    stale.map(async ({ name, stamp, sources }) => {
      for (const mode of TARGETS[name].modes) {
        await runNode([toolPath('vite'), 'build', '--mode', mode, '--logLevel', 'warn'], { ...TO_STDERR, env });
      }
      writeFileSync(stamp, sources);
    }),
  );
}

function filesUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => !path.endsWith('.test.ts') && statSync(join(ROOT, path)).isFile())
    .sort();
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(path).update(readFileSync(join(ROOT, path)));
  return hash.digest('hex');
}
