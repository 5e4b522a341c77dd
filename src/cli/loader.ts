// Loads the chunks of the command and its workers with the bytecode that `scripts/precompile.js` made for them.
// Finding and parsing them would otherwise take longer than Node takes to start.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { Script } from 'node:vm'

/** The source of a chunk is one function of this type. */
type Chunk = (
  exports: object,
  require: (id: string) => unknown,
  filename: string,
  importPackage: (id: string) => Promise<unknown>,
) => void

/** Bytecode suits one engine. Under any other, or if V8 rejects it, chunks are compiled from their source. */
export const BYTECODE_FOLDER = `bytecode-${process.versions.v8}-${process.platform}-${process.arch}`

const SIBLING = './'

const pathOf = (...names: string[]): string => [__dirname, ...names].join(sep)
const precompiled = new Set(existsSync(pathOf(BYTECODE_FOLDER)) ? readdirSync(pathOf(BYTECODE_FOLDER)) : [])

/** The chunks that have run, by name. */
export const loaded = new Map<string, { readonly script: Script; readonly exports: object }>()

const requireAny = (id: string): unknown =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this file is built as CommonJS only
  id.startsWith(SIBLING) ? load(id.slice(SIBLING.length)) : require(id)

/** Code that comes from bytecode cannot call `import` itself. */
const importPackage = (id: string): Promise<unknown> => import(id)

/** The exports of a chunk, which runs the first time that it is asked for. */
export function load(name: string): object {
  const known = loaded.get(name)
  if (known) return known.exports
  const filename = pathOf('chunks', name)
  const bytecode = pathOf(BYTECODE_FOLDER, `${name}.bin`)
  const options = precompiled.has(`${name}.bin`)
    ? { filename, cachedData: readFileSync(bytecode) }
    : { filename }
  const script = new Script(readFileSync(filename, 'utf8'), options)
  const exports = {}
  loaded.set(name, { script, exports })
  ;(script.runInThisContext() as Chunk)(exports, requireAny, filename, importPackage)
  return exports
}
