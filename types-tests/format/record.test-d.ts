import { createReadStream } from 'node:fs'
import { expectError, expectNotAssignable, expectType } from 'tsd'
import { AminoAcid, DnaStrand, formatRecords, parseRecords, RnaStrand, SequenceRecord } from 'polymeric'
import type { Attributes, RecordStream } from 'polymeric'
import { readRecords, writeRecords } from 'polymeric/node'

// The sequence type is DnaStrand unless `as` says otherwise.
expectType<RecordStream<DnaStrand>>(readRecords('a.fa'))
expectType<RecordStream<DnaStrand>>(readRecords(['a.fq', 'b.fq'], { qualityEncoding: 'solexa' }))
expectType<RecordStream<RnaStrand>>(readRecords('a.fa', { as: RnaStrand }))
expectType<RecordStream<AminoAcid>>(parseRecords('>p\nMA', { as: AminoAcid }))
expectType<RecordStream<{ sequence: string }>>(
  parseRecords('', { as: { make: (sequence: string) => ({ sequence }) } }),
)

// It cannot be claimed, only asked for.
expectError(readRecords<RnaStrand>('a.fa'))
expectNotAssignable<RecordStream<RnaStrand>>(readRecords('a.fa'))

parseRecords(new Blob([]))
parseRecords(new Blob([]).stream())
parseRecords(createReadStream('a.fa'))

const record = SequenceRecord.make({
  id: 'a',
  sequence: DnaStrand.make('ACGT'),
  attributes: { m: { a: [1] } },
})
expectType<SequenceRecord<DnaStrand>>(record)
expectType<SequenceRecord<DnaStrand>>(record.with({ id: 'b' }))
expectType<SequenceRecord<RnaStrand>>(record.with({ sequence: RnaStrand.make('ACGU') }))
expectNotAssignable<SequenceRecord<RnaStrand>>(record)
expectType<Attributes>(record.attributes)
expectError((record.id = 'b'))
expectError((record.attributes.count = 2))
expectError(SequenceRecord.make({ id: 'a', sequence: 'ACGT' }))

expectType<string>(formatRecords([record], { format: 'json' }))
expectType<Promise<number>>(writeRecords(readRecords('a.fa', { as: RnaStrand }), 'out.fa'))
expectError(formatRecords([record], { format: 'genbank' }))
