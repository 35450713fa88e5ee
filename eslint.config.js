import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/', '**/build/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are this project's subject matter.
    rules: { 'no-control-regex': 'off', eqeqeq: 'error' },
  },
  { files: ['examples/playground/*.js'], languageOptions: { globals: globals.browser } },
  // The layout gives one word or bit several names, one for each kind of row.
  { files: ['assembly/layout.ts'], rules: { '@typescript-eslint/no-duplicate-enum-values': 'off' } },
  {
    files: ['src/**/*.ts', 'assembly/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);
