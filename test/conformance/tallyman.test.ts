import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { polymeric } from '../support/cli.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'

const input = (name) => conformanceFile('tallyman', 'input', name)
const expected = (name) => readFileSync(conformanceFile('tallyman', 'expected', name), 'utf8')
const rowsOf = (text) => text.trimEnd().split('\n').slice(1).sort()

function tallyman(queries, reads, strand = 'forward') {
  const files = scratch()
  const flags = ['--layout', 'tallyman', '--strand', strand, '--per-input', files.path('out')]
  const run = polymeric(['tally', '-f', input(queries), input(reads), ...flags])
  return { ...run, files, read: (suffix) => readFileSync(files.path(`out/${reads}.${suffix}`), 'utf8') }
}

describe("tallyman's cases", () => {
  it('1: counts junctions on the forward strand', () => {
    const { read } = tallyman('dna.fasta', 'rna-50k.fasta.gz')
    expect(read('txt').split('\n')[0]).toBe(`File: ${input('rna-50k.fasta.gz')}`)
    expect(rowsOf(read('txt'))).toEqual(rowsOf(expected('rna-50k.fasta.txt')))
    expect(read('count')).toBe(expected('rna-50k.fasta.count'))
  })

  it('2: counts them on both strands', () => {
    const { read } = tallyman('dna.fasta', 'rna-50k.fasta.gz', 'both')
    expect(rowsOf(read('txt'))).toEqual([3, 4, 6, 12, 14, 16, 17, 18, 20].map((n) => `testSeq${n}\t1`).sort())
  })

  it('3: matches across a line break, and leaves out zeros', () => {
    const { read } = tallyman('dce.fa', 'rna.fa')
    expect([rowsOf(read('txt')), read('count')]).toEqual([['foo\t2'], '3\n'])
  })

  it('4: reports a repeated query once, with a warning', () => {
    const { read, stderr } = tallyman('dups.fa', 'rna.fa')
    expect(rowsOf(read('txt'))).toEqual(['foo\t2'])
    expect(stderr).toContain("'bar' is left out: it repeats 'foo'")
  })

  it('5: fails if no query is a 32-mer', () => {
    const { status, stderr, files } = tallyman('too_short.fa', 'rna.fa')
    expect(status).toBe(1)
    expect(stderr).toMatch(/'foo' is left out: C{28} is not 32[^]*'bar' is left out/)
    expect(files.list()).toEqual([])
  })

  it.each([
    [6, 'T'.repeat(32), `AA${'G'.repeat(32)}AA`, ['0', '1']],
    [7, 'ACGT'.repeat(8), `AAN${'ACGT'.repeat(8)}NNAA`, ['1', '0']],
  ])('%i: counts in one read', (_, query, read, counts) => {
    const flags = ['-p', query, '-p', 'G'.repeat(32), '--strand', 'forward']
    const { stdout } = polymeric(['tally', ...flags], { input: `>r\n${read}\n` })
    expect(stdout.match(/(?<=\t)\d+(?=\t)/g)).toEqual(counts)
  })
})
