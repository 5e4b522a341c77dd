import { Matcher, orThrow, parseQueries } from 'polymeric'
import { expect, test } from 'vitest'
import { polymeric } from '../../support/cli.js'
import { scratch } from '../../support/scratch.js'
import { COMMANDS } from './readers.js'

test.each([
  ['grep -p ACGT -m 1 -p GGCC -m 2', "--mismatches takes one value for the whole run, but got '1' and '2'"],
  ['count -k 3 --strand forward --strand canonical', '--strand takes one value'],
  ['table query a.kmers --list a --list b', '--list takes one value'],
])('%s does not silently keep the last value', (line, cause) => {
  expect(polymeric(line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) })
})

test('flags that gather, and a value given twice, pass', () => {
  const line = 'grep -c -p ACGT -p GGCC --id a --id . --min-length 1 --min-length 4 -t 1 -t 1'
  expect(polymeric(line.split(' '), { input: '>a\nACGT\n' })).toMatchObject({ status: 0, stdout: '1\n' })
})

test.each([
  ['count', 'out.csv'],
  ['count', 'out.fq.gz'],
  ['count', 'out.bam'],
  ['tally', 'out.csv'],
  ['tally', 'out.xlsx'],
  ['grep', 'out.zip'],
])('%s refuses the name %s, which would lie about its content', async (command, name) => {
  const files = scratch()
  await expect(COMMANDS[command](files.write('in', '>a\nACGT\n'), files.path(name))).rejects.toMatchObject({
    _tag: 'invalid_argument',
  })
  expect(files.list()).toEqual(['in'])
})

test('a least quality for records that have none draws one warning', async () => {
  const files = scratch()
  const [input, warnings] = [files.write('in', '>a\nACG\n'), []]
  const options = { minQuality: 20, onWarning: (message) => warnings.push(message) }
  expect(await COMMANDS.count([input, input], files.path('out'), options)).toBe('ACG\t2\n')
  expect(warnings).toEqual([expect.stringContaining('without qualities')])
})

test.each(['TAIACYTCIGGRTGICCRAARAAYCA\n', '>primer\nTAIACYTCIGGRTGICCRAARAAYCA\n'])(
  'the inosine in the list %j is named, not searched for in vain',
  (text) =>
    expect(() => orThrow(Matcher.compile(orThrow(parseQueries(text)).queries))).toThrow(
      /column 3: .*N for inosine/,
    ),
)

test('a peptide in a list is no primer', () => {
  expect(orThrow(parseQueries('>collagen\nGPAGPIGAAGPAGARG\n')).queries[0]._tag).toBe('literal')
})

test.each(['gzip', 'bgzf', 'zstd'])(
  'a name that ends in .fa.%s means FASTA, and is found in a folder',
  async (suffix) => {
    const files = scratch()
    await COMMANDS.convert(files.write('in', '@a\nACGT\n+\nIIII\n'), files.path(`out.fa.${suffix}`))
    expect(await COMMANDS.convert(files.folder, files.path('again'))).toBe('>a\nACGU\n')
  },
)
