// Writes V8's bytecode for each chunk of the command, where `src/cli/loader.ts` looks for it.
// It runs as a process of its own, since bytecode is valid only under the V8 flags that it was made with.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { setFlagsFromString } from 'node:v8'

const [folder] = process.argv.slice(2)
const { BYTECODE_FOLDER, compile } = createRequire(import.meta.url)(resolve(folder, 'loader.cjs'))

// Left to itself, V8 compiles no function before its first call.
setFlagsFromString('--no-lazy')
const scripts = readdirSync(join(folder, 'chunks')).map((name) => [name, compile(name)])
setFlagsFromString('--lazy')

mkdirSync(join(folder, BYTECODE_FOLDER), { recursive: true })
for (const [name, script] of scripts) {
  writeFileSync(join(folder, BYTECODE_FOLDER, `${name}.bin`), script.createCachedData())
}
