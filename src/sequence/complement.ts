import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { requireOneOf, type Failure } from '../error.js'
import { Alphabets, type Alphabet, type NucleicAcid } from './alphabets.js'
import { findMismatch, type AlphabetMismatch } from './mismatch.js'
import { PAIRS } from './nucleotides.js'
import { perAlphabet, quoteCharacter, substitute, substitutionTable } from './text.js'

/**
 * A letter is outside an alphabet, or has no partner.
 *
 * @category Errors
 */
export interface UnknownCode extends Failure<'unknown_code'> {
  readonly symbol: string
  readonly alphabet: Alphabet
}

const pairingFor = (
  molecule: NucleicAcid,
): ((alphabet: Alphabet) => { letters: string; table: Uint8Array }) =>
  perAlphabet((alphabet) => {
    const pairs = PAIRS[molecule]
    const usable = Array.from(pairs.letters).filter((letter) => alphabet.includes(letter))
    const partners = usable.map((letter) => pairs.partners[pairs.letters.indexOf(letter)])
    return { letters: usable.join(''), table: substitutionTable(usable.join(''), partners.join('')) }
  })

const PAIRINGS = { dna: /* @__PURE__ */ pairingFor('dna'), rna: /* @__PURE__ */ pairingFor('rna') }

interface PairOptions {
  readonly alphabet?: Alphabet | undefined
  readonly reversed?: boolean
  /** Where the text starts in the strand that errors are indexed in. */
  readonly start?: number
}

/** The partner of each letter of a text. */
export function pair(
  text: string,
  molecule: NucleicAcid,
  { alphabet, reversed, start }: PairOptions,
): Either<AlphabetMismatch, string> {
  requireOneOf('the molecule', molecule, ['dna', 'rna'])
  alphabet ??= Alphabets[molecule].common
  const { letters, table } = PAIRINGS[molecule](alphabet)
  const partners = substitute(text, table, reversed)
  if (partners !== undefined) return right(partners)
  const usable = { letters, fault: `no ${molecule.toUpperCase()} complement under the alphabet` }
  return left(findMismatch(text, alphabet, { usable, start })!)
}

/**
 * The complement of bare text, case kept. The alphabet is the molecule's `common` unless given, so N fails.
 *
 * @category Sequences
 */
export const complement = (
  text: string,
  molecule: NucleicAcid,
  alphabet?: Alphabet,
): Either<AlphabetMismatch, string> => pair(text, molecule, { alphabet })

/**
 * {@link complement}, reversed. Errors are indexed in the text as given.
 *
 * @category Sequences
 */
export const reverseComplement = (
  text: string,
  molecule: NucleicAcid,
  alphabet?: Alphabet,
): Either<AlphabetMismatch, string> => pair(text, molecule, { alphabet, reversed: true })

/**
 * The complement of one letter.
 *
 * @category Sequences
 */
export function partner(
  symbol: string,
  molecule: NucleicAcid,
  alphabet?: Alphabet,
): Either<UnknownCode, string> {
  const paired = pair(symbol, molecule, { alphabet })
  if (paired._tag === 'Right' && symbol.length === 1) return paired
  alphabet ??= Alphabets[molecule].common
  const message = `${quoteCharacter(symbol)} has no ${molecule.toUpperCase()} complement under the alphabet ${alphabet}`
  return left({ _tag: 'unknown_code', message, symbol, alphabet })
}
