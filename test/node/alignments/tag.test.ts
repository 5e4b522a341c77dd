import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { Query } from 'polymeric'
import { tagAlignments } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { convert, HEADER, LONG_CIGAR, RECORDS, sam, withoutPrograms } from '../../format/alignment/samples.js'
import { seededNumbers } from '../../support/random.js'
import { scratch } from '../../support/scratch.js'
import { asFile, readAsSam } from './files.js'

const read = (name, letters, ...tags) => sam([name, '4 * 0 0 * * 0 0', letters, '*', ...tags].join(' '))
const tagsOf = (text) => Array.from(text.matchAll(/^[^@].*\t(.*)$/gm), ([, last]) => last)
const QUERIES = [Query.literal('CTC'), Query.motif('AAN')]

describe.each([
  ['sam', 'sam'],
  ['sam', 'bam'],
  ['bam', 'sam'],
  ['bam', 'bam'],
])('from %s to %s', (from, to) => {
  async function tag(text, options = {}) {
    const folder = scratch()
    const output = folder.path(`out.${to}`)
    const totals = await tagAlignments(folder.write('in', await asFile(text, from)), {
      queries: QUERIES,
      output,
      ...options,
    })
    return { totals, text: await readAsSam(output, to) }
  }

  test('every record gains a last tag, and all else stays', async () => {
    const { text } = await tag(HEADER + RECORDS + LONG_CIGAR)
    expect(text.replaceAll(/\tkm:Z:[A-Z,]*$/gm, '')).toBe(HEADER + RECORDS + LONG_CIGAR)
    expect(tagsOf(text)).toEqual(['km:Z:', 'km:Z:AAC', ...Array(10).fill('km:Z:')])
  })

  test('the tag lists the distinct matches of both strands, sorted and as the read spells them', async () => {
    const { text } = await tag(read('a', 'GAGCTCTCAAGCTT') + read('b', 'CCCC') + read('c', 'AAAA'))
    expect(tagsOf(text)).toEqual(['km:Z:AAG,CTC,CTT,GAG', 'km:Z:', 'km:Z:AAA'])
  })

  test('a tag that was there joins the list, appears once, and is no hit', async () => {
    const input =
      read('a', 'CTC', 'km:Z:TTT,CTC,AC', 'NM:i:0') + read('b', 'CC', 'km:Z:GG', 'km:Z:') + read('c', 'CC')
    expect((await tag(input)).text).toBe(
      read('a', 'CTC', 'NM:i:0', 'km:Z:AC,CTC,TTT') + read('b', 'CC', 'km:Z:GG') + read('c', 'CC', 'km:Z:'),
    )
    expect((await tag(input, { keep: 'matching' })).totals.selected).toBe(1)
  })

  test('text that only looks like the tag is left alone', async () => {
    const input = read('km:Z:A', 'CTC', 'CO:Z:km:Z:A', 'XB:B:C,107,109,90,0')
    expect((await tag(input)).text).toBe(input.replace('\n', '\tkm:Z:CTC\n'))
  })

  test('a tag of that name that is not text is an error', async () => {
    const input = read('a', 'A') + read('b', 'A', 'NM:i:1')
    const where = from === 'sam' ? 'line' : 'record'
    await expect(tag(input, { tag: 'NM' })).rejects.toThrow(
      `${where} 2: this record has a tag NM that is not text`,
    )
  })

  test.each([
    ['all', ['XK:Z:CTC', 'XK:Z:']],
    ['matching', ['XK:Z:CTC']],
    ['other', ['XK:Z:']],
  ])('keeps %s records', async (keep, tags) => {
    const { text, totals } = await tag(read('a', 'CTC') + read('b', 'CCCC'), { keep, tag: 'XK' })
    expect(tagsOf(text)).toEqual(tags)
    expect(totals).toEqual({ records: 2, letters: 7, selected: tags.length })
  })

  test('a header alone comes out as a header', async () => {
    expect((await tag(HEADER)).text).toBe(HEADER)
  })
})

test('workers give the same bytes as one thread', async () => {
  const folder = scratch()
  const input = folder.write('in.bam', await asFile(HEADER + RECORDS.repeat(12_000), 'bam'))
  const outputs = []
  for (const threads of [1, 3]) {
    await tagAlignments(input, { queries: QUERIES, output: folder.path('out.sam'), threads })
    outputs.push(readFileSync(folder.path('out.sam'), 'latin1'))
  }
  expect(outputs[0] === outputs[1]).toBe(true)
  expect(tagsOf(outputs[0]).filter((tag) => tag === 'km:Z:AAC')).toHaveLength(12_000)
})

