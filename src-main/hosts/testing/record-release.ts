// Usage: node record-release.ts CHECKOUT OUT.json
// Records what a built checkout of a release answers. A recording is made once, and never rewritten.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { COMMANDS, layInputs, runCommand } from './release-commands.ts';
import { converse } from './release-conversation.ts';

const [checkout, out] = process.argv.slice(2);
const program = resolve(checkout, 'dist/main/cli.js');
const folder = mkdtempSync(join(tmpdir(), 'tautline-release-'));
layInputs(folder);

const commands = {};
for (const command of COMMANDS) commands[command] = await runCommand(program, folder, command);

const server = spawn(process.execPath, [program, 'serve', '--no-open', '--workspace', join(folder, 'new.sqlite')]);
const [address] = await once(createInterface(server.stdout), 'line');
const { exact, shaped } = await converse(address);
server.kill();
await once(server, 'close');
rmSync(folder, { recursive: true });

const lines = (answers) =>
  Object.entries(answers).map(([step, answer]) => `${JSON.stringify(step)}:${JSON.stringify(answer)}`);
const parts = Object.entries({ commands, exact, shaped }).map(
  ([name, part]) => `"${name}":{\n${lines(part).join(',\n')}}`,
);
writeFileSync(out, `{${parts.join(',\n')}}\n`.replaceAll(folder, ''));
