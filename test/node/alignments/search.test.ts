import { readdirSync, readFileSync } from 'node:fs'
import { Query } from 'polymeric'
import { countFiles, readRecords, searchFiles } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { HEADER, RECORDS } from '../../format/alignment/samples.js'
import { scratch } from '../../support/scratch.js'
import { asFile, readAsSam } from './files.js'

const LINES = RECORDS.split(/(?<=\n)/)
const queries = [Query.literal('GG', { name: 'gg' })]

describe.each(['sam', 'bam'])('from %s', (format) => {
  async function prepare() {
    const folder = scratch()
    return { ...folder, input: folder.write(`in.${format}`, await asFile(HEADER + RECORDS, format)) }
  }

  test('each output of a search has the format of its name, and alignments have their header', async () => {
    const { input, path } = await prepare()
    await searchFiles(input, { queries, output: path('hit.bam'), discarded: path('rest.sam') })
    expect(await readAsSam(path('hit.bam'), 'bam')).toBe(HEADER + LINES[1] + LINES[4])
    expect(await readAsSam(path('rest.sam'), 'sam')).toBe(
      HEADER + LINES.filter((_, n) => n !== 1 && n !== 4).join(''),
    )
    await searchFiles(input, { queries, output: path('hit.fq'), discarded: path('rest.bam') })
    expect(readFileSync(path('hit.fq'), 'utf8')).toBe('@pair\nAACCG\n+\nABCD~\n@part\n=GG\n+\nFFG\n')
  })

  test('a search of the reads sees them as sequenced, and still writes the records as stored', async () => {
    const { input, path } = await prepare()
    await searchFiles(input, { queries, strand: 'forward', alignments: 'reads', output: path('hit.sam') })
    expect(await readAsSam(path('hit.sam'), 'sam')).toBe(HEADER + LINES[1])
  })

  test("files in folders have the input's format", async () => {
    const { input, path } = await prepare()
    await searchFiles(input, { queries, perQuery: path('queries'), perInput: path('inputs') })
    expect([...readdirSync(path('queries')), ...readdirSync(path('inputs'))]).toEqual([
      `gg.${format}`,
      `in.${format}`,
    ])
    expect(await readAsSam(path(`queries/gg.${format}`), format)).toBe(HEADER + LINES[1] + LINES[4])
  })

  test('neighbouring mates stay together', async () => {
    const { write, path } = await prepare()
    const input = write('pairs', await asFile(HEADER + LINES.slice(0, 2).join(''), format))
    await searchFiles(input, { queries, interleaved: true, output: path('hit.bam') })
    expect(await readAsSam(path('hit.bam'), 'bam')).toBe(HEADER + LINES[0] + LINES[1])
  })

  test('several inputs can be searched, but leave only as reads', async () => {
    const { input, path } = await prepare()
    expect(await searchFiles([input, input], { queries, output: path('hit.fa') })).toMatchObject({
      selected: 4,
    })
    await expect(searchFiles([input, input], { queries, output: path('hit.sam') })).rejects.toThrow(
      'from one input',
    )
  })

  test.each([
    [{ annotate: 'share' }, 'no titles to annotate'],
    [{ format: 'fasta' }, 'is named as BAM, but another format is asked for'],
  ])('%j cannot go with alignments', async (options, reason) => {
    const { input, path } = await prepare()
    await expect(searchFiles(input, { queries, output: path('hit.bam'), ...options })).rejects.toThrow(reason)
  })

  test('counts are those of the reads that were sequenced, unless the records are asked for', async () => {
    const { input } = await prepare()
    const counts = async (alignments) => {
      const table = await countFiles(input, { k: 2, strand: 'forward', alignments })
      return ['CC', 'GG', 'TT'].map((kmer) => table.get(kmer))
    }
    expect([await counts(undefined), await counts('stored')]).toEqual([
      [0, 1, 1],
      [1, 1, 0],
    ])
  })

  test('records are read like any others', async () => {
    const [, second] = await readRecords((await prepare()).input).toArray()
    expect([second.id, second.sequence.sequence, second.qualities]).toEqual(['pair', 'CGGTT', '~DCBA'])
  })
})

test('reads cannot be written as alignments', async () => {
  const { write, path, list } = scratch()
  const run = searchFiles(write('in', '>a\nGG\n'), { queries, output: path('hit.bam') })
  await expect(run).rejects.toThrow('not SAM or BAM: it looks like FASTA')
  expect(list()).toEqual(['in'])
})
