import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../store/testing/folder.ts';
import { checkSqliteLoads } from './sqlite-binary.ts';

const chosen = vi.hoisted(() => ({ nativeBinding: undefined }));
vi.mock('better-sqlite3', async (original) => {
  const { default: Database } = await original();
  return {
    default: function (path) {
      return new Database(path, chosen);
    },
  };
});

const folder = dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'));
const binary = readFileSync(join(folder, 'prebuilds', `linux-${process.arch}.node`), 'latin1');

test('the glibc that is named is the one that the binary needs', () => {
  expect(Math.max(...[...binary.matchAll(/GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor)))).toBe(34);
});

// The system's own loader refuses a copy that asks for a version which no system has.
test.runIf(process.report.getReport().header.glibcVersionRuntime)('an older Linux gets a plain message', () => {
  expect(checkSqliteLoads).not.toThrow();
  chosen.nativeBinding = join(temporaryFolder(), 'newer.node');
  writeFileSync(chosen.nativeBinding, binary.replaceAll('GLIBC_2.34', 'GLIBC_2.99'), 'latin1');
  expect(checkSqliteLoads).toThrow(/^This Linux is too old.*glibc 2\.34/);
});
