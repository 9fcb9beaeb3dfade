import js from '@eslint/js';
import angular from 'angular-eslint';
import {createTypeScriptImportResolver} from 'eslint-import-resolver-typescript';
import {importX} from 'eslint-plugin-import-x';
import {defineConfig} from 'eslint/config';
import tseslint from 'typescript-eslint';
import noSteeringOperator from './scripts/lint/no-steering-operator.mjs';

const LIBRARY = 'projects/ngx-sluice';
const TESTS = ['**/*.spec.ts', '**/*.e2e.ts', '**/*.type-test.ts', '**/test-support/**'];

const CORE = ['rxjs', 'ngx-sluice/core'];
const ROOT = [...CORE, '@angular/core', 'ngx-sluice'];
const FORMS = [...ROOT, '@angular/forms', 'ngx-sluice/forms'];
const ROUTER = [...FORMS, '@angular/common', '@angular/router', '@standard-schema/spec'];
const TOOLS = [...ROUTER, 'ngx-sluice/(router|query|storage)', '@angular/.+'];

/** The packages and entry points that each of the library's folders may import. */
const LAYERS = {
  core: ['rxjs', '@standard-schema/spec'],
  storage: [...CORE, '@standard-schema/spec', 'cookie-es'],
  src: [...CORE, '@angular/core'],
  query: ROOT,
  collections: ROOT,
  draft: [...ROOT, 'ngx-sluice/query'],
  forms: [...ROOT, 'ngx-sluice/draft', '@angular/forms'],
  router: ROUTER,
  'signal-forms': [...ROUTER, 'ngx-sluice/(router|draft)', '@angular/forms/signals'],
  devtools: TOOLS,
  testing: TOOLS,
  schematics: [
    '@angular-devkit/schematics',
    '@schematics/angular/utility',
    'typescript',
    'node:path',
  ],
};

const layers = Object.entries(LAYERS).map(([folder, allowed]) => ({
  files: [`${LIBRARY}/${folder}/**/*.ts`],
  ignores: TESTS,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(?!\\.|(${allowed.join('|')})$)`,
            message: `${folder} may import only ${allowed.join(', ')}.`,
          },
          {
            regex: `^(\\.\\./)+(${Object.keys(LAYERS).join('|')}|test-support)(/|$)`,
            message: 'Import another entry point by its package name.',
          },
        ],
      },
    ],
  },
}));

/** The folders of the core. Each may import only those before it, types included. */
const CORE_FOLDERS = [
  'values',
  'host',
  'errors',
  'scheduling',
  'nodes',
  'links',
  'items',
  'groups',
  'async',
  'reset',
  'operators',
];

const coreLayers = CORE_FOLDERS.map((folder, index) => ({
  files: [`${LIBRARY}/core/${folder}/**/*.ts`],
  ignores: TESTS,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^\\.\\./(?!(${CORE_FOLDERS.slice(0, index).join('|')})/)`,
            message: `The folders of the core go one way: ${CORE_FOLDERS.join(', ')}.`,
          },
        ],
      },
    ],
  },
}));

/** An expression in the library does one thing, so that a reader can take it a line at a time. */
const plainLines = {
  files: [`${LIBRARY}/**/*.ts`],
  ignores: TESTS,
  plugins: {local: {rules: {'no-steering-operator': noSteeringOperator}}},
  rules: {
    'local/no-steering-operator': 'error',
    'no-cond-assign': ['error', 'always'],
    'no-implicit-coercion': ['error', {allow: ['!!']}],
    'no-multi-assign': 'error',
    'no-nested-ternary': 'error',
    'no-sequences': ['error', {allowInParentheses: false}],
    'no-restricted-syntax': [
      'error',
      {
        selector:
          ':not(ExpressionStatement, ArrowFunctionExpression) > CallExpression[callee.property.name=/^(push|unshift)$/]',
        message: 'Add the item first, and then read the length.',
      },
      {
        selector:
          ':matches(BinaryExpression, LogicalExpression, UnaryExpression) > UpdateExpression',
        message: 'Count in one statement, and compare in the next.',
      },
      {
        selector: ':matches(WhileStatement, ForStatement)[body.type="EmptyStatement"]',
        message: 'Put the work of a loop in its body.',
      },
      {
        selector:
          ':matches(MemberExpression, CallExpression, BinaryExpression) > AssignmentExpression[operator="="]',
        message: 'Assign in a statement of its own.',
      },
    ],
  },
};

export default defineConfig(
  {ignores: ['dist', '.angular', 'coverage', 'temp', 'test-results', 'playwright-report']},
  {
    files: ['**/*.mjs'],
    extends: [js.configs.recommended],
    languageOptions: {globals: {console: 'readonly', process: 'readonly', URL: 'readonly'}},
  },
  {
    files: ['**/*.cjs'],
    extends: [js.configs.recommended],
    languageOptions: {globals: {__dirname: 'readonly'}},
  },
  {
    files: ['**/*.ts'],
    extends: [
      js.configs.recommended,
      tseslint.configs.strictTypeChecked,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
    languageOptions: {parserOptions: {project: './tsconfig.json'}},
    plugins: {'import-x': importX},
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': {'@typescript-eslint/parser': ['.ts']},
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', {ignoreExternal: true}],
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        {ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true},
      ],
      '@typescript-eslint/no-extraneous-class': ['error', {allowWithDecorator: true}],
      // `void` is how an item says that it carries no value.
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', {allowNumber: true}],
    },
  },
  {
    files: TESTS,
    rules: {'@typescript-eslint/explicit-function-return-type': 'off'},
  },
  {
    // Code that must not compile has the error type, which these rules take for `any`.
    files: ['**/*.type-test.ts'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  layers,
  coreLayers,
  plainLines,
);
