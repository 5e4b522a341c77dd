import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { countKmers, KmerTable } from 'polymeric'
import {
  addToIndex,
  copySets,
  filterSets,
  matchIndex,
  moveSets,
  openIndex,
  removeSets,
  writeTable,
} from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { withLock } from '../../../src/node/tables/index-folder/lock.js'
import { scratch } from '../../support/scratch.js'

const SEQUENCES = { B: 'AAACGTC', A: 'ACGTTGCA', C: 'TTGCCC' }
const tableOf = (name) => countKmers([SEQUENCES[name]], { k: 3 })
const namesIn = async (folder, selection) =>
  (await openIndex(folder, selection)).sets.map((set) => set.name).join(' ')
const kmersOf = (set) => Array.from(set.table.entries('lexicographic'), ([kmer]) => `${kmer}`).join(' ')

async function example() {
  const space = scratch()
  const index = space.path('index')
  for (const name of Object.keys(SEQUENCES))
    await addToIndex(index, tableOf(name), {
      name,
      tags: { from: name },
      indexTags: name === 'B' ? { study: '7' } : {},
    })
  return { ...space, index }
}

describe('adding', () => {
  test('sets keep the order in which they came, and a plain file comes last', async () => {
    const { index } = await example()
    await writeTable(tableOf('A'), join(index, '0.kmers'))
    writeFileSync(join(index, 'notes.txt'), '')
    expect(await namesIn(index)).toBe('B A C 0')
    expect(await openIndex(index, { sets: ['C', '[AC]'] })).toMatchObject({
      tags: { study: '7' },
      sets: [{ name: 'A', position: 1, tags: { from: 'A' } }, { position: 2 }],
    })
  })

  test("files are counted with the index's k; the spectrum and the top list come before the filters", async () => {
    const { index, write } = await example()
    const input = write('a.fa', `>a {"count":9}\n${SEQUENCES.A}\n`)
    await addToIndex(index, input, { name: 'solid', minCount: 2 })
    const { top } = await addToIndex(index, [input], { name: 'rare', maxCount: 1, entropyAbove: 0.1, top: 3 })
    expect(top.join(' ')).toBe('ACG,2 GCA,2 AAC,1')
    const { sets, tags } = await openIndex(index, { sets: ['solid', 'rare'] })
    expect(sets.map(kmersOf)).toEqual(['ACG GCA', 'AAC CAA'])
    expect(sets.map((set) => set.table.spectrum.join(' '))).toEqual(['1,2 2,2', '1,2 2,2'])
    expect(tags).toEqual({
      study: '7',
      min_occurrence: '2',
      max_occurrence: '1',
      entropy_filter: '0.1',
      entropy_filter_size: '6',
    })
    expect(readdirSync(index)).toHaveLength(5)
  })

  test('another k, or a name that is taken, is refused; force replaces the set and puts it last', async () => {
    const { index, write } = await example()
    await expect(addToIndex(index, write('a.fa', ''), { name: 'D', k: 4 })).rejects.toMatchObject({
      _tag: 'incompatible_tables',
    })
    await expect(addToIndex(index, tableOf('C'), { name: 'B' })).rejects.toMatchObject({ _tag: 'set_exists' })
    await addToIndex(index, tableOf('C'), { name: 'B', force: true })
    expect(await namesIn(index)).toBe('A C B')
    expect(kmersOf((await openIndex(index)).sets[2])).toBe('CAA CCC GCA GCC')
  })

  test.each([
    '',
    '..',
    '../out',
    '/tmp/out',
    'a/b',
    'a\\b',
    '.hidden',
    'C:out',
    'a\0',
    'a\nb',
    'x'.repeat(201),
  ])('%j cannot name a set', async (name) => {
    const { path, list } = scratch()
    await expect(addToIndex(path('index'), tableOf('A'), { name })).rejects.toThrow('cannot name a set')
    expect(list()).toEqual([])
  })

  test('a link under the name is replaced, and not written through', async () => {
    const { index, path } = await example()
    await writeTable(tableOf('A'), path('outside.kmers'))
    symlinkSync(path('outside.kmers'), join(index, 'D.kmers'))
    await addToIndex(index, tableOf('C'), { name: 'D', force: true })
    expect(readFileSync(path('outside.kmers')).equals(KmerTable.toBytes(tableOf('A')))).toBe(true)
  })

  test('a bad input leaves no new folder', async () => {
    const { path, write } = scratch()
    await expect(
      addToIndex(path('index'), write('a.fq', '@a\nACGT\n+\nII\n'), { name: 'a' }),
    ).rejects.toThrow('a.fq')
    expect(existsSync(path('index'))).toBe(false)
  })
})

