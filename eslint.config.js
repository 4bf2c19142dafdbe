import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import ts from 'typescript-eslint';
import { noCircles } from './eslint.no-circles.js';

const TESTS = ['**/*.test.ts', '**/*.spec.ts', '**/testing/**'];
const NODE = '^(node:|electron$)';
const HOSTS = ['desktop', 'server', 'cli'];

/** Matches an import from one of these folders, by alias or by relative path. */
const folders = (...names) => `^(@engine/|@main/|(\\.\\./)+)(${names.join('|')})(/|$)`;

const forbid = (files, ...regexes) => ({
  files: [files],
  ignores: TESTS,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: regexes.map((regex) => ({
          regex,
          message: 'Imports point one way: see docs/architecture.md.',
        })),
      },
    ],
  },
});

/** Each folder of the engine may import only those before it. */
const ENGINE_LAYERS = [
  'input',
  'sim',
  'kernel',
  'script',
  'filesystem',
  'workload',
  'experiment',
  'analysis',
];

/** Likewise within the kernel. None of them may import the `Kernel` itself. */
const KERNEL_LAYERS = ['options', 'base', 'storage', 'vm', 'reclaim', 'policies', 'shortcuts', 'observe'];

const beyondEngineLayer = (layer) => [
  NODE,
  '^@main/',
  folders('main', 'renderer', ...ENGINE_LAYERS.slice(ENGINE_LAYERS.indexOf(layer) + 1)),
];

const BEYOND_STUDIES = folders('lab', 'store', 'import', 'report', 'renderer', ...HOSTS);

export default ts.config(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['main/launcher/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly', __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{engine,main}/**/*.ts'],
    ignores: TESTS,
    plugins: { local: { rules: { 'no-circles': noCircles } } },
    rules: { 'local/no-circles': 'error' },
  },
  {
    files: ['engine/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  ENGINE_LAYERS.map((layer) => forbid(`engine/${layer}/**`, ...beyondEngineLayer(layer))),
  KERNEL_LAYERS.map((layer, index) =>
    forbid(
      `engine/kernel/${layer}/**`,
      ...beyondEngineLayer('kernel'),
      folders('kernel', 'syscalls', ...KERNEL_LAYERS.slice(index + 1)),
    ),
  ),
  forbid('main/{files,store,import,report}/**', folders('lab', 'renderer', ...HOSTS)),
  forbid('main/{charts,present}/**', NODE, folders('lab', 'store', 'import', 'report', ...HOSTS)),
  forbid('main/studies/**', '^electron$', BEYOND_STUDIES),
  // The window bundles these, and `vmolab runs` waits for all but the blocks.
  forbid('main/studies/{registry,kinds,*/about}.ts', '^(?!\\.)', '/(format|method|parts|blocks)$'),
  forbid(
    'main/studies/{blocks,*/blocks}.ts',
    NODE,
    BEYOND_STUDIES,
    '/(method|parts|plan-[a-z]+)$',
    '/statistics/',
  ),
  forbid('main/lab/**', '^electron$', folders(...HOSTS)),
  forbid('main/lab/contract/**', NODE, folders('store', 'import', 'report', ...HOSTS)),
  forbid('main/{desktop,server,cli}/**', folders('store', 'import', 'report')),
  forbid(
    'renderer/**',
    NODE,
    '^@engine/',
    '^@main/(?!lab/contract|charts|present|studies/blocks$)',
    '^(\\.\\./)+(engine|main)/',
  ),
);
