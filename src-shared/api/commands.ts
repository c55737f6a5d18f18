/**
 * What the menus offer. The native menu shows each shortcut but leaves the key to the renderer, so that keys work
 * the same in every host.
 */
const LIST = {
  newProject: { label: 'New Project', keys: 'CmdOrCtrl+N' },
  open: { label: 'Open…', keys: 'CmdOrCtrl+O' },
  refresh: { label: 'Refresh from a File…' },
  export: { label: 'Export…', keys: 'CmdOrCtrl+E' },
  print: { label: 'Print…', keys: 'CmdOrCtrl+P' },
  backups: { label: 'Backups…' },
  projectSettings: { label: 'Project Settings…', keys: 'CmdOrCtrl+,' },
  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
  selectAll: { label: 'Select All', keys: 'CmdOrCtrl+A' },
  find: { label: 'Find Tasks', keys: 'CmdOrCtrl+F' },
  optimise: { label: 'Optimise', keys: 'CmdOrCtrl+Shift+O' },
  update: { label: 'Update Progress…', keys: 'CmdOrCtrl+U' },
  showPlan: { label: 'Plan', keys: 'Alt+1' },
  showPeople: { label: 'People', keys: 'Alt+2' },
  showTrack: { label: 'Track', keys: 'Alt+3' },
  showRisk: { label: 'Risk', keys: 'Alt+4' },
  showPortfolio: { label: 'Portfolio', keys: 'Alt+5' },
  toggleSidebar: { label: 'Show or Hide Projects', keys: 'CmdOrCtrl+B' },
  toggleInspector: { label: 'Show or Hide Inspector', keys: 'CmdOrCtrl+I' },
  shortcuts: { label: 'Keyboard Shortcuts', keys: 'CmdOrCtrl+/' },
};

export type Command = keyof typeof LIST;

export const COMMANDS: Record<Command, { label: string; keys?: string }> = LIST;

/** While a text box has the focus, these act on its text. The browser and macOS know them by the same names. */
export function isTextCommand(command: Command): boolean {
  return command === 'undo' || command === 'redo' || command === 'selectAll';
}
