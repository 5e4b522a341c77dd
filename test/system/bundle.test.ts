import { fileURLToPath } from 'node:url'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import terser from '@rollup/plugin-terser'
import { rollup } from 'rollup'
import { expect, test } from 'vitest'

const ENTRY = fileURLToPath(new URL('entry.js', import.meta.url))

/** Bundles the built package as a user's bundler would: by its name, with no help in shaking its dependencies. */
async function bundle(source) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? source : null),
  }
  const build = await rollup({
    input: ENTRY,
    logLevel: 'silent',
    plugins: [entry, nodeResolve({ browser: true }), commonjs()],
  })
  const { output } = await build.generate({ format: 'iife', name: 'bundled', plugins: [terser()] })
  return output[0]
}

test('DnaStrand and all of Polymer come to at most 20 KB gzipped, with no WebAssembly and no io-ts', async () => {
  const { code, modules } = await bundle("export { DnaStrand, Polymer } from 'polymeric'")
  expect(gzipSync(code).length).toBeLessThanOrEqual(20_000)
  expect(code).not.toMatch('WebAssembly')
  expect(Object.keys(modules).filter((id) => /io-ts|kernel/.test(id))).toEqual([])

  const program = `${code}; bundled.Polymer.translate(bundled.DnaStrand.make('atggcn')).right.sequence`
  expect(runInNewContext(program, { TextDecoder, TextEncoder })).toBe('MA')
})
