import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, rmSync, truncateSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { CLI } from '../support/cli.js'

it('runs alike with its bytecode, with damaged bytecode and with none', () => {
  const copy = mkdtempSync(join(tmpdir(), 'polymeric-'))
  onTestFinished(() => rmSync(copy, { recursive: true }))
  cpSync(dirname(CLI), copy, { recursive: true })
  const count = () =>
    execFileSync(process.execPath, [join(copy, 'polymeric.cjs'), 'count', '-k', '3', '-'], {
      input: '>a\nAAAAC\n',
      encoding: 'utf8',
    })
  const expected = 'AAA\t2\nAAC\t1\n'
  const bytecode = join(
    copy,
    readdirSync(copy).find((name) => name.startsWith('bytecode-')),
  )

  expect(count()).toBe(expected)
  for (const name of readdirSync(bytecode)) truncateSync(join(bytecode, name), 100)
  expect(count()).toBe(expected)
  rmSync(bytecode, { recursive: true })
  expect(count()).toBe(expected)
})
