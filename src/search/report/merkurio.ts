import { invalidArgument } from '../../error.js'
import { VERSION } from '../../version.js'
import type { Query } from '../query/query.js'
import { inlineText } from './cells.js'
import { type HitTotals, NO_ENTRY } from './hit-counter.js'
import type { LogLayout, LoggedRun, RunTotals } from './hit-log.js'
import { baseName, row } from './hit-logger.js'
import { otherStrand } from './reverse.js'

/** The text that a hit on each strand stands under. Only plain letters have a text for the other strand. */
function spellingsOf(query: Query): [forward: string, reverse: string] {
  if (query._tag === 'kmers') {
    throw invalidArgument("MerKurio's log lists each pattern, so it cannot report a set of k-mers")
  }
  const { text } = query
  return [text, query._tag !== 'regex' && /^[A-Z]+$/i.test(text) ? otherStrand(text) : text]
}

/**
 * MerKurio has no strands: a reverse complement is a pattern of its own, and the list is sorted and has no
 * repeats. Where several queries come to one pattern, the hits of the first stand for all.
 */
function patternsOf({ queries, strand: forced }: LoggedRun): Pick<LogLayout, 'names' | 'entries'> {
  const owners = new Map<string, number>()
  const texts = queries.flatMap((query, place) =>
    spellingsOf(query).map((text, strand) => {
      if ((forced ?? query.strand) === (strand === 0 ? 'reverse' : 'forward')) return undefined
      const meaning = JSON.stringify({ ...query, text, name: 0, variants: 0, strand: 0, location: 0 })
      if (!owners.has(meaning)) owners.set(meaning, place)
      return owners.get(meaning) === place ? text : undefined
    }),
  )
  const names = [...new Set(texts)].filter((text) => text !== undefined).sort()
  const places = new Map<string | undefined, number>(names.map((name, place) => [name, place]))
  return { names, entries: Int32Array.from(texts, (text) => places.get(text) ?? NO_ENTRY) }
}

/** Local time, as `2025-07-22T08:44:55+02:00[Europe/Vienna]`. */
function timestampOf(now: Date): string {
  const minutes = -now.getTimezoneOffset()
  const local = new Date(now.getTime() + minutes * 60_000).toISOString().slice(0, 19)
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)
  return `${local}${minutes < 0 ? '-' : '+'}${offset}[${Intl.DateTimeFormat().resolvedOptions().timeZone}]`
}

const comments = (...lines: (string | false | undefined)[]): string =>
  lines.map((line) => (typeof line === 'string' ? `#${line}\n` : '')).join('')

const foundIn = ({ records }: HitTotals): number => records.filter(Boolean).length

class MerkurioLog {
  readonly #timestamp = timestampOf(new Date())
  readonly #subcommand: string
  readonly #commandLine: readonly string[]

  constructor(
    private readonly run: LoggedRun,
    private readonly patterns: readonly string[],
  ) {
    this.#subcommand = run.tag === undefined ? 'extract' : 'tag'
    this.#commandLine = run.provenance?.commandLine ?? []
  }

  textOpening(): string {
    const { tag, invert } = this.run
    const { length } = this.patterns
    return comments(
      `polymeric ${this.#subcommand} log`,
      this.#timestamp,
      `Running polymeric version ${VERSION}`,
      `Command line: ${inlineText(this.#commandLine.join(' '))}`,
      tag !== undefined && `Tag used for labeling records: ${tag}`,
      `Searching for ${length} pattern${length > 1 ? 's' : ''} ${invert ? '(inverted matching)' : ''}`,
      '',
      'File\tRecord\tPattern\tPosition (zero-based)',
    )
  }

