import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const MAY_IMPORT = {
  harness: [],
  adapters: ['harness'],
  testplans: ['harness'],
  results: ['harness'],
  rigs: ['harness', 'adapters'],
  cli: ['harness', 'adapters', 'testplans', 'results', 'rigs'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'benchmarks', 'interop'];
const BROWSER_GLOBALS = [
  'document',
  'location',
  'addEventListener',
  'atob',
  'Blob',
  'Response',
  'DecompressionStream',
];
const TESTS = ['**/*.test.ts', '**/fixtures/**', 'interop/**'];

const layerZones = Object.entries(MAY_IMPORT).flatMap(([layer, allowed]) =>
  FOLDERS.filter((other) => other !== layer && !allowed.includes(other)).map((other) => ({
    target: layer,
    from: other,
    message: `${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
  })),
);
const honestEmulators = {
  target: 'rigs/emulators',
  from: ['harness/checks', 'harness/spec', 'harness/bench', 'harness/world', 'harness/index.ts'],
  message: 'An emulator shares wire formats with the harness, never a spec, a check or a model.',
};

export default defineConfig(
  globalIgnores(['dist', 'results/runs', 'results/fixtures/format-1']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: { eqeqeq: 'error', 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['**/*.ts'],
    ignores: [...TESTS, 'rigs/examples/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: [...layerZones, honestEmulators] },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  {
    files: ['harness/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { paths: builtinModules, patterns: [{ group: ['node:*'], message: 'harness does no I/O.' }] },
      ],
    },
  },
  {
    // Classic scripts, joined into a page. Each declares what it shares with the others.
    files: ['results/**/*.browser.js'],
    languageOptions: {
      sourceType: 'script',
      globals: Object.fromEntries(BROWSER_GLOBALS.map((name) => [name, 'readonly'])),
    },
  },
  {
    // Chai's assertions are bare expressions.
    files: TESTS,
    rules: {
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
