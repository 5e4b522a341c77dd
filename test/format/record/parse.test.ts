import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { AminoAcid, DnaStrand, encodeRecords, formatRecords, parseRecords, SequenceRecord } from 'polymeric'
import { expect, test } from 'vitest'
import { parsePlain } from '../../support/records.js'
import { inPieces } from '../../support/streams.js'

const TEXT = '>a é\nAC\nGT\n>b\nTT\n'
const BYTES = new TextEncoder().encode(TEXT)
const make = (id, letters, fields = {}) =>
  SequenceRecord.make({ id, sequence: DnaStrand.make(letters), ...fields })

test.each([
  ['text', () => TEXT],
  ['bytes', () => BYTES],
  ['an ArrayBuffer', () => BYTES.slice().buffer],
  ['a Blob', () => new Blob([BYTES])],
  ['a web stream', () => new Response(BYTES).body],
  ['a Node stream', () => Readable.from([Buffer.from(BYTES)])],
  ['single bytes', () => inPieces(BYTES, 1)],
  ['gzip', () => gzipSync(BYTES)],
])('parses %s', async (_, source) => {
  expect(await parsePlain(source())).toEqual([
    { id: 'a', sequence: 'ACGT', definition: 'é' },
    { id: 'b', sequence: 'TT' },
  ])
})

test('the sequences have the type that is asked for', async () => {
  const [record] = await parseRecords('>p\nMAKTG\n', { as: AminoAcid }).toArray()
  expect(record.sequence).toBeInstanceOf(AminoAcid)
})

test('leaving the loop cancels a web stream', async () => {
  let isCancelled = false
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.from(TEXT.repeat(5000))),
    cancel: () => void (isCancelled = true),
  })
  for await (const record of parseRecords(endless)) if (record.id === 'b') break
  expect([isCancelled, endless.locked]).toEqual([true, false])
})

test("the caller's bytes are never changed", async () => {
  const bytes = Buffer.from('>a\nACGU\n')
  expect(await parsePlain(bytes, { uToT: true })).toEqual([{ id: 'a', sequence: 'ACGT' }])
  expect(bytes.toString()).toBe('>a\nACGU\n')
})

test.each([
  [null, {}],
  [{}, {}],
  [[1], {}],
  [TEXT, { inputFormat: 'gff' }],
  [TEXT, { titleStyle: 'xml' }],
  [TEXT, { qualityEncoding: 64 }],
  [TEXT, { as: 'rna' }],
])("%j with %j is the caller's mistake", async (source, options) => {
  await expect(parsePlain(source, options)).rejects.toMatchObject({ _tag: 'invalid_argument' })
})

test('formats records as what they hold, or as asked', () => {
  expect(formatRecords([make('a', 'ACGT', { definition: 'é' }), make('b', '')])).toBe('>a é\nACGT\n>b\n\n')
  expect(formatRecords([make('a', 'AC', { qualities: '5I' })])).toBe('@a\nAC\n+\n5I\n')
  expect(formatRecords([make('a', 'ACG')], { lineWidth: 2 })).toBe('>a\nAC\nG\n')
  expect(formatRecords([], { format: 'json' })).toBe('[]\n')
})

test('refuses records that would not read back', () => {
  expect(() => formatRecords([make('a', 'AC\n>b')])).toThrow(`record 'a' has "\\n" at position 2`)
  const mixed = [make('a', 'A'), make('b', 'C', { qualities: '5' })]
  expect(() => formatRecords(mixed)).toThrow("record 'b' has qualities, unlike the first")
  expect(formatRecords(mixed, { format: 'fastq' })).toBe('@a\nA\n+\nI\n@b\nC\n+\n5\n')
})

test('refuses qualities that text would lengthen', async () => {
  const records = await parseRecords(Buffer.from('@a\nA\n+\n\xe9\n', 'latin1')).toArray()
  expect(() => formatRecords(records)).toThrow('"é" is not a quality letter')
})

test('records remember their file and line, in whatever order they are written', async () => {
  const records = await parseRecords('>a\nA\n>b {weird\nC\n>c\nG\n', { file: 'in' }).toArray()
  expect(() => formatRecords(records.reverse(), { format: 'json' })).toThrow('in, line 3: the {')
})

test('encodes many records as pieces that can be kept', async () => {
  const records = Array.from({ length: 3000 }, (_, index) => make(`r${index}`, 'ACGT'.repeat(100)))
  const pieces = await Readable.from(encodeRecords(records, { format: 'json' })).toArray()
  expect(pieces.length).toBeGreaterThan(2)
  expect(JSON.parse(Buffer.concat(pieces).toString()).map(({ id }) => id)).toEqual(
    records.map(({ id }) => id),
  )
})
