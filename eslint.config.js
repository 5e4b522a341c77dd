import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** A folder of `src` imports only from those before it. */
const LAYERS = [
  'sequence',
  'convert',
  'kernel',
  'packed',
  'format',
  'count',
  'search',
  'arbitrary',
  'node',
  'cli',
]
const NODE_LAYERS = ['node', 'cli']

const layering = LAYERS.map((layer, index) => {
  const later = LAYERS.slice(index + 1)
  const runsAnywhere = !NODE_LAYERS.includes(layer)
  const banned = [
    { regex: '^(\\.\\.\\/)+index\\.js$', message: 'Import from the module that defines it.' },
    {
      regex: '^fp-ts(?!\\/lib\\/.*\\.js$)',
      message: 'Only fp-ts/lib/NAME.js loads in both ESM and CommonJS.',
    },
    later.length > 0 && {
      regex: `^(\\.\\.\\/)+(${later.join('|')})\\/`,
      message: `${layer}/ imports only from the layers before it.`,
    },
    runsAnywhere && { regex: '^node:', message: 'Only node/ and cli/ depend on Node.' },
  ].filter(Boolean)
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: banned }],
      'no-restricted-syntax': [
        'error',
        ...banned.map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex}/]`,
          message,
        })),
      ],
      'no-restricted-globals': runsAnywhere ? ['error', 'Buffer', 'process', 'setImmediate'] : 'off',
    },
  }
})

export default defineConfig(
  { ignores: ['build', 'dist', 'docs/api', 'bench/data', 'src/kernel/generated', 'examples/browser/site'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-control-regex': 'off', eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  { files: ['**/*.{ts,cts,mts}'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/kernel/assembly/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      // Every read of a typed array is `number | undefined`; hot loops cannot afford to check.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    // AssemblyScript has exact 64-bit literals, an `==` that never coerces, and decorators on functions, which
    // TypeScript's parser refuses.
    files: ['src/kernel/assembly/**/*.ts'],
    processor: {
      preprocess: (text) => [text.replace(/^@(?:inline|external\(.*\))$/gm, '')],
      postprocess: (lists) => lists.flat(),
    },
    rules: { 'no-loss-of-precision': 'off', eqeqeq: 'off' },
  },
  layering,
)
