import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { randomDna } from 'polymeric'
import { writeRandomDna } from 'polymeric/node'
import { expect, test } from 'vitest'
import { thrown } from '../support/errors.js'
import { scratch } from '../support/scratch.js'

const LAYOUTS = {
  'out.txt': (letters) => `${letters}\n`,
  'out.fa': (letters, i) => `>random_${i + 1}\n${letters}\n`,
  'out.fq.gz': (letters, i) => `@random_${i + 1}\n${letters}\n+\n${'I'.repeat(letters.length)}\n`,
}

test.each([
  [0, 5],
  [3, 0],
  [2000, 151],
  [2, 300_001],
])('writes the %d strands of %d that randomDna makes, in the format of the name', async (count, length) => {
  const { path } = scratch()
  const options = { count, length, seed: 3 }
  const strands = [...randomDna(options)].map(String)
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    await writeRandomDna(path(name), options)
    const bytes = readFileSync(path(name))
    expect(String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes) === strands.map(layout).join('')).toBe(
      true,
    )
  }
})

test('leaves nothing when it is aborted, or asked for what it cannot write', async () => {
  const { path, list } = scratch()
  const endless = { count: 1, length: 2 ** 50, signal: AbortSignal.timeout(1) }
  await expect(writeRandomDna(path('out.fa'), endless)).rejects.toThrow(thrown('aborted'))
  await expect(writeRandomDna(path('out.json'), { count: 1, length: 1 })).rejects.toThrow(
    thrown('invalid_argument'),
  )
  expect(list()).toEqual([])
})
