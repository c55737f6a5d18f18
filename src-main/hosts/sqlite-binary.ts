import Database from 'better-sqlite3';
import { InputError, messageOf } from '../../src-shared/model/errors.ts';

/** Throws an InputError on a Linux that is too old for SQLite's binary. One that was compiled there passes. */
export function checkSqliteLoads(): void {
  try {
    new Database(':memory:').close();
  } catch (error) {
    // The loader names the first version that it misses, of the C or the C++ library.
    if (!/GLIBC(XX)?_\d/.test(messageOf(error))) throw error;
    throw new InputError(
      'This Linux is too old for the Tautline app: its database needs glibc 2.34 and the libstdc++ of GCC 11, as in ' +
        'Ubuntu 22.04, Debian 12 or RHEL 9. The commands plan, track, simulate and export work without them.',
      { cause: error },
    );
  }
}
