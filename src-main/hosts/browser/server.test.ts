import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../src-shared/model/limits.ts';
import { createApp } from '../../app/app.ts';
import { closing, temporaryFolder } from '../../store/testing/folder.ts';
import { loadAssets } from '../assets.ts';
import { startServer } from './server.ts';

const PROJECT = JSON.stringify({ name: 'Launch', startDate: '2027-03-01' });

async function start() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'renderer/assets'), { recursive: true });
  writeFileSync(join(folder, 'renderer/index.html'), 'page');
  writeFileSync(join(folder, 'renderer/assets/app.js'), 'script');
  writeFileSync(join(folder, 'outside.js'), 'private');
  const app = closing(createApp(':memory:'));
  const { address } = closing(await startServer(app, loadAssets(join(folder, 'renderer')), 0));
  const { hostname, port, pathname: base } = new URL(address);
  // Unlike fetch, this sends the path and the Host header as they are given.
  const send = (path, { body, headers } = {}) =>
    new Promise((resolve, reject) => {
      request({ hostname, port, path, headers, method: body === undefined ? 'GET' : 'POST' }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
      )
        .on('error', reject)
        .end(body);
    });
  return { app, address, port, base, send };
}

test('the page and its assets come with the content policy, under a new token at each launch', async () => {
  const { address, base, send } = await start();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect((await start()).base).not.toBe(base);
  const page = await send(base);
  expect(page).toMatchObject({ status: 200, body: 'page' });
  expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
  expect((await send(`${base}assets/app.js?v=1`)).body).toBe('script');
});

test('a missing or wrong token, a foreign Host and a foreign Origin are refused', async () => {
  const { app, port, base, send } = await start();
  for (const [prefix, headers] of [
    ['/', {}],
    [`/${'x'.repeat(32)}/`, {}],
    [base, { host: `foreign.invalid:${port}` }],
    [base, { origin: 'http://foreign.invalid' }],
    [base, { origin: 'null' }],
  ]) {
    expect((await send(`${prefix}api/projects.create`, { body: PROJECT, headers })).status).toBe(403);
    for (const route of ['', 'events']) expect((await send(prefix + route, { headers })).status).toBe(403);
  }
  expect((await app.call('projects.list', {})).value).toEqual([]);
});

test('only assets are served', async () => {
  const { base, send } = await start();
  for (const path of [
    '../outside.js',
    '%2e%2e/outside.js',
    'assets/../../outside.js',
    '..\\outside.js',
    'assets',
    '%',
  ]) {
    expect((await send(base + path)).status).toBe(404);
  }
  expect((await send(`${base}api/projects.list`)).status).toBe(405);
});

test('the largest file passes, and a larger or broken body does not', async () => {
  const { base, send } = await start();
  const path = `${base}api/projects.list`;
  // Only its length matters, and spaces are the quickest to make and to parse.
  const body = (bytes) => Buffer.alloc(Math.ceil(bytes / 3) * 4 + 100, ' ').fill('{}', 0, 2);
  expect((await send(path, { body: body(LIMITS.xmlBytes) })).status).toBe(200);
  const over = body(LIMITS.xmlBytes + 2 ** 20);
  expect((await send(path, { body: over })).status).toBe(413);
  expect((await send(path, { body: over, headers: { 'transfer-encoding': 'chunked' } })).status).toBe(413);
  expect((await send(path, { body: '{' })).status).toBe(400);
});

test('a call is answered, and its events are streamed', async () => {
  const { address, port, base, send } = await start();
  const events = (await fetch(`${address}events`)).body.pipeThrough(new TextDecoderStream()).getReader();
  const headers = { origin: `http://127.0.0.1:${port}` };
  const { body } = await send(`${base}api/projects.create`, { body: PROJECT, headers });
  expect(JSON.parse(body)).toMatchObject({ ok: true, value: { project: { name: 'Launch' } } });
  expect((await events.read()).value).toBe('data: {"type":"projectsChanged"}\n\n');
  await events.cancel();
});
