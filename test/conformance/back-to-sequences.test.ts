import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { polymeric } from '../support/cli.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'

const input = (name) => conformanceFile('back_to_sequences', 'input', name)
const text = (path) => readFileSync(conformanceFile('back_to_sequences', path), 'utf8')
const sortedLines = (lines) => lines.split('\n').sort()

const run = (command, kmers, flags, options) =>
  polymeric([command, '--layout', 'back_to_sequences', '--kmers', input(kmers), ...flags], options)

const FOUND = 'expected/filtered_reads_ref.fasta'
const LOW = ['one_low_complexity_kmer.fa', 'sequence_low_complexity.fa']
const POSITIONS = '--annotate positions'

describe("back_to_sequences' cases", () => {
  it.each([
    [1, 'one_kmer.fa', 'sequence.fa', '', FOUND],
    [2, 'one_kmer.fa', 'sequence.fa', '--max-percent 1', undefined],
    [3, 'one_kmer.fa', 'sequence.fa', '--min-percent 5', undefined],
    [4, 'one_kmer.fa', 'sequence.fa', '--strand forward', FOUND],
    [5, 'one_kmer.fa', 'sequence.fa', '--strand reverse', undefined],
    [6, ...LOW, '', 'expected/lc_ref.fa'],
    [7, ...LOW, '--min-entropy 1', undefined],
    [
      8,
      'kmer.fa',
      'sequence.fa',
      `--strand forward ${POSITIONS}`,
      'expected/filtered_with_mapping_position_ref.fa',
    ],
    [9, 'rc_kmer.fa', 'sequence.fa', POSITIONS, 'expected/filtered_with_mapping_position_rc_ref.fa'],
    [14, 'one_rc_kmer.fa', 'sequence.fa', '', FOUND],
    [14, 'one_rc_kmer.fa', 'sequence.fa', '--strand forward', undefined],
    [15, 'one_rc_kmer.fa', 'sequence.fa', '--strand reverse', 'derived/query_reverse.fasta'],
  ])('%i: %s in %s %s', (_, kmers, reads, flags, expected) => {
    const { status, stdout } = run('grep', kmers, [input(reads), ...flags.split(' ').filter(Boolean)])
    expect({ status, stdout }).toEqual({ status: 0, stdout: expected ? text(expected) : '' })
  })

  it('1: reads standard input, and gives the totals', () => {
    const { stdout, stderr } = run('grep', 'one_kmer.fa', [], { input: text('input/sequence.fa') })
    expect(stdout).toBe(text(FOUND))
    expect(stderr).toContain('Number of nucleotides seen 100\n')
    expect(stderr).toContain('Number of kmer seen 70, number of kmer match 1 ratio 1.42857\n')
  })

  const k10 = (command, ...flags) =>
    run(command, 'k10_kmers.fasta', ['-k', 10, input('k10_reads.fasta'), ...flags]).stdout

  it('10: writes the reads and the k-mer report in one run', () => {
    const report = scratch().path('kmers.txt')
    expect(k10('grep', '--kmer-counts', report)).toBe(text('expected/reads_out.fasta'))
    expect(sortedLines(readFileSync(report, 'utf8'))).toEqual(sortedLines(text('expected/kmers_out.csv')))
  })

  it('11: writes the k-mer report alone', () => {
    expect(sortedLines(k10('tally'))).toEqual(sortedLines(text('expected/kmers_out.csv')))
  })

  it('12: gives positions and strands', () => {
    const unnumbered = (report) => sortedLines(report.replace(/\(\d+,/g, '('))
    expect(unnumbered(k10('tally', '--positions'))).toEqual(unnumbered(text('expected/kmers_out_pos.csv')))
  })

  it('13: numbers the reads, and leaves out absent k-mers', () => {
    const report = k10('tally', '--positions', '--min-occurrences', 1)
    expect(sortedLines(report)).toEqual(sortedLines(text('derived/k10_positions_min1.txt')))
  })
})
