import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { countKmers, Matcher, orThrow } from '../../src/index.js'
import { readKmerQuery, readQueries, writeTable } from '../../src/node/index.js'
import { scratch } from '../support/scratch.js'

describe('readQueries', () => {
  const fasta = '>é\r\nAC\r\nGT\r\n'

  it.each([
    ['gzip', gzipSync(fasta)],
    ['UTF-16', Buffer.from(`\ufeff${fasta}`, 'utf16le')],
    ['the Windows code page', Buffer.from(fasta, 'latin1')],
    ['FASTQ', '@é\nACGT\n+\n#>II\n'],
  ])('reads %s', async (_, contents) => {
    const { queries } = await readQueries(scratch().write('patterns', contents))
    expect(queries).toMatchObject([{ _tag: 'motif', name: 'é', text: 'ACGT', location: { line: 1 } }])
  })

  it('rejects with the file and line', async () => {
    const file = scratch().write('primers.csv', 'ACGT\nname,ACGT\n')
    await expect(readQueries(file)).rejects.toMatchObject({ _tag: 'invalid_query', file, line: 2 })
  })
})

describe('readKmerQuery', () => {
  const kmersIn = (query, sequence) =>
    orThrow(Matcher.compile(query))
      .findAll(sequence)
      .map(({ kmer }) => kmer)

  it('cuts the records of several files, never across two', async () => {
    const { write } = scratch()
    const paths = [write('a.fa', '>a\nAAC\nC\n>b\nGA\n'), write('b.fq.gz', gzipSync('@c\ngauN\n+\nIIII\n'))]
    const query = await readKmerQuery(paths, { k: 3 })
    expect(query).toMatchObject({ name: 'a.fa', k: 3 })
    expect(kmersIn(query, 'AACCGAT')).toEqual(['AAC', 'ACC', 'GAT'])
  })

  it("takes a table's k, and refuses another", async () => {
    const path = scratch().path('bait.kmers')
    await writeTable(countKmers(['AAAAACG'], { k: 5 }), path)
    expect(kmersIn(await readKmerQuery(path), 'CGTTTTT')).toEqual(['AAACG', 'AAAAC', 'AAAAA'])
    expect(kmersIn(await readKmerQuery(path, { minEntropy: 1 }), 'CGTTTTT')).toEqual(['AAACG'])
    await expect(readKmerQuery(path, { k: 31 })).rejects.toMatchObject({
      _tag: 'incompatible_tables',
      file: path,
    })
  })

  it('warns of a file that yields no k-mer', async () => {
    const warnings = []
    await readKmerQuery(scratch().write('short.fa', '>a\nACGT\n'), {
      onWarning: (text) => warnings.push(text),
    })
    expect(warnings).toEqual([expect.stringContaining('yields no 31-mer')])
  })
})
