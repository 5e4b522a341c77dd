import { invalidArgument, requireInteger } from '../../error.js'
import type { ReadOptions } from '../../format/read.js'
import { PHRED_OFFSET } from '../../format/record/quality.js'
import { expandedPattern } from '../../search/query/expand.js'
import type { QueryList } from '../../search/query/list.js'
import { listOf, type Queries } from '../../search/select/options.js'
import type { Row, RowSetup } from '../../search/sqlite/rows.js'
import type { AdoptOutput } from '../output.js'
import type { Sources } from '../search/sources.js'
import type { SqliteOptions } from './options.js'

/** A database as the main thread sees it. */
export interface SqliteExport {
  /** For each thread's `RowMaker`. */
  readonly setup: RowSetup
  insert(rows: readonly Row[]): void
  end(): void
}

/** grepq leaves the column of qualities out unless its pattern file names their encoding. */
function qualityOffsetOf(
  { queries, predicates }: QueryList,
  { qualityEncoding }: ReadOptions,
): number | undefined {
  const isFromPatternFile = queries.some(
    (query) => query._tag !== 'kmers' && query.location?.file !== undefined,
  )
  if (qualityEncoding !== undefined) return PHRED_OFFSET
  return predicates.qualityOffset ?? (isFromPatternFile ? undefined : PHRED_OFFSET)
}

/** A row for each query or else the whole JSON file, with the inputs beside the first rows. */
function queryRows({ queries, json }: QueryList, { names, mates = [] }: Sources): Row[] {
  const texts =
    json === undefined ? queries.map((query) => ('text' in query ? query.text : query.name)) : [json]
  const files = [...names, ...mates]
  return Array.from({ length: Math.max(texts.length, files.length) }, (_, row) => [
    texts[row] ?? '',
    files[row] ?? '',
  ])
}

/** Starts the database, if one is asked for. It takes its name along with the job's other outputs. */
export async function openSqliteExport(
  adopt: AdoptOutput,
  kind: RowSetup['kind'],
  sources: Sources,
  options: SqliteOptions & ReadOptions & { readonly queries?: Queries | undefined },
): Promise<SqliteExport | undefined> {
  const { sqlite: path, sqliteTop: top } = options
  if (top !== undefined) requireInteger('the number of 4-mers to list', top, 1)
  if (path === undefined) {
    if (top !== undefined) throw invalidArgument('a number of 4-mers was chosen for SQLite, but no database')
    return undefined
  }
  const list = listOf(options.queries ?? [])
  const setup = {
    kind,
    top,
    patterns: list.queries.map(expandedPattern),
    qualityOffset: qualityOffsetOf(list, options),
  }
  const { columnsOf } = await import('../../search/sqlite/rows.js')
  const { NewDatabase } = await import('./database.js')
  const database = adopt(path, () => new NewDatabase(path))
  const insertRecord = database.createTable('fastq_data', columnsOf(setup))
  const insertQuery = database.createTable('query', ['query TEXT', 'queried_file TEXT'])
  for (const row of queryRows(list, sources)) insertQuery(row)
  return { setup, insert: (rows) => rows.forEach(insertRecord), end: () => database.end() }
}
