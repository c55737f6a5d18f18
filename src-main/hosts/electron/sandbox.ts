import { app, dialog } from 'electron';
import type { Preferences } from './preferences.ts';

/**
 * False if the sandbox is off and the user will not go on without it. An AppImage's launcher adds the switch unasked
 * where user namespaces are forbidden. Unpackaged, only the user can have added it.
 */
export async function mayRunAsLaunched(preferences: Preferences): Promise<boolean> {
  if (!app.isPackaged || !app.commandLine.hasSwitch('no-sandbox') || preferences.values.allowNoSandbox) return true;
  const { response, checkboxChecked } = await dialog.showMessageBox({
    type: 'warning',
    message: 'Tautline was started without its sandbox.',
    detail:
      'The sandbox keeps a harmful file from reaching the rest of your computer through the window. ' +
      'An AppImage turns it off on Ubuntu 24.04 and some other systems. The deb package keeps it on.',
    buttons: ['Quit', 'Continue Without It'],
    checkboxLabel: 'Do not ask again',
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  if (response === 0) return false;
  if (checkboxChecked) preferences.set('allowNoSandbox', true);
  return true;
}
