import { Filter, orThrow, Taxonomy } from 'polymeric'
import { readTaxonomy } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { kept, sift } from '../../support/filters.js'
import { scratch } from '../../support/scratch.js'
import { CANIDS, canids, rowsOf, taxdumpOf } from '../../support/taxonomy.js'

const taxonomy = canids()

test.each([9612, '9612', ' taxon:9612 ', 'taxon:9612 [any [name]]@any rank'])(
  '%j is looked up by its id',
  (taxid) => {
    expect(Taxonomy.find(taxonomy, taxid)).toEqual({
      id: '9612',
      name: 'Canis lupus',
      rank: 'species',
      taxid: 'taxon:9612 [Canis lupus]@species',
    })
  },
)

test.each([9613, '', 'gbif:9612', 'Canis lupus', '9612 x', '__proto__'])('%j is unknown', (taxid) => {
  expect(Taxonomy.find(taxonomy, taxid)).toBeUndefined()
  expect(Taxonomy.lineage(taxonomy, taxid)).toEqual([])
})

test('a lineage runs up to the root', () => {
  expect(Taxonomy.lineage(taxonomy, 9625).map(({ name }) => name)).toEqual([
    'Vulpes',
    'Canidae',
    'Carnivora',
    'root',
  ])
})

test.each([
  [[...CANIDS, [9612, 1, 'species', 'again']], 'taxid 9612 is listed twice'],
  [[...CANIDS, [5, 96111, 'species', 'x']], 'taxid 5 has the parent 96111, which is not in the taxonomy'],
  [[...CANIDS, [5, 6, 'genus', 'x'], [6, 5, 'genus', 'y']], 'taxid 5 is in a cycle: 5 -> 6 -> 5'],
  [[...CANIDS, [5, 5, 'genus', 'x']], 'taxid 5 is its own parent'],
  [[...CANIDS, [5, undefined, 'genus', 'x']], 'the parent is missing'],
  [[...CANIDS, ['9 6', 1, 'genus', 'x']], "'9 6' is not a taxid"],
  [[...CANIDS, ['gbif:5', 1, 'genus', 'x']], "does not have this taxonomy's code"],
  [CANIDS.toReversed(), 'the first taxon must be the root'],
  [[], 'holds no taxon'],
])('a broken tree gives a left (%#)', (taxa, cause) => {
  expect(Taxonomy.make(rowsOf(taxa)).left).toEqual({
    _tag: 'invalid_taxonomy',
    message: expect.stringContaining(cause),
  })
})

test('a subtree is a taxonomy, and ids may hold letters', () => {
  const tree = orThrow(
    Taxonomy.make(
      rowsOf([
        ['col:6X', 'col:up', 'genus', 'Canis'],
        ['QLXL', '6X', 'species', 'Canis lupus'],
      ]),
    ),
  )
  expect(Taxonomy.lineage(tree, 'QLXL').map(({ taxid }) => taxid)).toEqual([
    'col:QLXL [Canis lupus]@species',
    'col:6X [Canis]@genus',
  ])
})

test('depth does not exhaust the stack', async () => {
  const chain = Array.from({ length: 30_000 }, (_, id) => [id + 1, id, 'clade', 'x'])
  expect(
    await kept(
      '>a taxid=30000;\nA\n>b taxid=1;\nA\n',
      Filter.taxon(orThrow(Taxonomy.make(rowsOf(chain))), 2),
    ),
  ).toBe('a')
})