  textClosing(run: RunTotals, hits: HitTotals): string {
    const { patterns } = this
    const found = foundIn(hits)
    const percent = ((100 * found) / patterns.length).toFixed(2)
    const counts = patterns.map((pattern, entry) =>
      comments(`${inlineText(pattern)}\t${hits.records[entry]!}`),
    )
    const totals = comments(
      '',
      `Total number of records searched: ${run.records}`,
      `Total number of characters searched: ${run.letters}`,
      `Total number of hits: ${hits.hits}`,
      `Number of distinct records with a hit: ${hits.recordsWithHits}`,
    )
    const mates = comments(
      '',
      ...hits.hitsByMate.map((count, mate) => `Total number of hits in file ${mate + 1}: ${count}`),
      ...hits.recordsByMate.map(
        (count, mate) => `Number of distinct records with a hit in file ${mate + 1}: ${count}`,
      ),
      `Total number of extracted records: ${2 * run.selected}`,
    )
    const head = comments(
      '',
      `Number of patterns found: ${found}/${patterns.length} (${percent} %)`,
      'Pattern\tCount',
    )
    return head + counts.join('') + totals + (this.run.isPaired ? mates : '')
  }

  jsonClosing(run: RunTotals, hits: HitTotals): string {
    const byPattern = (counts: Float64Array): object =>
      Object.fromEntries(this.patterns.map((pattern, entry) => [pattern, counts[entry]]))
    const rest = {
      meta_information: this.#meta(),
      paired_end_reads_statistics: this.run.tag === undefined ? this.#mates(run, hits) : undefined,
      pattern_hit_counts: byPattern(hits.records),
      pattern_occurrence_counts: byPattern(hits.occurrences),
      summary_statistics: {
        number_of_characters_searched: run.letters,
        number_of_distinct_records_with_a_hit: hits.recordsWithHits,
        number_of_matches: hits.hits,
        number_of_patterns_found: foundIn(hits),
        number_of_patterns_searched: this.patterns.length,
        number_of_records_searched: run.records,
      },
    }
    return `\n  ],${JSON.stringify(rest, undefined, 2).slice(1)}\n`
  }

  #meta(): object {
    const { caseSensitive, inputs, mates, invert = false, provenance, tag } = this.run
    const listed = (paths: readonly string[]): string => paths.map(baseName).join(',')
    return {
      case_insensitive: !caseSensitive,
      command_line: this.#commandLine,
      input_files: {
        kmer_file: provenance?.queryFile ?? null,
        record_file_1: listed(inputs),
        ...(tag === undefined && { record_file_2: mates ? listed(mates) : null }),
      },
      inverted_matching: invert,
      program: 'polymeric',
      search_algorithm: 'polymeric',
      subcommand: this.#subcommand,
      tag,
      timestamp: this.#timestamp,
      version: VERSION,
    }
  }

  #mates({ selected }: RunTotals, { hitsByMate, recordsByMate }: HitTotals): object {
    const { isPaired = false } = this.run
    return {
      number_of_distinct_records_with_a_hit_in_file_1: recordsByMate[0],
      number_of_distinct_records_with_a_hit_in_file_2: isPaired ? recordsByMate[1] : null,
      number_of_extracted_records: isPaired ? 2 * selected : selected,
      number_of_hits_in_file_1: hitsByMate[0],
      number_of_hits_in_file_2: isPaired ? hitsByMate[1] : null,
      searching_paired_end_reads: isPaired,
    }
  }
}

export function merkurioLayout(run: LoggedRun): LogLayout {
  const patterns = patternsOf(run)
  const log = new MerkurioLog(run, patterns.names)
  return {
    ...patterns,
    tsv: {
      opening: log.textOpening(),
      row: row('inline')`${'baseName'}\t${'title'}\t${'entry'}\t${'start'}\n`,
      closing: (totals, hits) => log.textClosing(totals, hits),
    },
    json: {
      opening: '{\n  "matching_records": [',
      row: row('json')`,
    {
      "file": "${'baseName'}",
      "pattern": "${'entry'}",
      "position": "${'start'}",
      "record_id": "${'title'}"
    }`,
      closing: (totals, hits) => log.jsonClosing(totals, hits),
    },
  }
}
