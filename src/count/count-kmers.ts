import { complete } from '../complete.js'
import { invalidArgument } from '../error.js'
import { batchOf, type RecordBatch } from '../format/batch.js'
import type { AminoAcid, DnaStrand, Iupac, RnaStrand } from '../sequence/strands.js'
import { finishAlone, loneCounter } from './counter/alone.js'
import { overlapOf } from './counter/intake.js'
import { type CountOptions, settingsOf, type StrandOf } from './counter/settings.js'
import type { KmerAlphabet, StrandMode } from './shape.js'
import type { KmerTable } from './table/table.js'
import { tableOf } from './table/value.js'

/**
 * The sequences whose k-mers a table over `A` can count. A plain string is taken on trust.
 *
 * @category Counting
 */
export type Countable<A extends KmerAlphabet> =
  string | { dna: DnaStrand | RnaStrand | Iupac; protein: AminoAcid }[A]

/** Letters in a batch: few enough to stay in the cache between their conversion and their counting. */
const BATCH_LETTERS = 2 ** 19
const BATCH_RECORDS = 2 ** 14

function lettersOf(sequence: Countable<KmerAlphabet>, alphabet: KmerAlphabet): string {
  if (typeof sequence === 'string') return sequence
  const letters: unknown = (sequence as Partial<DnaStrand> | null)?.sequence
  if (typeof letters !== 'string') throw invalidArgument('only strands and strings can be counted')
  if ((sequence._tag === 'AminoAcid') === (alphabet === 'protein')) return letters
  throw invalidArgument(`a table of ${alphabet} k-mers cannot count this ${sequence._tag}`)
}

/** A long sequence is cut into pieces that overlap by a window and its flanks. */
function* batchesOf(
  sequences: Iterable<Countable<KmerAlphabet>>,
  alphabet: KmerAlphabet,
  overlap: number,
): Generator<RecordBatch> {
  let waiting: string[] = []
  let length = 0
  for (const sequence of sequences) {
    const letters = lettersOf(sequence, alphabet)
    if (letters.length <= BATCH_LETTERS) {
      if (waiting.push(letters) < BATCH_RECORDS && (length += letters.length) < BATCH_LETTERS) continue
      yield batchOf(waiting)
      ;[waiting, length] = [[], 0]
      continue
    }
    for (let start = 0; start < letters.length; start += BATCH_LETTERS) {
      const position = Math.max(0, start - overlap)
      yield {
        ...batchOf([letters.slice(position, start + BATCH_LETTERS)]),
        ...(start > 0 && { continues: { position, repeated: overlap } }),
        ...(start + BATCH_LETTERS < letters.length && { unfinished: true }),
      }
    }
  }
  yield batchOf(waiting)
}

/**
 * Counts the k-mers of sequences that are in memory. Windows slide, unlike the chunks of `Polymer.kmers`, and never
 * span two sequences. It is synchronous and runs anywhere; for files, `countFiles` uses every core.
 *
 * ```ts
 * const table = countKmers([dna('ACGTTGCA')], { k: 3 })
 * table.get('ACG') // 2, with its reverse complement CGT
 * ```
 *
 * @category Counting
 */
export function countKmers<
  K extends number,
  A extends KmerAlphabet = 'dna',
  S extends StrandMode = 'canonical',
>(
  // A lone strand or string iterates too, but as letters.
  sequences: Iterable<Countable<NoInfer<A>>> & { readonly sequence?: never; readonly charAt?: never },
  options: CountOptions<K, A, S>,
): KmerTable<K, NoInfer<A>, StrandOf<NoInfer<A>, NoInfer<S>>> {
  const settings = settingsOf(options)
  if (typeof sequences === 'string' || 'sequence' in sequences) {
    throw invalidArgument('countKmers takes a list of sequences: put this one in an array')
  }
  const { alphabet } = settings.shape
  const size = Array.isArray(sequences)
    ? (sequences as Countable<A>[]).reduce((sum, sequence) => sum + lettersOf(sequence, alphabet).length, 0)
    : undefined
  const counter = loneCounter(settings, size)
  for (const batch of batchesOf(sequences, alphabet, overlapOf(settings.shape))) counter.add(batch)
  return tableOf(complete(finishAlone(counter, settings)))
}