describe('filters', () => {
  const READS = `>dog {"taxid":"taxon:9615 [Canis lupus familiaris]@subspecies","expected":9611}\nA
>fox taxid=9627; expected=9611;\nA\n>canid {"taxid":9608}\nA\n>odd {"taxid":"4242"}\nA\n>none\nA\n`

  test.each([
    [Filter.taxon(taxonomy, 'taxon:9611'), 'dog'],
    [Filter.taxon(taxonomy, 9612, 9627), 'dog fox'],
    [Filter.taxon(taxonomy, 1), 'dog fox canid'],
    [Filter.not(Filter.taxon(taxonomy, 9611)), 'fox canid odd none'],
    [Filter.rank(taxonomy, 'species'), 'dog fox'],
    [Filter.validTaxid(taxonomy), 'dog fox canid'],
    [Filter.taxonFrom(taxonomy, 'expected'), 'dog'],
  ])('filter %# keeps what it should', async (filter, ids) => expect(await kept(READS, filter)).toBe(ids))

  test('a mistyped taxid or rank is an error', () => {
    expect(() => Filter.taxon(taxonomy, '96l2')).toThrow("'96l2' is not a taxid of this taxonomy")
    expect(() => Filter.taxon(taxonomy, 'txid:9612')).toThrow("whose code is 'taxon'")
    expect(() => Filter.rank(taxonomy, 'specie')).toThrow(
      'the ranks are family, genus, no rank, order, species',
    )
  })
})

describe('taxids on records', () => {
  const READS = `>a {"taxid":9612,"genus_taxid":"9611","family_taxid":"NA"}\nA\n>old {"taxid":"taxon:70"}\nA
>odd {"taxid":"taxon:4242 [x]@y"}\nA\n>obi taxid=70;\nA\n>odder {"taxid":"4343"}\nA\n`
  const WOLF = 'taxon:9612 [Canis lupus]@species'

  async function run(options, filterOf) {
    const { folder, write } = scratch()
    for (const [name, text] of Object.entries(taxdumpOf())) write(name, text)
    const taxonomy = await readTaxonomy(folder)
    const outcome = await sift(READS, { taxids: { taxonomy, ...options }, filter: filterOf?.(taxonomy) })
    return { ...outcome, taxids: outcome.rewritten.map((attributes) => attributes?.taxid) }
  }

  test('known ones take the full form, and others are kept with one warning of each kind', async () => {
    const { rewritten, warnings } = await run({})
    expect(rewritten).toEqual([
      { taxid: WOLF, genus_taxid: 'taxon:9611 [Canis]@genus', family_taxid: 'NA' },
      ...Array(4),
    ])
    expect(warnings).toEqual([
      expect.stringContaining(`line 3: taxid taxon:70 has been merged into ${WOLF}`),
      expect.stringContaining('line 5: taxid taxon:4242 [x]@y is not in the taxonomy'),
    ])
  })

  test('merged ids filter as their taxon, and can be updated', async () => {
    expect((await run({ update: true }, (tree) => Filter.taxon(tree, 9611))).taxids).toEqual([
      WOLF,
      WOLF,
      9612,
    ])
    expect((await run({ update: true, form: 'full' }, (tree) => Filter.taxon(tree, 70))).taxids).toEqual([
      WOLF,
      WOLF,
      WOLF,
    ])
  })

  test('filters see the full form', async () => {
    expect((await run({}, () => Filter.attribute('genus_taxid', 'Canis'))).ids).toEqual(['a'])
  })

  test('the raw form needs no taxonomy', async () => {
    const expected = ['9612', '70', '4242', undefined, undefined]
    expect((await run({ form: 'raw' })).taxids).toEqual(expected)
    expect((await run({ form: 'raw', taxonomy: undefined })).taxids).toEqual(expected)
    await expect(run({ update: true, taxonomy: undefined })).rejects.toMatchObject({
      _tag: 'invalid_argument',
    })
  })

  test('strictness stops at the first doubtful id, even in a record that is dropped', async () => {
    const nothing = () => Filter.any()
    await expect(run({ strict: true }, nothing)).rejects.toMatchObject({
      _tag: 'merged_taxid',
      file: 'in',
      line: 3,
    })
    await expect(run({ strict: true, update: true }, nothing)).rejects.toMatchObject({
      _tag: 'unknown_taxid',
      line: 5,
    })
  })
})
