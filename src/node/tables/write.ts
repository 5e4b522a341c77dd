import { ColexSorter } from '../../count/counter/colex.js'
import type { Entries } from '../../count/entries.js'
import {
  combine,
  leaveSlicesOut,
  type CombineOptions,
  type TableOperation,
} from '../../count/table/algebra/combine.js'
import { slicesOfShard } from '../../count/table/algebra/shard.js'
import { subEntries } from '../../count/table/columns.js'
import { renderTable } from '../../count/table/dump.js'
import { draftOf, serializeDraft, type TableDraft } from '../../count/table/file/draft.js'
import type { StoredTable } from '../../count/table/file/stored.js'
import { invalidArgument } from '../../error.js'
import { planMemory, type MemoryOptions } from '../count/memory.js'
import { spillingStorage, withScratch } from '../count/spill.js'
import { withOutput } from '../output.js'
import type { RunOptions } from '../run-options.js'
import { STANDARD_STREAM } from '../source.js'
import { drive, watched } from './drive.js'
import { chooseTableFormat, type TableLayout } from './format.js'
import { filesOf, openSource, openSources, type TableSource } from './open.js'

/**
 * How a table is written. The memory options matter only for colex order, which takes a sort.
 *
 * @category Tables
 */
export interface WriteTableOptions extends TableLayout, RunOptions, MemoryOptions {}

/**
 * How tables are combined, and how the result is written.
 *
 * @category Tables
 */
export interface CombineTablesOptions extends CombineOptions, WriteTableOptions {
  /** `union` by default, which for one table only applies the filter. */
  readonly operation?: TableOperation | undefined
}

/** Yields an empty piece for each that it takes in, so that signals get through. */
function* resorted(draft: TableDraft, sorter: ColexSorter): Generator<Entries> {
  for (const entries of draft.entries()) {
    sorter.add(entries)
    yield subEntries(entries, 1, 0, 0)
  }
  yield* sorter.sorted()
}

async function writeDraft(
  draft: TableDraft,
  inputs: readonly StoredTable[],
  path: string,
  options: WriteTableOptions,
): Promise<void> {
  const { format, order } = chooseTableFormat(path, options, path === STANDARD_STREAM ? 'tsv' : 'kmers')
  await withOutput(path, { ...options, inputs: filesOf(inputs) }, (output) => {
    const write = (pieces: Generator<Uint8Array>) => drive(pieces, options, (piece) => output.write(piece))
    if (format === 'kmers') return write(serializeDraft(draft))
    const render = (entries: Iterable<Entries>) => write(renderTable(draft.shape, entries, { format, order }))
    if (order === 'lexicographic') return render(draft.entries())

    const inputBytes = inputs.reduce((sum, table) => sum + table.size, 0)
    const plan = planMemory(options.maxMemory, { threads: 1, extraKernels: 0, extraBytes: 0, inputBytes })
    return withScratch(plan, options.tmpDir, (scratch) =>
      render(resorted(draft, new ColexSorter(draft.shape, plan.sizes, spillingStorage(scratch, 'tallies')))),
    )
  })
}

/**
 * Streams a table to a file. A name that does not say otherwise gets a `.kmers` file; `-`, standard output, gets TSV.
 *
 * @category Tables
 */
export async function writeTable(
  table: TableSource,
  path: string,
  options: WriteTableOptions = {},
): Promise<void> {
  const tables = watched([await openSource(table)], options)
  await writeDraft(draftOf(tables[0]!), tables, path, options)
}

/**
 * Combines or filters tables as streams, into a file that is written as by {@link writeTable}. Memory does not grow
 * with their size, and only one of them is open at a time.
 *
 * @category Tables
 */
export async function combineTables(
  sources: readonly TableSource[],
  path: string,
  options: CombineTablesOptions = {},
): Promise<void> {
  if (sources.length === 0) throw invalidArgument('give at least one table')
  const opened = await openSources(sources)
  const tables = watched(opened, options, slicesOfShard(opened[0]!.shape, options.shard))
  const draft = combine(tables, options.operation ?? 'union', options)
  if (tables.length > 1 && !options.shard && leaveSlicesOut(tables))
    options.onWarning?.('these tables are shards that leave part of the k-mer space out: is one missing?')
  await writeDraft(draft, tables, path, options)
}
