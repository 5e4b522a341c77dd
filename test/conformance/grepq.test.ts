import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { polymeric } from '../support/cli.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'

const data = (path) => conformanceFile('grepq', path)
const text = (path) => readFileSync(data(path), 'utf8')
const md5 = (bytes) => createHash('md5').update(bytes).digest('hex')

const [A, B, C] = ['16S-no-iupac.txt', '16S-no-iupac.json', '16S-iupac.json']
const D = '16S-iupac-and-predicates.json'

function run(command, patterns, flags, reads = 'small-copy.fastq.gz') {
  const fixed = [
    '--layout',
    'grepq',
    '--strand',
    'forward',
    '-f',
    data(`input/${patterns}`),
    data(`input/${reads}`),
  ]
  const { status, stdout, stderr } = polymeric([command, ...fixed, ...flags])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  return stdout
}

describe.each([A, B, C])("grepq's filtering by %s", (patterns) => {
  it('counts', () => {
    expect([run('grep', patterns, ['-c']), run('grep', patterns, ['-c', '-v'])]).toEqual(['53\n', '2447\n'])
  })

  it.each([
    [[], 'bbc0fd5cb94855f86d78d49e31d1d12f'],
    [['-v'], '6fbb1feadc9af292c78cf81fccbe98d3'],
    [['--format', 'id-sequence'], '5257b3b41ca6b99eb6ef4a0301b9653d'],
    [['--format', 'id-sequence', '-v'], '860ebe582ddc307391b853655f342383'],
    [['--format', 'fastq', '-v'], 'bc8bc77a7d02ffddd6f229decfeaa128'],
    [['--format', 'fasta'], 'e3e117f69d087ba1b30141b61c61323b'],
  ])('writes %j', (flags, sum) => {
    expect(md5(run('grep', patterns, flags))).toBe(sum)
  })

  it.each(['small-copy.fastq.gz', 'small-copy.fastq.zst'])('writes FASTQ from %s', (reads) => {
    expect(run('grep', patterns, ['--format', 'fastq'], reads)).toBe(text('expected/matched.fastq'))
  })
})

describe("grepq's other cases", () => {
  it('applies the predicates of a pattern file', () => {
    expect(run('grep', D, ['-c'])).toBe('27\n')
    expect(md5(run('grep', D, []))).toBe('0bbbbc8677a2aa5357cc377657f8bc24')
    expect(md5(run('grep', D, ['--format', 'fastq']))).toBe('5787709869575f01cae104621ebfd79e')
  })

  const TUNE = ['--first', 2000, '--max-matches', 2000]

  it.each([
    [A, TUNE, 'tune-2000-txt.txt'],
    [B, TUNE, 'tune-2000-json.txt'],
    [B, [...TUNE, '--names'], 'tune-2000-names.txt'],
    [B, [...TUNE, '--format', 'json'], 'tune-2000-matches.json'],
    [B, ['--names'], 'summarise-names.txt'],
    [B, ['--format', 'json', '--top', 'all'], 'summarise-all-variants.json'],
  ])('tallies %s with %j', (patterns, flags, expected) => {
    expect(run('tally', patterns, flags)).toBe(text(`derived/${expected}`))
  })

  it('fills a bucket for each pattern', () => {
    const { folder } = scratch()
    expect(run('grep', C, ['--format', 'fastq', '--per-query', folder])).toBe('')
    const buckets = readdirSync(folder).map((name) => {
      const contents = readFileSync(join(folder, name), 'utf8')
      return [name, (contents.split('\n').length - 1) / 4, contents.length].join('\t')
    })
    expect(buckets.sort()).toEqual(text('derived/buckets.tsv').trimEnd().split('\n').slice(1).sort())
  })
})
