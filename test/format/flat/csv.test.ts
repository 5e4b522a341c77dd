import fc from 'fast-check'
import { parseRecords } from 'polymeric'
import { expect, test } from 'vitest'
import { CellSplitter } from '../../../src/format/flat/cells.js'
import { parsePlain } from '../../support/records.js'

test.each([
  ['commas', 'id,n,sequence\na,1,ACGT\n'],
  ['semicolons', 'id;n;sequence\na;1;ACGT\n'],
  ['tabs', 'id\tn\tsequence\na\t1\tACGT\n'],
  ['another order and case', 'SEQUENCE,n,Id\nACGT,1,a\n'],
  ['quotes everywhere', '"id","n","sequence"\n"a","1","ACGT"\n'],
  ['blanks around cells', 'ID   , n , sequence \n a , 1 , "ACGT" \n'],
  ['empty rows', ';;\nid;n;sequence\n;;\n\na;1;ACGT\n;;\n'],
  ['empty columns', ';id;n;sequence;;\n;a;1;ACGT;;\n'],
  ['comments', '# made, by, hand\nid,n,sequence\n#b,2,TT\na,1,ACGT\n'],
  ['a title above the header', 'Pond survey,,\n\nid,n,sequence\na,1,ACGT\n'],
  ["Excel's separator line", 'sep=;\nid;n;sequence\na;1;ACGT\n'],
  ['a wrapped sequence', 'id,n,sequence\na,1,"AC\nGT"\n'],
  ['a repeated header', 'id,n,sequence\nid,n,sequence\na,1,ACGT\n'],
  ['a row of sums', 'id,n,sequence\na,1,ACGT\nTotal,1,\n'],
  ['another joined to it', '"id",n,sequence\n\ufeff"id",n,sequence\na,1,ACGT\n'],
  ['columns that are not in use', 'id,n,count,definition,qualities,sequence\na,1,NA,,NA,ACGT\n'],
])('reads a table with %s', async (_, text) => {
  expect(await parsePlain(text)).toEqual([{ id: 'a', n: 1, sequence: 'ACGT' }])
})

test.each([
  ['-1.5e3', -1500],
  ['007', '007'],
  ['+5', '+5'],
  ['12345678901234567890', '12345678901234567890'],
  ['TRUE', true],
  ['null', null],
  ['T', 'T'],
  ['NA', 'NA'],
  ['', ''],
  ['"{""a"":[1]}"', { a: [1] }],
  ['"""quoted"""', 'quoted'],
  ['[1],[2]', '[1],[2]'],
  ['{weird', '{weird'],
  ['5" tall', '5" tall'],
  ['"a" b', '"a" b'],
  ['0,125', 0.125],
  ['1,250', '1,250'],
])('the cell %s is %j', async (cell, x) => {
  expect(await parsePlain(`id;x;sequence\na;${cell};A\n`)).toEqual([{ id: 'a', x, sequence: 'A' }])
})

test('special columns keep their meaning', async () => {
  expect(
    await parsePlain(
      'qualities,id,TaxID,genus_taxid,definition,Count,sequence\n#I,Homo 1,9606,9605,12,2.0,AC\n',
    ),
  ).toEqual([
    {
      id: 'Homo 1',
      qualities: '#I',
      taxid: '9606',
      genus_taxid: '9605',
      definition: '12',
      count: 2,
      sequence: 'AC',
    },
  ])
})

test('nothing is lost for want of a name', async () => {
  expect(await parsePlain(',sequence\nx,A\n#N/A,C\n')).toEqual([
    { id: '1', column_1: 'x', sequence: 'A' },
    { id: '2', column_1: '#N/A', sequence: 'C' },
  ])
})

test('a column may be named __proto__', async () => {
  const [{ attributes }] = await parseRecords('__proto__,sequence\n"{""x"":1}",A\n').toArray()
  expect([Object.keys(attributes), attributes.x]).toEqual([['__proto__'], undefined])
})

test('a header as wide as a table of a thousand samples is detected', async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `sample_number_${index}`)
  const [record] = await parsePlain(`${names},sequence\n${names.map((_, index) => index)},A\n`)
  expect(record).toMatchObject({ sample_number_999: 999, sequence: 'A' })
})

test.each([
  [
    'id,seq\na,A\n',
    'line 1: not a sequence file: it looks like a spreadsheet or table without a sequence column',
  ],
  ['id,sequence,n\na,A,1\nb,C', 'line 3: the header has 3 columns, but this row has 2'],
  ['id,sequence\na,b,C\n', 'line 2: the header has 2 columns, but this row has 3'],
  ['id,sequence\na,"AC\nb,GT\n', 'line 2: a quote is never closed'],
  ['a,sequence\nb,sequence\n', 'line 2: a second header, unlike the first'],
  [';id;seq\n;a;A\n', 'line 1: not a sequence file: it looks like a spreadsheet'],
  ['id,sequence,ID\n', 'line 1: two columns are named "id"'],
  ['id,sequence\n"a\nb",A\nc,A>C\n', 'line 4: the sequence holds ">" at position 1'],
  ['count;sequence\n1.000;A\n', 'line 2: count must be a whole number in plain digits, not "1.000"'],
  ['sequence,qualities\nAC,I\n', 'line 2: there are 1 qualities for 2 letters'],
  ['sequence,qualities\nA,\nC,I\n', 'line 3: this row has qualities, but the first has none'],
  [`x,sequence\n${'['.repeat(64)},A\n`, 'line 2: attributes are nested more than 64 deep'],
  [`x,sequence\n${','.repeat(200_000)}A\n`, 'line 2: the row has more than 100000 columns'],
])('fault %#', (text, message) => expect(parsePlain(text)).rejects.toThrow(`in, ${message}`))

test('a forced table says what its header lacks', async () => {
  for (const text of ['id,seq\na,A\n', 'some words\n']) {
    await expect(parsePlain(text, { inputFormat: 'csv' })).rejects.toThrow('line 1: expected a header row')
  }
})

test('any cells survive quoting and splitting', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ,;"\n') })
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1 }), fc.constantFrom(',', ';', '\t'), (cells, delimiter) => {
      const splitter = new CellSplitter(delimiter)
      const row = cells
        .map((text) => (/^a*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`))
        .join(delimiter)
      expect(
        row
          .split('\n')
          .map((line) => splitter.split(line))
          .filter(Boolean),
      ).toEqual([cells])
    }),
  )
})
