import { requireInteger } from '../../error.js'
import { INSPECT } from '../../sequence/print.js'
import type { Codec } from '../codec/codec.js'
import { tablesOf } from '../codec/tables.js'
import type { exactly, Kmer } from './index.js'

/** Work on a k-mer's integer grows with the square of k; past this a packed sequence is the right type. */
export const MAX_K = 65535

/** The longest odd k that fits 64 bits, and so the usual choice. */
export const DEFAULT_K = 31

/** Symbols move in and out of a bigint in groups that fit a small integer. */
const GROUP_BITS = 30

export type { Kmer }

class KmerValue<C extends Codec, K extends number> implements Kmer<C, K> {
  declare readonly [exactly]: { readonly [Length in K]: true }

  constructor(
    readonly codec: C,
    readonly k: K,
    readonly value: bigint,
  ) {}

  toString(): string {
    const { letters } = tablesOf(this.codec)
    let text = ''
    for (const code of codesOf(this)) text += String.fromCharCode(letters[code]!)
    return text
  }

  toJSON(): string {
    return this.toString()
  }

  [INSPECT](): string {
    return showKmer(this)
  }
}

export const showKmer = (kmer: Kmer): string => `Kmer<${kmer.codec.name}, ${kmer.k}>(${kmer.toString()})`

export const requireK = <K extends number>(k: K): K => requireInteger('k', k, 1, MAX_K) as K

/** Unchecked: `value` must hold `k` primary codes. */
export const kmerOf = <C extends Codec, K extends number>(codec: C, k: K, value: bigint): Kmer<C, K> =>
  new KmerValue(codec, k, value)

export const isKmer = (value: unknown): value is Kmer =>
  typeof value === 'object' && value !== null && 'codec' in value && 'k' in value && 'value' in value

/** Unchecked: `codes` must start with `k` primary codes. */
export function kmerOfCodes<C extends Codec, K extends number>(
  codec: C,
  k: K,
  codes: ArrayLike<number>,
): Kmer<C, K> {
  const { bits } = codec
  const groupSize = Math.floor(GROUP_BITS / bits)
  let value = 0n
  for (let end: number = k; end > 0; end -= groupSize) {
    const start = Math.max(end - groupSize, 0)
    let group = 0
    for (let index = end - 1; index >= start; index--) group = (group << bits) | codes[index]!
    value = (value << BigInt((end - start) * bits)) | BigInt(group)
  }
  return kmerOf(codec, k, value)
}

export function codesOf({ codec: { bits }, k, value }: Pick<Kmer, 'codec' | 'k' | 'value'>): Uint8Array {
  const groupSize = Math.floor(GROUP_BITS / bits)
  const shift = BigInt(groupSize * bits)
  const codes = new Uint8Array(k)
  for (let start = 0; start < k; start += groupSize, value >>= shift) {
    let group = Number(BigInt.asUintN(GROUP_BITS, value))
    for (let index = start; index < Math.min(start + groupSize, k); index++, group >>= bits) {
      codes[index] = group & ((1 << bits) - 1)
    }
  }
  return codes
}
