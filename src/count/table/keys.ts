// Between a table's keys, whose first letter is highest, and text, codes and `Kmer`.
import { Amino, Dna } from '../../packed/codec/built-in.js'
import type { Codec } from '../../packed/codec/codec.js'
import { kmerOfCodes, type Kmer } from '../../packed/kmer/value.js'
import { KEY_ALPHABETS, keyWords, type KmerAlphabet, type TableShape } from '../shape.js'

export const NO_CODE = 0xff

function tabulateCodes(letters: string): Uint8Array {
  const codes = new Uint8Array(256).fill(NO_CODE)
  for (let code = 0; code < letters.length; code++)
    codes[letters.charCodeAt(code)] = codes[letters.toLowerCase().charCodeAt(code)] = code
  if (letters === KEY_ALPHABETS.dna.letters) codes[0x55] = codes[0x75] = letters.indexOf('T')
  return codes
}

const codeTables: Partial<Record<KmerAlphabet, Uint8Array>> = {}

/** The code of each byte, or `NO_CODE`. Case is ignored and U is T. */
export const letterCodes = (alphabet: KmerAlphabet): Uint8Array =>
  (codeTables[alphabet] ??= tabulateCodes(KEY_ALPHABETS[alphabet].letters))

/** The key that a table of this shape files k letters under, or undefined if one is not of its alphabet. */
export function keyOfText(shape: TableShape, text: string): { key: bigint; isFlipped: boolean } | undefined {
  const table = letterCodes(shape.alphabet)
  const codes: number[] = []
  for (let index = 0; index < text.length; index++) codes.push(table[text.charCodeAt(index)] ?? NO_CODE)
  if (codes.includes(NO_CODE)) return undefined
  const opposite = (index: number) => 3 - codes[codes.length - 1 - index]!
  const differing =
    shape.strand === 'canonical' ? codes.findIndex((code, index) => code !== opposite(index)) : -1
  const isFlipped = differing >= 0 && opposite(differing) < codes[differing]!

  const { bits } = KEY_ALPHABETS[shape.alphabet]
  const groupSize = Math.floor(30 / bits)
  let key = 0n
  for (let start = 0; start < codes.length; start += groupSize) {
    const end = Math.min(start + groupSize, codes.length)
    let group = 0
    for (let index = start; index < end; index++)
      group = (group << bits) | (isFlipped ? opposite(index) : codes[index]!)
    key = (key << BigInt((end - start) * bits)) | BigInt(group)
  }
  return { key, isFlipped }
}

/** Gives the codes of key `index`, first letter first, in an array that the next call overwrites. */
export function codeReader(shape: TableShape, keys: BigUint64Array): (index: number) => Uint8Array {
  const { bits } = KEY_ALPHABETS[shape.alphabet]
  const keyBytes = keyWords(shape) * 8
  const bytes = new Uint8Array(keys.buffer, keys.byteOffset, keys.byteLength)
  const codes = new Uint8Array(shape.k)
  return (index) => {
    let next = index * keyBytes
    for (
      let letter = shape.k - 1, pending = 0, filled = 0;
      letter >= 0;
      letter--, pending >>= bits, filled -= bits
    ) {
      if (filled < bits) {
        pending |= bytes[next++]! << filled
        filled += 8
      }
      codes[letter] = pending & ((1 << bits) - 1)
    }
    return codes
  }
}

export const codecOf = (shape: TableShape): Codec => (shape.alphabet === 'dna' ? Dna : Amino)

/** Gives key `index` as a `Kmer`. `isReversed` says that the keys hold their letters back to front. */
export function kmerReader(
  shape: TableShape,
  keys: BigUint64Array,
  isReversed = false,
): (index: number) => Kmer {
  const codec = codecOf(shape)
  const translation = Array.from(KEY_ALPHABETS[shape.alphabet].letters, (letter) => codec.encode(letter)!)
  const codesAt = codeReader(shape, keys)
  return (index) => {
    const codes = isReversed ? codesAt(index).reverse() : codesAt(index)
    for (let letter = 0; letter < codes.length; letter++) codes[letter] = translation[codes[letter]!] ?? 0
    return kmerOfCodes(codec, shape.k, codes)
  }
}