test('matches that would make a tag past the limit are refused', async () => {
  const below = seededNumbers(5)
  const letters = Array.from({ length: 71_000 }, () => 'ACGT'[below(4)]).join('')
  const folder = scratch()
  const queries = [Query.kmers([letters], { k: 1000 })]
  const run = tagAlignments(folder.write('in', read('a', letters)), {
    queries,
    output: folder.path('out.sam'),
  })
  await expect(run).rejects.toThrow('line 1: a SAM or BAM tag may be at most 64 MiB long')
})

test('SAM keeps its case and its line ends', async () => {
  const folder = scratch()
  const input = folder.write('in.sam', read('a', 'cuCTC').replace('\n', '\r\n') + read('b', 'ctc').trimEnd())
  await tagAlignments(input, { queries: [Query.literal('CTC')], output: folder.path('out.sam') })
  const lines = withoutPrograms(readFileSync(folder.path('out.sam'))).split(/(?<=\n)/)
  expect(lines.map((line) => line.split('\t').at(-1))).toEqual([
    expect.stringMatching(/^km:Z:CTC.*\r\n$/),
    'km:Z:ctc\n',
  ])
})

test("a name that does not tell gets the input's format, and a command line stays in its field", async () => {
  const folder = scratch()
  const input = folder.write('in', await asFile(HEADER, 'bam'))
  const provenance = { commandLine: ['tag', 'a\tb\n@SQ', 'é'] }
  await tagAlignments(input, { queries: QUERIES, output: folder.path('out'), provenance })
  const text = (await convert(gunzipSync(readFileSync(folder.path('out'))), 'sam')).toString()
  expect(text).toMatch(/\n@PG\tID:polymeric\.1\t.*\tCL:tag a b @SQ é\n/)
})

test('an empty file gives a sound BAM with no record', async () => {
  const folder = scratch()
  await tagAlignments(folder.write('in', ''), { queries: QUERIES, output: folder.path('out.bam') })
  expect(await readAsSam(folder.path('out.bam'), 'bam')).toBe('')
})

test.each([
  [{ tag: 'kmer' }, HEADER, 'invalid_argument', "a tag's name is a letter and then"],
  [{ tag: '1k' }, HEADER, 'invalid_argument', "a tag's name is a letter and then"],
  [{ tag: 'CG' }, HEADER, 'invalid_argument', 'long CIGARs'],
  [{ keep: 'some' }, HEADER, 'invalid_argument', 'keep must be one of'],
  [{ output: 'out.fq' }, HEADER, 'invalid_argument', 'only SAM and BAM hold tags'],
  [{ output: 'out.bam.zst' }, HEADER, 'invalid_argument', 'never as zstd'],
  [{ format: 'sam' }, HEADER, 'invalid_argument', 'is no name for SAM'],
  [{ output: 'in' }, HEADER, 'invalid_argument', 'is also an input'],
  [{}, '@r\nA\n+\nI\n', 'unknown_format', 'not SAM or BAM: it looks like FASTQ'],
  [{}, RECORDS, 'malformed_input', 'line 1: BAM needs an @SQ line'],
])(
  '%j is refused, and leaves no file (%#)',
  async ({ output = 'out.bam', ...options }, text, _tag, reason) => {
    const folder = scratch()
    const run = tagAlignments(folder.write('in', text), {
      queries: QUERIES,
      output: folder.path(output),
      ...options,
    })
    await expect(run).rejects.toMatchObject({ _tag, message: expect.stringContaining(reason) })
    expect(folder.list()).toEqual(['in'])
  },
)

test.each([4, 28])('BAM without its last %i bytes leaves no file', async (missing) => {
  const folder = scratch()
  const input = folder.write('in', (await asFile(HEADER + RECORDS, 'bam')).subarray(0, -missing))
  const run = tagAlignments(input, { queries: QUERIES, output: folder.path('out.bam') })
  await expect(run).rejects.toMatchObject({ _tag: 'damaged_file' })
  expect(folder.list()).toEqual(['in'])
})
