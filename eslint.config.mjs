import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const SPECS = ['**/*.spec.ts', 'src/spec-kit/**'];

/** Bars the imports that `patterns` match, with the layers of docs/architecture.md as the reason. */
function layer(files, ...patterns) {
  const always = [
    { group: ['rxjs/internal/*'], message: 'Use the public API of RxJS.' },
    {
      regex: '^@angular/',
      importNamePattern: '^\u0275',
      message: 'Use the public API of Angular.',
    },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns: [...always, ...patterns] }] };
  return { files, ignores: SPECS, rules };
}

/** Bars the imports of these folders. */
const folders = (names, message) => ({ regex: `^\\..*/(${names.join('|')})/`, message });

const FEATURES = ['push', 'let', 'boundaries', 'dom', 'component', 'forms', 'loading', 'pace'];
const features = (names = FEATURES) => folders(names, 'Features meet only in core/ and shared/.');
const others = (feature) => features(FEATURES.filter((name) => name !== feature));
const shared = folders(['shared'], 'shared/ lies above the core.');
const adapters = folders(['directives', 'pipes'], 'lib/ lies below the directives and the pipe.');
const directives = folders(['directives'], 'The pipe bundles no directive.');
const pipes = folders(['pipes'], 'No directive bundles the pipe.');

export default defineConfig(
  // The migration's fixtures are data: other people's code, odd on purpose.
  globalIgnores(['**/dist/', '**/.angular/', '**/.tmp/', 'schematics/fixtures/']),
  {
    files: ['**/*.{js,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.ts'],
    extends: [
      js.configs.recommended,
      ts.configs.recommendedTypeChecked,
      angular.configs.tsRecommended,
    ],
    languageOptions: { parserOptions: { projectService: true } },
    processor: angular.processInlineTemplates,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: SPECS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      // Specs throw and reject with odd values on purpose.
      '@typescript-eslint/only-throw-error': 'off',
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
    },
  },
  {
    // These apps have their packages, and so their types, only once a test has installed them.
    files: ['test/**/fixtures/**/*.ts'],
    extends: [ts.configs.disableTypeChecked],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  layer(['src/**/*.ts']),
  layer(['{testing,devtools}/**/*.ts'], {
    regex: '^\\.\\./',
    message: 'Entry points meet by package name.',
  }),
  layer(['src/directives/**/*.ts'], pipes),
  layer(['src/pipes/**/*.ts'], directives, others('push')),
  layer(['src/lib/*.ts'], adapters),
  ...FEATURES.map((name) => layer([`src/lib/${name}/**/*.ts`], adapters, others(name))),
  layer(['src/lib/shared/**/*.ts'], adapters, features()),
  layer(['src/lib/core/**/*.ts'], adapters, features(), shared),
  layer(['conduit/**/*.ts'], {
    regex: '^(@angular/|rx-frame|\\.\\./)',
    message: 'rx-frame/conduit needs RxJS alone.',
  }),
);
