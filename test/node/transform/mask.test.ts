import { describe, expect, test } from 'vitest'
import { countKmers, DnaStrand, findLowComplexity } from '../../../src/index.js'
import { maskFiles } from '../../../src/node/index.js'
import { seededLetters } from '../../support/random.js'
import { LONG, run, wrapped } from './support.js'

const TEXT = 'gattcgcagtaaaaaaaaaaaactggcatcgt'
const mask = (input, options) => run(maskFiles, input, options)
const lowmask = (input, options) => mask(input, { k: 8, entropyWordSize: 2, ...options })

describe('by entropy', () => {
  test('replaces the low letters, or lowers their case', async () => {
    expect(await lowmask(`>a x\n${TEXT}\n`)).toBe('>a x\ngattcgca................ggcatcgt\n')
    expect(await lowmask('>a\ngattcgcagtnctggcatcgtac\n', { character: 'X' })).toBe(
      '>a\ngattcgcagtXctggcatcgtac\n',
    )
    expect(await lowmask(`>a\n${TEXT.toUpperCase()}\n`, { soft: true })).toBe(
      '>a\nGATTCGCAgtaaaaaaaaaaaactGGCATCGT\n',
    )
  })

  test('extracts regions with their qualities and attributes', async () => {
    const read = `@a {"count":2}\n${TEXT}\n+\nABCDEFGH${'I'.repeat(16)}abcdefgh\n`
    expect(await lowmask(read, { extract: 'unmasked' })).toBe(
      '@a_sub[1..8] {"count":2}\ngattcgca\n+\nABCDEFGH\n@a_sub[25..32] {"count":2}\nggcatcgt\n+\nabcdefgh\n',
    )
    expect(await lowmask(read, { extract: 'masked', format: 'fasta' })).toBe(
      '>a_sub[9..24] {"count":2}\ngtaaaaaaaaaaaact\n',
    )
  })

  test('drops regions shorter than k unless asked', async () => {
    const input = '>a\ngattcgcagtnctggcatcgtac\n'
    expect(await lowmask(input, { extract: 'masked' })).toBe('')
    expect(await lowmask(input, { extract: 'masked', keepShorter: true })).toBe('>a_sub[11..11]\nn\n')
  })

  test('masks a record shorter than k, and says so', async () => {
    const warnings = []
    expect(await lowmask('>a\nACGT\n>b\n', { onWarning: (text) => warnings.push(text) })).toBe(
      '>a\n....\n>b\n\n',
    )
    expect(warnings).toEqual(['records shorter than k = 8, which count as masked throughout: 1'])
    expect(await lowmask('>a\nACGT\n', { scores: true })).toBe(
      '>a {"obilowmask_error":"Sequence too short"}\n....\n',
    )
  })

  test('gives the scores of the letters that it writes', async () => {
    const annotated = async (options) =>
      JSON.parse(await lowmask(`>a\n${TEXT}\n`, { scores: true, format: 'json', ...options }))[0]
    const { annotations } = await annotated()
    expect(annotations.Entropies.slice(6, 11)).toEqual([0.758, 0.5306, 0.4092, 0.2108, 0])
    expect(await annotated({ extract: 'masked' })).toMatchObject({
      id: 'a_sub[9..24]',
      annotations: { Entropies: annotations.Entropies.slice(8, 24), mask: annotations.mask.slice(8, 24) },
    })
  })

  test('is the same for a record that comes in pieces', async () => {
    const sequence = seededLetters(LONG, 1, 'AAACGT')
    const options = { k: 12, entropyWordSize: 1, maxEntropy: 0.6 }
    const letters = Buffer.from(sequence)
    for (const { start, end } of findLowComplexity(sequence, options)) letters.fill('.', start, end)
    expect(
      (await mask(`>a\n${wrapped(sequence, 60)}`, options)) === `>a\n${wrapped(String(letters), 60)}`,
    ).toBe(true)
  })
})

describe("by a table's counts", () => {
  const table = () => countKmers([DnaStrand.make('AAAAAANGATC')], { k: 4 })
  const input = '>a\nCCTTTTCNGATCG\n>short\nAAA\n'

  test.each([
    [{}, 'CC....CN....G'],
    [{ minCount: 2 }, 'CC....CNGATCG'],
    [{ minCount: 1, maxCount: 1 }, 'CCTTTTCN....G'],
    [{ maxCount: 0 }, '.......NG....'],
  ])('with %o', async (options, masked) => {
    expect(await mask(input, { table: table(), ...options })).toBe(`>a\n${masked}\n>short\nAAA\n`)
  })

  test('is the same for a record that comes in pieces', async () => {
    const sequence = seededLetters(LONG, 1, 'AAACGT')
    const expected = sequence.replace(/A{5,}|T{5,}/g, (run) => run.toLowerCase())
    const options = { table: countKmers([DnaStrand.make('AAAAA')], { k: 5 }), soft: true }
    expect((await mask(`>a\n${sequence}\n>b\nGAAAAA\n`, options)) === `>a\n${expected}\n>b\nGaaaaa\n`).toBe(
      true,
    )
  })
})

test.each([
  [{ character: 'NN' }, 'one visible ASCII character'],
  [{ character: '>' }, 'one visible ASCII character'],
  [{ soft: true, character: 'N' }, 'character does not apply to soft masking'],
  [{ soft: true, normalize: 'json' }, 'would hide a soft mask'],
  [{ keepShorter: true }, 'keep shorter applies only when extracting'],
  [{ extract: 'high' }, 'extract must be one of masked, unmasked'],
  [{ minCount: 2 }, 'min count applies only when masking by a table'],
  [{ table: 'a.kmers', k: 5 }, 'k does not apply when masking by a table'],
  [{ table: 'a.kmers', minCount: 3, maxCount: 2 }, 'of at least 3'],
])('%o is refused', async (options, message) => {
  await expect(mask('', options)).rejects.toMatchObject({
    _tag: 'invalid_argument',
    message: expect.stringContaining(message),
  })
})
