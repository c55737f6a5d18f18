import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../../src-shared/model/errors.ts';
import { createApp, type App } from '../../app/app.ts';
import { StorageError } from '../../store/errors.ts';
import { workspacePath } from '../../store/location.ts';
import { loadAssets, RENDERER_FOLDER } from '../assets.ts';
import { checkSqliteLoads } from '../sqlite-binary.ts';
import { readUserFile } from '../user-files.ts';
import { startServer } from './server.ts';

interface ServeOptions {
  port?: number;
  workspace?: string;
  /** Whether to open the address in the user's browser. */
  open: boolean;
  file?: string;
}

/** Prints the address, and resolves once it answers. The server then runs until the process is told to stop. */
export async function serve({ port = 0, workspace, open, file }: ServeOptions): Promise<void> {
  if (!existsSync(join(RENDERER_FOLDER, 'index.html'))) {
    throw new InputError(`The app is missing from ${RENDERER_FOLDER}. Run "npm run build", or install Tautline again.`);
  }
  const waiting = file === undefined ? null : await readUserFile(file);
  const assets = loadAssets(RENDERER_FOLDER);
  const app = openCore(workspacePath(workspace));
  if (waiting) app.offerFile(waiting);

  const server = await startServer(app, assets, port).catch((error: NodeJS.ErrnoException) => {
    app.close();
    const cause = error.code === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new InputError(`Port ${port} cannot be used: ${cause}. Choose another with --port.`);
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      server.close();
      app.close();
      process.exit(0);
    });
  }

  console.log(server.address);
  console.error('Tautline is running at that address. Press Ctrl+C to stop it.');
  if (open) await openBrowser(server.address);
}

function openCore(path: string): App {
  checkSqliteLoads();
  try {
    return createApp(path);
  } catch (error) {
    // The command line shows an InputError as one line, with no stack trace.
    throw error instanceof StorageError ? new InputError(error.message, { cause: error }) : error;
  }
}

async function openBrowser(address: string): Promise<void> {
  const explain = () => console.error('No browser could be started. Open the address in one yourself.');
  try {
    const { default: open } = await import('open');
    (await open(address)).on('error', explain);
  } catch {
    explain();
  }
}
