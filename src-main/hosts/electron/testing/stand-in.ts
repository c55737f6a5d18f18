// A stand-in for the `electron` module, checked against Electron's own types. It keeps to the order of events that
// the documentation gives, so it can test our wiring. It says nothing of how Electron itself behaves.
import type * as Real from 'electron';
import { EventEmitter } from 'node:events';

type Item = Real.MenuItemConstructorOptions;
type Frame = Pick<Real.WebFrameMain, 'url' | 'parent'>;
type Handler = Parameters<Real.IpcMain['handle']>[1];
type Session = Real.Session;

const emitting = <T extends object>(members: T) => Object.assign(new EventEmitter(), members);

/** Emits an event that a listener may cancel. True if none did. */
export function goesAhead(emitter: EventEmitter, name: string, details = {}, ...args: unknown[]): boolean {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...args);
  return !prevented;
}

export function createElectron({ isPackaged = false, isFirstInstance = true, switches = [] as string[] } = {}) {
  const ready = Promise.withResolvers<undefined>();
  const handlers = new Map<string, Handler>();
  const windows: BrowserWindow[] = [];
  /** What the app has asked for, and what a test may set. */
  const system = {
    becomeReady: () => ready.resolve(undefined),
    hasQuit: false,
    windows,
    workAreas: [{ x: 0, y: 0, width: 1920, height: 1040 }],
    switches: [...switches],
    /** The actions sent to whatever has the focus on macOS. */
    nativeActions: [] as string[],
    printJobs: [] as { options?: Real.WebContentsPrintOptions; end?: (success: boolean, reason: string) => void }[],
    recentDocuments: [] as string[],
    about: null as Real.AboutPanelOptionsOptions | null,
    menu: [] as Item[],
    popup: null as Item[] | null,
    errors: [] as string[],
    questions: [] as (Real.MessageBoxOptions & { choose(button: string, checked?: boolean): void })[],
    /** What the user picks in a file dialog. Null cancels it. */
    chosenPath: null as string | null,
    saveOptions: null as Real.SaveDialogOptions | null,
    serve: null as Parameters<Real.Protocol['handle']>[1] | null,
    filterRequest: null as unknown,
    checkPermission: null as Parameters<Session['setPermissionCheckHandler']>[0],
    requestPermission: null as Parameters<Session['setPermissionRequestHandler']>[0],
    /** The page's `window`, as far as the preload fills it. */
    world: {} as Record<string, unknown>,
    async invokeFrom(senderFrame: Frame | null, channel: string, ...args: unknown[]) {
      const event = { sender: windows[0].webContents, senderFrame } as unknown as Real.IpcMainInvokeEvent;
      return structuredClone(await handlers.get(channel)!(event, ...structuredClone(args)));
    },
  };

  class WebContents extends EventEmitter implements Omit<Partial<Real.WebContents>, keyof EventEmitter> {
    actions: string[] = [];
    openWindow: Parameters<Real.WebContents['setWindowOpenHandler']>[0] | null = null;
    setWindowOpenHandler = (handler: typeof this.openWindow) => void (this.openWindow = handler);
    send = (channel: string, ...args: unknown[]) => void ipcRenderer.emit(channel, {}, ...structuredClone(args));
    isDestroyed = () => false;
    print: Real.WebContents['print'] = (options, end) => void system.printJobs.push({ options, end });
    reload = () => void this.actions.push('reload');
    forcefullyCrashRenderer = () => {
      this.actions.push('crash');
      queueMicrotask(() => this.emit('render-process-gone', {}, { reason: 'killed', exitCode: 1 }));
    };
  }

  type WindowMembers = Omit<Partial<Real.BrowserWindow>, keyof EventEmitter | 'webContents'>;
  class BrowserWindow extends EventEmitter implements WindowMembers {
    static getAllWindows = () => [...windows];
    static fromWebContents = (contents: WebContents) => windows.find(({ webContents }) => webContents === contents);
    webContents = new WebContents();
    options: Real.BrowserWindowConstructorOptions;
    state = { url: '', shown: false, minimised: false, maximised: false, fullScreen: false, colour: '' };
    bounds: Real.Rectangle;

    constructor(options: Real.BrowserWindowConstructorOptions) {
      super();
      const { x = 0, y = 0, width = 800, height = 600 } = (this.options = options);
      this.bounds = { x, y, width, height };
      this.state.colour = options.backgroundColor ?? '#fff';
      windows.push(this);
    }

    loadURL = async (url: string) => void (this.state.url = url);
    show = () => void (this.state.shown = true);
    restore = () => void (this.state.minimised = false);
    maximize = () => void (this.state.maximised = this.state.shown = true);
    setFullScreen = (flag: boolean) => void (this.state.fullScreen = flag);
    setBackgroundColor = (colour: string) => void (this.state.colour = colour);
    isMinimized = () => this.state.minimised;
    isMaximized = () => this.state.maximised;
    isFullScreen = () => this.state.fullScreen;
    isDestroyed = (): boolean => !windows.includes(this);
    getNormalBounds = () => this.bounds;
    close = (): void => void (goesAhead(this, 'close') && this.destroy());
    destroy = (): void => {
      windows.splice(windows.indexOf(this), 1);
      this.emit('closed');
      if (windows.length === 0 && !system.hasQuit) app.emit('window-all-closed');
    };
  }

  const app = emitting({
    name: 'Tautline',
    isPackaged,
    commandLine: {
      appendSwitch: (name) => void system.switches.push(name),
      hasSwitch: (name) => system.switches.includes(name),
    } satisfies Partial<Real.CommandLine>,
    ...({
      requestSingleInstanceLock: () => isFirstInstance,
      whenReady: () => ready.promise,
      setAppUserModelId() {},
      setAboutPanelOptions: (options) => void (system.about = options),
      addRecentDocument: (path) => void system.recentDocuments.push(path),
      quit(): void {
        if (system.hasQuit || !goesAhead(app, 'before-quit')) return;
        for (const window of [...windows]) window.close();
        if (windows.length > 0 || system.hasQuit) return;
        system.hasQuit = true;
        app.emit('will-quit');
      },
    } satisfies Partial<Real.App>),
  });

  // Each has two overloads, with and without a window first.
  const dialog = {
    showErrorBox: (title, content) => void system.errors.push(`${title}: ${content}`),
    showOpenDialog: async () => ({ canceled: !system.chosenPath, filePaths: [system.chosenPath ?? []].flat() }),
    async showSaveDialog(_window: unknown, options?: Real.SaveDialogOptions) {
      system.saveOptions = options!;
      return { canceled: !system.chosenPath, filePath: system.chosenPath ?? '' };
    },
    showMessageBox: (first: unknown, second?: Real.MessageBoxOptions) =>
      new Promise<Real.MessageBoxReturnValue>((resolve) => {
        const options = second ?? (first as Real.MessageBoxOptions);
        const { buttons = [], cancelId = 0, signal } = options;
        const end = (response: number, checkboxChecked = false) => {
          system.questions = system.questions.filter((other) => other !== question);
          resolve({ response, checkboxChecked });
        };
        const question = {
          ...options,
          choose: (button: string, checked?: boolean) => end(buttons.indexOf(button), checked),
        };
        signal?.addEventListener('abort', () => end(cancelId));
        system.questions.push(question);
      }),
  } satisfies Partial<Real.Dialog>;

  const nativeTheme = emitting({
    themeSource: 'system',
    shouldUseDarkColors: false,
  } satisfies Partial<Real.NativeTheme>);
  let source: Real.NativeTheme['themeSource'] = 'system';
  Object.defineProperties(nativeTheme, {
    shouldUseDarkColors: { get: () => source === 'dark' },
    themeSource: { get: () => source, set: (value) => (source = value) && nativeTheme.emit('updated') },
  });

  const defaultSession = emitting({
    webRequest: {
      onBeforeRequest: (listener: unknown) => void (system.filterRequest = listener),
    } satisfies Partial<Real.WebRequest>,
    ...({
      setPermissionCheckHandler: (handler) => void (system.checkPermission = handler),
      setPermissionRequestHandler: (handler) => void (system.requestPermission = handler),
      setSpellCheckerEnabled() {},
      setSpellCheckerLanguages() {},
    } satisfies Partial<Session>),
  });

  const ipcRenderer = emitting({
    invoke: (channel, ...args) => system.invokeFrom({ url: windows[0].state.url, parent: null }, channel, ...args),
  } satisfies Partial<Real.IpcRenderer>);

  const displays = () => system.workAreas.map((workArea) => ({ workArea }) as Real.Display);

  const electron = {
    app,
    BrowserWindow,
    dialog,
    ipcRenderer,
    nativeTheme,
    session: { defaultSession },
    contextBridge: {
      exposeInMainWorld: (key, api) => void (system.world[key] = api),
    } satisfies Partial<Real.ContextBridge>,
    ipcMain: { handle: (channel, handler) => void handlers.set(channel, handler) } satisfies Partial<Real.IpcMain>,
    Menu: {
      buildFromTemplate: (items: Item[]) => ({ items, popup: () => void (system.popup = items) }),
      sendActionToFirstResponder: (action: string) => void system.nativeActions.push(action),
      setApplicationMenu: ({ items }: { items: Item[] }) => void (system.menu = items),
    } satisfies Partial<Record<keyof typeof Real.Menu, unknown>>,
    protocol: {
      registerSchemesAsPrivileged() {},
      handle: (_scheme, handler) => void (system.serve = handler),
    } satisfies Partial<Real.Protocol>,
    screen: { getAllDisplays: displays, getPrimaryDisplay: () => displays()[0] } satisfies Partial<Real.Screen>,
    shell: { openPath: async () => '' } satisfies Partial<Real.Shell>,
  } satisfies Partial<Record<keyof typeof Real, unknown>>;
  return { electron, system };
}
