import { type Command, InvalidArgumentError } from 'commander'
import { invalidArgument } from '../error.js'
import type { RunOptions } from '../node/run-options.js'
import { Filter, type FilterRange } from '../search/filter/filter.js'
import type { SieveOptions } from '../search/filter/sieve.js'
import type { Taxonomy } from '../search/taxonomy/taxonomy.js'
import { decimal, integer, repeated } from './flags.js'

type RangeFlag = `${'min' | 'max'}${'Length' | 'Count' | 'Quality' | 'MeanScore'}`
type ListFlag =
  | 'id'
  | 'idList'
  | 'definition'
  | 'title'
  | 'attribute'
  | 'hasAttribute'
  | 'where'
  | (typeof TAXON_LISTS)[number]
type Switch = 'withLeaves' | 'validTaxid' | 'updateTaxid' | 'rawTaxid' | 'fullTaxid' | 'failOnTaxonomy'

const TAXON_LISTS = ['taxon', 'taxonFrom', 'ignoreTaxon', 'ignoreTaxonFrom', 'requireRank'] as const

export type FilterFlags = Readonly<
  Partial<
    Record<RangeFlag, number> & Record<ListFlag, string[]> & Record<Switch, true> & { taxonomy: string }
  >
>

/** A repeated bound must hold each time, so the strictest counts. */
const strictest =
  (parse: (text: string) => number, pick: (a: number, b: number) => number) =>
  (text: string, earlier?: number): number =>
    pick(parse(text), earlier ?? parse(text))

function withRange(command: Command, name: string, parse: (text: string) => number, measure: string): void {
  command
    .option(`--min-${name} <n>`, `least ${measure}`, strictest(parse, Math.max))
    .option(`--max-${name} <n>`, 'greatest', strictest(parse, Math.min))
}

function nameAndRegex(text: string, earlier?: readonly string[]): string[] {
  if (text.indexOf('=') < 1) throw new InvalidArgumentError('It must be NAME=REGEX, such as sample=^wolf.')
  return repeated(text, earlier)
}

export function withRecordFilterFlags(command: Command): Command {
  command.optionsGroup('Record filters (all must hold):')
  withRange(command, 'length', integer(0), 'length')
  withRange(command, 'count', integer(0), 'count attribute (1 if absent)')
  withRange(command, 'quality', decimal(0), 'Phred score of the mean error probability')
  withRange(command, 'mean-score', decimal(0), 'plain mean of the Phred scores')
  return command
    .option('--id <regex>', 'the id matches', repeated)
    .option('--id-list <file>', 'the id is a line of this file', repeated)
    .option('--definition <regex>', "the title's free text matches", repeated)
    .option('--title <regex>', 'the whole title matches', repeated)
    .option('--attribute <name=regex>', 'the attribute exists and matches', nameAndRegex)
    .option('--has-attribute <name>', 'the attribute exists', repeated)
    .option('--where <expression>', "it holds, such as 'gc(sequence) > 0.5'", repeated)
    .optionsGroup('Taxonomy:')
    .option('--taxonomy <path>', 'an NCBI taxdump, a CSV file or annotated sequences')
    .option('--with-leaves', 'add those sequences as leaves')
    .option('--taxon <taxid>', 'keep records in any such taxon', repeated)
    .option('--taxon-from <attribute>', 'or in the taxon that this attribute names', repeated)
    .option('--ignore-taxon <taxid>', 'drop records in this taxon', repeated)
    .option('--ignore-taxon-from <attribute>', 'or in the taxon that this attribute names', repeated)
    .option('--require-rank <rank>', 'keep records identified to this rank', repeated)
    .option('--valid-taxid', 'keep records whose taxid is known')
    .option('--update-taxid', "replace merged taxids with today's")
    .option('--full-taxid', 'write taxids with name and rank')
    .option('--raw-taxid', 'write bare taxids')
    .option('--fail-on-taxonomy', 'stop at an unknown or merged taxid')
    .optionsGroup('Options:')
}

