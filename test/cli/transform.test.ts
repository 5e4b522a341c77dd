import { expect, test } from 'vitest'
import { polymeric } from '../support/cli.js'
import { seededLetters } from '../support/random.js'
import { scratch } from '../support/scratch.js'

test('convert takes frames, negative ones too, and a table', () => {
  const flags = ['--to', 'protein', '--frame', '-1,2', '--table', 2, '--to-stop']
  expect(polymeric(['convert', ...flags], { input: '>a\nTCTTCACAT\n' })).toMatchObject({
    status: 0,
    stdout: '>a_frame=-1\nMW\n>a_frame=2\nLH\n',
  })
})

test.each([
  [['convert', '--to', 'protein', '--frame', '4'], 2, "It must be 'all'"],
  [['convert', '--to', 'rna'], 1, "line 1: record 'p': 'E' at position 1"],
  [['superkmers', '-k', 5, '-m', 5], 2, 'm must be a whole number from 1 to 4'],
])('%j fails with a message', (args, status, message) => {
  expect(polymeric(args, { input: '>p\nME\n' })).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})

test('mask reads a saved table, and will not write over it', () => {
  const table = scratch().path('repeats.kmers')
  expect(polymeric(['count', '-k', 4, '-o', table], { input: '>r\nAAAAAC\n' }).status).toBe(0)
  const mask = (...flags) => polymeric(['mask', '--table', table, ...flags], { input: '>a\nGTTTTG\n' })
  expect(mask('--min-count', 2, '--soft').stdout).toBe('>a\nGttttG\n')
  expect(mask('-o', table, '--format', 'fasta')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is also an input'),
  })
})

test.each([
  ['convert', '--to', 'protein'],
  ['mask', '--entropy-word-size', 1, '--max-entropy', 0.8],
  ['superkmers', '-k', 400, '-m', 8],
])('%s writes the same bytes on any number of threads', (...args) => {
  const input = scratch().write(
    'in.fa',
    `>r\n${seededLetters(999)}\n`.repeat(3000) + `>long\n${seededLetters(1.5e6)}\n`,
  )
  const [one, three] = [1, 3].map((threads) => polymeric([...args, input, '-t', threads]))
  expect([one.status, three.status, one.bytes.length > 1e6, one.bytes.equals(three.bytes)]).toEqual([
    0,
    0,
    true,
    true,
  ])
})

test('a record too large to hand to a worker keeps its place', () => {
  const input = scratch().write('in.fa', `>a\nAC\n>huge\n${'AAC'.repeat(6e6)}\n>z\nGG\n`)
  const { stdout } = polymeric(['convert', '-r', input, '-t', 2])
  expect(stdout === `>a\nGT\n>huge\n${'GTT'.repeat(6e6)}\n>z\nCC\n`).toBe(true)
})
