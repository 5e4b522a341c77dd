import type { Command } from 'commander'
import { withExample } from '../flags.js'
import { defineDump, defineFilter, defineMerge, defineQuorum } from './combine.js'
import { defineCompare, defineSpectrum, defineStats } from './inspect.js'
import { defineQuery } from './query.js'

export function define(command: Command): void {
  withExample(
    command,
    'polymeric table stats reads.kmers',
    'polymeric table subtract tumour.kmers normal.kmers -o somatic.kmers',
  )
  const add = (name: string, summary: string): Command => command.command(name).summary(summary)
  defineStats(add('stats', 'Print the unique, distinct and total k-mers'))
  defineSpectrum(add('spectrum', 'Print or plot how many k-mers have each count'))
  defineDump(add('dump', 'Print the k-mers and their counts'))
  defineQuery(add('query', 'Look up k-mers, or every window of sequences'))
  defineMerge(add('union', 'Keep the k-mers of any table, with their counts summed'), 'union')
  defineMerge(add('intersect', 'Keep the k-mers of every table, with their least count'), 'intersect')
  defineMerge(add('subtract', 'Keep the k-mers and counts that only the first table has'), 'subtract')
  defineQuorum(add('quorum', 'Keep the k-mers that so many tables hold'))
  defineFilter(add('filter', 'Keep k-mers by count or entropy'))
  defineCompare(add('compare', 'Print Jaccard distances'))
}
