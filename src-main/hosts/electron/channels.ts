/** The IPC channels between the preload and the main process. */
export const CHANNELS = {
  call: 'tautline:call',
  event: 'tautline:event',
  pickFile: 'tautline:pick-file',
  saveFile: 'tautline:save-file',
  print: 'tautline:print',
  savePdf: 'tautline:save-pdf',
} as const;
