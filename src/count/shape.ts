import { invalidArgument, requireInteger, requireOneOf } from '../error.js'

/**
 * `canonical` counts a k-mer and its reverse complement as one; `forward` counts k-mers as written.
 *
 * @category Counting
 */
export type StrandMode = 'canonical' | 'forward'

/**
 * What a table's k-mers are made of. RNA counts as `dna`, with U as T.
 *
 * @category Counting
 */
export type KmerAlphabet = 'dna' | 'protein'

/** What a table holds. Tables combine only when they agree in k, alphabet and strand mode. */
export interface TableShape {
  readonly k: number
  readonly alphabet: KmerAlphabet
  readonly strand: StrandMode
  /** Whether each k-mer carries the bases seen on either side of it. */
  readonly extensions: boolean
}

/** A letter's code is its place in `letters`, so numeric order is alphabetical order. */
export const KEY_ALPHABETS = {
  dna: { letters: 'ACGT', bits: 2, maxK: 64 },
  protein: { letters: 'ACDEFGHIKLMNPQRSTVWY', bits: 5, maxK: 25 },
} as const

export const keyBits = ({ k, alphabet }: TableShape): number => k * KEY_ALPHABETS[alphabet].bits

/** The 64-bit words that one key takes. */
export const keyWords = (shape: TableShape): 1 | 2 => (keyBits(shape) > 64 ? 2 : 1)

/**
 * The k-mer space is cut into slices by a key's first bits (a shorter key is padded with zeros on the right).
 * Slices are sorted, encoded and merged independently, which is what threads and shards share out.
 */
export const SLICE_BITS = 10
export const SLICE_COUNT = 1 << SLICE_BITS

export function shapeOf(
  options: { k: number } & { [Key in keyof TableShape]?: TableShape[Key] | undefined },
): TableShape {
  const alphabet = requireOneOf('alphabet', options.alphabet ?? 'dna', ['dna', 'protein'])
  const isProtein = alphabet === 'protein'
  const k = requireInteger(isProtein ? 'k for protein' : 'k', options.k, 1, KEY_ALPHABETS[alphabet].maxK)
  const strand = requireOneOf('strand', options.strand ?? (isProtein ? 'forward' : 'canonical'), [
    'canonical',
    'forward',
  ])
  const extensions = options.extensions ?? false
  if (isProtein && strand === 'canonical')
    throw invalidArgument('a protein has no reverse complement: count it forward')
  if (isProtein && extensions) throw invalidArgument('extensions are recorded for DNA only')
  return { k, alphabet, strand, extensions }
}
