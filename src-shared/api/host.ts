import type { Orientation, Paper } from '../report/paper.ts';
import type { Command } from './commands.ts';
import type { Reply } from './contract.ts';
import type { FileData } from './files.ts';
import type { AppEvent } from './index.ts';

export type HostEvent =
  | AppEvent
  | { type: 'command'; command: Command }
  /** From the desktop's list of recent projects. */
  | { type: 'openProject'; id: number }
  /** The user is closing the desktop window, which waits for the call `CLOSE_ANSWER`. */
  | { type: 'closing' }
  /** Only the browser host can lose its connection. Events may have been missed meanwhile. */
  | { type: 'connection'; connected: boolean };

/** Its input is true once every edit is stored, or false to keep the window open. The desktop itself takes it. */
export const CLOSE_ANSWER = 'window.mayClose';

/** All that the renderer needs from where it runs. Electron's preload provides one as `window.tautline`. */
export interface Host {
  readonly kind: 'electron' | 'browser';
  /** Never rejects. */
  call(name: string, input: unknown): Promise<Reply>;
  subscribe(listener: (event: HostEvent) => void): void;
  /** Null if the user cancels. */
  pickFile(): Promise<Reply<FileData | null>>;
  /** False if the user cancels. */
  saveFile(file: FileData): Promise<Reply<boolean>>;
  /** Opens the print dialog, set to this paper. False if the user cancels, which a browser does not tell. */
  print(options: { paper: Paper; orientation: Orientation }): Promise<Reply<boolean>>;
  /** Saves what the window would print, with the paper size in inches. A browser opens its print dialog. */
  savePdf(options: { name: string; width: number; height: number }): Promise<Reply<boolean>>;
}
