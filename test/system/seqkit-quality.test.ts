import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { polymeric } from '../support/cli.js'
import { scratch } from '../support/scratch.js'

test('a filter on length and quality keeps the reads that seqkit keeps', () => {
  const qualities = fc.sample(
    fc.array(fc.integer({ min: 43, max: 74 }), { minLength: 10, maxLength: 60, size: 'max' }),
    2000,
  )
  const reads = qualities.map(
    (codes, index) => `@r${index}\n${'A'.repeat(codes.length)}\n+\n${String.fromCharCode(...codes)}\n`,
  )
  const input = scratch().write('in.fq', reads.join(''))
  const expected = execFileSync('seqkit', ['seq', '--quiet', '-g', '-m', '30', '-Q', '18', input], {
    encoding: 'utf8',
  })
  expect(expected.length).toBeGreaterThan(10_000)
  expect(polymeric(['grep', '--min-length', 30, '--min-quality', 18, input]).stdout).toBe(expected)
})
