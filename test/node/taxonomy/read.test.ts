import { gzipSync } from 'node:zlib'
import { Taxonomy } from 'polymeric'
import { readTaxonomy } from 'polymeric/node'
import { describe, expect, test } from 'vitest'
import { writeTaxdump } from '../../../bench/taxdump.js'
import { scratch } from '../../support/scratch.js'
import { CANIDS, taxdumpOf } from '../../support/taxonomy.js'

const FOX = [
  'taxon:9627 [Vulpes vulpes]@species',
  'taxon:9625 [Vulpes]@genus',
  'taxon:9608 [Canidae]@family',
  'taxon:33554 [Carnivora]@order',
  'taxon:1 [root]@no rank',
]

const lineage = (taxonomy, taxid) => Taxonomy.lineage(taxonomy, taxid).map((taxon) => taxon.taxid)
const fromFile = (contents, name = 'taxon.csv', options) =>
  readTaxonomy(scratch().write(name, contents), options)

function fromFolder(files) {
  const { folder, write } = scratch()
  for (const [name, text] of Object.entries(files)) if (text !== undefined) write(name, text)
  return readTaxonomy(folder)
}

function tarEntry(name, text, type = '0') {
  const body = Buffer.from(text)
  const header = Buffer.alloc(512)
  header.write(name.slice(0, 100))
  header.write(body.length.toString(8).padStart(11, '0'), 124)
  header.write(`${' '.repeat(8)}${type}`, 148)
  header.write(
    `${header
      .reduce((sum, byte) => sum + byte)
      .toString(8)
      .padStart(6, '0')}\0`,
    148,
  )
  return Buffer.concat([header, body, Buffer.alloc(-body.length & 511)])
}

const tar = (entries) => Buffer.concat([...entries.map((entry) => tarEntry(...entry)), Buffer.alloc(1024)])

describe('a taxdump', () => {
  const files = taxdumpOf()

  test('gives scientific names, and follows merged ids through a chain', async () => {
    const taxonomy = await fromFolder(
      taxdumpOf(CANIDS.toReversed(), [
        [71, 70],
        [70, 9627],
      ]),
    )
    expect([9627, 70, 71].map((taxid) => lineage(taxonomy, taxid))).toEqual([FOX, FOX, FOX])
  })

  test('may be pruned, compressed or saved on Windows', async () => {
    const taxonomy = await fromFolder({
      'nodes.dmp': `\ufeff${files['nodes.dmp'].replaceAll('\n', '\r\n\r\n')}`,
      'names.dmp.gz': gzipSync(`5\t|\tpruned\t|\t\t|\tscientific name\t|\n${files['names.dmp'].trimEnd()}`),
    })
    expect([lineage(taxonomy, 9627), lineage(taxonomy, 5)]).toEqual([FOX, []])
  })

  test('is read across many chunks', async () => {
    const { folder } = scratch()
    writeTaxdump(folder, 12_000)
    const taxonomy = await readTaxonomy(folder)
    for (let id = 2; id <= 12_000; id++)
      if (!Taxonomy.find(taxonomy, id).name.endsWith(` ${id}`)) expect.fail(`taxid ${id}`)
    expect(Taxonomy.lineage(taxonomy, 12_001).at(-1).name).toBe('root')
  })

  test.each([
    [{ 'nodes.dmp': files['nodes.dmp'].replace('9612', '96l2') }, /nodes.dmp, line 5: "96l2" is not a taxid/],
    [
      { 'nodes.dmp': files['nodes.dmp'].replace('9612\t|\t9611', '9612\t|\t9911') },
      /nodes.dmp, line 5: .* parent 9911/,
    ],
    [
      { 'nodes.dmp': files['nodes.dmp'].replace('9611\t|\t9608', '9611\t|\t9615') },
      /nodes.dmp, line 4: .*9611 -> 9615 -> 9612 -> 9611/,
    ],
    [{ 'nodes.dmp': files['nodes.dmp'].slice(0, -15) }, /nodes.dmp, line 8: expected 3 fields/],
    [{ 'nodes.dmp': '' }, /merged.dmp, line 1|no taxon/],
    [
      { 'names.dmp': files['names.dmp'].split('9627')[0] },
      /nodes.dmp, line 8: taxid 9627 has no scientific name/,
    ],
    [{ 'names.dmp': undefined }, /not an NCBI taxdump: it has no names.dmp/],
    [{ 'merged.dmp': '70\t|\t71\t|\n71\t|\t70\t|\n' }, /merged.dmp, line 1: taxid 70 is in a cycle/],
    [{ 'merged.dmp': '70\t|\t70\t|\n' }, /merged.dmp, line 1: taxid 70 is in a cycle/],
    [{ 'merged.dmp': '70\t|\t8\t|\n' }, /merged.dmp, line 1: taxid 70 is merged into 8/],
    [{ 'merged.dmp': '9612\t|\t1\t|\n' }, /merged.dmp, line 1: taxid 9612 is both/],
  ])('with a fault names the file and line (%#)', async (changes, message) => {
    await expect(fromFolder({ ...files, ...changes })).rejects.toThrow(message)
  })

  describe('in an archive', () => {
    const long = `${'folder/'.repeat(20)}nodes.dmp`
    const archive = tar([
      ['taxdump/', '', '5'],
      ['taxdump/._names.dmp', 'what macOS adds'],
      ['taxdump/merged.dmp', files['merged.dmp']],
      ['taxdump/names.dmp', files['names.dmp']],
      ['././@LongLink', `${long}\0`, 'L'],
      [long, files['nodes.dmp']],
    ])

    test('is found in any folder and order, compressed or not', async () => {
      for (const bytes of [archive, gzipSync(archive)])
        expect(lineage(await fromFile(bytes, 'dump'), 9627)).toEqual(FOX)
    })

    test.each([
      [archive.subarray(0, 2700), 'cut short'],
      [archive.subarray(0, -1024), 'cut short'],
      [gzipSync(archive).subarray(0, -4), 'dump: '],
      [Buffer.from(archive).fill('x', 512, 520), 'damaged header'],
      [tar([['readme.txt', 'hello']]), 'it has no nodes.dmp or names.dmp'],
      [
        tar([
          ['a/merged.dmp', ''],
          ['b/merged.dmp', ''],
        ]),
        'more than one merged.dmp',
      ],
      [tar([['nodes.dmp', '\nwrong']]), 'dump (nodes.dmp), line 2: expected 3 fields'],
    ])('is refused when damaged (%#)', (bytes, cause) =>
      expect(fromFile(bytes, 'dump')).rejects.toThrow(cause),
    )
  })
})

