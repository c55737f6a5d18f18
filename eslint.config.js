import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript-eslint';

const ban = (regex, message) => ({ regex, message });
const electron = ban('^electron$', 'Only src-main/hosts/electron knows that it runs in Electron.');
const frappe = ban('^frappe-gantt', 'Go through src-renderer/gantt/bar-chart.ts, the one adapter.');
const node = ban('^node:', 'This layer runs without Node.');
const main = ban('/src-main/', 'Imports point toward src-shared.');
const renderer = ban('/src-renderer/', 'Imports point toward src-shared.');
const outsideSolver = ban(
  '/src-shared/(?!model/spans\\.ts$)',
  'The solver knows numbers and typed arrays only. Of src-shared, it may import model/spans.ts.',
);

/** The folders of src-main. Each imports only those after it. */
const MAIN_ORDER = ['hosts', 'app', 'samples', 'store', 'formats', 'risk', 'tracking', 'planning', 'solver', 'workers'];
const anyOf = (folders) =>
  folders.map((folder) => ban(`(^(\\.\\./)+|/src-main/)${folder}/`, `Imports go down: ${MAIN_ORDER.join(' > ')}.`));
const above = (folder) => anyOf(MAIN_ORDER.slice(0, MAIN_ORDER.indexOf(folder)));

const layer = (files, ...patterns) => ({
  files: [files],
  ignores: ['**/*.test.ts', '**/testing/**'],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report', '.cache'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await or return it, or the property cannot fail its test.',
        },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['**/*.test.ts', '**/testing/**', 'e2e/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layer('src-shared/**', node, electron, frappe, main, renderer),
  layer('src-renderer/**', node, electron, frappe, main),
  layer('src-renderer/gantt/bar-chart.ts', node, electron, main),
  // A folder that is not in the order may import none that is, so it has to be given a place.
  layer('src-main/**', electron, renderer, ...anyOf(MAIN_ORDER)),
  MAIN_ORDER.map((folder) => layer(`src-main/${folder}/**`, electron, renderer, ...above(folder))),
  layer('src-main/solver/**', electron, renderer, ...above('solver'), outsideSolver),
  layer('src-main/hosts/electron/**', renderer),
);
