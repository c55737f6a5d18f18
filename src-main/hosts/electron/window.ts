import { app, BrowserWindow, nativeTheme, protocol, session } from 'electron';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadAssets, RENDERER_FOLDER, SECURITY_HEADERS } from '../assets.ts';
import type { Placement } from './placement.ts';

const SCHEME = 'tautline';
const PAGE = `${SCHEME}://app/`;
const DIST = join(fileURLToPath(import.meta.url), '..', '..');
const PRELOAD = join(DIST, 'preload', 'preload.cjs');

/** The system reads this itself, so it lies outside the archive. */
export const ICON = app.isPackaged
  ? join(process.resourcesPath, 'icon.png')
  : join(DIST, '..', 'build', 'icons', '256x256.png');

export function isOwnPage(url: string): boolean {
  return url.startsWith(PAGE);
}

/** Must run before the app is ready. */
export function prepareChromium(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium's own requests, such as the look for a proxy, do not pass the session's filter.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
}

/** Serves the renderer's files, blocks every other request, and denies every permission but copying. */
export function prepareSession(): void {
  const assets = loadAssets(RENDERER_FOLDER);
  protocol.handle(SCHEME, ({ url }) => {
    const asset = isOwnPage(url) ? assets.get(new URL(url).pathname.slice(1)) : undefined;
    if (!asset) return new Response(null, { status: 404 });
    return new Response(asset.body, { headers: { ...SECURITY_HEADERS, 'Content-Type': asset.type } });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    const isDeveloperTool = !app.isPackaged && url.startsWith('devtools://');
    answer({ cancel: !isOwnPage(url) && !isDeveloperTool });
  });
  defaultSession.on('will-download', (event) => event.preventDefault());
  const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  // The spell checker downloads a dictionary for each of its languages, even when it is off.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

/** The renderer's `--surface`, which fills the window until the page has drawn and while it is resized. */
export function surfaceColour(): string {
  return nativeTheme.shouldUseDarkColors ? '#17181c' : '#ffffff';
}

/** It is hidden until an `AppWindow` reveals it. */
export function createWindow({ bounds }: Placement): BrowserWindow {
  const window = new BrowserWindow({
    ...bounds,
    minWidth: Math.min(900, bounds.width),
    minHeight: Math.min(560, bounds.height),
    show: false,
    backgroundColor: surfaceColour(),
    // Elsewhere the executable has the icon.
    icon: process.platform === 'linux' ? ICON : undefined,
    webPreferences: {
      preload: PRELOAD,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || event.url !== PAGE) event.preventDefault();
  });
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  // A load that is cut short by a reload or by closing is no fault, and a crash has an event of its own.
  window.loadURL(PAGE).catch(() => {});
  return window;
}
