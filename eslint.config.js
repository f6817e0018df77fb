import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder may import only from those after it.
const LAYERS = ['apps', 'bootstrap', 'behaviours', 'components', 'models'];

const restrict = (folder, ...patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const above = (folder) => ({
  regex: `^waymark-forms|^(\\.\\./)+(${LAYERS.slice(0, LAYERS.indexOf(folder)).join('|')})/`,
  message: `Imports go down the layers: ${LAYERS.join(', ')}.`,
});

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.ts'], extends: [typescript.configs.strict] },
  {
    files: LAYERS.map((folder) => `${folder}/**/*.ts`),
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // Lifecycle methods are passed by reference and called on their controller.
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  {
    files: ['bootstrap/**/*.ts', 'behaviours/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', { selector: 'AssignmentExpression[left.object.name=/^re[qs]$/] > :function', message: 'Use setMethod, which lets the request be freed.' }] },
  },
  {
    files: ['**/*.ts'],
    rules: {
      // Sessions and field lists are plain objects keyed by names that a service chooses.
      '@typescript-eslint/no-dynamic-delete': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['test/compat/service/**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['test/package/jest/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['test/package/jest/*'], languageOptions: { globals: globals.jest } },
  { files: ['views/**/*.js'], languageOptions: { globals: globals.browser } },
  restrict('apps', {
    regex: '^(\\.\\./)+(bootstrap|components)/|^(\\.\\./)+behaviours/core/|^(\\.\\./){3,}|^waymark-forms/',
    message: "Examples use the public entry, 'waymark-forms'.",
  }),
  ...['bootstrap', 'behaviours', 'components'].map((folder) => restrict(folder, above(folder))),
  restrict('models', above('models'), { regex: '^express', message: 'Models know nothing of Express.' }),
);
