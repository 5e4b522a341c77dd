import { gunzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { workplace } from '../node/search/support.js'
import { polymeric } from '../support/cli.js'
import { fasta } from '../support/sequences.js'

const input = fasta({ a: 'TGACCT', b: 'TATATA' })
const grep = (...flags) => polymeric(['grep', ...flags], { input })

describe('grep', () => {
  it('writes to standard output, compressed on request', () => {
    const { bytes, stderr } = grep('-p', 'GGTC', '--compression', 'gzip', '--compression-level', 1)
    expect([String(gunzipSync(bytes)), stderr]).toEqual(['>a\nTGACCT\n', ''])
  })

  it('prints a count, and still writes a file that is asked for', () => {
    const { path, read } = workplace()
    expect(grep('-p', 'GGTC', '-v', '-c', '-o', path('out')).stdout).toBe('1\n')
    expect(read('out')).toBe('>b\nTATATA\n')
  })

  it('gives standard output to a log that asks for it', () => {
    expect(JSON.parse(grep('-p', 'GGTC', '--hits', '-', '--hits-format', 'json').stdout).totals.hits).toBe(1)
  })

  it('interleaves pairs on standard output', () => {
    const mates = workplace().write('mates', fasta({ a: 'AAAA', b: 'CCCC' }))
    expect(grep('-p', 'GGGG', '--mate', mates).stdout).toBe('>b\nTATATA\n>b\nCCCC\n')
  })

  it('takes a negative share, and counts k-mers on the way', () => {
    const { write, path, read } = workplace()
    const flags = ['--kmers', write('set', '>s\nGACC\n'), '-k', 4, '--kmer-counts', path('counts')]
    expect(grep(...flags, '--min-percent', -1, '--max-percent', 0).stdout).toBe('>b\nTATATA\n')
    expect(read('counts')).toBe('GACC\t1\t1\n')
  })

  it('refuses mistakes with their cause, and writes no file', () => {
    const { write, path, list, read } = workplace()
    const [empty, patterns, short] = [
      write('empty', '\n'),
      write('patterns', 'GACC\n'),
      write('short', '>a\nA\n'),
    ]
    for (const [flags, status, cause] of [
      [['-p', 'AC?T'], 2, /AC\?T/],
      [['-f', empty], 1, /empty: there is no pattern/],
      [['-f', patterns, '--mate', short], 1, /mate files differ in length/],
      [['-f', patterns, '--discarded', patterns], 2, /also an input/],
      [['-f', patterns, '-c', '--hits', '-'], 2, /standard output/],
      [['GATTACA', short], 2, /-p GATTACA/],
    ]) {
      expect(grep(...flags, '-o', path('out'))).toMatchObject({
        status,
        stderr: expect.stringMatching(cause),
      })
    }
    expect([list(), read('patterns')]).toEqual([['empty', 'patterns', 'short'], 'GACC\n'])
  })
})

describe('tally', () => {
  const tally = (...flags) => polymeric(['tally', ...flags], { input })

  it('prints a row for each query, in the order given', () => {
    expect(tally('-e', 'TA', '-F', 'WW', '-p', 'GGTC').stdout).toBe('TA\t3\t1\nWW\t0\t0\nGGTC\t1\t1\n')
  })

  it('lists variants', () => {
    expect(tally('-p', 'TRW', '--by', 'variant', '--top', 'all').stdout).toBe(
      'TRW\tTAT\t\t1\nTRW\tTGA\t\t1\n',
    )
  })

  it('needs a query', () => {
    expect(tally()).toMatchObject({ status: 2, stderr: expect.stringContaining('give a query') })
  })
})
