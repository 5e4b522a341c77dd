import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { KmerTable, Query } from 'polymeric'
import { countFiles, searchFiles, tagAlignments } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { HEADER, LONG_CIGAR, read, RECORDS, sam, withoutPrograms } from '../format/alignment/samples.js'
import { packagedFile } from '../support/debian.js'
import { seededNumbers } from '../support/random.js'
import { scratch } from '../support/scratch.js'

const run = (program, ...args) =>
  execFileSync(program, args, { encoding: 'latin1', maxBuffer: 2 ** 30, stdio: 'pipe' })
const samtools = (...args) => run('samtools', ...args)
const view = (path) => withoutPrograms(samtools('view', '-h', '--no-PG', path))

/** Sorted alignments on both strands, some of them secondary or supplementary, across every level of bins. */
function aligned() {
  const below = seededNumbers(4)
  let position = 1
  return Array.from({ length: 5000 }, (_, n) => {
    const letters = Array.from({ length: 40 }, () => 'ACGT'[below(4)]).join('')
    const flag = [0, 16, 0, 16, 256, 2064][below(6)]
    return sam(
      `r${n} ${flag} one ${(position += below(2 ** 17))} 9 5S20M${2 ** below(27)}N15M * 0 0 ${letters} ${'5?I#FFFFFFFFFFFFFFFF'.repeat(2)} NM:i:${n}`,
    )
  }).join('')
}

const SAMPLES = {
  'every kind of field': (folder) => fromSam(folder, HEADER + RECORDS + LONG_CIGAR),
  'aligned reads': (folder) => fromSam(folder, HEADER + aligned()),
  'real reads': (folder) =>
    folder.write(
      'in.bam',
      gunzipSync(readFileSync(packagedFile('bowtie2-examples', 'combined_reads.bam.gz'))),
    ),
}

function fromSam(folder, text) {
  samtools('view', '--no-PG', '-b', '-o', folder.path('in.bam'), folder.write('source.sam', text))
  return folder.path('in.bam')
}

const queries = [Query.literal('GATC'), Query.literal('AACC')]

function withTags(text) {
  return text.replaceAll(/^[^@\n].*/gm, (line) => {
    const found = ['AACC', 'GATC', 'GGTT'].filter((letters) => line.split('\t')[9].includes(letters))
    return `${line}\tkm:Z:${found.join(',')}`
  })
}

const recordsIn = async (path) =>
  (await read(gunzipSync(readFileSync(path)), { alignments: 'stored' })).map(({ raw }) => raw)

describe.each(Object.entries(SAMPLES))('%s', (_, make) => {
  test.each([
    ['bam', 'bam'],
    ['bam', 'sam'],
    ['sam', 'bam'],
    ['sam', 'sam'],
  ])('tagged from %s to %s are, to samtools, the input plus the tag', async (from, to) => {
    const folder = scratch()
    const bam = make(folder)
    const text = view(bam)
    const output = folder.path(`out.${to}`)
    await tagAlignments(from === 'bam' ? bam : folder.write('in.sam', Buffer.from(text, 'latin1')), {
      queries,
      output,
    })
    samtools('quickcheck', '-u', output)
    expect(text.split('\n').length).toBeGreaterThan(10)
    expect(view(output) === withTags(text)).toBe(true)
    if (to === 'sam') expect(withoutPrograms(readFileSync(output)) === withTags(text)).toBe(true)
  })

  test('become the very records that samtools makes of them', async () => {
    const folder = scratch()
    const bam = fromSam(folder, view(make(folder)))
    await searchFiles(folder.path('source.sam'), { output: folder.path('out.bam') })
    const [ours, theirs] = [await recordsIn(folder.path('out.bam')), await recordsIn(bam)]
    expect(theirs.length).toBeGreaterThan(10)
    expect(ours.filter((record, index) => record !== theirs[index]).slice(0, 1)).toEqual([])
    expect(ours).toHaveLength(theirs.length)
  })
})

test('our BAM can be indexed and queried', async () => {
  const folder = scratch()
  const output = folder.path('out.bam')
  const theirs = fromSam(folder, HEADER + aligned())
  await tagAlignments(folder.path('source.sam'), { queries, output })
  const [expected, actual] = [theirs, output].map((path) => {
    samtools('index', '-c', path)
    return Number(samtools('view', '-c', path, 'one:100000000-101000000'))
  })
  expect(expected).toBeGreaterThan(10)
  expect(actual).toBe(expected)
})

test.each(['aligned reads', 'real reads'])('%s count as what samtools fastq gives', async (name) => {
  const folder = scratch()
  const bam = SAMPLES[name](folder)
  const fastq = folder.write('reads.fq', samtools('fastq', bam))
  const count = async (path) =>
    KmerTable.toText(await countFiles(path, { k: 9, strand: 'forward', minQuality: 10 }))
  const expected = await count(fastq)
  expect(expected.length).toBeGreaterThan(1000)
  expect(
    (await count(name === 'real reads' ? packagedFile('bowtie2-examples', 'combined_reads.bam.gz') : bam)) ===
      expected,
  ).toBe(true)
})
