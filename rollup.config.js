import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import terser from '@rollup/plugin-terser'

const JS = 'build/js'
const ENTRIES = { index: 'index', node: 'node/index', arbitrary: 'arbitrary/index' }

const { version } = JSON.parse(readFileSync('package.json', 'utf8'))

const isPackage = (id) => /^[@a-z]/i.test(id) && !id.startsWith(JS) && !/^[a-z]:[\\/]/i.test(id)
const packageOf = (id) => id.split('/', id.startsWith('@') ? 2 : 1).join('/')
const entries = (suffix) =>
  Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, `${JS}/${path}${suffix}`]))

// Reading package.json when the command starts would cost more than it is worth.
const stampVersion = {
  name: 'stamp-version',
  transform: (code, id) => (id.endsWith('version.js') ? code.replace('0.0.0-source', version) : null),
}

// One file for each module, so that a user's bundler can drop whatever goes unused.
const library = () => ({
  input: Object.values(entries('.js')),
  external: isPackage,
  plugins: [stampVersion],
  output: [
    { format: 'es', dir: 'dist/esm', entryFileNames: '[name].js' },
    { format: 'cjs', dir: 'dist/cjs', entryFileNames: '[name].cjs', exports: 'named', interop: 'compat' },
  ].map((output) => ({ ...output, preserveModules: true, preserveModulesRoot: JS })),
})

const declarations = async () => ({
  input: entries('.d.ts'),
  external: isPackage,
  plugins: [(await import('rollup-plugin-dts')).dts()],
  output: ['ts', 'cts'].map((extension) => ({
    dir: 'dist',
    entryFileNames: `[name].d.${extension}`,
    chunkFileNames: `types/[name].d.${extension}`,
  })),
})

// What every run needs is bundled, since start-up time goes mostly to finding and loading files.
const BUNDLED = new Set(['fp-ts', 'io-ts', 'commander'])

// The ES builds of these two shake down to a few kilobytes; their CommonJS builds do not shake at all.
const preferEsBuilds = {
  name: 'prefer-es-builds',
  resolveId(id, importer) {
    const esBuild = id.replace(/^(fp-ts|io-ts)\/lib\//, '$1/es6/')
    return esBuild === id ? null : this.resolve(esBuild, importer)
  },
}

// Commander needs this only for commands that are programs of their own, and loading it brings in all of Node's networking.
const withoutChildProcess = {
  name: 'without-child-process',
  transform: (code, id) =>
    id.includes('commander') ? code.replace("require('node:child_process')", 'undefined') : null,
}

const CLI = 'dist/cli'

/** The file that starts each program, and the module that it runs. */
const programs = () => [
  ['polymeric', `${JS}/cli/main.js`],
  ...readdirSync(`${JS}/node/workers`)
    .filter((file) => file.endsWith('.js'))
    .map((file) => [`workers/${file.slice(0, -3)}`, `${JS}/node/workers/${file}`]),
]

const chunkOf = (program) => program.replace('/', '-')

// Short, one-byte source takes a quarter of the memory. Names and line breaks stay, for stack traces and profiles.
const compact = () =>
  terser({
    compress: false,
    mangle: false,
    format: { ascii_only: true, semicolons: false, comments: /@license|^!/ },
  })

// Gives chunks the form that src/cli/loader.ts reads, and each program a file that calls the loader.
const forLoader = {
  name: 'for-loader',
  renderDynamicImport: ({ targetChunk }) => (targetChunk ? null : { left: 'importPackage(', right: ')' }),
  renderChunk: (code) => `(function (exports, require, __filename, importPackage) {${code}\n})`,
  generateBundle() {
    rmSync(CLI, { recursive: true, force: true })
  },
  writeBundle() {
    mkdirSync(`${CLI}/workers`)
    for (const [name] of programs()) {
      const start = name.includes('/')
        ? "require('../loader.cjs')"
        : "#!/usr/bin/env node\nrequire('./loader.cjs')"
      writeFileSync(`${CLI}/${name}.cjs`, `${start}.load('${chunkOf(name)}.cjs')\n`, { mode: 0o755 })
    }
  },
}

// CommonJS starts sooner than ESM in Node 20.
const chunks = () => ({
  input: Object.fromEntries(programs().map(([name, path]) => [chunkOf(name), path])),
  external: (id) => isPackage(id) && !BUNDLED.has(packageOf(id)),
  treeshake: { moduleSideEffects: (id) => !/node_modules[\\/](fp|io)-ts/.test(id) },
  plugins: [
    stampVersion,
    preferEsBuilds,
    withoutChildProcess,
    nodeResolve(),
    commonjs(),
    compact(),
    forLoader,
  ],
  output: {
    format: 'cjs',
    dir: `${CLI}/chunks`,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    exports: 'named',
    interop: 'compat',
    hoistTransitiveImports: false,
  },
})

const precompile = {
  name: 'precompile',
  writeBundle: () => void execFileSync(process.execPath, ['scripts/precompile.js']),
}

const loader = () => ({
  input: `${JS}/cli/loader.js`,
  external: isPackage,
  plugins: [precompile],
  output: { format: 'cjs', file: `${CLI}/loader.cjs` },
})

export default [...(process.env.ONLY === 'cli' ? [] : [library(), await declarations()]), chunks(), loader()]
