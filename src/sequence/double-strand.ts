import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js'
import { invalidArgument, type Failure } from '../error.js'
import { Alphabets, type Alphabet, type NucleicAcid } from './alphabets.js'
import { chunked } from './chunks.js'
import { pair } from './complement.js'
import { findMismatch, type AlphabetMismatch } from './mismatch.js'
import { findUnpaired, paddedRow, type Row } from './pairing.js'
import { NO_ALPHABET } from './polymeric.js'
import type { Chunked, IndivisibleLength, Polymeric, Valid, ValidationError } from './polymeric.js'
import { abridge, describe, fastaRecord, INSPECT } from './print.js'
import { jsonFields, type StrandJson } from './strand.js'
import { DnaStrand, RnaStrand } from './strands.js'
import { charactersOf, cut } from './text.js'

/**
 * What a double strand has besides its top strand.
 *
 * @category Sequences
 */
export interface DoubleStrandOptions {
  /** Column by column under the top, so 3' to 5'. It is not checked. By default, the complement of the top. */
  readonly bottom?: string | undefined
  /** How many columns right of the top the bottom starts; if negative, left. By default 0. */
  readonly offset?: number | undefined
  readonly label?: string | undefined
  /** By default the molecule's `iupac`; `null` for none. */
  readonly alphabet?: Alphabet | null | undefined
}

/**
 * What `kmers` keeps of a double strand.
 *
 * @category Sequences
 */
export interface DoubleStrandData {
  readonly label: string | undefined
  readonly offset: number
  readonly alphabet: Alphabet | undefined
}

/**
 * A double strand as JSON.
 *
 * @category Sequences
 */
export interface DoubleStrandJson extends Omit<StrandJson, 'sequence' | 'alphabet'> {
  readonly top: string
  readonly bottom: string
  readonly offset: number
  readonly alphabet: Alphabet | null
}

/**
 * Why a bottom strand could not be derived: the top has a letter with no partner, or the bottom overhangs it.
 *
 * @category Errors
 */
export type DoubleStrandError = AlphabetMismatch | Failure<'bottom_required'>

interface Parts<S> extends DoubleStrandData {
  readonly top: S
  readonly bottom: S
  readonly valid: boolean
}

// `Object.freeze` gives a mapped type, which has lost the private members.
const frozen = <A extends object>(value: A): A => Object.freeze(value)

function deriveBottom(
  top: string,
  molecule: NucleicAcid,
  { offset, alphabet }: DoubleStrandData,
): Either<DoubleStrandError, string> {
  if (offset >= 0)
    return pair(cut(charactersOf(top), offset, Infinity), molecule, { alphabet, start: offset })
  const message = `at offset ${offset} the bottom strand overhangs the top, so it must be given`
  return left({ _tag: 'bottom_required', message })
}

function assemble<S extends DnaStrand | RnaStrand, D>(
  top: S,
  options: DoubleStrandOptions,
  build: (parts: Parts<S>) => D,
): Either<DoubleStrandError, D> {
  const { label, offset = 0, alphabet: given = Alphabets[top.molecule].iupac } = options
  if (!Number.isSafeInteger(offset)) throw invalidArgument(`an offset must be a whole number, not ${offset}`)
  const data = { label, offset, alphabet: given ?? undefined }
  const bottom =
    options.bottom === undefined ? deriveBottom(top.sequence, top.molecule, data) : right(options.bottom)
  if (isLeft(bottom)) return bottom
  const strand = (sequence: string): S => top.with({ sequence, alphabet: data.alphabet }) as S
  return right(build({ ...data, top: strand(top.sequence), bottom: strand(bottom.right), valid: false }))
}

/**
 * Two strands laid one under the other: the base of {@link DnaDoubleStrand} and {@link RnaDoubleStrand}.
 *
 * @category Sequences
 */
export abstract class DoubleStrand<
  S extends DnaStrand | RnaStrand = DnaStrand | RnaStrand,
