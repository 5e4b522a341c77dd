import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { countKmers, KmerTable } from 'polymeric'
import { expect, test } from 'vitest'
import { CLI, polymeric } from '../support/cli.js'
import { scratch } from '../support/scratch.js'

const bytesOf = (sequences, options) => KmerTable.toBytes(countKmers(sequences, { k: 3, ...options }))

function example() {
  const space = scratch()
  space.write('e.kmers', bytesOf(['ACGTTGCANACG', 'AAAAAAAA']))
  space.write('b.kmers', bytesOf(['AAACGTC']))
  space.write('solid.kmers', bytesOf(['ACGTTGCANACG', 'AAAAAAAA'], { minCount: 3 }))
  space.write('k4.kmers', bytesOf([], { k: 4 }))
  return {
    ...space,
    run: (line, input) => polymeric(['table', ...line.split(' ')], { cwd: space.folder, input }),
  }
}

test.each([
  ['stats e.kmers', 'Unique:    2;Distinct:  5;Total:     13;Max_count: 6;'],
  ['spectrum solid.kmers', '1 2;2 1;3 1;6 1;'],
  ['spectrum solid.kmers --stored --high 4', '3 1;5 1;'],
  ['dump e.kmers --min-count 2 --max-count 3 --format fasta --order colex', '>2;GCA;>3;ACG;'],
  ['query e.kmers CGT ccc', 'ACG 3;CCC 0;'],
  ['intersect e.kmers b.kmers', 'AAA\t1;AAC\t1;ACG\t2;'],
  ['quorum --exactly 1 e.kmers b.kmers', 'CAA\t1;GAC\t1;GCA\t2;'],
  ['compare e.kmers b.kmers', 'table\te.kmers\tb.kmers;e.kmers\t0\t0.5;b.kmers\t0.5\t0;'],
])('table %s', (line, expected) => {
  const { status, stdout, stderr } = example().run(line)
  expect([status, stdout.replaceAll('\n', ';'), stderr]).toEqual([0, expected, ''])
})

test('tables and k-mers go through pipes, and the plot beside the spectrum', () => {
  const { run, path } = example()
  const filtered = run('filter e.kmers --min-count 3 --tag by=me --format kmers').bytes
  expect(JSON.parse(run('stats --format json', filtered).stdout)).toMatchObject({
    k: 3,
    distinct: 2,
    tags: { by: 'me' },
  })
  expect(run('query e.kmers', 'ttt\n').stdout).toBe('AAA 6\n')
  expect(run('spectrum e.kmers --plot e.svg').stdout).toMatch(/^1 2\n/)
  expect(readFileSync(path('e.svg'), 'utf8')).toMatch('<title>3-mer spectrum of e</title>')
})

test.each([
  [
    'union e.kmers k4.kmers -o out.kmers',
    1,
    'k4.kmers: the table holds canonical 4-mers, but e.kmers holds canonical 3-mers',
  ],
  ['union e.kmers --shard 0/2 -o out.kmers', 2, 'I from 1 to N'],
  ['filter e.kmers -o out.kmers', 2, 'give --min-count'],
  ['stats flipped.kmers', 1, 'flipped.kmers: the k-mer table is damaged'],
])('table %s is refused', (line, expected, message) => {
  const { run, list, write } = example()
  write('flipped.kmers', bytesOf(['AAA']).with(17, 0))
  const { status, stdout, stderr } = run(line)
  expect([status, stdout, list().length]).toEqual([expected, '', 5])
  expect(stderr).toContain(message)
})

test('300 tables merge with few files open', () => {
  const { folder, write } = scratch()
  const bytes = bytesOf(['AAAC'])
  for (let index = 0; index < 300; index++) write(`${index}.kmers`, bytes)
  const script = 'ulimit -n 40 && exec "$0" "$1" table union *.kmers'
  expect(
    spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd: folder, encoding: 'utf8' }).stdout,
  ).toBe('AAA\t300\nAAC\t300\n')
})
