import type { Failure, Reply } from '../../src-shared/api/contract.ts';
import type { Host, HostEvent } from '../../src-shared/api/host.ts';
import { messageOf } from '../../src-shared/model/errors.ts';
import { chooseFile, download, toFileData } from './files.ts';

const RETRY_MILLISECONDS = 1000;
const NO_ANSWER = 'Tautline is not answering. If it was stopped, start it again and open the address that it prints.';

const failure = (code: Failure['code'], message: string): Reply<never> => ({ ok: false, error: { code, message } });

/** Talks to `tautline serve`. Addresses are relative to the page's own, which holds the token. */
export function createBrowserHost(): Host {
  const listeners: ((event: HostEvent) => void)[] = [];
  const firstAttempt = listen((event) => listeners.forEach((listener) => listener(event)));

  return {
    kind: 'browser',
    async call(name, input) {
      // A call can cause events, which would be lost before the stream is open.
      await firstAttempt;
      try {
        const response = await fetch(`api/${name}?history=changes`, {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify(input),
        });
        if (response.ok) return await response.json();
        return failure(response.status === 403 ? 'connection' : 'input', await response.text());
      } catch {
        return failure('connection', NO_ANSWER);
      }
    },
    subscribe(listener) {
      listeners.push(listener);
    },
    async pickFile() {
      try {
        const file = await chooseFile();
        return { ok: true, value: file && (await toFileData(file)) };
      } catch (error) {
        return failure('input', messageOf(error));
      }
    },
    async saveFile(file) {
      download(file);
      return { ok: true, value: true };
    },
    async print() {
      // A browser takes the paper from the page's own rules.
      window.print();
      return { ok: true, value: true };
    },
    async savePdf({ name }) {
      // Browsers suggest the title as the file's name.
      const { title } = document;
      document.title = name.replace(/\.pdf$/i, '');
      window.print();
      document.title = title;
      return { ok: true, value: true };
    },
  };
}

/** Keeps the event stream open, and reports each loss and return. Resolves when the first attempt has ended. */
function listen(emit: (event: HostEvent) => void): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  let wasConnected = true;
  const report = (connected: boolean) => {
    resolve(undefined);
    if (connected !== wasConnected) emit({ type: 'connection', connected });
    wasConnected = connected;
  };
  const connect = () => {
    const stream = new EventSource('events');
    stream.onopen = () => report(true);
    stream.onmessage = ({ data }) => emit(JSON.parse(data));
    stream.onerror = () => {
      // Browsers differ on which failures they retry, so none is left to them.
      stream.close();
      report(false);
      setTimeout(connect, RETRY_MILLISECONDS);
    };
  };
  connect();
  return promise;
}
