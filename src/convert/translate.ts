import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js'
import { invalidArgument, requireOneOf, type Failure } from '../error.js'
import { dual } from '../sequence/dual.js'
import { baseSet, complementSet } from '../sequence/nucleotides.js'
import type { NucleicStrand } from '../sequence/operations.js'
import { indivisibleLength, type IndivisibleLength } from '../sequence/polymeric.js'
import { AminoAcid } from '../sequence/strands.js'
import { ASCII_CODES, asciiBytes, asciiText, charactersOf, cut } from '../sequence/text.js'
import { codonError, codonOf, expansions, type CodonError } from './codons.js'
import { geneticCode, type GeneticCode, type TranslationTable } from './genetic-code.js'
import { AMBIGUOUS } from './lookup.js'

/**
 * A reading frame. 1, 2 and 3 skip 0, 1 and 2 bases of a strand; -1, -2 and -3, of its reverse complement.
 *
 * @category Translation
 */
export type Frame = 1 | 2 | 3 | -1 | -2 | -3

const FRAMES = [1, 2, 3, -1, -2, -3] as const

/**
 * How to translate.
 *
 * @category Translation
 */
export interface TranslationOptions {
  /** By default 1, the standard code. */
  readonly table?: TranslationTable | undefined
  /** Fail on an ambiguous codon that has several translations, rather than write B, Z, J or X. */
  readonly strict?: boolean | undefined
  /** Naming a frame drops a part-codon at the end. With none, the length must be a multiple of 3. */
  readonly frame?: Frame | undefined
  /**
   * `through` (the default) writes each stop as `*`. `to-stop` ends before the first. `cds` demands a whole coding
   * sequence, writes its start as M and leaves out its stop.
   */
  readonly mode?: 'through' | 'to-stop' | 'cds' | undefined
}

/**
 * A strand is not what the mode of translation needs. `dual_coding_stop`: in tables 27, 28 and 31 a stop codon
 * also gives a residue, so `to-stop` cannot know where to end.
 *
 * @category Errors
 */
export interface CodingError extends Failure<
  'no_start_codon' | 'no_stop_codon' | 'internal_stop' | 'dual_coding_stop'
> {
  /** Where the codon at fault lies in the strand, if one is. */
  readonly index?: number
}

/**
 * Why a strand could not be translated.
 *
 * @category Errors
 */
export type TranslationError = IndivisibleLength | CodonError | CodingError

const STOP = 0x2a
const METHIONINE = 0x4d

const setsTable = (transform: (set: number) => number): Uint8Array =>
  Uint8Array.from({ length: ASCII_CODES }, (_, code) =>
    transform(Math.max(baseSet(String.fromCharCode(code)), 0)),
  )

let baseSets: { readonly forward: Uint8Array; readonly reverse: Uint8Array } | undefined

/** The codons of one frame. */
class Codons {
  readonly count: number
  /** The letters from the frame's start, in its direction. */
  readonly #letters: Uint8Array
  readonly #sets: Uint8Array
  readonly #frame: Frame

