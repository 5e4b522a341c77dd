import { basename } from 'node:path'
import type { Command } from 'commander'
import type { CountBounds } from '../../count/table/algebra/select.js'
import { poolSpectrum, statsOfSpectrum, type SpectrumBuckets } from '../../count/table/stats.js'
import { delimitedLine } from '../../format/flat/cells.js'
import { STANDARD_STREAM } from '../../node/source.js'
import { compareTables, verifyTable } from '../../node/tables/measure.js'
import { openTable } from '../../node/tables/open.js'
import { choice, integer, runOptions, withExample } from '../flags.js'
import { withCountFlags, withPlotFlags, withReportFlags, withTableArgument } from './flags.js'
import { jsonLines, printReport, type ReportFlags } from './print.js'

export function defineStats(command: Command): void {
  withTableArgument(command).description(
    'Check the whole table, and print its unique, distinct and total k-mers and its highest count.',
  )
  withCountFlags(command).addOption(
    choice('--format <format>', 'json adds k, alphabet, strand mode and tags', ['text', 'json']),
  )
  withExample(withReportFlags(command), 'polymeric table stats reads.kmers')
  command.action((path: string, flags: ReportFlags & CountBounds & { format?: string }) =>
    printReport([path], flags, async () => {
      const table = await openTable(path)
      const stats = statsOfSpectrum(await verifyTable(table, runOptions(flags)), flags)
      const { k, alphabet, strand, hasExtensions, tags } = table
      if (flags.format === 'json')
        return { lines: jsonLines({ k, alphabet, strand, hasExtensions, ...stats, tags }) }
      const { unique, distinct, total, maxCount } = stats
      return {
        lines: [
          `Unique:    ${unique}`,
          `Distinct:  ${distinct}`,
          `Total:     ${total}`,
          `Max_count: ${maxCount}`,
        ],
      }
    }),
  )
}

function* spaced(rows: Iterable<readonly number[]>): Generator<string> {
  for (const row of rows) yield row.join(' ')
}

export function defineSpectrum(command: Command): void {
  withTableArgument(command)
    .description(
      'Check the whole table, and print each count with how many distinct k-mers had it before any filter.',
    )
    .option('--stored', 'only the k-mers that the table holds, after its filters')
    .option('--low <n>', 'pool the counts below this', integer(0))
    .option('--high <n>', 'pool the counts above this (Jellyfish: 10000)', integer(0))
    .option('--step <n>', 'counts in a bucket', integer(1))
    .option('--include-empty', 'list empty buckets too')
  withExample(
    withReportFlags(withPlotFlags(command)),
    'polymeric table spectrum reads.kmers --plot spectrum.svg',
  )
  command.action((path: string, flags: ReportFlags & SpectrumBuckets & { stored?: true }) =>
    printReport([path], flags, async () => {
      const table = await openTable(path)
      const stored = await verifyTable(table, runOptions(flags))
      const spectrum = flags.stored ? stored : table.spectrum
      const title = `${table.k}-mer spectrum${path === STANDARD_STREAM ? '' : ` of ${basename(path, '.kmers')}`}`
      return { lines: spaced(poolSpectrum(spectrum, flags)), series: [{ spectrum }], title }
    }),
  )
}

export function defineCompare(command: Command): void {
  command
    .description(
      'Print the Jaccard distance of every pair of tables: 0 if they hold the same k-mers, 1 if they share none.',
    )
    .argument('<table>', 'a .kmers file')
    .argument('<others...>', 'more of the same k')
    .addOption(
      choice('--format <format>', 'a matrix with the names of the files (default: tsv)', ['tsv', 'json']),
    )
  withExample(withReportFlags(command), 'polymeric table compare a.kmers b.kmers c.kmers')
  command.action((first: string, others: string[], flags: ReportFlags & { format?: string }) => {
    const tables = [first, ...others]
    return printReport(tables, flags, async () => {
      const distances = await compareTables(tables, runOptions(flags))
      if (flags.format === 'json') return { lines: jsonLines({ tables, distances }) }
      const rows = [['table', ...tables], ...distances.map((row, index) => [tables[index]!, ...row])]
      return { lines: rows.map((row) => delimitedLine('\t', row)) }
    })
  })
}
