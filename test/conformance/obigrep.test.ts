import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { polymeric } from '../support/cli.js'
import { conformanceFile } from '../support/conformance.js'
import { scratch } from '../support/scratch.js'

const data = (path) => conformanceFile('obitools', path)
const contents = (path) => readFileSync(path, 'utf8')

function grep(...args) {
  const { status, stdout, stderr } = polymeric(['grep', ...args])
  expect(status, stderr).toBe(0)
  const titles = stdout.match(/(?<=^>).*/gm) ?? []
  const ids = titles.map((title) => title.split(' ')[0])
  return { stdout, stderr, titles, ids, taxids: stdout.match(/(?<="taxid":")[^"]*/g) }
}

test.each([
  ['five_ids', ['--id', '^seq[AB]1$'], 'seqA1 seqB1'],
  ['five_ids', ['--id-list', data('grep/seqAB.txt')], 'seqA1 seqB1'],
  ['five_tags', ['--has-attribute', 'count'], 'seqA1 seqA2 seqC1 seqB2'],
  ['five_tags', ['--attribute', 'toto=titi'], 'seqA1'],
  ['five_tags', ['--attribute', 'toto=^t'], 'seqA1 seqB1 seqA2'],
  ['five_tags', ['--min-count', 2], 'seqA2 seqC1 seqB2'],
  ['five_tags', ['--max-count', 10], 'seqA1 seqB1 seqA2'],
  ['five_tags', ['--min-count', 2, '--max-count', 10], 'seqA2'],
  ['five_tags', ['--where', 'sequence.Count() >= 2 && sequence.Count() <= 10'], 'seqA2'],
  ['five_tags', ['--min-length', 29], 'seqB1 seqA2 seqC1 seqB2'],
  ['five_tags', ['--max-length', 29], 'seqA1 seqA2 seqC1'],
  ['five_tags', ['-e', 'tgc.*tgc'], 'seqA1 seqC1 seqB2'],
  ['five_tags', ['-p', 'gatgctgcat'], 'seqA1'],
  ['five_tags', ['-p', 'gatgctgcat', '-m', 2], 'seqA1 seqC1'],
  ['five_tags', ['-p', 'gatgctgcat', '-m', 2, '--indels'], 'seqA1 seqC1 seqB2'],
  ['five_tags', ['-p', 'atgcagcatc'], 'seqA1'],
  ['five_tags', ['-p', 'atgcagcatc', '--strand', 'forward'], ''],
  ['five_tags', ['-p', 'gatgctg#cat', '-m', 2], 'seqA1'],
  ['five_tags', ['-p', 'gatgct!gcat'], 'seqC1'],
  ['five_tags', ['-p', 'gatgct[gc]cat'], 'seqA1 seqC1'],
  ['some_uniq_seq', ['--where', 'max(annotations.merged_sample) >= 10'], 'Seq_2 Seq_3'],
])('%s with %j', (name, flags, ids) => {
  expect(grep(data(`grep/${name}.fasta`), ...flags).ids.join(' ')).toBe(ids)
})

test('a definition matches alone', () => {
  const { titles } = grep(data('grep/three_def.fasta'), '--definition', 'pretty', '--normalize', 'json')
  expect(titles).toEqual(['seqA2 {"count":10,"definition":"my pretty sequence"}'])
})

describe.each(['grep/homo_lineage.csv', 'taxonomy/taxdump'])('with %s', (taxonomy) => {
  const within = (name, ...flags) => grep(data(`grep/${name}.fasta`), '--taxonomy', data(taxonomy), ...flags)

  test.each([
    [['--taxon', 'taxon:9606'], 'seqA1 seqB1'],
    [['--require-rank', 'species'], 'seqA1 seqB1'],
    [['--ignore-taxon', 'taxon:9606'], 'seqA2 seqC1 seqB2'],
  ])('%j', (flags, ids) => expect(within('five_tags', ...flags).ids.join(' ')).toBe(ids))

  test('valid taxids', () => {
    const { ids, stderr } = within('six_invalid', '--valid-taxid')
    expect([ids.join(' '), stderr]).toEqual([
      'seqA1 seqB1 seqA2 seqC1',
      expect.stringContaining('taxon:9607'),
    ])
  })
})

test.each([
  ['forward', 'start_t'],
  ['reverse', 'start_t_rev'],
  ['and', 'start_t_and'],
  ['or', 'start_t_or'],
  ['andnot', 'start_t_andnot'],
  ['xor', 'start_t_xor'],
])('pairs in the mode %s', (mode, expected) => {
  const { path } = scratch()
  const inputs = [data('paired/forward.fastq'), '--mate', data('paired/reverse.fastq')]
  grep(
    ...inputs,
    '-e',
    '^t',
    '--pair-mode',
    mode,
    '--normalize',
    'json',
    '-o',
    path('R1'),
    '--mate-output',
    path('R2'),
  )
  for (const mate of ['R1', 'R2'])
    expect(contents(path(mate))).toBe(contents(data(`paired/${expected}_${mate}.fastq`)))
})

describe('the wolf diet', () => {
  const wolf = (name) => data(`wolf/wolf_assembled_${name}.fasta`)

  test.each([
    ['assigned_simple_clean', ['--min-count', 2], 'no_singleton'],
    ['no_singleton', ['--min-count', 70], '1_percent'],
    ['1_percent', ['--min-length', 50], 'no_short'],
  ])('%s with %j', (input, flags, expected) => {
    for (const style of [[], ['--normalize', 'json']])
      expect(grep(wolf(input), ...flags, ...style).stdout).toBe(contents(wolf(expected)))
  })

  test('singletons', () => {
    const { ids, stdout } = grep(wolf('assigned_simple_clean'), '--where', 'sequence.Count() == 1')
    expect([ids.length, stdout.replace(/^>.*|\n/gm, '').length]).toEqual([604, 60101])
  })
})

describe('assigned reads', () => {
  const input = data('taxonomy/out_ecotag.fasta')
  const taxonomy = ['--taxonomy', data('taxonomy/taxonomy.csv')]

  test.each([
    [
      ['--taxon', 35500],
      [2, 3, 6, 7],
    ],
    [
      ['--require-rank', 'genus'],
      [1, 3, 5, 6, 7, 8],
    ],
  ])('%j', (flags, numbers) => {
    const all = grep(input).ids
    expect(grep(input, ...taxonomy, ...flags).ids).toEqual(numbers.map((number) => all[number - 1]))
  })

  test('bare taxids are restored by the taxonomy', () => {
    const bare = grep(input, '--raw-taxid')
    expect(bare.taxids.join(' ')).toBe('9992 35500 9860 337730 9615 9858 9858 9611')
    expect(grep(scratch().write('bare.fasta', bare.stdout), ...taxonomy, '--normalize', 'json').stdout).toBe(
      contents(input),
    )
  })
})

test('a merged taxid is updated', () => {
  const input = scratch().write('old.fasta', '>old {"taxid":999999999}\nacgt\n')
  const { taxids } = grep(input, '--taxonomy', data('taxonomy/taxdump'), '--taxon', 9605, '--update-taxid')
  expect(taxids).toEqual(['taxon:9606 [Homo sapiens]@species'])
})
