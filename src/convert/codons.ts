import type { Failure } from '../error.js'
import { baseSet, basesOf, IUPAC_LETTERS } from '../sequence/nucleotides.js'

/**
 * A codon that a table cannot read. `invalid_codon`: it is not three IUPAC letters, or the table lacks it.
 * `ambiguous_translation`: in strict mode, the codons that it stands for disagree.
 *
 * @category Errors
 */
export interface CodonError extends Failure<'invalid_codon' | 'ambiguous_translation'> {
  readonly codon: string
  /** Where its first base is, when it is part of a sequence. */
  readonly index?: number
}

/**
 * A residue that cannot be written as a codon. `invalid_amino`: the table has none for it. `ambiguous_codon`: no
 * one codon stands for exactly those that it has.
 *
 * @category Errors
 */
export interface ResidueError extends Failure<'invalid_amino' | 'ambiguous_codon'> {
  readonly residue: string
  /** Where it is, when it is part of a sequence. */
  readonly index?: number
}

const at = (index: number | undefined): string => (index === undefined ? '' : ` at ${index}`)

export function codonError(tag: CodonError['_tag'], codon: string, index?: number): CodonError {
  const fault = tag === 'invalid_codon' ? 'is not a codon of the table' : 'has more than one translation'
  const message = `${JSON.stringify(codon)}${at(index)} ${fault}`
  return { _tag: tag, message, codon, ...(index !== undefined && { index }) }
}

export function residueError(tag: ResidueError['_tag'], residue: string, index?: number): ResidueError {
  const fault = tag === 'invalid_amino' ? 'has no codon in the table' : 'has no single exact codon'
  const message = `${JSON.stringify(residue)}${at(index)} ${fault}`
  return { _tag: tag, message, residue, ...(index !== undefined && { index }) }
}

/** A codon's key is its three sets of bases, four bits each, the first highest. */
export const CODON_KEYS = 1 << 12

/** The key of three IUPAC letters in either case, U being T; -1 for anything else, a gap included. */
export function codonKey(codon: string): number {
  const sets = Array.from(codon, baseSet)
  if (sets.length !== 3 || sets.some((set) => set <= 0)) return -1
  return (sets[0]! << 8) | (sets[1]! << 4) | sets[2]!
}

const setsOf = (key: number): [number, number, number] => [key >> 8, (key >> 4) & 15, key & 15]

export const codonOf = (key: number): string =>
  setsOf(key)
    .map((set) => IUPAC_LETTERS[set])
    .join('')

/** The codons of A, C, G and T that a key stands for, in alphabetical order. */
export function expansions(key: number): string[] {
  const [first, second, third] = setsOf(key)
  return basesOf(first).flatMap((a) => basesOf(second).flatMap((b) => basesOf(third).map((c) => a + b + c)))
}

/** The 64 codons in NCBI's order. */
export const ncbiCodons = (): string[] =>
  Array.from({ length: 64 }, (_, i) => [i >> 4, (i >> 2) & 3, i & 3].map((base) => 'TCAG'[base]).join(''))

/** Joins codons that differ at one position only, the third first, since that is where synonyms differ. */
export function compress(codons: readonly string[]): string[] {
  let keys = codons.map(codonKey)
  for (let position = 15; position < CODON_KEYS; position <<= 4) {
    const joined = new Map<number, number>()
    for (const key of keys) joined.set(key & ~position, (joined.get(key & ~position) ?? 0) | key)
    keys = [...joined.values()]
  }
  return keys.sort((a, b) => expansions(b).length - expansions(a).length).map(codonOf)
}
