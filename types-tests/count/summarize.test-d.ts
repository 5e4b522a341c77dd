import { amino, dna, summarizeKmers, Summarizers } from 'polymeric'
import type { KmerSummaries, KmerTable } from 'polymeric'
import { expectError, expectType } from 'tsd'

const reads = [{ sequence: dna('ACGT'), label: 7 }]

expectType<KmerSummaries<number, 3>>(summarizeKmers(reads, { k: 3, summarizer: Summarizers.count(2) }))
expectType<KmerSummaries<number[], 3, 'forward'>>(
  summarizeKmers(reads, { k: 3, strand: 'forward', summarizer: Summarizers.labels() }),
)
summarizeKmers([dna('ACGT')], { k: 3, summarizer: Summarizers.count() })

// The result is typed by what a user's own summarizer gives, and that by the labels.
const own = summarizeKmers(reads, {
  k: 3,
  summarizer: (observations) => ({
    accepted: true,
    extensions: observations.extensions,
    summary: { first: [...observations].map(({ label }) => label.toFixed()) },
  }),
})
expectType<string[] | undefined>(own.get('ACG')?.summary.first)
expectType<KmerTable<3>>(own.pruned().accepted)
expectError(own.get('ACGT'))

expectError(summarizeKmers([amino('MAKTG')], { k: 3, summarizer: Summarizers.count() }))
expectError(
  summarizeKmers([{ sequence: amino('MAKTG'), label: 0 }], { k: 3, summarizer: Summarizers.count() }),
)
expectError(summarizeKmers([{ sequence: 'ACGT', label: {} }], { k: 3, summarizer: Summarizers.labels() }))
