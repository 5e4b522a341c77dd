// Compiles each src/kernel/assembly/NAME/index.ts and inlines it as src/kernel/generated/NAME.ts.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const SOURCES = 'src/kernel/assembly'
const GENERATED = 'src/kernel/generated'

// No runtime and no allocator: the host lays out memory, from `__heap_base` up.
const FLAGS = [
  ...['-O3', '--noAssert', '--uncheckedBehavior', 'always'],
  ...['--runtime', 'stub', '--use', 'abort=', '--enable', 'simd'],
  // Vectors pass between a kernel's own functions, never to the host.
  ...['--disableWarning', '112'],
  // Keeps function names, so that profiles and stack traces can be read.
  '--debug',
]

function sourcesOf(file, found = new Map()) {
  if (found.has(file)) return found
  const text = readFileSync(file, 'utf8')
  found.set(file, text)
  for (const [, path] of text.matchAll(/from '(\.[^']+)'/g))
    sourcesOf(join(dirname(file), `${path}.ts`), found)
  return found
}

async function compile(entry) {
  const asc = await import('assemblyscript/asc')
  let binary
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, contents) => void (binary = contents),
  })
  if (error) {
    process.stderr.write(stderr.toString())
    process.exit(1)
  }
  return Buffer.from(binary)
}

mkdirSync(GENERATED, { recursive: true })
for (const name of readdirSync(SOURCES)) {
  const entry = join(SOURCES, name, 'index.ts')
  if (!existsSync(entry)) continue
  const target = join(GENERATED, `${name}.ts`)
  const digest = createHash('sha256')
    .update([...FLAGS, ...sourcesOf(entry).values()].join('\0'))
    .digest('hex')
  const stamp = `// Compiled from sources with the digest ${digest}.\n`
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue
  const base64 = (await compile(entry)).toString('base64')
  writeFileSync(target, `${stamp}const binary: string = '${base64}'\nexport default binary\n`)
}
