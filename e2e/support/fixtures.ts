import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { CallInput, CallName, CallOutput } from '../../src-shared/api/index.ts';
import { launchBrowserHost } from './browser-driver.ts';
import type { Driver } from './driver.ts';
import { ELECTRON_OBSTACLE, launchElectron } from './electron-driver.ts';

export { expect };

export interface HostOption {
  host: 'browser' | 'electron';
}

type PickedFile = string | Buffer | { name: string; buffer: Buffer };

/** The built app on an empty workspace of its own. */
export interface App {
  /** Read it again after `restart`: Electron's is then a new one. */
  readonly page: Page;
  /** Quits, and starts again on the same workspace. */
  restart(): Promise<void>;
  /** Moves both clocks to noon of a date. It needs the `today` option. */
  setToday(date: string): Promise<void>;
  /** Calls the API from outside the page's own code, as another window would. Throws on a failure. */
  call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>>;
  /**
   * Runs the Open command and picks this path, or a file with this content. A bare buffer is named `name`. It accepts
   * the preview and closes the report. A file that is refused leaves its alert showing.
   */
  openFile(file: PickedFile, name?: string): Promise<void>;
  /** The same, but stops at the preview, and resolves to that dialog. */
  previewFile(file: PickedFile, name?: string): Promise<Locator>;
  /** Runs `action`, and answers the open dialog that it brings up with this path or content. */
  pickFile(file: PickedFile, action: () => Promise<unknown>): Promise<void>;
  /** Runs `action`, and resolves to the file that it saves. */
  savedFile(action: () => Promise<unknown>): Promise<{ name: string; path: string; bytes: Buffer }>;
}

function watch(page: Page, faults: string[]): void {
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
}

/** A violation that the page catches, such as a probe for `eval`, reaches the console only through this. */
function reportViolations(): void {
  document.addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI, sourceFile, lineNumber }) =>
    console.error(`Content-Security-Policy: ${violatedDirective} blocked ${blockedURI} at ${sourceFile}:${lineNumber}`),
  );
}

export const test = base.extend<HostOption & { app: App; today: string | null; hostCheck: undefined }>({
  host: ['browser', { option: true }],
  // Only the browser host's clock can be set.
  today: [null, { option: true }],

  // Automatic, so that it skips before a page is made for nothing.
  hostCheck: [
    async ({ host }, use) => {
      base.skip(host === 'electron' && ELECTRON_OBSTACLE !== null, ELECTRON_OBSTACLE ?? '');
      await use(undefined);
    },
    { auto: true },
  ],

  async app({ host, today, page, viewport, colorScheme, locale, timezoneId }, use) {
    const folder = await mkdtemp(join(tmpdir(), 'tautline-e2e-'));
    const workspace = join(folder, 'workspace.sqlite');
    const faults: string[] = [];
    watch(page, faults);
    await page.addInitScript(reportViolations);

    const dayFile = today && host === 'browser' ? join(folder, 'today') : undefined;
    async function setToday(date: string) {
      if (!dayFile) return;
      await writeFile(`${dayFile}.new`, date);
      await rename(`${dayFile}.new`, dayFile);
      await page.clock.setSystemTime(`${date}T12:00`);
    }
    if (today) await setToday(today);

    async function launch(): Promise<Driver> {
      if (host === 'browser') return launchBrowserHost(page, workspace, dayFile);
      const driver = await launchElectron(workspace, { colorScheme, locale, timezoneId });
      watch(driver.page, faults);
      await driver.page.addInitScript(reportViolations);
      if (viewport) await driver.page.setViewportSize(viewport);
      // The first load began before anything was listening.
      await driver.page.reload();
      return driver;
    }
    let driver = await launch();

    const preview = () => driver.page.getByRole('dialog').filter({ has: driver.page.locator('[data-import-preview]') });
    async function pathOf(file: PickedFile, name = 'project.csv'): Promise<string> {
      const source = Buffer.isBuffer(file) ? { name, buffer: file } : file;
      if (typeof source === 'string') return source;
      await writeFile(join(folder, source.name), source.buffer);
      return join(folder, source.name);
    }
    /** Resolves to what shows once the app is done with the file. */
    async function pick(file: PickedFile, name?: string): Promise<Locator> {
      const { page } = driver;
      const path = await pathOf(file, name);
      // This also waits until the page has drawn itself: keys do nothing before that.
      let count = Number(await page.locator('[data-files-finished]').getAttribute('data-files-finished'));
      const next = () => page.locator(`[data-files-finished="${++count}"]`);
      if (await preview().isVisible()) {
        await preview().getByRole('button', { name: 'Cancel' }).click();
        await next().waitFor();
      }
      await driver.answerOpen(path, () => page.keyboard.press('ControlOrMeta+o'));
      return next();
    }

    await use({
      get page() {
        return driver.page;
      },
      setToday,
      async restart() {
        await page.goto('about:blank');
        await driver.quit();
        driver = await launch();
      },
      async call(name, input) {
        const reply = await driver.call(name, input);
        if (!reply.ok) throw new Error(`${name} failed: ${reply.error.message}`);
        return reply.value as CallOutput<typeof name>;
      },
      async openFile(file, name) {
        const { page } = driver;
        const finished = await pick(file, name);
        const done = page.getByRole('dialog', { name: 'Import report' }).getByRole('button', { name: 'Done' });
        const refusal = preview().getByRole('alert');
        await finished.or(preview()).or(done).first().waitFor();
        if ((await preview().isVisible()) && !(await refusal.isVisible())) {
          await preview().getByRole('button', { name: 'Import', exact: true }).click();
          await finished.or(refusal).or(done).first().waitFor();
        }
        if (await done.isVisible()) {
          await done.click();
          await finished.waitFor();
        }
      },
      async previewFile(file, name) {
        await pick(file, name);
        await preview().waitFor();
        return preview();
      },
      pickFile: async (file, action) => driver.answerOpen(await pathOf(file), action),
      async savedFile(action) {
        const path = await driver.catchSave(await mkdtemp(join(folder, 'saved-')), action);
        return { name: basename(path), path, bytes: await readFile(path) };
      },
    });

    const seen = [...faults];
    await driver.quit();
    await rm(folder, { recursive: true, force: true });
    expect(seen, 'page errors and content policy violations').toEqual([]);
  },
});
