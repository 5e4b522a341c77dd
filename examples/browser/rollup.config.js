// Bundles the page's script, with the worker inside it, as site/page.js.
import { fileURLToPath } from 'node:url'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { rollup } from 'rollup'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))

async function bundleWorker() {
  const plugins = [nodeResolve({ browser: true }), commonjs()]
  const bundle = await rollup({ input: here('worker.js'), plugins, logLevel: 'silent' })
  const { output } = await bundle.generate({ format: 'iife', inlineDynamicImports: true })
  return output[0].code
}

export default {
  input: here('page.js'),
  output: { file: here('site/page.js'), format: 'iife' },
  plugins: [
    {
      name: 'worker-source',
      resolveId: (id) => (id === 'worker-source' ? id : null),
      load: async (id) =>
        id === 'worker-source' ? `export default ${JSON.stringify(await bundleWorker())}` : null,
    },
  ],
}
