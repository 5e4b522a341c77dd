import type { Command } from 'commander'
import { writeSuperkmers } from '../node/transform/superkmers.js'
import { MAX_K } from '../packed/kmer/value.js'
import { MAX_M, type SuperkmerOptions } from '../packed/minimizer/superkmers.js'
import { integer, withExample, withInputs } from './flags.js'
import { type TransformFlags, transformOptions, withTransformFlags } from './transform-flags.js'

export function define(command: Command): void {
  withInputs(command)
    .description('Cut sequences into super-k-mers: the longest runs of k-mers that share a minimizer.')
    .option('-k <length>', 'k-mer length (default: 31)', integer(2, MAX_K))
    .option('-m <length>', 'minimizer length, below k (default: two fifths of k)', integer(1, MAX_M))
  withExample(withTransformFlags(command), 'polymeric superkmers -k 21 -m 11 genome.fa -o superkmers.fa.gz')
  command.action(async (inputs: string[], flags: TransformFlags & SuperkmerOptions) => {
    await writeSuperkmers(inputs, { ...transformOptions(flags), k: flags.k, m: flags.m })
  })
}
