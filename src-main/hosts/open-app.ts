import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../src-shared/model/errors.ts';
import { serve } from './browser/serve.ts';
import { electronBinary, electronPackage, fetchElectron, hasDisplay } from './electron-binary.ts';
import { checkSqliteLoads } from './sqlite-binary.ts';

/** The folder of package.json, seen from dist/main. */
const APP_FOLDER = join(fileURLToPath(import.meta.url), '..', '..', '..');
/** A failure this soon means that Electron cannot run on this system, for want of a library or a sandbox. */
const LAUNCH_MILLISECONDS = 5000;

/** Why there was no window. */
interface Obstacle {
  cause: string;
  remedy?: string;
}

/** Opens the desktop window or, where that cannot be done, says why in one line and starts the browser host. */
export async function openApp({ file }: { file?: string }): Promise<void> {
  checkSqliteLoads();
  const obstacle = await openWindow(file);
  if (obstacle === null) return;
  const { cause, remedy } = obstacle;
  console.error(`${cause}, so Tautline will run in your browser.${remedy ? ` ${remedy}` : ''}`);
  await serve({ open: hasDisplay(), file });
}

/** Resolves to null when the user quits. */
async function openWindow(file: string | undefined): Promise<Obstacle | null> {
  if (!hasDisplay()) return { cause: 'There is no display' };
  const folder = electronPackage();
  if (!folder) return { cause: 'Electron is not installed' };
  let binary;
  try {
    binary = electronBinary(folder) ?? (await fetchElectron(folder));
  } catch (error) {
    return { cause: `Electron could not be downloaded (${messageOf(error)})` };
  }
  return runElectron(binary, file === undefined ? [APP_FOLDER] : [APP_FOLDER, resolve(file)]);
}

async function runElectron(binary: string, args: string[]): Promise<Obstacle | null> {
  // Editors built on Electron leave this variable in their terminals, and it would turn ours into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const child = spawn(binary, args, { stdio: ['inherit', 'inherit', 'pipe'], env });

  // What it says as it launches is held back, so that a failure can be told in one line.
  let said = '';
  let isLaunching = true;
  child.stderr.setEncoding('utf8').on('data', (text) => (isLaunching ? (said += text) : process.stderr.write(text)));
  const launched = setTimeout(() => {
    isLaunching = false;
    process.stderr.write(said);
  }, LAUNCH_MILLISECONDS);

  const closed = once(child, 'close').catch(() => {});
  const [code] = await once(child, 'exit').catch((error: unknown) => ((said = messageOf(error)), [1]));
  clearTimeout(launched);
  // A process that Electron started may keep the pipe open.
  await Promise.race([closed, delay(1000, null, { ref: false })]);
  child.stderr.destroy();

  // Writing a core dump can make an abort outlast the launch.
  const obstacle = code === 0 ? null : (sandboxObstacle(said, binary) ?? (isLaunching ? launchObstacle(said) : null));
  if (obstacle) return obstacle;
  if (isLaunching) process.stderr.write(said);
  process.exitCode = code ?? 1;
  return null;
}

/** Chromium aborts where it cannot set up its sandbox. Running it without one is never our choice to make. */
function sandboxObstacle(said: string, binary: string): Obstacle | null {
  if (/Running as root without --no-sandbox/.test(said)) {
    return { cause: "Electron's sandbox does not run as root", remedy: 'For a window, start it as an ordinary user.' };
  }
  if (!/SUID sandbox helper|No usable sandbox/.test(said)) return null;
  const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return {
    cause: "This system lets only root set up Electron's sandbox",
    remedy: `For a window, run once: sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
  };
}

function launchObstacle(said: string): Obstacle {
  const lines = said.trim().split(/\r?\n/);
  // Chromium begins a line with its process, time and source file in brackets.
  const reason = (lines.find((line) => line.includes(':FATAL:')) ?? lines[0]).replace(/^\[.*?\] /, '');
  return { cause: `Electron could not start${reason ? ` (${reason})` : ''}` };
}
