import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each folder of src, and the others that it may import. Data flows from top to bottom. */
const LAYERS = {
  files: [],
  tokens: ['files'],
  benchmarks: ['files', 'tokens'],
  results: ['files', 'benchmarks'],
  models: ['files', 'tokens', 'benchmarks', 'results'],
  retrieval: ['files', 'tokens', 'benchmarks', 'results', 'models'],
  analysis: ['files', 'tokens', 'benchmarks', 'results'],
  reviews: ['files', 'benchmarks', 'results', 'analysis'],
};
LAYERS.pipeline = Object.keys(LAYERS);
LAYERS.cli = LAYERS.extension = Object.keys(LAYERS);

const BENCHMARK_FOLDERS = readdirSync(new URL('src/benchmarks', import.meta.url), {
  withFileTypes: true,
})
  .filter((entry) => entry.isDirectory() && entry.name !== 'assembly')
  .map((entry) => entry.name);

const NO_VSCODE = { regex: '^vscode$', message: 'Only the extension host may import vscode.' };
const NO_ONE_BENCHMARK = {
  regex: `/benchmarks/(${BENCHMARK_FOLDERS.join('|')})(/|$)`,
  message: 'Reach a benchmark through the registry.',
};
const NO_TOOLKIT = { regex: '^@vscode/webview-ui-toolkit', message: 'Use controls/toolkit.' };
const TYPES_ONLY = {
  regex: '/src/(?!files/wording$)',
  allowTypeImports: true,
  message: 'The webview imports only types from src, and the wording of numbers.',
};

function layerRule(layer) {
  const forbidden = Object.keys(LAYERS).filter(
    (other) => other !== layer && !LAYERS[layer].includes(other),
  );
  return {
    regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
    message: `src/${layer} must not depend on that folder.`,
  };
}

function restrict(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  { files: ['**/*.{mjs,cjs}', 'test/**'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts'], extends: [ts.configs.recommended] },

  {
    files: ['src/**/*.ts', 'webview/**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked, ts.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/prefer-nullish-coalescing': [
        'error',
        { ignorePrimitives: { string: true } },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },

  Object.keys(LAYERS).map((layer) =>
    restrict([`src/${layer}/**`], [layerRule(layer), NO_ONE_BENCHMARK, NO_VSCODE]),
  ),
  {
    ...restrict(['src/extension/**'], [layerRule('extension'), NO_ONE_BENCHMARK]),
    ignores: ['src/extension/worker/**'],
  },

  restrict(['webview/**/*.{ts,tsx}'], [TYPES_ONLY, NO_TOOLKIT]),
  restrict(['webview/controls/toolkit.tsx'], [TYPES_ONLY]),
  {
    files: ['webview/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInnerHTML|innerHTML|outerHTML|insertAdjacentHTML)$/]',
          message: 'File and model text stays text: never write HTML.',
        },
      ],
    },
  },
);
