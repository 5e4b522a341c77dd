import { Filter, Query } from 'polymeric'
import { searchFiles } from 'polymeric/node'
import { describe, expect, it } from 'vitest'
import { readSlice, slicesOf } from '../../../src/node/search/slices.js'
import { workplace } from './support.js'

const COUNT = 12_000
const queries = [Query.motif('GACCA')]

const isWanted = (n) => n % 7 === 0
const lettersOf = (n) => (isWanted(n) ? 'GACCA' : 'TATAT').padEnd(150 + (n % 101), 'A')
const records = (shape) => Array.from({ length: COUNT }, (_, n) => shape(n, lettersOf(n)))

const plain = (n, letters) => `@r${n}\n${letters}\n+\n${'@'.repeat(letters.length)}\n`

/** Wrapped qualities in which every other line looks like the start of a record. */
const deceptive = (n, letters) => {
  const qualities =
    '@I\nII\n+I\nII\n'.repeat(letters.length >> 3) + 'I'.repeat(letters.length & 7).replace(/../g, '$&\n')
  return `@r${n}\n${letters.replace(/..(?!$)/g, '$&\n')}\n+\n${qualities.trimEnd()}\n`
}

const SHAPES = {
  'FASTQ whose qualities start with @': plain,
  'FASTQ with CRLF': (n, letters) => plain(n, letters).replaceAll('\n', '\r\n'),
  'wrapped FASTA': (n, letters) => `>r${n} a>b\n${letters}\n${letters.replace('GACCA', 'T')}\n`,
  'FASTQ that turns deceptive': (n, letters) => (n > 0.75 * COUNT ? deceptive : plain)(n, letters),
  'FASTA with one huge record': (n, letters) => `>r${n}\n${letters.padEnd(n === 9100 ? 5e6 : 400, 'A')}\n`,
}

describe('a large plain file', () => {
  it('is cut into slices of whole records', () => {
    const slices = [...slicesOf(workplace().write('in', records(plain).join('')))]
    const counts = slices.flatMap((slice) => Array.from(readSlice(slice), ({ count }) => count))
    expect([slices.length, counts.reduce((sum, count) => sum + count)]).toEqual([2, COUNT])
  })

  it.each(Object.keys(SHAPES))('of %s loses and repeats nothing', async (name) => {
    const all = records(SHAPES[name])
    const progress = []
    const { text, records: read } = await workplace().search(all.join(''), {
      queries,
      threads: 2,
      onProgress: (step) => progress.push(step),
    })
    expect(text === all.filter((_, n) => isWanted(n)).join('')).toBe(true)
    expect([read, progress.at(-1)]).toMatchObject([COUNT, { records: COUNT, done: all.join('').length }])
  })

  it('has a late fault named by its true line', async () => {
    const text = records((n, letters) => (n === 11_000 ? '@bad\nACGT\n+\nIIIII\n' : plain(n, letters))).join(
      '',
    )
    await expect(workplace().search(text, { queries, threads: 1 })).rejects.toThrow(/line 4400\d: /)
  })

  it('has a late warning given once, by its true line, and the next input read too', async () => {
    const input = workplace().write(
      'in',
      records((n, letters) => plain(n === 11_000 ? n : `${n} x=1;`, letters)).join(''),
    )
    const warnings = []
    const options = { filter: Filter.where('annotations.x == 1'), onWarning: (text) => warnings.push(text) }
    expect(await searchFiles([input, input], { ...options, threads: 1 })).toMatchObject({
      selected: 2 * COUNT - 2,
    })
    expect(warnings).toEqual([expect.stringContaining('line 44001: ')])
  })
})
