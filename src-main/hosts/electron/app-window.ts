import { dialog, type BrowserWindow, type RenderProcessGoneDetails } from 'electron';
import type { HostEvent } from '../../../src-shared/api/host.ts';
import { CHANNELS } from './channels.ts';
import { showEditMenu } from './menu.ts';
import type { Placement } from './placement.ts';

const DRAW_PATIENCE_MILLISECONDS = 1500;
const CLOSE_PATIENCE_MILLISECONDS = 5000;
const HUNG = 'The window is not responding.';
const WHAT_IS_KEPT = 'Your projects are stored as you edit them, so only the last few keystrokes could be lost.';

/** A window's page through its life: loading, listening, hung, crashed or closing. */
export class AppWindow {
  readonly window: BrowserWindow;
  /** What was sent before the page could hear it. Null once it can. */
  #waiting: HostEvent[] | null = [];
  #closeAnswer: PromiseWithResolvers<boolean> | null = null;
  #mayClose = false;
  #question: { message: string; control: AbortController } | null = null;
  #crashIsOurs = false;
  /** How the window is to appear. Null once it has. */
  #placement: Placement | null;

  /** `onStayOpen` is called when an attempt to close comes to nothing. */
  constructor(window: BrowserWindow, placement: Placement, onStayOpen: () => void) {
    this.window = window;
    this.#placement = placement;
    // On Wayland a hidden window may never draw, and then is never ready to show (electron/electron#48859).
    const appear = () => this.#placement && this.reveal();
    const patience = setTimeout(appear, DRAW_PATIENCE_MILLISECONDS);
    window.once('ready-to-show', appear);
    window.once('closed', () => clearTimeout(patience));
    const { webContents } = window;
    webContents.on('did-navigate', () => this.#losePage());
    webContents.on('context-menu', (_, params) => showEditMenu(window, params));
    webContents.on('render-process-gone', (_, details) => this.#onCrash(details));
    window.on('unresponsive', () => this.#onHang());
    window.on('responsive', () => this.#question?.message === HUNG && this.#withdraw());
    window.on('close', (event) => {
      if (this.#mayClose || this.#waiting) return;
      event.preventDefault();
      if (!this.#closeAnswer) void this.#closeWhenStored().then((closed) => closed || onStayOpen());
    });
  }

  /** Brings the window to the front, whether it is hidden, minimised or behind others. */
  reveal(): void {
    const { window } = this;
    const placement = this.#placement;
    this.#placement = null;
    // Maximising shows a window, so it has waited too.
    if (placement?.maximised) window.maximize();
    if (window.isMinimized()) window.restore();
    window.show();
    if (placement?.fullScreen) window.setFullScreen(true);
  }

  send(event: HostEvent): void {
    if (this.#waiting) this.#waiting.push(event);
    else this.window.webContents.send(CHANNELS.event, event);
  }

  pageIsListening(): void {
    const waiting = this.#waiting ?? [];
    this.#waiting = null;
    for (const event of waiting) this.send(event);
  }

  answerClose(mayClose: boolean): void {
    this.#closeAnswer?.resolve(mayClose);
  }

  #losePage(): void {
    this.#waiting ??= [];
    this.answerClose(true);
  }

  /** The page sends its edits one at a time, so closing at once could drop those that are still in its queue. */
  async #closeWhenStored(): Promise<boolean> {
    const answer = (this.#closeAnswer = Promise.withResolvers<boolean>());
    this.send({ type: 'closing' });
    const patience = setTimeout(async () => {
      const choice = await this.#ask('Tautline is still storing your last edits.', ['Keep Open', 'Close Anyway']);
      if (choice === 'Close Anyway') this.window.destroy();
      answer.resolve(false);
    }, CLOSE_PATIENCE_MILLISECONDS);
    this.#mayClose = await answer.promise;
    clearTimeout(patience);
    this.#withdraw();
    this.#closeAnswer = null;
    if (this.window.isDestroyed()) return true;
    if (this.#mayClose) this.window.close();
    return this.#mayClose;
  }

  async #onCrash({ reason }: RenderProcessGoneDetails): Promise<void> {
    const needsNoAnswer = this.#crashIsOurs || this.#closeAnswer || reason === 'clean-exit';
    this.#crashIsOurs = false;
    this.#losePage();
    if (needsNoAnswer) return;
    // A page that crashes before its first drawing has never been shown.
    this.reveal();
    const message = reason === 'oom' ? 'The window ran out of memory.' : 'The window stopped unexpectedly.';
    const choice = await this.#ask(message, ['Reload', 'Close']);
    if (choice === 'Reload') this.window.webContents.reload();
    if (choice === 'Close') this.window.close();
  }

  async #onHang(): Promise<void> {
    if (this.#question || this.#closeAnswer) return;
    if ((await this.#ask(HUNG, ['Wait', 'Reload'])) !== 'Reload') return;
    this.#crashIsOurs = true;
    this.window.webContents.forcefullyCrashRenderer();
    this.window.webContents.reload();
  }

  /** Takes the place of any earlier question. The first button is the safe one. Null if it was withdrawn. */
  async #ask<Button extends string>(message: string, buttons: Button[]): Promise<Button | null> {
    this.#withdraw();
    const control = new AbortController();
    this.#question = { message, control };
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message,
      detail: WHAT_IS_KEPT,
      buttons,
      defaultId: 0,
      cancelId: 0,
      noLink: true,
      signal: control.signal,
    });
    if (control.signal.aborted || this.window.isDestroyed()) return null;
    this.#question = null;
    return buttons[response];
  }

  #withdraw(): void {
    this.#question?.control.abort();
    this.#question = null;
  }
}
