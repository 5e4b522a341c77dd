import { invalidArgument, requireInteger } from '../../error.js'
import type { Codec, Complementary, Maskable } from './codec.js'

/** Every table maps a byte to a byte. */
export const TABLE_SIZE = 256

/** Letters are the printable ASCII characters, without the space. */
const FIRST_LETTER = 0x21
const LAST_LETTER = 0x7e

export type CodeMap = keyof Complementary | keyof Maskable

/** A codec's functions, worked out once for every byte. Whatever gives a code gives a primary one. */
export interface CodecTables {
  /** The letter that a code prints as; 0 for a code that is not in use. */
  readonly letters: Uint8Array
  /** The code that a letter parses to, where `spellings` has that letter. */
  readonly codes: Uint8Array
  /** The letter that a parsed letter prints as; 0 for one that does not parse. */
  readonly spellings: Uint8Array
  /** As `spellings`, with the other case of a letter read too. */
  readonly foldedSpellings: Uint8Array
  /** The code that stands for a symbol. Only these are ever stored, so that equal symbols have equal bits. */
  readonly primary: Uint8Array
  readonly maps: Partial<Record<CodeMap, Uint8Array>>
}

const cache = /* @__PURE__ */ new WeakMap<Codec, CodecTables>()

/** Throws when the codec's functions contradict one another. */
export function tablesOf(codec: Codec): CodecTables {
  let tables = cache.get(codec)
  if (!tables) cache.set(codec, (tables = tabulate(codec)))
  return tables
}

export function codeMapOf(codec: Codec, name: CodeMap): Uint8Array {
  const map = tablesOf(codec).maps[name]
  if (!map) throw invalidArgument(`${codec.name} has no ${name}`)
  return map
}

export const spellingsOf = (codec: Codec, ignoreCase: boolean | undefined): Uint8Array =>
  tablesOf(codec)[ignoreCase ? 'foldedSpellings' : 'spellings']

export const badCodec = (name: string, fault: string): Error => invalidArgument(`codec ${name}: ${fault}`)

export function requireLetter(codecName: string, letter: string): number {
  const byte = letter.charCodeAt(0)
  if (letter.length === 1 && byte >= FIRST_LETTER && byte <= LAST_LETTER) return byte
  throw badCodec(codecName, `'${letter}' is not one printable ASCII character`)
}

function tabulate(codec: Codec): CodecTables {
  requireInteger(`the bits of codec ${codec.name}`, codec.bits, 1, 8)
  const letters = new Uint8Array(TABLE_SIZE)
  for (let code = 0; code < 2 ** codec.bits; code++) {
    const letter = codec.decode(code)
    if (letter !== undefined) letters[code] = requireLetter(codec.name, letter)
  }
  if (letters.every((letter) => letter === 0)) throw badCodec(codec.name, 'it has no symbol')

  const { codes, spellings } = tabulateParsing(codec, letters)
  const primary = letters.map((letter) => codes[letter]!)
  const foldedSpellings = spellings.map((spelling, byte) => spelling || spellings[otherCase(byte)]!)
  const parsed = foldedSpellings.map((letter) => codes[letter]!)
  const maps = tabulateMaps(codec, letters, primary)
  return { letters, codes: parsed, spellings, foldedSpellings, primary, maps }
}

const otherCase = (byte: number): number => (/[a-z]/i.test(String.fromCharCode(byte)) ? byte ^ 0x20 : byte)

function tabulateParsing(codec: Codec, letters: Uint8Array): Pick<CodecTables, 'codes' | 'spellings'> {
  const codes = new Uint8Array(TABLE_SIZE)
  const spellings = new Uint8Array(TABLE_SIZE)
  for (let byte = FIRST_LETTER; byte <= LAST_LETTER; byte++) {
    const letter = String.fromCharCode(byte)
    const code = codec.encode(letter)
    if (code !== undefined) {
      if (!letters[code]) throw badCodec(codec.name, `'${letter}' encodes to ${code}, which does not decode`)
      codes[byte] = code
      spellings[byte] = letters[code]
    }
    if (letters.includes(byte) && spellings[byte] !== byte) {
      throw badCodec(codec.name, `it prints '${letter}' but does not read it back`)
    }
  }
  return { codes, spellings }
}

function tabulateMaps(
  codec: Codec & Partial<Complementary & Maskable>,
  letters: Uint8Array,
  primary: Uint8Array,
): CodecTables['maps'] {
  if (!codec.mask !== !codec.unmask) throw badCodec(codec.name, 'mask and unmask come together')
  const maps: CodecTables['maps'] = {}
  for (const name of ['complement', 'mask', 'unmask'] as const) {
    if (!codec[name]) continue
    const map = letters.map((letter, code) => {
      if (!letter) return 0
      const mapped = codec[name]!(primary[code]!)
      if (letters[mapped]) return primary[mapped]!
      throw badCodec(codec.name, `the ${name} of code ${code} is ${mapped}, which does not decode`)
    })
    const afterTwice = name === 'complement' ? primary : map
    const unlawful = letters.findIndex((letter, code) => letter > 0 && map[map[code]!] !== afterTwice[code])
    if (unlawful >= 0) {
      const law = name === 'complement' ? 'give it back' : 'give what once gives'
      throw badCodec(codec.name, `${name}, twice on '${codec.decode(unlawful)!}', must ${law}`)
    }
    maps[name] = map
  }
  return maps
}
