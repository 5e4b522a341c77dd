// The public API and the flags, as committed reports. A change to them is deliberate: `npm run api` records it.
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { polymeric } from '../support/cli.js'

const DIST = fileURLToPath(new URL('../../dist/', import.meta.url))

function withoutComments(file) {
  const source = ts.createSourceFile(file, readFileSync(DIST + file, 'utf8'), ts.ScriptTarget.Latest)
  const text = ts.createPrinter({ removeComments: true }).printFile(source)
  // One name to a line, so that a diff shows which came or went.
  return text.replace(/^(?:export|import) .*\{.*\}.*$/gm, (line) => line.replaceAll(', ', ',\n    '))
}

function helpOf(path) {
  const { stdout, status } = polymeric([...path, '--help'])
  expect(status).toBe(0)
  expect(stdout, path.join(' ')).toMatch(/^Examples?:\n {2}.*polymeric /m)
  const subcommands =
    (/^Commands:\n((?: .*\n)+)/m.exec(stdout)?.[1] ?? '').match(/(?<=^ {2})(?!help)\w+/gm) ?? []
  return [stdout, ...subcommands.flatMap((name) => helpOf([...path, name]))]
}

it('declares the API that was reported', async () => {
  const files = readdirSync(DIST, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .sort()
  const report = files.map((file) => `// ${file}\n${withoutComments(file)}`).join('\n')
  await expect(report).toMatchFileSnapshot('types.txt')
})

it('takes the flags that were reported, and has an example in every help', async () => {
  await expect(helpOf([]).join(`\n${'-'.repeat(80)}\n`)).toMatchFileSnapshot('flags.txt')
})
