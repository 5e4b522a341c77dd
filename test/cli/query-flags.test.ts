import { Command } from 'commander'
import { expect, it } from 'vitest'
import { withQueryFlags, queryInputs, requiredSearch } from '../../src/cli/query-flags.js'
import { scratch } from '../support/scratch.js'

const flagsOf = (...args) => withQueryFlags(new Command()).parse(args, { from: 'user' }).opts()

it('keeps queries in the order of the command line', async () => {
  const { write } = scratch()
  const [list, bait] = [write('list.txt', 'AAN\nCCN\n'), write('bait.fa', '>a\nACGTT\n')]
  const flags = flagsOf(
    '-e',
    'A+',
    '-f',
    list,
    '-p',
    'GGN',
    '--kmers',
    bait,
    '-k',
    '4',
    '-F',
    'MKL',
    '-m',
    '1',
  )
  const { queries } = (await requiredSearch(flags)).list
  expect(queries.map(({ _tag, name, mismatches }) => [_tag, name, mismatches])).toEqual([
    ['regex', 'A+', undefined],
    ['motif', 'AAN', 1],
    ['motif', 'CCN', 1],
    ['motif', 'GGN', 1],
    ['kmers', 'bait.fa', undefined],
    ['literal', 'MKL', 1],
  ])
  expect(queryInputs(flags)).toEqual([list, bait])
})

it.each([
  ['', 'give a query'],
  ['-p ACZ', "column 3: 'Z' is no IUPAC code"],
  ['-e A(', 'never closed'],
  ['-e ACGT -m 1', '--mismatches needs'],
  ['-p ACGT --indels', '--indels needs'],
  ['-F ACGT -m 1 --indels', 'not on literals'],
  ['-p ACGT -k 3', 'need --kmers'],
  ['-p ACGT --file-kind regex', 'needs -f'],
])('refuses "%s" as bad usage', async (args, reason) => {
  const refusal = { _tag: 'invalid_argument', message: expect.stringContaining(reason) }
  await expect(requiredSearch(flagsOf(...args.split(' ').filter(Boolean)))).rejects.toMatchObject(refusal)
})

it('refuses two files that each set conditions', async () => {
  const regexSet = {
    regexSetName: 's',
    regex: [{ regexName: 'p', regexString: 'AC' }],
    minimumSequenceLength: 9,
  }
  const file = scratch().write('set.json', JSON.stringify({ regexSet }))
  expect((await requiredSearch(flagsOf('-p', 'A', '-f', file))).list.predicates.minLength).toBe(9)
  await expect(requiredSearch(flagsOf('-f', file, '-f', file))).rejects.toThrow('only one pattern file')
})
