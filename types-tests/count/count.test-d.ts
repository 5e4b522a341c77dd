import { amino, countKmers, countStream, dna, iupac, rna, type KmerTable } from 'polymeric'
import { countFiles } from 'polymeric/node'
import { expectError, expectNotAssignable, expectType } from 'tsd'

declare const k: number

// The table's type follows the options.
expectType<KmerTable<31>>(countKmers([dna('ACGT'), rna('ACGU'), iupac('ACGN'), 'acgt'], { k: 31 }))
expectType<KmerTable<3, 'dna', 'forward'>>(countKmers([dna('ACGT')], { k: 3, strand: 'forward' }))
expectType<KmerTable<3, 'protein'>>(countKmers([amino('MAKTG')], { k: 3, alphabet: 'protein' }))
expectType<KmerTable>(countKmers([dna('ACGT')], { k }))
expectType<Promise<KmerTable<31>>>(countFiles(['reads.fq.gz'], { k: 31 }))
expectType<Promise<KmerTable<5, 'protein'>>>(countFiles('proteins.fa', { k: 5, alphabet: 'protein' }))
expectType<Promise<KmerTable<21>>>(countStream('>a\nACGT', { k: 21 }))
expectNotAssignable<KmerTable<31>>(countKmers([dna('ACGT')], { k: 21 }))

// The sequences must suit the alphabet.
expectError(countKmers([amino('MAKTG')], { k: 3 }))
expectError(countKmers([dna('ACGT')], { k: 3, alphabet: 'protein' }))

// One sequence is not a list of them.
expectError(countKmers(dna('ACGT'), { k: 3 }))
expectError(countKmers('ACGT', { k: 3 }))
