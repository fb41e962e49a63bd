import javascript from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const lsp = [
  'vscode',
  'vscode-languageserver',
  'vscode-languageserver/*',
  'vscode-languageclient/*',
];
const folders = (...names) => names.map((name) => `**/${name}/**`);

/** Imports run one way: cli → server → analysis → language → engine. */
const forbiddenImports = {
  engine: [
    ...folders('language', 'analysis', 'server', 'cli', 'client'),
    ...lsp,
    'langium',
    'node:*',
  ],
  language: [...folders('analysis', 'server', 'cli', 'client'), ...lsp, 'node:*'],
  analysis: [...folders('server', 'cli', 'client'), ...lsp, 'commander'],
  server: folders('cli', 'client', 'engine'),
  cli: folders('client', 'engine'),
  client: folders('engine', 'language', 'analysis', 'server', 'cli'),
  views: [
    ...folders('engine', 'language', 'analysis', 'server', 'cli', 'client'),
    ...lsp,
    'node:*',
  ],
  protocol: folders('engine', 'language', 'analysis', 'server', 'cli', 'client'),
};

export default defineConfig(
  { ignores: ['dist', '**/generated'] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.entries(forbiddenImports).map(([layer, group]) => ({
    files: [`${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group, message: 'See the layers in docs/architecture.md.' }] },
      ],
    },
  })),
  {
    files: ['engine/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
);
