import { expectError, expectType } from 'tsd'
import { parseRecords, Query, RnaStrand, selectPairs, selectRecords, tallyRecords } from 'polymeric'
import type { KmerTally, QueryTally, SequenceRecord, TallyBy, TallyRows, VariantTally } from 'polymeric'
import { searchFiles, tallyFiles } from 'polymeric/node'

const queries = [Query.motif('ACGT')]
const records = parseRecords('', { as: RnaStrand })
declare const pairs: [SequenceRecord<RnaStrand>, SequenceRecord<RnaStrand>][]

// Selection keeps the type of what it is given.
expectType<AsyncGenerator<SequenceRecord<RnaStrand>, void>>(selectRecords(records, { queries }))
expectType<AsyncGenerator<(typeof pairs)[number], void>>(selectPairs(pairs, { queries, pairMode: 'xor' }))

// Only pairs have a pair mode, and a pattern must say what kind it is.
expectError(selectRecords(records, { queries, pairMode: 'and' }))
expectError(searchFiles('a.fq', { queries: ['ACGT'] }))
expectError(searchFiles('a.fq', { queries, layout: 'tallyman' }))

// The rows of a tally follow `by`, unless a layout chooses them.
expectType<readonly QueryTally[]>((await tallyFiles('a.fq', { queries })).rows)
expectType<Iterable<KmerTally>>((await tallyFiles('a.fq', { queries, by: 'kmer' })).rows)
expectType<TallyRows[TallyBy]>((await tallyFiles('a.fq', { queries, layout: 'tallyman' })).rows)
expectType<readonly VariantTally[]>((await tallyRecords(records, { queries, by: 'variant' })).rows)
expectError(tallyRecords(records, { queries, by: 'file' }))
expectError(tallyRecords(records, {}))
