import { requireInteger } from '../../error.js'
import type { Codec, Complementary, Maskable } from './codec.js'
import { badCodec, requireLetter, tablesOf } from './tables.js'

/**
 * One symbol of a codec of your own.
 *
 * @category Codecs
 */
export interface SymbolDeclaration {
  readonly name: string
  readonly code: number
  /** What it prints as and is read from; by default the first letter of its name. */
  readonly letter?: string | undefined
  /** Other codes that decode to it. They become `code` on the way in. */
  readonly alternativeCodes?: readonly number[] | undefined
  /** Other letters that are read as it. */
  readonly alternativeLetters?: readonly string[] | undefined
}

/**
 * The letter that a declared symbol prints as.
 *
 * @category Codecs
 */
export type DeclaredLetter<S extends SymbolDeclaration> = S extends {
  readonly letter: infer Letter extends string
}
  ? Letter
  : S['name'] extends `${infer First}${string}`
    ? First
    : string

/**
 * A codec as a list of symbols.
 *
 * @category Codecs
 */
export interface CodecDeclaration<Name extends string, S extends SymbolDeclaration> {
  /** What sets its type apart from every other codec's. */
  readonly name: Name
  readonly symbols: readonly S[]
  /** By default the fewest that hold the largest code. */
  readonly bits?: number | undefined
}

/**
 * Letters in pairs, such as `{ A: 'U', C: 'G' }`.
 *
 * @category Codecs
 */
export type LetterPairs<Letter extends string> = Readonly<Partial<Record<Letter, Letter>>>

/**
 * Makes a codec of your own functions, after checking that they agree with one another. Add `complement`, or
 * `mask` and `unmask`, to use those operations.
 */
export function fromFunctions<const C extends Codec & Partial<Complementary & Maskable>>(codec: C): C {
  tablesOf(codec)
  return codec
}

/**
 * Makes a codec from a list of symbols. `complement` lists each pair once, and must leave no letter out;
 * `mask` gives the masked form of each letter that has one. Throws if the declaration is unsound.
 */
export function define<
  Name extends string,
  const S extends SymbolDeclaration,
  Partners extends LetterPairs<DeclaredLetter<S>> | undefined = undefined,
  Masks extends LetterPairs<DeclaredLetter<S>> | undefined = undefined,
>(
  declaration: CodecDeclaration<Name, S> & { readonly complement?: Partners; readonly mask?: Masks },
): Codec<Name, DeclaredLetter<S>> &
  NoInfer<
    (undefined extends Partners ? unknown : Complementary) & (undefined extends Masks ? unknown : Maskable)
  >
export function define(
  declaration: CodecDeclaration<string, SymbolDeclaration> & {
    readonly complement?: LetterPairs<string>
    readonly mask?: LetterPairs<string>
  },
): Codec {
  const { name, symbols, complement, mask } = declaration
  const { letterOf, codeOf } = indexSymbols(name, symbols)
  const needed = 32 - Math.clz32(Math.max(1, ...letterOf.keys()))
  const { bits = needed } = declaration
  if (bits < needed) throw badCodec(name, `its codes need ${needed} bits, not ${bits}`)

  const pairsOf = (pairs: LetterPairs<string>): [number, number][] =>
    Object.entries(pairs).map((pair) => {
      const stranger = pair.find((letter = '') => !codeOf.has(letter))
      if (stranger !== undefined) throw badCodec(name, `'${stranger}' is not one of its letters`)
      return [codeOf.get(pair[0])!, codeOf.get(pair[1]!)!]
    })
  return fromFunctions(
    Object.freeze({
      name,
      bits,
      encode: (letter: string) => codeOf.get(letter),
      decode: (code: number) => letterOf.get(code),
      ...(complement && complementOf(name, pairsOf(complement), letterOf)),
      ...(mask && masksOf(name, pairsOf(mask), letterOf)),
    }),
  )
}

function indexSymbols(
  codecName: string,
  symbols: readonly SymbolDeclaration[],
): { letterOf: Map<number, string>; codeOf: Map<string, number> } {
  const letterOf = new Map<number, string>()
  const codeOf = new Map<string, number>()
  for (const {
    name,
    code,
    letter = name.charAt(0),
    alternativeCodes = [],
    alternativeLetters = [],
  } of symbols) {
    for (const each of [code, ...alternativeCodes]) {
      requireInteger(`codec ${codecName}: a code of ${name}`, each, 0, 255)
      if (letterOf.has(each)) throw badCodec(codecName, `the code ${each} is used twice`)
      letterOf.set(each, letter)
    }
    for (const each of [letter, ...alternativeLetters]) {
      requireLetter(codecName, each)
      if (codeOf.has(each)) throw badCodec(codecName, `the letter '${each}' is used twice`)
      codeOf.set(each, code)
    }
  }
  return { letterOf, codeOf }
}

const swapped = (pairs: [number, number][]): [number, number][] =>
  pairs.map(([first, second]) => [second, first])

function oneWay(name: string, pairs: [number, number][], letterOf: Map<number, string>): Map<number, number> {
  const map = new Map(pairs)
  const clash = pairs.find(([from, to]) => map.get(from) !== to)
  if (clash) throw badCodec(name, `'${letterOf.get(clash[0])!}' is in two pairs`)
  return map
}

function complementOf(name: string, pairs: [number, number][], letterOf: Map<number, string>): Complementary {
  const partners = oneWay(name, [...pairs, ...swapped(pairs)], letterOf)
  return {
    complement(code) {
      const partner = partners.get(code)
      if (partner === undefined) throw badCodec(name, `'${letterOf.get(code) ?? code}' has no complement`)
      return partner
    },
  }
}

function masksOf(name: string, pairs: [number, number][], letterOf: Map<number, string>): Maskable {
  const [masked, plain] = [oneWay(name, pairs, letterOf), oneWay(name, swapped(pairs), letterOf)]
  return { mask: (code) => masked.get(code) ?? code, unmask: (code) => plain.get(code) ?? code }
}