> implements Polymeric<readonly [top: string, bottom: string], DoubleStrandData> {
  abstract readonly _tag: string
  abstract readonly molecule: NucleicAcid
  /** 5' to 3'. */
  readonly top: S
  /** Column by column under the top, so 3' to 5'. */
  readonly bottom: S
  /** How many columns right of the top the bottom starts; if negative, left. */
  readonly offset: number
  /** The span: the columns from the first start to the further end. */
  readonly length: number
  readonly label: string | undefined
  readonly alphabet: Alphabet | undefined
  /** Whether this value came out of a validation. */
  readonly valid: boolean

  protected constructor({ top, bottom, offset, label, alphabet, valid }: Parts<S>) {
    this.top = top
    this.bottom = bottom
    this.offset = offset
    this.length = Math.max(Math.max(-offset, 0) + top.length, Math.max(offset, 0) + bottom.length)
    this.label = label
    this.alphabet = alphabet
    this.valid = valid
  }

  private rows(): [top: Row, bottom: Row] {
    return [
      { characters: charactersOf(this.top.sequence), start: Math.max(-this.offset, 0) },
      { characters: charactersOf(this.bottom.sequence), start: Math.max(this.offset, 0) },
    ]
  }

  /** Pairs of `k` columns that do not overlap, with spaces where a strand does not reach. */
  kmers(
    k: number,
  ): Either<IndivisibleLength, Chunked<readonly [top: string, bottom: string], DoubleStrandData>> {
    const { label, offset, alphabet } = this
    const [top, bottom] = this.rows()
    const chunkAt = (start: number, end: number) =>
      [paddedRow(top, start, end), paddedRow(bottom, start, end)] as const
    return chunked(this.length, k, chunkAt, { label, offset, alphabet })
  }

  /** Whether both strands are in the alphabet, and pair wherever they overlap. With no alphabet, false. */
  isValid(alphabet?: Alphabet): boolean {
    return !isLeft(this.validate(alphabet))
  }

  /** Checks the top, then the bottom, then the pairing, and reports the first of them that fails. */
  validate(alphabet: Alphabet | undefined = this.alphabet): Either<ValidationError, Valid<this>> {
    if (alphabet === undefined) return left(NO_ALPHABET)
    const strands: S[] = []
    for (const strand of ['top', 'bottom'] as const) {
      const checked = this[strand].validate(alphabet)
      if (isLeft(checked)) return left(findMismatch(this[strand].sequence, alphabet, { strand })!)
      strands.push(checked.right as unknown as S)
    }
    const unpaired = findUnpaired(...this.rows(), this.molecule)
    if (unpaired) return left(unpaired)
    const [top, bottom] = strands as [S, S]
    const Type = this.constructor as new (parts: Parts<S>) => Valid<this>
    return right(
      frozen(new Type({ top, bottom, offset: this.offset, label: this.label, alphabet, valid: true })),
    )
  }

  /** `>label`, then the top strand on one line. */
  toFasta(): string {
    return fastaRecord(this.label, this.top.sequence)
  }

  /** What `JSON.stringify` writes, and the `Json` codecs read. */
  toJSON(): DoubleStrandJson {
    const { _tag, top, bottom, offset, alphabet = null } = this
    return { _tag, top: top.sequence, bottom: bottom.sequence, offset, ...jsonFields(this), alphabet }
  }

  /** The two rows, one above the other, each padded to the span. */
  toString(): string {
    return this.rows()
      .map((row) => paddedRow(row, 0, this.length))
      .join('\n')
  }

  /** @internal */
  [INSPECT](): string {
    const strands = `${abridge(this.top.sequence)} / ${abridge(this.bottom.sequence)}`
    return describe(this._tag, this.offset === 0 ? strands : `${strands}, offset ${this.offset}`, this)
  }
}

/**
 * Two strands of DNA, one under the other, either of which may overhang.
 *
 * @category Sequences
 */
export class DnaDoubleStrand extends DoubleStrand<DnaStrand> {
  readonly _tag = 'DnaDoubleStrand'
  readonly molecule = 'dna'

  /** Fails only where the bottom strand is left out and cannot be derived. */
  static readonly make = (
    top: string,
    options: DoubleStrandOptions = {},
  ): Either<DoubleStrandError, DnaDoubleStrand> =>
    assemble(DnaStrand.make(top), options, (parts) => frozen(new DnaDoubleStrand(parts)))
}

/**
 * Two strands of RNA, one under the other, either of which may overhang.
 *
 * @category Sequences
 */
export class RnaDoubleStrand extends DoubleStrand<RnaStrand> {
  readonly _tag = 'RnaDoubleStrand'
  readonly molecule = 'rna'

  /** Fails only where the bottom strand is left out and cannot be derived. */
  static readonly make = (
    top: string,
    options: DoubleStrandOptions = {},
  ): Either<DoubleStrandError, RnaDoubleStrand> =>
    assemble(RnaStrand.make(top), options, (parts) => frozen(new RnaDoubleStrand(parts)))
}
