import { svelte } from '@sveltejs/vite-plugin-svelte';
import { join } from 'node:path';
import type { BuildEnvironmentOptions } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { completeNotices, NOTICES } from './build/notices.ts';

const at = (path: string) => join(import.meta.dirname, path);

// frappe-gantt's package does not export its style sheet.
const alias = { 'frappe-gantt.css': at('node_modules/frappe-gantt/dist/frappe-gantt.css') };

/** The licences of the packages in a bundle. */
const license = { fileName: NOTICES };
// A module that one bundle loads on demand, another may need from its start.
const checks = { pluginTimings: false, ineffectiveDynamicImport: false };

const renderer = (): ViteUserConfig => ({
  root: at('src-renderer'),
  // The browser host serves the page under its token.
  base: './',
  plugins: [svelte({ configFile: false }), completeNotices()],
  resolve: { alias },
  build: {
    outDir: at('dist/renderer'),
    emptyOutDir: true,
    reportCompressedSize: false,
    // The page comes from the same machine.
    chunkSizeWarningLimit: 2000,
    license,
    rolldownOptions: { checks },
  },
});

function forNode(folder: string, input: Record<string, string>, build?: BuildEnvironmentOptions): ViteUserConfig {
  return {
    plugins: [completeNotices()],
    ssr: { noExternal: true, external: ['better-sqlite3', 'electron'] },
    build: {
      ssr: true,
      target: 'node24',
      outDir: at(folder),
      license,
      ...build,
      rolldownOptions: {
        input,
        checks,
        // Flat, so that any chunk finds the worker, the preload and the renderer from its own address.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', ...build?.rolldownOptions?.output },
        // Bundled CommonJS libraries may still read this.
        transform: { define: { __filename: 'import.meta.filename' } },
      },
    },
  };
}

const WORKER = at('src-main/hosts/worker.ts');

const main = () => forNode('dist/main', { cli: at('src-main/hosts/cli/main.ts'), worker: WORKER });

const desktop = () => forNode('dist/desktop', { electron: at('src-main/hosts/electron/main.ts') });

/** The desktop's worker lies outside the archive, so it shares no chunk, and says for itself that it is a module. */
const worker = (): ViteUserConfig => ({
  ...forNode(
    'dist/desktop',
    { worker: WORKER },
    { emptyOutDir: false, license: false, rolldownOptions: { output: { codeSplitting: false } } },
  ),
  plugins: [
    {
      name: 'module-marker',
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "module" }\n' });
      },
    },
  ],
});

/** A sandboxed preload must be one CommonJS file. */
const preload = (): ViteUserConfig => ({
  build: {
    outDir: at('dist/preload'),
    minify: false,
    lib: { entry: at('src-main/hosts/electron/preload.ts'), formats: ['cjs'], fileName: () => 'preload.cjs' },
    rolldownOptions: { external: ['electron'] },
  },
});

const test = (): ViteUserConfig => ({
  plugins: [svelte({ configFile: false })],
  resolve: { alias },
  test: { include: ['{src-*,bench,build}/**/*.test.ts'], testTimeout: 60_000, reporters: 'dot', maxWorkers: '100%' },
});

const MODES: Record<string, () => ViteUserConfig> = { main, desktop, worker, preload, test };

/** `vite build --mode main`, `desktop`, `worker`, `preload` or `renderer`. Vitest sets the mode `test`. */
export default defineConfig(({ mode }) => ({ cacheDir: at('.cache/vite'), ...(MODES[mode] ?? renderer)() }));
