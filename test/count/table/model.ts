// A table as a plain Map from k-mer text to [count, extensions], to hold the real one against.
import fc from 'fast-check'
import { KEY_ALPHABETS, keyWords, shapeOf } from '../../../src/count/shape.js'
import { SliceEncoder } from '../../../src/count/table/file/encode.js'
import { keyAt, sliceOfKey } from '../../../src/count/table/file/layout.js'
import { storeInMemory } from '../../../src/count/table/file/stored.js'
import { KmerTable } from '../../../src/count/table/table.js'
import { storedOf as unwrap, tableOf } from '../../../src/count/table/value.js'
import { concatBytes } from '../../../src/format/bytes/chunks.js'
import { randomText, seededNumbers } from '../../support/random.js'
import { canonical } from '../../support/sequences.js'

export function codeOf(shape, text) {
  const { letters, bits } = KEY_ALPHABETS[shape.alphabet]
  return [...text].reduce((code, letter) => (code << BigInt(bits)) | BigInt(letters.indexOf(letter)), 0n)
}

export function textOf(shape, code) {
  const { letters, bits } = KEY_ALPHABETS[shape.alphabet]
  const letterAt = (index) =>
    letters[Number(BigInt.asUintN(bits, code >> BigInt(bits * (shape.k - 1 - index))))]
  return Array.from({ length: shape.k }, (_, index) => letterAt(index)).join('')
}

/** `rows` are `[text, count, extensions]`, sorted. */
export const entriesOf = (shape, rows) => ({
  length: rows.length,
  keys: BigUint64Array.from(
    rows.flatMap(([text]) => [codeOf(shape, text), codeOf(shape, text) >> 64n].slice(0, keyWords(shape))),
  ),
  counts: Float64Array.from(rows, (row) => row[1]),
  extensions: shape.extensions ? Uint8Array.from(rows, (row) => row[2]) : undefined,
})

export function rowsOf(stored) {
  const rows = []
  for (const { length, keys, counts, extensions } of stored.entries())
    for (let index = 0; index < length; index++) {
      const text = textOf(stored.shape, keyAt(keys, keyWords(stored.shape), index))
      rows.push(extensions ? [text, counts[index], extensions[index]] : [text, counts[index]])
    }
  return rows
}

export function spectrumOf(rows) {
  const distinct = new Map()
  for (const [, count] of rows) distinct.set(count, (distinct.get(count) ?? 0) + 1)
  return [...distinct].sort(([a], [b]) => a - b)
}

export const sorted = (rows) =>
  [...new Map(rows.map((row) => [row[0], row])).values()].sort(([a], [b]) => (a < b ? -1 : 1))

/** Encodes the rows, handing the encoder at most `step` at a time. */
export function storedOf(shape, rows, { step = Infinity, ...trailer } = {}) {
  const bySlice = new Map()
  for (const row of rows) {
    const slice = sliceOfKey(shape, codeOf(shape, row[0]))
    if (!bySlice.has(slice)) bySlice.set(slice, [])
    bySlice.get(slice).push(row)
  }
  const encoder = new SliceEncoder(shape)
  const slices = [...bySlice.values()].map((members) => {
    const parts = []
    for (let start = 0; start < members.length; start += step)
      parts.push(encoder.push(entriesOf(shape, members.slice(start, start + step))).slice())
    const { bytes, row } = encoder.finish()
    return { bytes: concatBytes([...parts, bytes]), row }
  })
  return storeInMemory(
    shape,
    slices.map(({ bytes }) => bytes),
    { rows: slices.map(({ row }) => row), spectrum: spectrumOf(rows), ...trailer },
  )
}

const COUNTS = [1, 1, 1, 1, 2, 3, 9, 10, 256, 257, 258, 65537, 2 ** 32 + 1, 2 ** 36]

/** Rows under a few prefixes, so that slices hold anything from one k-mer to several blocks. */
export function randomRows(shape, seed, size) {
  const random = seededNumbers(seed)
  const { letters } = KEY_ALPHABETS[shape.alphabet]
  const prefixes = Array.from({ length: 1 + random(3) }, () =>
    randomText(random, random(shape.k), [letters, 'A', letters.at(-1)][random(3)]),
  )
  const variety = 1 + random(COUNTS.length)
  return sorted(
    Array.from({ length: size }, () => {
      const prefix = prefixes[random(prefixes.length)]
      const text = prefix + randomText(random, shape.k - prefix.length, letters)
      const row = [shape.strand === 'canonical' ? canonical(text) : text, COUNTS[random(variety)]]
      return shape.extensions ? [...row, random(256)] : row
    }),
  )
}

export const anyShape = fc
  .oneof(
    fc.record({
      k: fc.oneof(fc.integer({ min: 1, max: 64 }), fc.constantFrom(4, 5, 32, 33, 64)),
      strand: fc.constantFrom('forward', 'canonical'),
      extensions: fc.boolean(),
    }),
    fc.record({ k: fc.integer({ min: 1, max: 25 }), alphabet: fc.constant('protein') }),
  )
  .map(shapeOf)

export const anySize = fc.constantFrom(0, 1, 2, 9, 9, 65, 65, 65, 300, 300, 1500)

export const anyRows = fc
  .tuple(anyShape, fc.integer(), anySize)
  .map(([shape, seed, size]) => ({ shape, rows: randomRows(shape, seed, size) }))

export const tableFrom = (shape, rows, trailer) => tableOf(storedOf(shape, rows, trailer))
export const rowsIn = (table) => rowsOf(unwrap(table))

/** A table of the windows of some sequences, counted the plain way. */
export function countPlainly(sequences, options) {
  const windows = sequences.flatMap((sequence) =>
    Array.from({ length: Math.max(sequence.length - options.k + 1, 0) }, (_, at) =>
      sequence.slice(at, at + options.k),
    ),
  )
  return KmerTable.fromEntries(
    windows.filter((kmer) => !/[^ACGT]/.test(kmer)).map((kmer) => [kmer, 1]),
    options,
  )
}

/** The tag of the `PolymericError` that `work` throws. */
export function tagThrownBy(work) {
  try {
    work()
  } catch (error) {
    if (error.name === 'PolymericError') return error._tag
    throw error
  }
  return undefined
}
