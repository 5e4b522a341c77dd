import { Query } from 'polymeric'
import { readRecords, tagAlignments, type SearchTotals } from 'polymeric/node'
import { expectError, expectType } from 'tsd'

const queries = [Query.literal('GGATCC')]

expectType<Promise<SearchTotals>>(tagAlignments('in.bam', { queries, keep: 'matching', format: 'sam' }))
expectError(tagAlignments('in.bam', { output: 'out.bam' }))
expectError(tagAlignments(['a.bam', 'b.bam'], { queries }))
expectError(tagAlignments('in.bam', { queries, format: 'fastq' }))

readRecords('in.bam', { alignments: 'stored' })
expectError(readRecords('in.bam', { alignments: 'primary' }))
