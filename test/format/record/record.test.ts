import { inspect } from 'node:util'
import { DnaStrand, parseRecords, RnaStrand, SequenceRecord } from 'polymeric'
import { expect, test } from 'vitest'
import { plain } from '../../support/records.js'

const first = async (source) => (await parseRecords(source, { file: 'in' }).toArray())[0]
const sequence = DnaStrand.make('ACGT')

test('a record has typed letters, qualities and attributes', async () => {
  const record = await first('@r1 {"count":3} note\nACgt\n+\n!+5I\n')
  expect(record).toMatchObject({
    id: 'r1',
    title: 'r1 {"count":3} note',
    qualities: '!+5I',
    count: 3,
    definition: 'note',
  })
  expect(record.sequence).toEqual(DnaStrand.make('ACgt', { label: 'r1' }))
  expect(record.scores()).toEqual(Uint8Array.of(0, 10, 20, 40))
})

test('a bare record stands for one read and has nothing else', async () => {
  const record = await first('>r1\nAC\nGT\n')
  expect([record.count, record.definition, record.qualities, record.scores()]).toEqual([
    1,
    '',
    undefined,
    undefined,
  ])
  expect(plain(record)).toEqual({ id: 'r1', sequence: 'ACGT' })
})

test('a malformed title hurts only whoever asks for its attributes', async () => {
  const [, record] = await parseRecords('>a\nA\n>b {weird\nC\n', { file: 'in' }).toArray()
  expect([record.id, record.title, record.sequence.sequence]).toEqual(['b', 'b {weird', 'C'])
  expect(() => record.attributes).toThrow(/^in, line 3: the \{ in this title is never closed/)
})

test('a title is UTF-8, or else Windows-1252', async () => {
  expect((await first('>é café\nAC\n')).definition).toBe('café')
  expect((await first(Buffer.from('>a caf\xe9 \x80\nAC\n', 'latin1'))).definition).toBe('café €')
})

test('records outlive their batch', async () => {
  const letters = (index) =>
    index
      .toString(4)
      .padStart(9, '0')
      .replace(/./g, (digit) => 'ACGT'[digit])
      .repeat(50)
  const text = Array.from({ length: 6000 }, (_, index) => `>r${index} n=${index};\n${letters(index)}\n`).join(
    '',
  )
  const records = await parseRecords(text).toArray()
  expect(
    records.map((record) => `>${record.id} n=${record.attributes.n};\n${record.sequence}\n`).join(''),
  ).toBe(text)
})

test.each([
  [{}, 'a'],
  [{ definition: 'some text' }, 'a some text'],
  [{ definition: 'x=1; y' }, 'a {"definition":"x=1; y"}'],
  [{ definition: 'two\n>lines' }, 'a {"definition":"two\\n>lines"}'],
  [{ definition: 'd', attributes: { n: 1 } }, 'a {"definition":"d","n":1}'],
  [{ id: 'a b' }, 'a_b {"id":"a b"}'],
])('make(%j) has a title that says the same', (fields, title) => {
  const record = SequenceRecord.make({ id: 'a', sequence, ...fields })
  expect(record).toMatchObject({ title, id: fields.id ?? 'a', definition: fields.definition ?? '' })
})

test('make refuses what could not be written', () => {
  const cycle = {}
  cycle.self = cycle
  const make = (fields) => () => SequenceRecord.make({ id: 'a', sequence, ...fields })
  expect(make({ qualities: 'III' })).toThrow('3 qualities for 4 letters')
  expect(make({ qualities: 'II I' })).toThrow('" " is not a quality letter')
  expect(make({ attributes: { count: 1.5 } })).toThrow('count must be a whole number')
  for (const bad of [NaN, undefined, new Map(), cycle])
    expect(make({ attributes: { bad } })).toThrow("'bad' is not JSON")
})

test('with keeps what it is not told to change', async () => {
  const record = await first('@r n=1; note\nACGT\n+\nIIII\n')
  expect(record.with({ sequence: RnaStrand.make('ACGU') })).toMatchObject({
    title: 'r n=1; note',
    qualities: 'IIII',
  })
  expect(record.with({ sequence: DnaStrand.make('A'), qualities: undefined }).qualities).toBeUndefined()
  expect(() => record.with({ sequence: DnaStrand.make('A') })).toThrow('4 qualities for 1 letters')
  expect(record.with({ id: 's' }).title).toBe('s {"definition":"note","n":1}')
  expect(record.with({ attributes: { m: 2 } }).title).toBe('r {"definition":"note","m":2}')
  expect(record.with({ definition: '' }).title).toBe('r {"n":1}')
})

test('a record prints readably', async () => {
  expect(inspect(await first('>a\nAC\n'))).toBe(
    `SequenceRecord { id: 'a', title: 'a', sequence: DnaStrand(AC, "a") }`,
  )
})
