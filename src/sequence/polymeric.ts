import type { Either } from 'fp-ts/lib/Either.js'
import type { Failure } from '../error.js'
import type { Alphabet } from './alphabets.js'
import type { AlphabetMismatch } from './mismatch.js'

/**
 * What a sequence type implements, built in or your own. `Polymer` and `Convertible` ask for nothing else.
 * For one strand of text, extend {@link Strand}, which implements it all.
 *
 * @category Sequences
 */
export interface Polymeric<Chunk = unknown, Data = unknown> {
  /** Cuts the value into chunks of `k` that do not overlap. (Packed `kmers` and counting slide a window.) */
  kmers(k: number): Either<IndivisibleLength, Chunked<Chunk, Data>>
  /** True exactly when `validate` succeeds. */
  isValid(alphabet?: Alphabet): boolean
  /** Checks against the alphabet given, else the value's own, and gives a value of the same type. */
  validate(alphabet?: Alphabet): Either<Failure, Polymeric<Chunk, Data>>
  /** One FASTA record, not wrapped, that ends in a newline. */
  toFasta(): string
}

/**
 * The chunks of a polymer. An array will do; the built-in types cut each chunk only when it is asked for.
 *
 * @category Sequences
 */
export interface Chunks<Chunk> extends Iterable<Chunk> {
  readonly length: number
  /** What `f` makes of each chunk. */
  map<A>(f: (chunk: Chunk, index: number) => A): A[]
}

/**
 * A polymer taken apart: its chunks, and what else is needed to rebuild it.
 *
 * @category Sequences
 */
export interface Chunked<Chunk, Data> {
  readonly chunks: Chunks<Chunk>
  readonly data: Data
}

/** The type of a polymer's chunks. */
export type ChunkOf<P> = P extends Polymeric<infer Chunk> ? Chunk : never

/** The type of what `kmers` keeps of a polymer. */
export type DataOf<P> = P extends Polymeric<unknown, infer Data> ? Data : never

/**
 * The class of a sequence type, as the source or the target of a conversion.
 *
 * @category Sequences
 */
export interface PolymerType<P> {
  readonly name: string
  readonly prototype: P
}

export const isInstance = <P>(value: unknown, type: PolymerType<P>): value is P =>
  value instanceof (type as unknown as new () => P)

export const isPolymeric = (value: unknown): value is Polymeric =>
  typeof (value as Partial<Polymeric> | null | undefined)?.kmers === 'function' &&
  typeof (value as Partial<Polymeric>).validate === 'function'

// Only a class can have a member that no object literal can spell and no spread copies.
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- `Plain` reads it back
declare class Validated<P> {
  protected readonly validated: P
}

/**
 * A sequence that has passed a check. Only `Polymer.validate`, a checked literal or a checking io-ts codec gives
 * one, and whatever is derived from it is a plain `P` again.
 *
 * @category Sequences
 */
export type Valid<P> = P & Validated<P>

/**
 * A type without its proof of validity: `Plain<Valid<DnaStrand>>` is `DnaStrand`. `Base` is what generic code may
 * still assume of it.
 *
 * @category Sequences
 */
export type Plain<P, Base = unknown> =
  P extends Validated<infer Unchecked extends Base> ? Plain<Unchecked, Base> : P

/**
 * A length is no multiple of the chunk size.
 *
 * @category Errors
 */
export interface IndivisibleLength extends Failure<'seq_len_mismatch'> {
  readonly length: number
  readonly k: number
}

/**
 * A column of a double strand holds two bases that do not pair.
 *
 * @category Errors
 */
export interface NotComplementary extends Failure<'not_complementary'> {
  /** Every such column, counted from the left end of the span. */
  readonly columns: readonly number[]
}

/**
 * Why a built-in sequence is not valid. `no_alpha` means that there was no alphabet to check it against.
 *
 * @category Errors
 */
export type ValidationError = AlphabetMismatch | NotComplementary | Failure<'no_alpha'>

export const NO_ALPHABET: Failure<'no_alpha'> = {
  _tag: 'no_alpha',
  message: 'the sequence carries no alphabet, and none was given',
}

export const indivisibleLength = (length: number, k: number): IndivisibleLength => ({
  _tag: 'seq_len_mismatch',
  message: `a length of ${length} is not a multiple of ${k}`,
  length,
  k,
})
