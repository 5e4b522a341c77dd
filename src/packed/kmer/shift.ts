import { invalidArgument } from '../../error.js'
import { quoteCharacter } from '../../sequence/text.js'
import type { Codec, LetterOf, Reads } from '../codec/codec.js'
import { tablesOf } from '../codec/tables.js'
import { dual } from '../dual.js'
import { type Kmer, kmerOf } from './value.js'

/** Moves a k-mer's window over one more letter. */
export interface Push {
  <C extends Codec, K extends number>(kmer: Kmer<C, K>, letter: LetterOf<C>): Kmer<C, K>
  <Letter extends string>(
    letter: Letter,
  ): <C extends Codec, K extends number>(kmer: Kmer<C, K> & Reads<C, Letter>) => Kmer<C, K>
}

/** Moves symbols from one end of a k-mer to the other. */
export interface Rotate {
  <C extends Codec, K extends number>(kmer: Kmer<C, K>, by: number): Kmer<C, K>
  (by: number): <C extends Codec, K extends number>(kmer: Kmer<C, K>) => Kmer<C, K>
}

function codeOf(codec: Codec, letter: string): bigint {
  const code = codec.encode(letter)
  if (code === undefined) throw invalidArgument(`${quoteCharacter(letter)} is not a letter of ${codec.name}`)
  return BigInt(tablesOf(codec).primary[code]!)
}

/** Drops the first symbol and adds a last: `ACGAT` with T is `CGATT`. */
export const pushRight: Push = /* @__PURE__ */ dual(2, ({ codec, k, value }: Kmer, letter: string) =>
  kmerOf(codec, k, (value >> BigInt(codec.bits)) | (codeOf(codec, letter) << BigInt((k - 1) * codec.bits))),
)

/** Drops the last symbol and adds a first: `ACGAT` with T is `TACGA`. */
export const pushLeft: Push = /* @__PURE__ */ dual(2, ({ codec, k, value }: Kmer, letter: string) =>
  kmerOf(codec, k, BigInt.asUintN(k * codec.bits, value << BigInt(codec.bits)) | codeOf(codec, letter)),
)

function rotated({ codec, k, value }: Kmer, by: number, direction: 1 | -1): Kmer {
  if (!Number.isSafeInteger(by)) throw invalidArgument(`a k-mer rotates by a whole number, not ${by}`)
  const moved = ((((by * direction) % k) + k) % k) * codec.bits
  const wrapped = BigInt.asUintN(moved, value) << BigInt(k * codec.bits - moved)
  return kmerOf(codec, k, (value >> BigInt(moved)) | wrapped)
}

/** Moves the first `by` symbols, modulo k, to the end: `ACGAT` by 1 is `CGATA`. */
export const rotateLeft: Rotate = /* @__PURE__ */ dual(2, (kmer: Kmer, by: number) => rotated(kmer, by, 1))

/** Moves the last `by` symbols, modulo k, to the start: `ACGAT` by 1 is `TACGA`. */
export const rotateRight: Rotate = /* @__PURE__ */ dual(2, (kmer: Kmer, by: number) => rotated(kmer, by, -1))
