import { app, BrowserWindow, dialog, ipcMain } from 'electron';
import { basename, extname } from 'node:path';
import { z } from 'zod';
import type { Reply } from '../../../src-shared/api/contract.ts';
import { fileSchema, type FileData } from '../../../src-shared/api/files.ts';
import type { HostEvent } from '../../../src-shared/api/host.ts';
import { InputError } from '../../../src-shared/model/errors.ts';
import { PAPERS, type Paper } from '../../../src-shared/report/paper.ts';
import type { App } from '../../app/app.ts';
import { parseInput, replyOf } from '../../app/replies.ts';
import { readUserFile, writeUserFile } from '../user-files.ts';
import { CHANNELS } from './channels.ts';
import { isOwnPage } from './window.ts';

const inches = z.number().min(1).max(200);
const pdfSchema = z.object({ name: fileSchema.shape.name, width: inches, height: inches });
const printSchema = z.object({
  paper: z.enum(Object.keys(PAPERS) as Paper[]),
  orientation: z.enum(['portrait', 'landscape']),
});
const PAGE_SIZES = { a4: 'A4', a3: 'A3', letter: 'Letter', tabloid: 'Tabloid' } as const;

function broadcast(event: HostEvent): void {
  for (const { webContents } of BrowserWindow.getAllWindows()) {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event);
  }
}

export function mountOnIpc(core: App): void {
  core.subscribe(broadcast);
  handle(CHANNELS.call, (_, name, input) => core.call(name, input));
  handle(CHANNELS.pickFile, (window) => replyOf(() => pickFile(window)));
  handle(CHANNELS.saveFile, (window, input) =>
    replyOf(() => {
      const { name, base64 } = parseInput('saveFile', fileSchema, input);
      return save(window, name, async () => Buffer.from(base64, 'base64'));
    }),
  );
  handle(CHANNELS.print, (window, input) => replyOf(() => print(window, parseInput('print', printSchema, input))));
  handle(CHANNELS.savePdf, (window, input) =>
    replyOf(() => {
      const { name, width, height } = parseInput('savePdf', pdfSchema, input);
      return save(window, /\.pdf$/i.test(name) ? name : `${name}.pdf`, () =>
        window.webContents.printToPDF({
          pageSize: { width, height },
          margins: { top: 0, right: 0, bottom: 0, left: 0 },
          preferCSSPageSize: true,
          printBackground: true,
        }),
      );
    }),
  );
}

/** The one use of `ipcMain`. Only the top frame of our own page is answered. */
function handle(channel: string, answer: (window: BrowserWindow, ...args: unknown[]) => Promise<Reply>): void {
  ipcMain.handle(channel, ({ sender, senderFrame }, ...args: unknown[]) => {
    const window = BrowserWindow.fromWebContents(sender);
    if (!window || !senderFrame || senderFrame.parent || !isOwnPage(senderFrame.url)) {
      throw new Error('Tautline answers only its own window.');
    }
    return answer(window, ...args);
  });
}

async function pickFile(window: BrowserWindow): Promise<FileData | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { properties: ['openFile'] });
  if (canceled) return null;
  const file = await readUserFile(filePaths[0]);
  app.addRecentDocument(filePaths[0]);
  return file;
}

/** `window.print()` would start from the printer's defaults, whatever the page's rules say (electron/electron#9868). */
function print({ webContents }: BrowserWindow, { paper, orientation }: z.infer<typeof printSchema>): Promise<boolean> {
  const options = {
    pageSize: PAGE_SIZES[paper],
    landscape: orientation === 'landscape',
    margins: { marginType: 'none' },
    printBackground: true,
  } as const;
  return new Promise((resolve, reject) =>
    webContents.print(options, (printed, reason) => {
      if (printed || /cancel/i.test(reason)) resolve(printed);
      else reject(new InputError(`Nothing was printed (${reason}). You can save a PDF and print that.`));
    }),
  );
}

/** The renderer suggests a name; only the user picks a path. A failed write leaves an older file whole. */
async function save(window: BrowserWindow, name: string, content: () => Promise<Buffer>): Promise<boolean> {
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: basename(name),
    filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return false;
  await writeUserFile(filePath, await content());
  if (extname(filePath) === '.tautline') app.addRecentDocument(filePath);
  return true;
}
