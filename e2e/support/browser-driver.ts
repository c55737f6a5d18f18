import type { Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT, type Driver } from './driver.ts';

/** Starts `tautline serve` as a user would, and opens the address that it prints. `dayFile` holds the server's date. */
export async function launchBrowserHost(
  page: Page,
  workspace: string,
  dayFile?: string,
): Promise<Driver & { pid?: number }> {
  const args = [join(ROOT, 'src-main/hosts/cli/bin.js'), 'serve', '--no-open', '--workspace', workspace];
  if (dayFile) args.unshift('--import', new URL('clock.ts', import.meta.url).href);
  const server = spawn(process.execPath, args, { env: { ...process.env, TAUTLINE_TEST_DAY: dayFile } });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const closed = once(server, 'close');
  const [address] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    closed.then(() => Promise.reject(new Error(`tautline serve ended without an address:\n${log}`))),
  ]);
  const quit = async () => {
    server.kill();
    await closed;
  };
  await page.goto(address).catch(async (error) => {
    await quit();
    throw error;
  });

  return {
    page,
    pid: server.pid,
    quit,
    async call(name, input) {
      const response = await fetch(`${address}api/${name}`, { method: 'POST', body: JSON.stringify(input) });
      return response.json();
    },
    async answerOpen(path, action) {
      // The round trip for the title lets Playwright start intercepting the dialog before the action opens it.
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.title().then(action)]);
      await chooser.setFiles(path);
    },
    async catchSave(folder, action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  };
}
