import { app, Menu, shell } from 'electron';
import type { BrowserWindow, ContextMenuParams, KeyboardEvent, MenuItemConstructorOptions as Item } from 'electron';
import { join } from 'node:path';
import { COMMANDS, isTextCommand, type Command } from '../../../src-shared/api/commands.ts';
import type { HostEvent } from '../../../src-shared/api/host.ts';
import type { ProjectSummary } from '../../../src-shared/api/projects.ts';

const SEPARATOR: Item = { type: 'separator' };

const NAME_LENGTH = 60;

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

export function installMenu(recent: ProjectSummary[], send: (event: HostEvent) => void): void {
  const isMac = process.platform === 'darwin';

  // The renderer acts on these keys itself. Windows and Linux can show a shortcut without registering it. macOS
  // cannot, and calls the item for any key that the page left alone, so there the item ignores its own shortcut.
  // Choosing an item with the arrow keys counts as an accelerator too, hence the test for a modifier.
  const isOwnShortcut = (event: KeyboardEvent) =>
    isMac && event.triggeredByAccelerator && (event.metaKey || event.altKey);
  const item = (command: Command): Item => ({
    label: COMMANDS[command].label,
    accelerator: COMMANDS[command].keys,
    registerAccelerator: false,
    click(_item, window, event) {
      const isOwnKey = window && isOwnShortcut(event);
      // On macOS a text field gets these only from the menu. So it is with one in the page, which leaves it the key,
      // and with one in a native dialog, which takes the focus from every window of ours.
      if (isMac && isTextCommand(command) && (isOwnKey || !window)) Menu.sendActionToFirstResponder(`${command}:`);
      else if (!isOwnKey) send({ type: 'command', command });
    },
  });
  const items = (...commands: Command[]) => commands.map(item);
  const projects = recent.map(({ id, name }) => ({
    label: labelOf(name),
    click: () => send({ type: 'openProject', id }),
  }));

  const file = [
    ...items('newProject', 'open'),
    { label: 'Recent Projects', enabled: projects.length > 0, submenu: projects },
    // These are files, which the system keeps. Windows lists them on the task bar.
    ...(isMac
      ? [{ role: 'recentDocuments', label: 'Recent Files', submenu: roles('clearRecentDocuments') } as const]
      : []),
    SEPARATOR,
    ...items('refresh', 'export', 'print'),
    SEPARATOR,
    ...items('projectSettings', 'backups'),
    SEPARATOR,
    ...roles(isMac ? 'close' : 'quit'),
  ];
  const edit = [
    ...items('undo', 'redo'),
    SEPARATOR,
    ...roles('cut', 'copy', 'paste'),
    item('selectAll'),
    SEPARATOR,
    ...items('find', 'optimise', 'update'),
  ];
  const view = [
    ...items('showPlan', 'showPeople', 'showTrack', 'showRisk', 'showPortfolio'),
    SEPARATOR,
    ...items('toggleSidebar', 'toggleInspector'),
    SEPARATOR,
    ...roles('resetZoom', 'zoomIn', 'zoomOut'),
    // The role's own shortcut is Plus, which needs Shift on many keyboards.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false } as const,
    SEPARATOR,
    ...roles('togglefullscreen'),
    ...(app.isPackaged ? [] : roles('toggleDevTools')),
  ];
  const help = [
    item('shortcuts'),
    SEPARATOR,
    ...(app.isPackaged
      ? [{ label: 'Licences', click: () => shell.openPath(join(process.resourcesPath, 'licences')) }]
      : []),
    ...(isMac ? [] : [{ role: 'about', label: `About ${app.name}` } as const]),
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? roles('appMenu') : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      { role: 'windowMenu' },
      { role: 'help', label: '&Help', submenu: help },
    ]),
  );
}

/** A single `&` would mark the next letter as the item's key. */
function labelOf(name: string): string {
  const characters = [...name.replace(/\s+/g, ' ')];
  const cut = characters.length > NAME_LENGTH ? '…' : '';
  return characters.slice(0, NAME_LENGTH).join('').replaceAll('&', '&&') + cut;
}

/** Electron has no context menu of its own. It does not ask for one where the page shows its own. */
export function showEditMenu(window: BrowserWindow, { isEditable, selectionText, editFlags }: ContextMenuParams): void {
  const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
  const inField: Item[] = [
    { role: 'undo', enabled: editFlags.canUndo },
    { role: 'redo', enabled: editFlags.canRedo },
    SEPARATOR,
    { role: 'cut', enabled: editFlags.canCut },
    copy,
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
  if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? inField : [copy]).popup({ window });
}
