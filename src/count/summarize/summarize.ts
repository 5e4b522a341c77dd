import { requireInteger } from '../../error.js'
import type { Dna } from '../../packed/codec/built-in.js'
import type { Kmer } from '../../packed/kmer/value.js'
import { countKmers, type Countable } from '../count-kmers.js'
import type { Entries } from '../entries.js'
import { keyWords, type StrandMode, type TableShape } from '../shape.js'
import { subEntries } from '../table/columns.js'
import { Extensions } from '../table/extensions.js'
import { storeDraft } from '../table/file/draft.js'
import { keyAt, sliceOfKey } from '../table/file/layout.js'
import type { StoredTable } from '../table/file/stored.js'
import { kmerReader } from '../table/keys.js'
import { storedOf } from '../table/value.js'
import { KMER_BYTES, OBSERVATION_BYTES, Pass } from './pass.js'
import { summariesOf, type KmerSummaries } from './summaries.js'
import type { Summarizer } from './summarizers.js'

/**
 * A sequence, and what its k-mers are to be remembered by.
 *
 * @category Extensions
 */
export interface LabelledSequence<Label> {
  readonly sequence: Countable<'dna'>
  readonly label: Label
  /** The bases on either side of the whole sequence, if it was cut from a longer one. */
  readonly edges?: Extensions | undefined
  /** A strand is itself a labelled sequence, unless it is a protein. */
  readonly molecule?: 'dna' | 'rna' | undefined
}

/**
 * What to summarize, and how.
 *
 * @category Extensions
 */
export interface SummarizeOptions<
  Label,
  Summary,
  K extends number = number,
  S extends StrandMode = StrandMode,
> {
  /** From 1 to 64. */
  readonly k: K
  /** `canonical` by default. */
  readonly strand?: S | undefined
  readonly summarizer: Summarizer<Label, Summary>
  /**
   * Bytes for the observations that are held at once, at 5 each; 256 MiB by default. Less memory means more passes over
   * the sequences, and the same result. The counts, and the summaries that are kept, come on top.
   */
  readonly maxMemory?: number | undefined
}

const DEFAULT_PASS_BYTES = 2 ** 28

/** Keeps a pass within a kernel's memory, and its places within 32 bits. */
const MAX_PASS_BYTES = 2 ** 31

/** Fills the pass with as many k-mers as fit, at least one, and yields the ends of the pieces that they came in. */
function* fillPasses(all: StoredTable, pass: Pass<unknown>, budget: number): Generator<number[]> {
  const words = keyWords(all.shape)
  let ends: number[] = []
  let used = 0
  for (const entries of all.entries()) {
    let start = 0
    const add = (end: number) => {
      if (end > start) ends.push((ends.at(-1) ?? 0) + end - start)
      pass.add(subEntries(entries, words, start, end))
      start = end
    }
    for (let index = 0; index < entries.length; index++) {
      const bytes = KMER_BYTES + entries.counts[index]! * OBSERVATION_BYTES
      if (used > 0 && used + bytes > budget) {
        add(index)
        yield ends
        pass.clear()
        ends = []
        used = 0
      }
      used += bytes
    }
    add(entries.length)
  }
  if (used > 0) yield ends
}

/** Moves the entries that pass to the front, in place. */
function keepWhere(shape: TableShape, entries: Entries, passes: (index: number) => boolean): Entries {
  const words = keyWords(shape)
  const { keys, counts, extensions } = entries
  const halves = new Int32Array(keys.buffer, keys.byteOffset, keys.length * 2)
  let kept = 0
  for (let index = 0; index < entries.length; index++) {
    if (!passes(index)) continue
    for (let half = 0; half < 2 * words; half++)
      halves[2 * words * kept + half] = halves[2 * words * index + half]!
    if (extensions) extensions[kept] = extensions[index]!
    counts[kept++] = counts[index]!
  }
  return subEntries(entries, words, 0, kept)
}

function* map<A, B>(values: Iterable<A>, change: (value: A) => B): Generator<B> {
  for (const value of values) yield change(value)
}

/**
 * Gathers every window of each k-mer, with its neighbouring bases and its sequence's label, and lets a summarizer say
 * what to keep: the first step towards a de Bruijn graph. The sequences are read once to count them and once for each
 * pass, so give an array or a function that reads them anew; an iterator is first copied into an array.
 *
 * @category Extensions
 */
export function summarizeKmers<Label, Summary, K extends number, S extends StrandMode = 'canonical'>(
  sequences: Iterable<LabelledSequence<Label>> | (() => Iterable<LabelledSequence<Label>>),
  { k, strand, summarizer, maxMemory = DEFAULT_PASS_BYTES }: SummarizeOptions<Label, Summary, K, S>,
): KmerSummaries<Summary, K, NoInfer<S>> {
  const budget = Math.min(requireInteger('maxMemory', maxMemory, 1), MAX_PASS_BYTES)
  const source = typeof sequences === 'function' || !('next' in sequences) ? sequences : [...sequences]
  const read = () => (typeof source === 'function' ? source() : source)
  const all = storedOf(
    countKmers(
      map(read(), ({ sequence }) => sequence),
      { k, strand },
    ),
  )
  const shape = { ...all.shape, extensions: true }
  const words = keyWords(shape)
  const summaries = new Map<number, Summary[]>()

  function* accepted(): Generator<Entries> {
    const pass = new Pass<Label>(all.shape, Math.min(all.size, Math.ceil(budget / KMER_BYTES)))
    for (const ends of fillPasses(all, pass, budget)) {
      const observationsOf = pass.observe(
        map(read(), ({ sequence, label, edges = Extensions.none }) => ({
          letters: typeof sequence === 'string' ? sequence : sequence.sequence,
          label,
          edges,
        })),
      )
      const { kmers } = pass
      for (const [piece, end] of ends.entries()) {
        const start = ends[piece - 1] ?? 0
        const entries = { ...subEntries(kmers, words, start, end), extensions: new Uint8Array(end - start) }
        const slice = sliceOfKey(shape, keyAt(entries.keys, words, 0))
        const kept = summaries.get(slice) ?? summaries.set(slice, []).get(slice)!
        const kmerAt = kmerReader(shape, entries.keys)
        yield keepWhere(shape, entries, (index) => {
          const verdict = summarizer(observationsOf(start + index), kmerAt(index) as Kmer<Dna>)
          entries.extensions[index] = verdict.extensions
          if (verdict.accepted) kept.push(verdict.summary)
          return verdict.accepted
        })
      }
    }
  }

  return summariesOf(
    storeDraft({ shape, entries: accepted, describe: () => ({ spectrum: all.spectrum }) }),
    all,
    summaries,
  )
}