describe('CSV', () => {
  const csv = `taxid,parent,taxonomic_rank,scientific_name\n${CANIDS.map((row) => `${row}\n`).join('')}`

  test.each([
    ['plain', csv],
    ['semicolons and CRLF', csv.replaceAll(',', ';').replaceAll('\n', '\r\n')],
    ['tabs in UTF-16', Buffer.from(`\ufeff${csv.replaceAll(',', '\t')}`, 'utf16le')],
    ['quotes', csv.replace(/[^,\n]+/g, '"$&"')],
    [
      'a title, comments and empty rows',
      `Canids,,,\n# note\n${csv.replace('\n9611', '\n,,,\n\n# genera\n9611')}`,
    ],
    ['other header spelling', csv.replace('taxid', 'TaxID').replace('scientific_name', 'Scientific name')],
    ['other columns', csv.replace(/^(\w+),(\w+),(.*)$/gm, '$3,extra,$2,$1')],
    ['a root with no parent', csv.replace('1,1,', '1,,')],
  ])('is read with %s', async (_, contents) => expect(lineage(await fromFile(contents), 9627)).toEqual(FOX))

  test("takes its code from the first taxid, or else the file's name", async () => {
    expect((await fromFile(csv, 'canids.csv.txt')).code).toBe('canids')
    expect((await fromFile(csv.replace('1,1', 'ncbi:1 [root]@no rank,1'), 'canids.csv')).code).toBe('ncbi')
  })

  test.each([
    [csv.replace('parent', 'mother'), 'line 1: the header has no column named parent'],
    [`${csv}9612,1,species,again\n`, 'line 10: taxid 9612 is listed twice'],
    [csv.replace('9612,9611', '9612,96111'), 'line 6: taxid 9612 has the parent 96111'],
    [csv.replace('9611,9608', '9611,9612'), 'line 5: taxid 9611 is in a cycle'],
    [csv.replace('1,1,', '1,9612,'), 'line 2: the first taxon must be the root'],
    [
      csv.replace('Canis lupus\n', 'Canis lupus, 1758\n'),
      'line 6: the header has 4 columns, but this row has 5',
    ],
    [csv.replace('Canidae', '"Canidae'), 'line 4: a quote is not closed'],
    ['', 'not a taxonomy'],
    ['<!DOCTYPE html>', 'an HTML page'],
    ['PK\x03\x04', 'a zip archive'],
    [taxdumpOf()['nodes.dmp'], 'give its folder'],
  ])('with a fault names the line (%#)', (contents, cause) =>
    expect(fromFile(contents)).rejects.toThrow(cause),
  )
})

describe('annotated sequences', () => {
  const entry = (id, path) => `>${id} ${JSON.stringify({ taxonomic_path: path.toReversed() })}\nACGT\n`
  const fasta = entry('run:7[1..9]', FOX) + entry('b', FOX.slice(2))

  test('trace a tree, with the records as leaves on request', async () => {
    const bare = await fromFile(fasta)
    expect([lineage(bare, 9627), bare.rankNames.includes('sequence')]).toEqual([FOX, false])
    const leafy = await fromFile(fasta, 'refs.fa', { withLeaves: true })
    expect(lineage(leafy, 'run:7[1..9]')).toEqual(['taxon:run:7[1..9] [run:7[1..9]]@sequence', ...FOX])
  })

  test.each([
    [entry('c', [FOX[0], ...FOX.slice(2)]), /line 5: .*9627.* has another parent here than before \(9625\)/],
    [entry('c', ['9627', ...FOX.slice(1)]), 'line 5: "9627" is not a full taxid'],
    [entry('c', ['taxon:2 [other]@no rank']), 'line 5: taxid 2 is its own parent'],
    ['>c\nA\n', 'line 5: not a taxonomy: the record has no taxonomic_path'],
  ])('with a fault name the line (%#)', (last, cause) =>
    expect(fromFile(fasta + last)).rejects.toThrow(cause),
  )
})
