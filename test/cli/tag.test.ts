import { expect, test } from 'vitest'
import { HEADER, sam } from '../format/alignment/samples.js'
import { polymeric } from '../support/cli.js'

const input = HEADER + sam('a 4 * 0 0 * * 0 0 GAGCTC *', 'b 4 * 0 0 * * 0 0 AAA *')

test('BAM can be piped from one run to the next, and each adds its matches and its command line', () => {
  const first = polymeric(['tag', '-F', 'CTC', '--format', 'bam'], { input })
  const { status, stdout } = polymeric(['tag', '-p', 'GC', '--keep', 'matching'], { input: first.bytes })
  expect(status).toBe(0)
  expect(stdout.split('\n').slice(4)).toEqual([
    expect.stringMatching(/^@PG\tID:polymeric\t.*\tCL:polymeric tag -F CTC --format bam$/),
    expect.stringMatching(/^@PG\tID:polymeric\.1\t.*\tCL:polymeric tag -p GC --keep matching$/),
    sam('a 4 * 0 0 * * 0 0 GAGCTC * km:Z:CTC,GAG,GC').trimEnd(),
    '',
  ])
})

test('a log on standard output takes the place of the records', () => {
  const { stdout } = polymeric(['tag', '-F', 'CTC', '--hits', '-', '--hits-format', 'json'], { input })
  expect(JSON.parse(stdout).hits).toHaveLength(2)
})

test.each([
  [[], 'give a query'],
  [['-F', 'A', '--tag', 'kmer'], "a tag's name"],
])('%j is a usage error', (args, reason) => {
  expect(polymeric(['tag', ...args], { input })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  })
})