function range(make: (range: FilterRange) => Filter, min?: number, max?: number): Filter[] {
  return min === undefined && max === undefined ? [] : [make({ min, max })]
}

function attributeFilter(text: string): Filter {
  const at = text.indexOf('=')
  return Filter.attribute(text.slice(0, at), text.slice(at + 1))
}

function taxonFilters(taxonomy: Taxonomy, flags: FilterFlags): Filter[] {
  const within = (taxids: string[] = [], attributes: string[] = []): Filter[] =>
    taxids.length + attributes.length === 0
      ? []
      : [
          Filter.any(
            Filter.taxon(taxonomy, ...taxids),
            ...attributes.map((name) => Filter.taxonFrom(taxonomy, name)),
          ),
        ]
  return [
    ...(flags.validTaxid ? [Filter.validTaxid(taxonomy)] : []),
    ...within(flags.taxon, flags.taxonFrom),
    ...within(flags.ignoreTaxon, flags.ignoreTaxonFrom).map(Filter.not),
    ...(flags.requireRank ?? []).map((rank) => Filter.rank(taxonomy, rank)),
  ]
}

async function loadTaxonomy(flags: FilterFlags): Promise<Taxonomy | undefined> {
  if (flags.taxonomy !== undefined) {
    const { readTaxonomy } = await import('../node/taxonomy/read.js')
    return readTaxonomy(flags.taxonomy, { withLeaves: flags.withLeaves })
  }
  const switches = ['withLeaves', 'validTaxid', 'updateTaxid', 'fullTaxid', 'failOnTaxonomy'] as const
  const needy = [...TAXON_LISTS, ...switches].find((flag) => flags[flag])
  if (!needy) return undefined
  throw invalidArgument(
    `--${needy.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} needs --taxonomy`,
  )
}

/** Reads the id lists and the taxonomy. Cheap filters come first. */
export async function filterOptions(
  flags: FilterFlags,
  { onWarning }: RunOptions = {},
): Promise<SieveOptions> {
  if (flags.rawTaxid && flags.fullTaxid) throw invalidArgument('choose either --raw-taxid or --full-taxid')
  const expressions = (flags.where ?? []).map(Filter.where)
  // A slip in an expression should not come to light only once a large taxonomy has loaded.
  if (flags.taxonomy !== undefined) await Filter.toPredicate(Filter.all(...expressions))
  const filters = range(Filter.length, flags.minLength, flags.maxLength)
  for (const path of flags.idList ?? []) {
    const { readIdFilter } = await import('../node/id-list.js')
    filters.push(await readIdFilter(path, { onWarning }))
  }
  const taxonomy = await loadTaxonomy(flags)
  filters.push(
    ...range(Filter.meanScore, flags.minMeanScore, flags.maxMeanScore),
    ...range(Filter.quality, flags.minQuality, flags.maxQuality),
    ...(flags.id ?? []).map(Filter.id),
    ...(flags.title ?? []).map(Filter.title),
    ...range(Filter.count, flags.minCount, flags.maxCount),
    ...(flags.hasAttribute ?? []).map(Filter.hasAttribute),
    ...(flags.definition ?? []).map(Filter.definition),
    ...(flags.attribute ?? []).map(attributeFilter),
    ...(taxonomy ? taxonFilters(taxonomy, flags) : []),
    ...expressions,
  )
  const form = flags.rawTaxid ? 'raw' : flags.fullTaxid && 'full'
  return {
    filter: filters.length > 0 ? Filter.all(...filters) : undefined,
    taxids: (taxonomy ?? form) && { taxonomy, form, update: flags.updateTaxid, strict: flags.failOnTaxonomy },
  }
}

/** The files that `filterOptions` reads, none of which may be an output. */
export async function filterInputs({ idList = [], taxonomy }: FilterFlags): Promise<string[]> {
  if (taxonomy === undefined) return idList
  const { taxonomyFiles } = await import('../node/taxonomy/read.js')
  return [...idList, ...taxonomyFiles(taxonomy)]
}
