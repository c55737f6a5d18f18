import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Reply } from '../../../src-shared/api/contract.ts';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import type { App } from '../../app/app.ts';
import { SECURITY_HEADERS, type Assets } from '../assets.ts';
import { asReleased } from './released-fields.ts';

/** The largest file in base64, and room for the call around it. */
const BODY_BYTES = Math.ceil(LIMITS.xmlBytes / 3) * 4 + 2 ** 16;
const CALL_ROUTE = 'api/';

export interface Server {
  /** Its first path segment is the token, so every relative address in the page carries it, and so does a reload. */
  address: string;
  close(): void;
}

class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Mounts the app on loopback. Port 0 picks a free one. */
export async function startServer(app: App, assets: Assets, port: number): Promise<Server> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => {
      const { status, message } = error instanceof Refusal ? error : new Refusal(400, 'The request cannot be read.');
      send(response, status, 'text/plain; charset=utf-8', message);
    });
  });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = admit(request, token);
    const isCall = route.startsWith(CALL_ROUTE);
    if (request.method !== (isCall ? 'POST' : 'GET')) throw new Refusal(405, 'That method is not allowed here.');
    if (isCall) {
      const reply: Reply = await app.call(route.slice(CALL_ROUTE.length), await readJson(request));
      return send(response, 200, 'application/json', JSON.stringify(wantsChanges(request) ? reply : asReleased(reply)));
    }
    if (route === 'events') return streamEvents(app, response);
    const asset = assets.get(route);
    if (!asset) throw new Refusal(404, 'There is no such page.');
    send(response, 200, asset.type, asset.body);
  }

  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Host stops DNS rebinding, Origin stops other sites, and the token stops other users. Returns the route. */
function admit({ headers, socket, url = '' }: IncomingMessage, token: string): string {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? '')) throw new Refusal(403, 'Tautline answers only at its own address.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(403, 'Tautline answers only its own pages.');
  }
  const prefix = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, prefix.length);
  if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) {
    throw new Refusal(403, 'Open the whole address that Tautline printed when it started. It changes at each launch.');
  }
  return url.slice(prefix.length).split('?')[0];
}

function wantsChanges({ url = '' }: IncomingMessage): boolean {
  return new URLSearchParams(url.split('?')[1]).get('history') === 'changes';
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The excess is read and dropped: a client that is cut off while it sends never sees the answer.
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= BODY_BYTES) chunks.push(chunk);
  }
  if (size > BODY_BYTES) throw new Refusal(413, `That is over the limit of ${LIMITS.xmlBytes / 2 ** 20} MB.`);
  return JSON.parse(Buffer.concat(chunks).toString());
}

function streamEvents(app: App, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' });
  response.flushHeaders();
  const unsubscribe = app.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`));
  response.on('close', unsubscribe);
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}
