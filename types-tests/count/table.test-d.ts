import type { Either } from 'fp-ts/lib/Either.js'
import { Amino, amino, countKmers, dna, DnaStrand, Extensions, Kmer, KmerTable, orThrow } from 'polymeric'
import type { AnyKmerTable, Dna, KmerAlphabet, PolymericError, StrandMode } from 'polymeric'
import { openTable } from 'polymeric/node'
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd'

const three = countKmers([dna('ACGT')], { k: 3 })
const four = countKmers([dna('ACGT')], { k: 4 })
const forward = KmerTable.fromEntries([['ACG', 1]], { k: 3, strand: 'forward' })
const peptides = KmerTable.fromEntries([['MAK', 1]], { k: 3, alphabet: 'protein' })
declare const text: string
declare const many: KmerTable<3>[]
declare const anyK: KmerTable

// The type carries k, the alphabet and the strand mode.
expectType<KmerTable<3>>(three)
expectType<KmerTable<3, 'dna', 'forward'>>(forward)
expectType<KmerTable<3, 'protein'>>(peptides)
expectAssignable<KmerTable>(three)
expectAssignable<AnyKmerTable[]>([three, forward, peptides])
expectNotAssignable<KmerTable<4>>(three)
expectNotAssignable<KmerTable<3>>(forward)
expectNotAssignable<KmerTable<3, 'dna', 'forward'>>(peptides)
expectNotAssignable<KmerTable<3>>(anyK)
expectType<[kmer: Kmer<Dna, 3>, count: number][]>([...three])
expectType<[kmer: Kmer<Amino, 3>, count: number][]>(KmerTable.top(peptides, 5))

// A lookup takes a k-mer of the table's length and codec.
expectType<number>(three.get('ACG'))
expectType<number>(three.get(text))
expectType<number>(anyK.get('ACGTA'))
expectType<boolean>(three.has(orThrow(Kmer.parse('ACG'))))
expectType<Extensions | undefined>(three.extensions('ACG'))
expectError(three.get('ACGT'))
expectError(three.has('AC'))
expectError(three.get(orThrow(Kmer.parse('ACGT'))))
expectError(three.get(orThrow(Kmer.parse('ACG', Amino))))
expectError(peptides.get(orThrow(Kmer.parse('ACG'))))
expectType<Float64Array>(three.countsAlong(DnaStrand.make(text)))
expectError(three.countsAlong(amino('MAKTG')))

// Only tables of one type combine, and the result has it.
expectType<KmerTable<3>>(KmerTable.union([three, three]))
expectType<KmerTable<3>>(KmerTable.quorum(many, { atLeast: 2 }))
expectType<KmerTable<3, 'protein'>>(KmerTable.filter(peptides, { minCount: 2 }))
expectError(KmerTable.union([three, four]))
expectError(KmerTable.intersect([three, three, forward]))
expectError(KmerTable.subtract([forward, peptides]))
expectError(KmerTable.quorum([four, three], { atLeast: 1 }))
expectError(KmerTable.jaccardDistances([three, four]))
expectError(KmerTable.prune(three, four))

// Code that is generic in k needs no cast.
export function sharedCount<K extends number>(a: KmerTable<K>, b: KmerTable<K>, kmer: Kmer<Dna, K>): number {
  const both: KmerTable<K> = KmerTable.intersect([a, b])
  return both.get(kmer) + both.get(text)
}

// A table from outside has only the type that was checked.
expectType<Promise<AnyKmerTable>>(openTable('a.kmers'))
expectType<Promise<KmerTable<3, KmerAlphabet, StrandMode>>>(openTable('a.kmers', { k: 3 }))
expectType<Either<PolymericError, KmerTable<3>>>(
  KmerTable.fromBytes(new Uint8Array(), { k: 3, alphabet: 'dna', strand: 'canonical' }),
)
declare function takesThree(table: Promise<KmerTable<3>>): void
expectError(takesThree(openTable('a.kmers')))

expectNotAssignable<Extensions>(0xa8)
expectError(Extensions.has(Extensions.none, 'left', 'N'))
