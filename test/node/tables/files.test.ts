import { readFileSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { countKmers, KmerTable } from 'polymeric'
import { combineTables, compareTables, openTable, queryTable, verifyTable, writeTable } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { accessTo, parseTable } from '../../../src/count/table/file/parse.js'
import { tableOf } from '../../../src/count/table/value.js'
import { randomText, seededNumbers } from '../../support/random.js'
import { scratch } from '../../support/scratch.js'
import { canonical } from '../../support/sequences.js'

const genome = randomText(seededNumbers(9), 3000)
const table = countKmers([genome, genome.slice(0, 500)], { k: 21 })
const bytes = KmerTable.toBytes(table)
const textIn = (path) => readFileSync(path, 'utf8')

describe('opening', () => {
  test('a file and a compressed file give the table that was written', async () => {
    const { path, write } = scratch()
    await writeTable(table, path('plain'))
    expect(readFileSync(path('plain')).equals(bytes)).toBe(true)
    for (const file of [path('plain'), write('a.kmers.gz', gzipSync(bytes))])
      expect(KmerTable.toText(await openTable(file, { k: 21 }))).toBe(KmerTable.toText(table))
  })

  test('a lookup reads one index and one block', () => {
    const access = accessTo(bytes)
    const reads = []
    const opened = tableOf(
      parseTable({
        ...access,
        read: (position, target) => (reads.push(target.length), access.read(position, target)),
      }),
    )
    reads.length = 0
    expect(opened.get(genome.slice(0, 21))).toBe(2)
    expect(reads).toHaveLength(2)
    expect(reads[0] + reads[1]).toBeLessThan(bytes.length / 100)
  })

  test.each([
    ['cut', bytes.subarray(0, -4), 'the k-mer table is cut short'],
    ['empty', '', 'not a .kmers table: it is empty'],
    ['fasta', '>a\nACGT\n', 'not a .kmers table: it looks like sequences'],
  ])('a file that is %s is named with the cause', async (name, contents, cause) => {
    const file = scratch().write(name, contents)
    await expect(openTable(file)).rejects.toThrow(`${file}: ${cause}`)
  })

  test('a file that changes while it is in use is an error, not a wrong count', async () => {
    const { write } = scratch()
    const large = countKmers([randomText(seededNumbers(3), 20000)], { k: 21 })
    const opened = await openTable(write('a.kmers', KmerTable.toBytes(large)))
    write('a.kmers', bytes)
    expect(() => KmerTable.toText(opened)).toThrow('changed while it was in use')
  })
})

describe('writing', () => {
  test('the name decides the format and the compression', async () => {
    const { path } = scratch()
    await writeTable(table, path('a.fa.gz'))
    expect(gunzipSync(readFileSync(path('a.fa.gz'))).toString()).toBe(
      KmerTable.toText(table, { format: 'fasta' }),
    )
    await writeTable(table, path('a.json'), { order: 'colex' })
    expect(textIn(path('a.json'))).toBe(KmerTable.toText(table, { format: 'json', order: 'colex' }))
    await expect(writeTable(table, path('a.kmers.gz'))).rejects.toThrow('compact already')
  })

  test('damage deep in an input, a mismatch or an abort leaves the old output', async () => {
    const { write, list } = scratch()
    const damaged = write('damaged.kmers', bytes.with(20000, bytes[20000] ^ 1))
    const output = write('out.kmers', 'old')
    await expect(verifyTable(damaged)).rejects.toMatchObject({ _tag: 'damaged_file', file: damaged })
    await expect(combineTables([table, damaged], output)).rejects.toMatchObject({
      _tag: 'damaged_file',
      file: damaged,
    })
    await expect(combineTables([damaged, countKmers([], { k: 5 })], output)).rejects.toThrow(
      'canonical 5-mers',
    )
    const controller = new AbortController()
    const aborted = combineTables([table], output, {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    })
    await expect(aborted).rejects.toMatchObject({ _tag: 'aborted' })
    await expect(writeTable(await openTable(damaged), damaged)).rejects.toThrow('is also an input')
    expect([list(), textIn(output)]).toEqual([['damaged.kmers', 'out.kmers'], 'old'])
  })

  test('progress reaches the total, and a missing shard draws a warning', async () => {
    const { path } = scratch()
    const shards = [1, 2, 3].map((index) => path(`${index}.kmers`))
    for (const [at, shard] of shards.entries()) {
      let last
      await combineTables([table], shard, {
        shard: { index: at + 1, count: 3 },
        onProgress: (progress) => (last = progress),
      })
      expect(last.done).toBe(last.total)
    }
    const warnings = []
    const options = { onWarning: (message) => warnings.push(message) }
    await combineTables(shards, path('whole.kmers'), options)
    expect([readFileSync(path('whole.kmers')).equals(bytes), warnings]).toEqual([true, []])
    await combineTables([shards[0], shards[2]], path('part.kmers'), options)
    expect(warnings).toEqual([expect.stringContaining('is one missing?')])
    expect((await compareTables([path('whole.kmers'), table, shards[1]]))[0][1]).toBe(0)
  })
})

describe('querying', () => {
  const small = countKmers(['ACGTTGCANACG', 'AAAAAAAA'], { k: 3 })

  test('k-mers, a list as an editor saves it, and sequences are answered in that order', async () => {
    const { path, write } = scratch()
    const list = write('list.txt', Buffer.from('\ufeff# wanted\r\n  ttt\t6\r\n\r\nGCA,x', 'utf16le'))
    await queryTable(small, path('out'), {
      kmers: ['CGT', 'ccc'],
      list,
      sequences: write('a.fa', '>a\nCGTTN\nAAAG\n>b\nT\n'),
    })
    expect(textIn(path('out'))).toBe('ACG 3\nCCC 0\nAAA 6\nGCA 2\nACG 3\nAAC 1\nAAA 6\nAAG 0\n')
  })

  test('what is no k-mer of the table is refused, and never cut or guessed', async () => {
    const { path, write, list } = scratch()
    await expect(queryTable(small, path('out'), { kmers: ['ACGT'] })).rejects.toThrow("'ACGT' has 4 letters")
    await expect(queryTable(small, path('out'), { list: write('list', 'ACG\n\nANA\n') })).rejects.toThrow(
      "line 3: 'ANA' has 'N'",
    )
    expect(list()).toEqual(['list'])
  })

  test('a sequence longer than a round of lookups, and than a batch, loses no window', async () => {
    const { path, write } = scratch()
    const unit = 'ACGTTGCAAAA'
    const copies = 150000
    await queryTable(small, path('out'), { sequences: write('a.fa', `>a\n${unit.repeat(copies)}AC\n`) })
    const answers = Array.from(unit, (_, at) => canonical((unit + unit).slice(at, at + 3))).map(
      (kmer) => `${kmer} ${small.get(kmer)}\n`,
    )
    expect(textIn(path('out')) === answers.join('').repeat(copies)).toBe(true)
  })
})
