import { basename, resolve } from 'node:path'
import type { Command } from 'commander'
import { invalidArgument } from '../../error.js'
import { delimitedLine } from '../../format/flat/cells.js'
import { openIndex, openSelected, type KmerIndex } from '../../node/tables/index-folder/open.js'
import { spectraOf, summaryOf } from '../../node/tables/index-folder/report.js'
import { compareTables } from '../../node/tables/measure.js'
import { choice, runOptions, withExample } from '../flags.js'
import { withPlotFlags, withReportFlags } from '../table/flags.js'
import { jsonLines, printReport, type ReportFlags } from '../table/print.js'
import { withIndexArgument, withSetFlag, type IndexFlags } from './flags.js'

interface Flags extends IndexFlags, ReportFlags {
  readonly format: 'csv' | 'json' | 'yaml'
  readonly jaccard?: true
}

const withFormatFlag = (command: Command, usual: Flags['format']): Command =>
  command.addOption(choice('--format <format>', 'how to print it', ['csv', 'json', 'yaml']).default(usual))

const csv = (rows: readonly (readonly (string | number)[])[]): string[] =>
  rows.map((row) => delimitedLine(',', row))

const structured = async (value: unknown, { format }: Flags): Promise<string[]> =>
  format === 'json'
    ? jsonLines(value)
    : [(await import('yaml')).stringify(value, { version: '1.1' }).trimEnd()]

const pathsIn = (index: KmerIndex): string[] => index.sets.map((set) => set.path)

export function defineList(command: Command): void {
  withSetFlag(
    withIndexArgument(command).description('List the sets, each with its number of distinct k-mers.'),
  )
  withExample(withReportFlags(withFormatFlag(command, 'csv')), 'polymeric index ls samples')
  command.action(async (folder: string, flags: Flags) => {
    const index = await openIndex(folder, { sets: flags.set })
    const sets = index.sets.map(({ position, name, table }) => ({
      index: position,
      id: name,
      count: table.size,
    }))
    await printReport(pathsIn(index), flags, async () => ({
      lines:
        flags.format === 'csv'
          ? csv([['index', 'id', 'count'], ...sets.map((set) => Object.values(set))])
          : await structured(sets, flags),
    }))
  })
}

export function defineSummary(command: Command): void {
  withSetFlag(withIndexArgument(command).description('Describe the index and its sets.'))
  withFormatFlag(command.option('--jaccard', 'add the distance of every pair of sets'), 'json')
  withExample(withReportFlags(command), 'polymeric index summary samples --jaccard')
  command.action(async (folder: string, flags: Flags) => {
    if (flags.jaccard && flags.format === 'csv')
      throw invalidArgument('--jaccard needs json or yaml; `table compare` prints TSV')
    const index = await (flags.set ? openSelected : openIndex)(folder, { sets: flags.set })
    const tables = index.sets.map((set) => set.table)
    await printReport(pathsIn(index), flags, async () => {
      const rows = index.sets.map((set) => [set.position, set.name, set.table.size, set.diskBytes])
      if (flags.format === 'csv') return { lines: csv([['index', 'id', 'count', 'disk_bytes'], ...rows]) }
      const jaccard =
        flags.jaccard && tables.length > 1 ? await compareTables(tables, runOptions(flags)) : undefined
      return { lines: await structured({ ...summaryOf(index), jaccard }, flags) }
    })
  })
}

export function defineSpectrum(command: Command): void {
  withSetFlag(
    withIndexArgument(command).description(
      'Print the spectra from before any filter as CSV, with a column for each set.',
    ),
  )
  withExample(withReportFlags(withPlotFlags(command)), 'polymeric index spectrum samples --plot spectra.svg')
  command.action(async (folder: string, flags: Flags) => {
    const index = await openSelected(folder, { sets: flags.set })
    await printReport(pathsIn(index), flags, () => ({
      lines: csv([['frequency', ...index.sets.map((set) => set.name)], ...spectraOf(index)]),
      series: index.sets.map(({ name, table }) => ({ label: name, spectrum: table.spectrum })),
      title: `${index.sets[0]!.table.k}-mer spectra of ${basename(resolve(folder))}`,
    }))
  })
}
