import type { Command } from 'commander'
import { invalidArgument } from '../error.js'
import { readKmerQuery, readQueries } from '../node/queries.js'
import { checkQueries, type MatchOptions } from '../search/match/plan.js'
import { literalQuery, motifQuery, regexQuery, SEARCH_STRANDS } from '../search/query/constructors.js'
import { QUERY_LIMITS } from '../search/query/limits.js'
import { joinLists, QUERY_KINDS, type QueryList, type QueryListOptions } from '../search/query/list.js'
import type { Query, SearchStrand } from '../search/query/query.js'
import { choice, decimal, integer } from './flags.js'
import { printMessage } from './terminal.js'

const SOURCES = {
  pattern: ['-p, --pattern <motif>', 'IUPAC codes, classes such as [AT], ! (not) and # (no error here)'],
  literal: ['-F, --literal <text>', 'letters that stand for themselves, of any alphabet'],
  regex: ['-e, --regex <regex>', 'a regular expression'],
  file: ['-f, --file <file>', "patterns as lines, FASTA, FASTQ or grepq's JSON"],
  kmers: ['--kmers <file>', 'sequences to cut into a set of k-mers, or a .kmers table'],
} as const

interface Source {
  readonly flag: keyof typeof SOURCES
  readonly value: string
}

export interface QueryFlags {
  /** The queries of all five flags, in the order of the command line. */
  readonly querySources?: readonly Source[]
  readonly fileKind?: QueryListOptions['kind']
  readonly k?: number
  readonly minEntropy?: number
  readonly strand?: SearchStrand
  readonly mismatches?: number
  readonly indels?: true
  readonly caseSensitive?: true
}

export function withQueryFlags(command: Command): Command {
  const sources: Source[] = []
  command.optionsGroup('Queries (each may be repeated):')
  for (const [flag, [flags, description]] of Object.entries(SOURCES)) {
    command.option(flags, description).on(`option:${flag}`, (value: string) => {
      sources.push({ flag: flag as Source['flag'], value })
      command.setOptionValue('querySources', sources)
    })
  }
  return command
    .optionsGroup('Matching:')
    .addOption(choice('--file-kind <kind>', 'take every pattern of -f as this', QUERY_KINDS))
    .option('-k <length>', "k-mer length (default: a table's own, or 31)", integer(1, QUERY_LIMITS.k))
    .option('--min-entropy <bits>', 'leave out k-mers of lower complexity; 1 is usual', decimal(0, 2))
    .addOption(
      choice(
        '--strand <strand>',
        'to search (default: both for nucleotides, forward for -e)',
        SEARCH_STRANDS,
      ),
    )
    .option(
      '-m, --mismatches <n>',
      'errors that a motif or literal may have',
      integer(0, QUERY_LIMITS.mismatches),
    )
    .option('--indels', "count insertions and deletions among a motif's errors")
    .option('--case-sensitive', 'match case; motifs and k-mers then match upper case only')
    .optionsGroup('Options:')
}

/** The files that the queries are read from. */
export const queryInputs = ({ querySources = [] }: QueryFlags): string[] =>
  querySources.filter(({ flag }) => flag === 'file' || flag === 'kmers').map(({ value }) => value)

function refuseIdleFlags({ querySources = [], ...flags }: QueryFlags): void {
  const has = (...wanted: Source['flag'][]): boolean => querySources.some(({ flag }) => wanted.includes(flag))
  const refusals: [isIdle: unknown, reason: string][] = [
    [flags.mismatches && !has('pattern', 'literal', 'file'), '--mismatches needs -p, -F or -f'],
    [
      flags.indels && flags.mismatches === undefined,
      '--indels needs --mismatches, the number of errors allowed',
    ],
    [flags.indels && has('literal'), '--indels works on motifs (-p), not on literals (-F)'],
    [flags.fileKind && !has('file'), '--file-kind needs -f'],
    [(flags.k ?? flags.minEntropy) !== undefined && !has('kmers'), '-k and --min-entropy need --kmers'],
  ]
  for (const [isIdle, reason] of refusals) if (isIdle) throw invalidArgument(reason)
}

const listOf = (query: Query): QueryList => ({ queries: [query], predicates: {} })

async function listFrom({ flag, value }: Source, flags: QueryFlags): Promise<QueryList> {
  const { fileKind: kind, k, minEntropy, mismatches, indels } = flags
  if (flag === 'file') return readQueries(value, { kind, mismatches, indels })
  if (flag === 'kmers') {
    const onWarning = (message: string): void => printMessage(`warning: ${message}`)
    return listOf(await readKmerQuery(value, { k, minEntropy, onWarning }))
  }
  const query = { pattern: motifQuery, literal: literalQuery, regex: regexQuery }[flag](value, {
    mismatches,
    indels,
  })
  // A bad pattern is a usage error here, and bad data in a file.
  const error = checkQueries([query])
  if (error) throw invalidArgument(error.message)
  return listOf(query)
}

export interface Search {
  /** Nothing if no flag gives a query. */
  readonly list: QueryList | undefined
  readonly options: MatchOptions
}

export async function searchFromFlags(flags: QueryFlags): Promise<Search> {
  refuseIdleFlags(flags)
  const lists: QueryList[] = []
  for (const source of flags.querySources ?? []) lists.push(await listFrom(source, flags))
  const { strand, caseSensitive } = flags
  return { list: lists.length > 0 ? joinLists(lists) : undefined, options: { strand, caseSensitive } }
}

/** For a command that has nothing to do without a query. */
export async function requiredSearch(flags: QueryFlags): Promise<Search & { readonly list: QueryList }> {
  const { list, options } = await searchFromFlags(flags)
  if (!list) throw invalidArgument('give a query: -p, -F, -e, -f or --kmers')
  return { list, options }
}
