import { expectError, expectNotAssignable, expectType } from 'tsd'
import { AminoAcid, DnaStrand, Filter, orThrow, type SequenceRecord, type Taxon, Taxonomy } from 'polymeric'
import { readTaxonomy } from 'polymeric/node'

const taxonomy = orThrow(Taxonomy.make([{ taxid: 1, rank: 'no rank', name: 'root' }]))
expectType<Taxonomy>(taxonomy)
expectType<Promise<Taxonomy>>(readTaxonomy('taxdump'))
expectType<Taxon | undefined>(Taxonomy.find(taxonomy, 'taxon:1'))

expectType<Filter>(Filter.all(Filter.length({ min: 1 }), Filter.not(Filter.taxon(taxonomy, 1, '1'))))
expectType<Promise<(record: SequenceRecord) => boolean>>(Filter.toPredicate(Filter.id(/a/)))

// Filters and taxonomies come only from their makers.
expectNotAssignable<Filter>({ kind: 'length' })
expectNotAssignable<Filter>(() => true)
expectNotAssignable<Filter>(taxonomy)
expectNotAssignable<Taxonomy>({ code: 'taxon', rankNames: [] })
expectError(Filter.taxon('taxdump', 9606))

// A lone string would be taken for a list of its letters.
expectError(Filter.ids('seq1'))
expectType<Filter>(Filter.ids(new Set(['seq1'])))

expectError(Filter.length({ minimum: 1 }))
expectError(Filter.meanScore({ min: 30, offset: 59 }))

// A custom test sees the sequence type that it asks for.
Filter.custom((record) => {
  expectType<DnaStrand>(record.sequence)
  return true
})
Filter.custom((record) => {
  expectType<AminoAcid>(record.sequence)
  return true
}, AminoAcid)
expectError(Filter.custom((record: SequenceRecord<AminoAcid>) => record.count > 1))
expectError(Filter.custom((record: SequenceRecord<AminoAcid>) => record.count > 1, DnaStrand))