describe('copying, moving and removing', () => {
  test("a copy has the sets' tags and spectra, but not the index's tags", async () => {
    const { index, path } = await example()
    expect(await copySets(index, path('other'), { sets: ['[BC]'] })).toEqual(['B', 'C'])
    const { sets, tags } = await openIndex(path('other'))
    expect([tags, sets[1].tags, sets[1].position, sets[0].table.spectrum]).toEqual([
      {},
      { from: 'C' },
      1,
      tableOf('B').spectrum,
    ])
  })

  test('a move is all or nothing', async () => {
    const { index, path } = await example()
    await copySets(index, path('other'), { sets: ['C'] })
    await expect(moveSets(index, path('other'))).rejects.toMatchObject({ _tag: 'set_exists' })
    expect([await namesIn(index), await namesIn(path('other'))]).toEqual(['B A C', 'C'])
    await moveSets(index, path('other'), { sets: ['B', 'C'], force: true })
    expect([await namesIn(index), await namesIn(path('other'))]).toEqual(['A', 'B C'])
  })

  test('a damaged set is not moved, and can be removed', async () => {
    const { index, path } = await example()
    const file = join(index, 'C.kmers')
    const bytes = readFileSync(file)
    writeFileSync(file, bytes.with(30, bytes[30] ^ 1))
    await expect(moveSets(index, path('other'))).rejects.toMatchObject({ _tag: 'damaged_file' })
    truncateSync(file, 40)
    expect(await removeSets(index, { sets: ['C'] })).toEqual(['C'])
    expect([await namesIn(index), existsSync(path('other'))]).toEqual(['B A', false])
  })

  test('a move onto the source, under any name, is refused', async () => {
    const { index, path } = await example()
    symlinkSync(index, path('alias'))
    await expect(moveSets(index, path('alias'), { force: true })).rejects.toThrow('is also the source')
    expect(await namesIn(index)).toBe('B A C')
  })

  test('a set that is replaced during its move stays', async () => {
    const { index, path } = await example()
    const warnings = []
    let moving
    await withLock(index, {}, async () => {
      moving = moveSets(index, path('other'), { sets: ['A'], onWarning: (message) => warnings.push(message) })
      await expect.poll(() => existsSync(path('other/A.kmers')), { timeout: 60_000 }).toBe(true)
      await writeTable(tableOf('C'), join(index, 'A.kmers'))
    })
    await moving
    expect([await namesIn(index), warnings.length]).toEqual(['B C A', 1])
  })

  test('patterns that match nothing are an error, except for a listing', async () => {
    const { index, path } = await example()
    expect(await namesIn(index, { sets: ['a'] })).toBe('')
    await expect(copySets(index, path('other'), { sets: ['a'] })).rejects.toThrow("no set matches 'a'")
    await expect(removeSets(index, { sets: ['../index/A'] })).rejects.toMatchObject({ _tag: 'no_such_set' })
    await expect(removeSets(index, { sets: [] })).rejects.toMatchObject({ _tag: 'invalid_argument' })
    await expect(openIndex(path('missing'))).rejects.toThrow('no such file or folder')
  })

  test('a filter reports what it kept, and is recorded', async () => {
    const { index, path } = await example()
    await expect(filterSets(index, path('other'), {})).rejects.toThrow('give a bound')
    expect(await filterSets(index, path('other'), { sets: ['B'], entropyAbove: 0 })).toEqual([
      { name: 'B', kept: 3, total: 4 },
    ])
    const { sets, tags } = await openIndex(path('other'))
    expect([kmersOf(sets[0]), sets[0].table.spectrum, tags.filtered_from]).toEqual([
      'AAC ACG GAC',
      tableOf('B').spectrum,
      index,
    ])
  })
})

describe('several writers', () => {
  const outcomes = async (jobs) =>
    (await Promise.allSettled(jobs)).map((result) => result.reason?._tag ?? 'done').sort()

  test('of those with one name, or with different k, one wins', async () => {
    const { path } = scratch()
    expect(
      await outcomes(['A', 'B', 'C'].map((name) => addToIndex(path('one'), tableOf(name), { name: 'same' }))),
    ).toEqual(['done', 'set_exists', 'set_exists'])
    expect(
      await outcomes(
        [3, 4].map((k) => addToIndex(path('two'), countKmers(['ACGT'], { k }), { name: `k${k}` })),
      ),
    ).toEqual(['done', 'incompatible_tables'])
    expect([readdirSync(path('one')), readdirSync(path('two')).length]).toEqual([['same.kmers'], 1])
  })

  test("another machine's lock is waited for while it is fresh, and broken when it is old", async () => {
    const { index } = await example()
    const lock = join(index, '.lock-elsewhere.1-x.tmp')
    mkdirSync(lock)
    await expect(removeSets(index, { sets: ['A'], signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      _tag: 'aborted',
    })
    utimesSync(lock, 0, 0)
    await removeSets(index, { sets: ['A'] })
    expect(readdirSync(index).sort()).toEqual(['B.kmers', 'C.kmers'])
  })
})

test('matching adds the positions in each set, and leaves other records as they came', async () => {
  const { index, path, write } = await example()
  const input = write(
    'in.fq',
    '@a {"count":2}\nGGCGTTGA\n+\nIIIIIIII\n@b  odd {\nATNACN\n+b\nIIIIII\n@c\nNacg\n+\nIIII\n',
  )
  expect(await matchIndex(index, input, path('out.fq'), { sets: ['A', 'C'] })).toEqual({
    records: 3,
    matched: 2,
  })
  expect(
    readFileSync(path('out.fq'), 'utf8')
      .split('\n')
      .filter((line) => /^[@+]./.test(line)),
  ).toEqual([
    '@a {"count":2,"kmer_matched_A":[3,4,5],"kmer_matched_C":[1,5]}',
    '@b  odd {',
    '+b',
    '@c {"kmer_matched_A":[2]}',
  ])
})

test('matching keeps records in order across batches and rounds', async () => {
  const { index, path, write } = await example()
  const isHit = (record) => record % 997 === 0
  const record = (number, suffix) =>
    `>${number}${isHit(number) ? suffix : ''}\n${isHit(number) ? 'ACG' : 'ATA'}${'N'.repeat(number % 9)}\n`
  const records = (suffix) => Array.from({ length: 90000 }, (_, number) => record(number, suffix)).join('')
  await matchIndex(index, [write('in.fa', records('')), write('more.fa', records(''))], path('out.fa'), {
    sets: ['A'],
  })
  expect(readFileSync(path('out.fa'), 'utf8') === records(' {"kmer_matched_A":[1]}').repeat(2)).toBe(true)
})
