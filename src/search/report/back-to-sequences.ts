import { invalidArgument } from '../../error.js'
import type { SearchPlan } from '../match/plan.js'
import type { SearchStrand } from '../query/query.js'
import { otherStrand, otherStrandIsLess } from './reverse.js'
import type { KmerTally } from './rows.js'

/** The strand on which the one set of k-mers is searched. This layout has no place for other queries. */
export function strandOfOnlySet(plan: SearchPlan | undefined): SearchStrand {
  const set = plan?.queries.length === 1 ? plan.kmerSets[0] : undefined
  if (!set) throw invalidArgument("back_to_sequences' layout needs one set of k-mers, and no other query")
  return set.strand
}

/** The k-mer report. K-mers that were searched on both strands are listed in canonical form. */
export function* kmerReportLines(rows: Iterable<KmerTally>, strand: SearchStrand): Generator<string> {
  for (const { kmer, occurrences, positions } of rows) {
    const isFlipped = strand === 'both' && otherStrandIsLess(kmer)
    const key = isFlipped ? otherStrand(kmer) : kmer
    const forward = isFlipped ? '-' : '+'
    const places = positions?.map((at) => `(${at.record},${at.start},${String(at.strand === forward)}) `)
    yield `${key} ${places?.join('') ?? occurrences}\n`
  }
}

/** The totals of one input. */
export function totalsLines(letters: number, { windows, hits }: { windows: number; hits: number }): string[] {
  const percent = windows === 0 ? 0 : (100 * hits) / windows
  return [
    `Number of nucleotides seen ${letters}`,
    `Number of kmer seen ${windows}, number of kmer match ${hits} ratio ${percent.toFixed(5)}`,
  ]
}
