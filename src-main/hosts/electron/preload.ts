import { contextBridge, ipcRenderer } from 'electron';
import type { Reply } from '../../../src-shared/api/contract.ts';
import type { Host, HostEvent } from '../../../src-shared/api/host.ts';
import { messageOf } from '../../../src-shared/model/errors.ts';
import { CHANNELS } from './channels.ts';

async function invoke<T>(channel: string, ...args: unknown[]): Promise<Reply<T>> {
  try {
    return await ipcRenderer.invoke(channel, ...args);
  } catch (error) {
    return { ok: false, error: { code: 'internal', message: messageOf(error) } };
  }
}

const host: Host = {
  kind: 'electron',
  call: (name, input) => invoke(CHANNELS.call, name, input),
  subscribe(listener) {
    ipcRenderer.on(CHANNELS.event, (_, event: HostEvent) => listener(event));
  },
  pickFile: () => invoke(CHANNELS.pickFile),
  saveFile: (file) => invoke(CHANNELS.saveFile, file),
  print: (options) => invoke(CHANNELS.print, options),
  savePdf: (options) => invoke(CHANNELS.savePdf, options),
};

contextBridge.exposeInMainWorld('tautline', host);
