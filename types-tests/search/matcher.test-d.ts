import { expectError, expectType } from 'tsd'
import { amino, countKmers, dna, iupac, Matcher, orThrow, parseQueries, Query, rna } from 'polymeric'
import type { Hit, KmerQuery, LiteralQuery, MotifQuery, RegexQuery } from 'polymeric'

// Motifs and k-mers are made of nucleotides; a literal may be anything.
expectType<MotifQuery>(Query.motif(iupac('GGNCC')))
expectType<KmerQuery>(Query.kmers([dna('ACGT'), rna('ACGU'), 'ACGT'], { k: 3 }))
expectType<KmerQuery>(Query.kmers(countKmers(['ACGT'], { k: 3 })))
expectType<LiteralQuery>(Query.literal(amino('MKL')))
expectError(Query.motif(amino('MKL')))
expectError(Query.kmers(amino('MKL')))
expectError(Query.kmers([amino('MKL')]))
expectError(Query.kmers(countKmers(['MKL'], { k: 3, alphabet: 'protein' })))

// Each kind takes only the errors that it can honour.
expectError(Query.regex('A+', { mismatches: 1 }))
expectError(Query.literal('ACGT', { mismatches: 1, indels: true }))
expectError(Query.motif('ACGT', { strand: 'canonical' }))

// A hit knows the kinds of query that its matcher has.
const motifs = orThrow(Matcher.compile([Query.motif('ACGT'), Query.regex('A+')]))
expectType<Hit<MotifQuery | RegexQuery>[]>(motifs.findAll(dna('ACGT')))
expectType<undefined>(motifs.findAll('ACGT')[0]!.kmer)
expectError(motifs.sizeOf(Query.kmers('ACGT')))
expectType<string>(orThrow(Matcher.compile(Query.kmers('ACGT'))).findAll('ACGT')[0]!.kmer)
expectType<Matcher>(orThrow(Matcher.compile(orThrow(parseQueries('ACGT')).queries)))

// Text is no query, and a compiled matcher must be taken out of its Either.
expectError(Matcher.compile('ACGT'))
expectError(Matcher.compile(Query.motif('ACGT')).test('ACGT'))
