// Packages dist/ with the real configuration round a placeholder for Electron, so that nothing is downloaded.
// This proves the configuration, the file list and the bundles. It proves nothing about launching Electron.
import { extractAll, listPackage, statFile } from '@electron/asar';
import Database from 'better-sqlite3';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readJson, ROOT, toolPath } from './tools.js';

/** How an executable marks its fuses: this text, a version, a count and a digit for each. */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';
const SQLITE = `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`;

describe.runIf(process.platform === 'linux')('the Linux package', () => {
  let folder, app, resources, files, unpacked;
  const node = (args, env) =>
    execFileSync(process.execPath, args, {
      cwd: ROOT,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      timeout: 170_000,
    });
  const read = (...path) => fs.readFileSync(join(...path), 'utf8');

  beforeAll(() => {
    folder = fs.mkdtempSync(join(tmpdir(), 'tautline-asar-'));
    node([join(ROOT, 'build/run.js'), 'build']);
    const placeholder = join(folder, 'placeholder');
    fs.mkdirSync(join(placeholder, 'resources'), { recursive: true });
    fs.writeFileSync(join(placeholder, 'electron'), `${FUSE_MARK}10110001`);
    const overrides = [`-c.electronDist=${placeholder}`, `-c.directories.output=${join(folder, 'release')}`];
    node([toolPath('electron-builder'), '--linux', '--dir', ...overrides], { NO_UPDATE_NOTIFIER: '1' });

    app = join(folder, 'release', process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
    resources = join(app, 'resources');
    const archive = join(resources, 'app.asar');
    const entries = listPackage(archive, { isPack: false }).map((path) => path.slice(1));
    files = entries.filter((path) => !('files' in statFile(archive, path)));
    unpacked = files.filter((path) => statFile(archive, path).unpacked);
    extractAll(archive, join(folder, 'contents'));
    fs.rmSync(archive);
    fs.renameSync(join(folder, 'contents'), archive);
    // So that only the unpacked worker can be the one that runs.
    fs.rmSync(join(archive, 'dist/desktop/worker.js'));
  }, 180_000);
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

  test('it holds only what the desktop needs', () => {
    const needed = [
      /^package\.json$/,
      /^dist\/desktop\/([\w.-]+\.js|package\.json)$/,
      /^dist\/preload\/preload\.cjs$/,
      /^dist\/renderer\/(index\.html|assets\/[\w.-]+\.(js|css|svg))$/,
      /^node_modules\/better-sqlite3\/(package\.json|lib\/(methods\/)?[a-z-]+\.js)$/,
    ];
    expect(files.filter((path) => !needed.some((pattern) => pattern.test(path)))).toEqual([SQLITE]);
    expect(unpacked.sort()).toEqual(['dist/desktop/package.json', 'dist/desktop/worker.js', SQLITE]);
  });

  test('its fuses are set', () => {
    // Run as Node, cookie encryption, NODE_OPTIONS, --inspect, integrity, only the archive, snapshot, file privileges.
    expect(read(app, 'tautline')).toBe(`${FUSE_MARK}00001100`);
  });

  test('the app and its installers go by one name', () => {
    const [, appId] = /^appId: (.+)$/m.exec(read(ROOT, 'electron-builder.yml'));
    expect(readJson('package.json').desktopName).toBe(`${appId}.desktop`);
  });

  test('every bundled library has its notice', () => {
    const licences = join(resources, 'licences');
    const notices = fs
      .readdirSync(licences)
      .map((name) => read(licences, name))
      .join('\n');
    const code = fs.globSync(join(resources, 'app.asar*/dist/desktop/*.js')).map((path) => read(path));
    const modules = code.join('\n').matchAll(/^\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
    const bundled = new Set([...modules].map(([, name]) => name));
    expect(bundled).toContain('date-holidays');
    for (const name of [...bundled, 'svelte', 'frappe-gantt']) expect(notices).toContain(`## ${name} - `);
    for (const notice of notices.split(/^(?=## \S+ - \d)/m).filter((part) => part.startsWith('## '))) {
      expect(notice).toMatch(/permission|redistribution|licensed under/i);
    }
    expect(notices).toMatch(/## saxes - [^#]*Isaac Z\. Schlueter[^#]*Permission to use/);
    for (const text of ['The Tautline authors', 'Joshua Wise', 'CC BY-SA 4.0', 'wikipedia.org/wiki/Public_holidays']) {
      expect(notices).toContain(text);
    }
  });

  test('its main bundle, preload, worker and SQLite plan a project through IPC', () => {
    const [tasks, workspace] = [join(folder, 'tasks.csv'), join(folder, 'workspace.sqlite')];
    fs.writeFileSync(tasks, 'ID,Name,Duration,Predecessors\n1,Design,3,\n2,Build,5,1\n');
    const script = join(ROOT, 'build/testing/run-packaged.ts');
    const seen = JSON.parse(node([script, resources, tasks], { TAUTLINE_WORKSPACE: workspace }));
    expect(new Set(seen.assetStatuses)).toEqual(new Set([200]));
    expect(fs.existsSync(seen.icon)).toBe(true);
    expect(seen.imported).toBe(8 * 480);
    expect(seen.search.schedules).toBeGreaterThan(0);
    expect(seen.search.gain).toBeGreaterThanOrEqual(0);
    expect(seen.holidays).toBeGreaterThan(5);

    const database = new Database(workspace, { readonly: true });
    expect(database.prepare('SELECT count(*) FROM projects').pluck().get()).toBe(2);
    database.close();
  });
});
