import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';

// Loading the `electron` package under plain Node starts a download with no time limit, so this only looks at its files.

/** Null in an installed Tautline, where Electron is not a dependency. */
export function electronPackage(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** The executable, if it has been fetched. */
export function electronBinary(folder: string): string | null {
  const pointer = join(folder, 'path.txt');
  if (!existsSync(pointer)) return null;
  const binary = join(folder, 'dist', readFileSync(pointer, 'utf8'));
  return existsSync(binary) ? binary : null;
}

export function hasDisplay({ DISPLAY, WAYLAND_DISPLAY } = process.env): boolean {
  return process.platform === 'darwin' || process.platform === 'win32' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** How many milliseconds a download may go without a byte. */
interface Patience {
  /** A network that drops requests should not hold the app up for long. */
  atFirst: number;
  /** Giving up throws away what has arrived, and the installer cannot resume. */
  later: number;
}

const PATIENCE: Patience = { atFirst: 20_000, later: 120_000 };

/** The installer prints only "fetch failed" for every fault of the network. This prints the cause before it. */
const REPORT_CAUSE = `import { subscribe } from 'node:diagnostics_channel';
subscribe('undici:request:error', ({ error }) => console.error('Error: ' + (error.message || error.code)));`;

/** Runs the package's own installer. Resolves to the executable, or rejects with the reason why there is none. */
export async function fetchElectron(folder: string, { atFirst, later } = PATIENCE): Promise<string> {
  const downloads = mkdtempSync(join(tmpdir(), 'tautline-electron-'));
  const args = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_CAUSE)}`, join(folder, 'install.js')];
  const installer = spawn(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, TMPDIR: downloads, TEMP: downloads, TMP: downloads },
  });
  const progress = () => `${bytesIn(downloads)} ${bytesIn(join(folder, 'dist'))}`;
  let seen = progress();
  let deadline = { at: performance.now() + atFirst, patience: atFirst };
  const watch = setInterval(() => {
    const now = progress();
    if (now !== seen) deadline = { at: performance.now() + later, patience: later };
    else if (performance.now() > deadline.at) installer.kill('SIGKILL');
    seen = now;
  }, atFirst / 20);
  const notice = setTimeout(() => console.error('Fetching Electron. This happens once.'), atFirst / 10);
  try {
    const [output] = await Promise.all([text(installer.stderr), once(installer, 'exit')]);
    const binary = electronBinary(folder);
    if (binary) return binary;
    if (installer.killed) throw new Error(`nothing arrived for ${deadline.patience / 1000} seconds`);
    throw new Error(/^\w*Error\b.*?: (.+)/m.exec(output)?.[1] ?? 'its installer gave no reason');
  } finally {
    clearInterval(watch);
    clearTimeout(notice);
    rmSync(downloads, { recursive: true, force: true });
  }
}

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.map((name) => statSync(join(folder, name))).reduce((sum, s) => sum + (s.isFile() ? s.size : 0), 0);
  } catch {
    // The folder is not there yet, or the installer has just moved a file.
    return 0;
  }
}
