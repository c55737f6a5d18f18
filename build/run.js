// What the npm scripts run. It needs only Node 20, and installs and builds whatever a command lacks.
import { join } from 'node:path';
import { suitableNode } from '../src-main/hosts/cli/runtime.js';
import { ensureBrowser } from './browser.js';
import { ensureBuilt } from './bundle.js';
import { buildInstallers } from './dist.js';
import { undoLinkToClone } from './global-git.js';
import { ensureInstalled } from './install.js';
import { exclusively } from './lock.js';
import { Failure, ROOT, runNode, together, toolPath } from './tools.js';

/** What a command needs of dist/, if not all of it. */
const NEEDS = { plan: ['main'], track: ['main'], simulate: ['main'], export: ['main'], serve: ['main', 'renderer'] };

/** npm moves to the package's folder, but paths in arguments are relative to where the user is. */
const FROM_CALLER = { cwd: process.env.INIT_CWD ?? process.cwd() };

const build = (targets) => exclusively(() => ensureBuilt(targets));

async function lint() {
  await runNode([toolPath('eslint'), '--max-warnings', '0', '.']);
  await runNode([toolPath('prettier'), '--check', '--log-level', 'warn', '.']);
}

async function types() {
  for (const layer of ['src-shared', 'src-main', 'src-main/hosts/electron/testing']) {
    await runNode([toolPath('typescript', 'tsc'), '-p', layer]);
  }
  await runNode([toolPath('svelte-check'), '--tsconfig', 'src-renderer/tsconfig.json', '--fail-on-warnings']);
}

function unit(args) {
  return runNode([toolPath('vitest'), 'run', ...args]);
}

async function e2e(args) {
  await build();
  await ensureBrowser();
  await runNode([toolPath('@playwright/test', 'playwright'), 'test', '-c', 'e2e/playwright.config.ts', ...args]);
}

/** Each check keeps one core busy at most, so they run side by side. The test runners use every core themselves. */
async function test() {
  console.error('\n== build, lint and types');
  await together([build(), lint(), types(), ensureBrowser()]);
  for (const step of [unit, e2e]) {
    console.error(`\n== ${step.name}`);
    await step([]);
  }
}

async function dist(args) {
  await build();
  await buildInstallers(args);
}

async function icons() {
  await ensureBrowser();
  await runNode([join(ROOT, 'build/draw-icons.js')]);
}

async function tautline(args) {
  await build(Object.hasOwn(NEEDS, args[0]) ? NEEDS[args[0]] : undefined);
  await runNode([join(ROOT, 'src-main/hosts/cli/bin.js'), ...args], FROM_CALLER);
}

async function bench(args) {
  await build();
  await runNode([join(ROOT, 'bench/run.ts'), ...args], FROM_CALLER);
}

// When npm is stopped, the shell between it and this script dies without passing the signal on.
const parent = process.ppid;
setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 250).unref();

const [command, ...args] = process.argv.slice(2);
if (command === 'prepare') undoLinkToClone();

const buildAll = () => build();
const commands = { build: buildAll, prepare: buildAll, dist, icons, lint, types, unit, e2e, test, tautline, bench };
try {
  // First, so that a system with no suitable Node is told so before a long install.
  suitableNode();
  await exclusively(ensureInstalled);
  await commands[command](args);
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  process.exit(error.exitCode);
}
