import { readFileSync, statSync, symlinkSync } from 'node:fs'
import { Filter, Query } from 'polymeric'
import { readQueries, searchFiles, tallyFiles } from 'polymeric/node'
import { expect, test } from 'vitest'
import { scratch } from '../support/scratch.js'
import { tablesIn } from '../support/sqlite.js'

const READS = '@a one\nATCGATCGATCG\n+\nIIIIIIIIIII#\n@b\nGCNNNN\n+\nIIIIII\n@c\naaaaauuu\n+\n55555555\n'

async function exported(text, options, job = searchFiles) {
  const { write, path, list } = scratch()
  await job(write('in.fq', text), { ...options, sqlite: path('out.db') })
  expect(list()).toEqual(['in.fq', 'out.db'])
  return tablesIn(path('out.db'))
}

const shares = (...pairs) => pairs.map(([tetra, percentage]) => ({ tetra, percentage }))

test('a row describes its record', async () => {
  const [a, b, c] = (await exported(READS, {})).records
  expect(Object.entries(a)).toEqual(
    Object.entries({
      header: 'a one',
      sequence: 'ATCGATCGATCG',
      quality: 'IIIIIIIIIII#',
      length: 12,
      GC: 50,
      GC_int: 50,
      nTN: 4,
      nCTN: 3,
      TNF: shares(['ATCG', 33.333], ['CGAT', 22.222], ['GATC', 22.222], ['TCGA', 22.222]),
      CTNF: shares(['ATCG', 55.556], ['GATC', 22.222], ['TCGA', 22.222]),
      average_quality: 36.83,
      variants: [],
    }),
  )
  expect(b).toMatchObject({ GC: 100, nTN: 0, TNF: [], CTNF: [] })
  expect(c).toMatchObject({
    sequence: 'aaaaauuu',
    GC: 0,
    CTNF: shares(['AAAA', 40], ['AAAT', 40], ['AATT', 20]),
  })
})

test('lists can be cut, and FASTA has no qualities', async () => {
  const [a, b] = (await exported('>a\nATCGATCGATCG\n>b\nGAAAAAAA\n', { sqliteTop: 1 })).records
  expect(a).toMatchObject({ quality: null, average_quality: null, nTN: 4, TNF: shares(['ATCG', 33.333]) })
  expect(b).toMatchObject({ GC: 12.5, GC_int: 13 })
})

test('a search stores non-overlapping matches, and a tally the first in each record searched', async () => {
  const queries = [Query.motif('TCRAT', { strand: 'forward' }), Query.regex('A.{4}'), Query.literal('GGC')]
  const match = (pattern, start, text) => ({ end: start + text.length, match: text, pattern, start })
  const first = [match('TC[AG]AT', 1, 'TCGAT'), match('A.{4}', 0, 'ATCGA')]
  const text = '>a\nATCGATCGATCGAT\n>none\nCCCC\n>short\nGGC\n>reverse\nTGCC\n'
  const options = { queries, filter: Filter.length({ min: 4 }) }
  const reverse = [{ ...match('GGC', 1, 'GCC'), strand: 'reverse' }]

  const search = await exported(text, options)
  expect(search.records.map(({ variants }) => variants)).toEqual([
    [first[0], match('TC[AG]AT', 9, 'TCGAT'), first[1], match('A.{4}', 8, 'ATCGA')],
    reverse,
  ])
  expect(search.queries).toEqual([
    ['TCRAT', expect.stringMatching(/in.fq$/)],
    ['A.{4}', ''],
    ['GGC', ''],
  ])
  expect((await exported(text, options, tallyFiles)).records.map(({ variants }) => variants)).toEqual([
    first,
    [],
    reverse,
  ])
})

test('pairs and inverted selections are stored', async () => {
  const text = '>a/1\nAAAA\n>a/2\nGGCC\n>b/1\nAAAA\n>b/2\nAAAA\n'
  const headers = async (invert) =>
    (await exported(text, { queries: [Query.literal('GGCC')], interleaved: true, invert })).records.map(
      ({ header, variants }) => `${header} ${variants.length}`,
    )
  expect([await headers(false), await headers(true)]).toEqual([
    ['a/1 0', 'a/2 1'],
    ['b/1 0', 'b/2 0'],
  ])
})

test('a JSON pattern file is stored whole, and decides on the column of qualities', async () => {
  for (const [qualityEncoding, average] of [
    ['Phred+64', 40],
    [undefined, undefined],
  ]) {
    const json = JSON.stringify(
      { regexSet: { regexSetName: 's', regex: [{ regexName: 'n', regexString: 'AC' }], qualityEncoding } },
      null,
      1,
    )
    const queries = await readQueries(scratch().write('set.json', json))
    const tables = await exported('@a\nAC\n+\nhh\n', { queries })
    expect([tables.records[0].average_quality, tables.queries[0][0]]).toEqual([average, json])
  }
})

test('text stays text', async () => {
  const header = `x'); DROP TABLE query; -- "é" ?1`
  const { records, queries } = await exported(`>${header}\nAC'GT\n`, { queries: [Query.literal("C'G")] })
  expect([records[0].header, records[0].variants[0].match, queries[0][0]]).toEqual([header, "C'G", "C'G"])
})

test('an empty read has empty text, and the file has the usual permissions', async () => {
  const { write, path } = scratch()
  await searchFiles(write('in.fq', '@a\n\n+\n\n'), { sqlite: path('out.db') })
  expect(tablesIn(path('out.db')).records).toMatchObject([
    { sequence: '', quality: '', GC: 0, average_quality: 0 },
  ])
  expect(statSync(path('out.db')).mode).toBe(statSync(path('in.fq')).mode)
})

test('rows keep their order across batches and threads', async () => {
  const ids = Array.from({ length: 1200 }, (_, index) => `r${index}`)
  const text = ids.map((id) => `>${id}\n${'A'.repeat(4000)}\n`).join('')
  expect((await exported(text, { threads: 2 })).records.map(({ header }) => header)).toEqual(ids)
})

test('a database is replaced only by a run that succeeds', async () => {
  const { write, path, list } = scratch()
  const database = write('out.db', 'as it was')
  symlinkSync(database, path('link.db'))
  await expect(searchFiles(write('in.fq', `${READS}@cut\nAC`), { sqlite: database })).rejects.toThrow('in.fq')
  expect([readFileSync(database, 'utf8'), list()]).toEqual(['as it was', ['in.fq', 'link.db', 'out.db']])
  await searchFiles(write('in.fq', READS), { sqlite: path('link.db') })
  expect(tablesIn(database).records).toHaveLength(3)
})

test('a place that cannot hold a database is refused', async () => {
  const { write, path, folder, list } = scratch()
  const input = write('in.fq', READS)
  for (const [options, cause] of [
    [{ sqlite: input }, 'also an input'],
    [{ sqlite: path('both'), output: path('both') }, 'two outputs'],
    [{ sqlite: '-' }, 'regular file'],
    [{ sqlite: folder }, 'regular file'],
    [{ sqlite: path('absent/out.db') }, 'no such file or folder'],
    [{ sqliteTop: 3 }, 'no database'],
  ])
    await expect(searchFiles(input, options)).rejects.toThrow(cause)
  expect(list()).toEqual(['in.fq'])
})
