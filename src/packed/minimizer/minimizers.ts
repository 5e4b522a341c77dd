import { requireInteger, requireOneOf } from '../../error.js'
import type { Codec, Complementary } from '../codec/codec.js'
import { codeMapOf } from '../codec/tables.js'
import { dual } from '../dual.js'
import { type Kmer, requireK } from '../kmer/value.js'
import { kmerAt } from '../sequence/make.js'
import { open, type Packed } from '../sequence/value.js'
import { SlidingMinimizer } from './sliding.js'

/**
 * The k-mer that ranks least in a stretch of sequence.
 *
 * @category K-mers
 */
export interface Minimizer<C extends Codec, K extends number> {
  /** As it stands in the sequence, even when it was ranked by its canonical form. */
  readonly kmer: Kmer<C, K>
  readonly position: number
  /** What it won by: the integer or the hash, of the k-mer or of its canonical form. */
  readonly rank: bigint
}

/**
 * How k-mers are ranked.
 *
 * @category K-mers
 */
export interface MinimizerOptions<C extends Codec> {
  /** By the k-mer's integer (the default), or by `Kmer.hash`, which does not favour runs of A. */
  readonly order?: 'colex' | 'hash' | undefined
  /** Ranks a k-mer by its canonical form, so that both strands give the same ranks. */
  readonly canonical?: (C extends Complementary ? boolean : false) | undefined
}

type AnyOptions = MinimizerOptions<Codec & Complementary>

function slidingOver({ codec }: Packed, k: number, window: number, options: AnyOptions): SlidingMinimizer {
  const order = requireOneOf('order', options.order ?? 'colex', ['colex', 'hash'])
  const partners = options.canonical ? codeMapOf(codec, 'complement') : undefined
  return new SlidingMinimizer({ k: requireK(k), bits: codec.bits, order, partners }, window)
}

const found = (
  sequence: Packed,
  k: number,
  { position, rank }: SlidingMinimizer,
): Minimizer<Codec, number> => ({
  kmer: kmerAt(sequence, position, k),
  position,
  rank,
})

/** The least k-mer of the whole sequence, the first of equals; nothing if the sequence is shorter than k. */
export const minimizer: {
  <C extends Codec, K extends number>(
    sequence: Packed<C>,
    k: K,
    options?: MinimizerOptions<C>,
  ): Minimizer<C, K> | undefined
  <K extends number>(
    k: K,
    options?: MinimizerOptions<Codec>,
  ): <C extends Codec>(sequence: Packed<C>) => Minimizer<C, K> | undefined
  <K extends number>(
    k: K,
    options: MinimizerOptions<Codec & Complementary>,
  ): <C extends Codec & Complementary>(sequence: Packed<C>) => Minimizer<C, K> | undefined
} = /* @__PURE__ */ dual(2, (sequence: Packed, k: number, options: AnyOptions = {}) => {
  const sliding = slidingOver(sequence, k, Infinity, options)
  for (let index = 0; index < sequence.length; index++) sliding.push(open(sequence).codeAt(index))
  return sequence.length < k ? undefined : found(sequence, k, sliding)
})

function* slide(
  sequence: Packed,
  k: number,
  sliding: SlidingMinimizer,
): IterableIterator<Minimizer<Codec, number>> {
  let last = -1
  for (let index = 0; index < sequence.length; index++) {
    if (!sliding.push(open(sequence).codeAt(index)) || sliding.position === last) continue
    last = sliding.position
    yield found(sequence, k, sliding)
  }
}

/**
 * The least of each `window` consecutive k-mers, in linear time. One that wins several windows is given once.
 * A sequence with fewer than `window` k-mers has none.
 */
export const minimizers: {
  <C extends Codec, K extends number>(
    sequence: Packed<C>,
    k: K,
    window: number,
    options?: MinimizerOptions<C>,
  ): IterableIterator<Minimizer<C, K>>
  <K extends number>(
    k: K,
    window: number,
    options?: MinimizerOptions<Codec>,
  ): <C extends Codec>(sequence: Packed<C>) => IterableIterator<Minimizer<C, K>>
  <K extends number>(
    k: K,
    window: number,
    options: MinimizerOptions<Codec & Complementary>,
  ): <C extends Codec & Complementary>(sequence: Packed<C>) => IterableIterator<Minimizer<C, K>>
} = /* @__PURE__ */ dual(3, (sequence: Packed, k: number, window: number, options: AnyOptions = {}) =>
  slide(sequence, k, slidingOver(sequence, k, requireInteger('window', window, 1), options)),
)
