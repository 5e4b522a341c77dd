import { Command } from 'commander'
import { expect, test } from 'vitest'
import { withRecordFilterFlags, filterOptions } from '../../src/cli/filter-flags.js'
import { polymeric } from '../support/cli.js'
import { sift } from '../support/filters.js'
import { scratch } from '../support/scratch.js'

const TAXONOMY = ['--taxonomy', 'examples/data/mammals.csv']
const READS = `>deer {"count":9,"taxid":9860,"note":"a=b"}\nACGT\n>roe {"taxid":9858,"host":9850}\nACG
>wolf {"count":3,"taxid":9612,"host":9850}\nAC\n>none\nA\n`

async function keptBy(args) {
  const command = withRecordFilterFlags(new Command().exitOverride().configureOutput({ writeErr: () => {} }))
  return (await sift(READS, await filterOptions(command.parse(args, { from: 'user' }).opts()))).ids.join(' ')
}

test.each([
  [['--min-length', '3', '--min-length', '1'], 'deer roe'],
  [['--max-count', '3', '--max-count', '100', '--min-count', '2'], 'wolf'],
  [['--id', 'e', '--id', 'o'], 'roe none'],
  [['--attribute', 'note=a=b'], 'deer'],
  [[...TAXONOMY, '--taxon', '9859', '--taxon', '9608'], 'deer wolf'],
  [[...TAXONOMY, '--ignore-taxon', '9859', '--ignore-taxon', '9608'], 'roe none'],
  [[...TAXONOMY, '--taxon', '9859', '--taxon-from', 'host'], 'deer roe'],
  [[...TAXONOMY, '--ignore-taxon-from', 'host', '--valid-taxid'], 'deer wolf'],
])('%j keeps %s', async (args, ids) => expect(await keptBy(args)).toBe(ids))

test.each([
  [['--require-rank', 'genus'], '--require-rank needs --taxonomy'],
  [['--attribute', 'note'], 'NAME=REGEX'],
  [['--min-quality', '3x'], 'must be a number'],
  [['--raw-taxid', '--full-taxid'], 'either'],
  [[...TAXONOMY, '--taxon', 'host'], "'host' is not a taxid"],
])('%j is refused', (args, cause) => expect(keptBy(args)).rejects.toThrow(cause))

test('a bad expression is a usage error, before any input is read', () => {
  const { status, stdout, stderr } = polymeric(['grep', '--where', 'len(sequence) >'], {
    input: 'no sequences',
  })
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('column 16')])
})

test('workers share a taxonomy and an id list, and warn once between them', () => {
  const { write } = scratch()
  const record = (index) => `>r${index} {"taxid":${index % 2 ? 9612 : 9860}}\n${'A'.repeat(4000)}\n`
  const input = write('in.fa', Array.from({ length: 2500 }, (_, index) => record(index)).join(''))
  const ids = write('ids.txt', Array.from({ length: 500 }, (_, index) => `r${5 * index}\n`).join(''))
  const where = ['--where', 'sequence.Id() =~ "5$" || annotations.absent']
  const run = polymeric([
    'grep',
    '-c',
    '-t',
    2,
    ...TAXONOMY,
    '--taxon',
    40674,
    '--id-list',
    ids,
    ...where,
    input,
  ])
  expect([run.stdout, run.stderr.trim().split('\n')]).toEqual([
    '250\n',
    [expect.stringContaining('line 1: the record has no attribute "absent"')],
  ])
})

test('an id list is not overwritten by the output', () => {
  const ids = scratch().write('ids.txt', 'deer\n')
  const { status, stderr } = polymeric(['grep', '--id-list', ids, '-o', ids], { input: READS })
  expect([status, stderr]).toEqual([2, expect.stringContaining('also an input')])
})