  constructor({ sequence }: NucleicStrand, frame: Frame) {
    baseSets ??= { forward: setsTable((set) => set), reverse: setsTable(complementSet) }
    // Any stand-in that is no base keeps the positions true.
    const letters = asciiBytes(sequence) ?? asciiBytes(sequence.replace(/[^\0-\x7f]/gu, '?'))!
    this.#letters = (frame > 0 ? letters : letters.reverse()).subarray(Math.abs(frame) - 1)
    this.#sets = frame > 0 ? baseSets.forward : baseSets.reverse
    this.#frame = frame
    this.count = Math.floor(this.#letters.length / 3)
  }

  /** Room for the residues. Each overwrites only letters that have been read by then. */
  room(count: number): Uint8Array {
    return this.#letters.subarray(0, count)
  }

  /** A letter that is no base counts as the empty set, and no table has an entry for such a key. */
  key(codon: number): number {
    const letters = this.#letters
    const sets = this.#sets
    const at = 3 * codon
    return (sets[letters[at]!]! << 8) | (sets[letters[at + 1]!]! << 4) | sets[letters[at + 2]!]!
  }

  /** Where a codon's leftmost letter is in the strand. */
  index(codon: number): number {
    return this.#frame > 0 ? this.#frame - 1 + 3 * codon : this.#letters.length - 3 * (codon + 1)
  }

  isAmong(codon: number, listed: readonly string[]): boolean {
    if (codon < 0 || codon >= this.count) return false
    const key = this.key(codon)
    const readings = expansions(key)
    return (
      listed.includes(codonOf(key)) || (readings.length > 0 && readings.every((one) => listed.includes(one)))
    )
  }
}

function codingError(tag: CodingError['_tag'], message: string, index?: number): Either<CodingError, never> {
  return left({ _tag: tag, message, ...(index !== undefined && { index }) })
}

function checkEnds(codons: Codons, code: GeneticCode, length: number): Either<TranslationError, unknown> {
  if (!codons.isAmong(0, code.starts)) {
    return codingError('no_start_codon', `a coding sequence must open with one of ${code.starts.join(', ')}`)
  }
  if (length % 3 !== 0) return left(indivisibleLength(length, 3))
  if (codons.count < 2 || !codons.isAmong(codons.count - 1, code.stops)) {
    return codingError('no_stop_codon', `a coding sequence must close with one of ${code.stops.join(', ')}`)
  }
  return right(undefined)
}

export function translateStrand(
  strand: NucleicStrand,
  { table, strict = false, frame, mode = 'through' }: TranslationOptions = {},
): Either<TranslationError, AminoAcid> {
  requireOneOf('the molecule', strand.molecule, ['dna', 'rna'])
  requireOneOf('mode', mode, ['through', 'to-stop', 'cds'])
  if (frame !== undefined && !FRAMES.includes(frame)) {
    throw invalidArgument(`frame must be one of ${FRAMES.join(', ')}, not ${frame}`)
  }
  const code = geneticCode(table)
  const codons = new Codons(strand, frame ?? 1)
  const cds = mode === 'cds'
  if (cds) {
    const ends = checkEnds(codons, code, strand.length - Math.abs(frame ?? 1) + 1)
    if (isLeft(ends)) return ends
  } else if (mode === 'to-stop' && code.stops.some((codon) => code.get(codon) !== '*')) {
    return codingError('dual_coding_stop', `in the ${code.name} code a stop codon also gives a residue`)
  } else if (frame === undefined && strand.length % 3 !== 0) {
    return left(indivisibleLength(strand.length, 3))
  }

  const { lookup } = code
  const residues = codons.room(cds ? codons.count - 1 : codons.count)
  const refused = strict ? AMBIGUOUS : 0
  const last = mode === 'through' ? -1 : STOP
  let done = 0
  if (cds) residues[done++] = METHIONINE
  for (; done < residues.length; done++) {
    const entry = lookup[codons.key(done)]!
    if (entry === 0 || entry & refused) {
      const index = codons.index(done)
      const codon = cut(charactersOf(strand.sequence), index, index + 3)
      return left(codonError(entry === 0 ? 'invalid_codon' : 'ambiguous_translation', codon, index))
    }
    if (entry === last) break
    residues[done] = entry & ~AMBIGUOUS
  }
  if (cds && done < residues.length) {
    const index = codons.index(done)
    return codingError(
      'internal_stop',
      `the coding sequence has a stop codon at ${index}, before its end`,
      index,
    )
  }
  return right(AminoAcid.make(asciiText(residues.subarray(0, done)), { label: strand.label }))
}

/**
 * The protein of a strand of DNA or RNA in either case, in upper case and with the strand's label. An ambiguous codon
 * gives the residue that all its readings share, else B (D or N), Z (E or Q), J (I or L) or X.
 *
 * @category Translation
 */
export const translate: {
  (options?: TranslationOptions): (strand: NucleicStrand) => Either<TranslationError, AminoAcid>
  (strand: NucleicStrand, options?: TranslationOptions): Either<TranslationError, AminoAcid>
} = /* @__PURE__ */ dual(2, translateStrand)

type SixFrameOptions = Omit<TranslationOptions, 'frame' | 'mode'> & {
  readonly mode?: 'through' | 'to-stop' | undefined
}
type SixFrames = Either<TranslationError, { readonly frame: Frame; readonly protein: AminoAcid }[]>

/**
 * A strand translated in frames 1, 2, 3, -1, -2 and -3, in that order.
 *
 * @category Translation
 */
export const sixFrames: {
  (options?: SixFrameOptions): (strand: NucleicStrand) => SixFrames
  (strand: NucleicStrand, options?: SixFrameOptions): SixFrames
} = /* @__PURE__ */ dual(2, (strand: NucleicStrand, options?: SixFrameOptions): SixFrames => {
  const frames = []
  for (const frame of FRAMES) {
    const protein = translateStrand(strand, { ...options, frame })
    if (isLeft(protein)) return protein
    frames.push({ frame, protein: protein.right })
  }
  return right(frames)
})
