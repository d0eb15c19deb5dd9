import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noCycles } from './scripts/noCycles.mjs';

/** A folder of `src` imports only from the rows above its own. */
const rows = [
  ['base'],
  ['masking', 'http'],
  ['events'],
  ['lifecycle'],
  ['conditions', 'cron'],
  ['xml'],
  ['xpath', 'xsd'],
  ['compare', 'soap'],
  ['wsdl'],
  ['mocks'],
  ['matchers', 'reporters'],
  ['runners'],
  ['cli'],
];

const zones = rows.flatMap((row, index) => {
  const above = rows.slice(0, index).flat();
  return row.map((folder) => ({
    target: `./src/${folder}`,
    from: './src',
    except: [folder, ...above].map((name) => `./${name}`),
    message: `src/${folder} may import from: ${above.join(', ') || 'no other folder'}.`,
  }));
});

export default tseslint.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  {
    files: ['**/*.{ts,mts}'],
    extends: [tseslint.configs.recommended],
  },
  {
    files: ['src/**/*.{ts,mts}'],
    plugins: { 'import-x': importX, layout: { rules: { 'no-cycles': noCycles } } },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      // `require` inside `loadOnce` is how a heavy dependency stays unloaded until its first use.
      '@typescript-eslint/no-require-imports': 'off',
      'layout/no-cycles': 'error',
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
);
