import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url))

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } })

export default defineConfig({
  resolve: {
    alias: [
      { find: /^polymeric$/, replacement: source('index.ts') },
      { find: /^polymeric\/(node|arbitrary)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    setupFiles: ['test/support/setup.ts'],
    // A guard against hangs, not a measure of speed.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    projects: [
      project('unit', ['test/**/*.test.ts'], ['test/conformance/**', 'test/system/**']),
      project('conformance', ['test/conformance/**/*.test.ts']),
      project('system', ['test/system/**/*.test.ts']),
    ],
  },
})
