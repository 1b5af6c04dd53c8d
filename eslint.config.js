import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of `src/`, lowest first. A folder imports only from the layers before its own. */
const layers = [
  ['common'],
  ['terms'],
  ['syntax', 'io', 'store'],
  ['plan'],
  ['eval'],
  ['xpr', 'views', 'functions', 'ontology'],
  ['database'],
  ['bioguide', 'chem', 'worker'],
  ['server'],
  ['cli'],
];

const importDirection = layers.flatMap((layer, height) =>
  layer.map((folder) => {
    const barred = layers
      .slice(height)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [{ regex: '^(\\.\\./)+index\\.js$', message: 'Import from the module that defines the name.' }];
    if (barred.length > 0) {
      patterns.push({
        regex: `^(\\.\\./)+(${barred.join('|')})/`,
        message: `src/${folder} may import only from lower layers: see docs/architecture.md.`,
      });
    }
    if (folder !== 'syntax' && folder !== 'xpr') {
      patterns.push({ regex: '^@traqula/', message: 'Only the grammars know the parser library.' });
    }
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default defineConfig(
  { ignores: ['dist/', '.cache/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, linterOptions: { reportUnusedDisableDirectives: 'error' } },
  {
    files: ['src/**', 'workbench/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['examples/browser/**'], languageOptions: { globals: globals.browser } },
  importDirection,
);
