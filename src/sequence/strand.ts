import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { invalidArgument } from '../error.js'
import type { Alphabet } from './alphabets.js'
import { chunked } from './chunks.js'
import { findMismatch, fitsAlphabet } from './mismatch.js'
import { NO_ALPHABET } from './polymeric.js'
import type {
  Chunked,
  IndivisibleLength,
  Plain,
  Polymeric,
  PolymerType,
  Valid,
  ValidationError,
} from './polymeric.js'
import { abridge, describe, fastaRecord, INSPECT } from './print.js'
import { charactersOf, cut } from './text.js'

/**
 * What a strand carries besides its letters.
 *
 * @category Sequences
 */
export interface StrandOptions {
  readonly label?: string | undefined
  /** What `validate` and `complement` use when they are given none. */
  readonly alphabet?: Alphabet | undefined
}

/**
 * What `kmers` keeps of a strand. It serves as the options of a new one.
 *
 * @category Sequences
 */
export interface StrandData {
  readonly label: string | undefined
  readonly alphabet: Alphabet | undefined
  readonly length: number
  readonly valid: boolean
}

/**
 * A strand as JSON.
 *
 * @category Sequences
 */
export interface StrandJson {
  readonly _tag: string
  readonly sequence: string
  readonly label?: string
  readonly alphabet?: Alphabet
  readonly valid?: true
}

/** The optional fields of a sequence's JSON, without those that say nothing. */
export const jsonFields = ({
  label,
  alphabet,
  valid,
}: Omit<StrandData, 'length'>): Omit<StrandJson, '_tag' | 'sequence'> => ({
  ...(label !== undefined && { label }),
  ...(alphabet !== undefined && { alphabet }),
  ...(valid && { valid }),
})

// `valid` is no option. It travels from `validate` to the constructor under a key that nobody else has.
const PASSED = /* @__PURE__ */ Symbol('passed')

/**
 * Under this key travels the length of a text known to have one code unit for each character. Counting them would
 * copy a joined string, which makes a fold of joins quadratic.
 */
export const UNITS = /* @__PURE__ */ Symbol('units')

/**
 * One strand of text: the base of the built-in single strands, and of yours.
 *
 * ```ts
 * class Peptide extends Strand {
 *   readonly _tag = 'Peptide'
 * }
 * new Peptide('MAKTG', { label: 'mine' })
 * ```
 *
 * @category Sequences
 */
export abstract class Strand implements Polymeric<string, StrandData>, Iterable<string> {
  // Private members make a type nominal: neither a spread nor a look-alike has them.
  declare private readonly strand: never

  /** The name of the type. It keeps one subclass from passing for another, and narrows a union. */
  abstract readonly _tag: string
  /** The text as it was given. */
  readonly sequence: string
  /** The number of characters. */
  readonly length: number
  readonly label: string | undefined
  readonly alphabet: Alphabet | undefined
  /** Whether this value came out of a validation. */
  readonly valid: boolean

  /** Takes any text, and neither checks nor changes it. */
  constructor(sequence: string, options: StrandOptions = {}) {
    if (typeof sequence !== 'string') throw invalidArgument(`a sequence is a string, not ${typeof sequence}`)
    this.sequence = sequence
    const known = options as { [PASSED]?: true; [UNITS]?: number }
    this.length = known[UNITS] === sequence.length ? sequence.length : charactersOf(sequence).length
    this.label = options.label
    this.alphabet = options.alphabet
    this.valid = known[PASSED] === true
  }

  /** A strand of the same type with some fields changed, not marked valid. */
  with(changes: StrandOptions & { readonly sequence?: string | undefined }): Plain<this, Strand> {
    const { sequence = this.sequence, ...options } = changes
    const copy = this.rebuild(sequence, { label: this.label, alphabet: this.alphabet, ...options })
    return Object.freeze(copy) as Plain<this, Strand>
  }

  /** Every copy is made here. Override it if your constructor takes other arguments, and pass `options` on. */
  protected rebuild(sequence: string, options: StrandOptions): Strand {
    return new (this.constructor as new (sequence: string, options: StrandOptions) => Strand)(
      sequence,
      options,
    )
  }

  /** Chunks of `k` letters that do not overlap. */
  kmers(k: number): Either<IndivisibleLength, Chunked<string, StrandData>> {
    const { label, alphabet, length, valid } = this
    const characters = charactersOf(this.sequence)
    return chunked(length, k, (start, end) => cut(characters, start, end), { label, alphabet, length, valid })
  }

  /** Whether every letter is in the alphabet. With no alphabet, false. */
  isValid(alphabet: Alphabet | undefined = this.alphabet): boolean {
    return alphabet !== undefined && fitsAlphabet(this.sequence, alphabet)
  }

  /** A copy that is marked valid and carries the alphabet, or every letter outside it. */
  validate(alphabet: Alphabet | undefined = this.alphabet): Either<ValidationError, Valid<this>> {
    if (alphabet === undefined) return left(NO_ALPHABET)
    const mismatch = findMismatch(this.sequence, alphabet)
    if (mismatch) return left(mismatch)
    const options = { alphabet, [PASSED]: true }
    return right(this.with(options) as unknown as Valid<this>)
  }

  /** `>label`, then the sequence on one line. */
  toFasta(): string {
    return fastaRecord(this.label, this.sequence)
  }

  /** What `JSON.stringify` writes, and the `Json` codecs read. */
  toJSON(): StrandJson {
    const { _tag, sequence, label, alphabet, valid } = this
    return { _tag, sequence, ...jsonFields({ label, alphabet, valid }) }
  }

  /** The sequence. */
  toString(): string {
    return this.sequence
  }

  /** The characters, one at a time. */
  [Symbol.iterator](): Iterator<string> {
    return this.sequence[Symbol.iterator]()
  }

  /** @internal */
  [INSPECT](): string {
    return describe(this._tag, abridge(this.sequence), this)
  }
}

/** A new strand of any type, built as its copies are. */
export const strandOf = <S extends Strand>(
  type: PolymerType<S>,
  sequence: string,
  options?: StrandOptions,
): S => type.prototype.with({ ...options, sequence }) as S
