import { describe, expect, test } from 'vitest'
import { DnaStrand, GeneticCode, orThrow, Polymer } from '../../../src/index.js'
import { convertFiles } from '../../../src/node/index.js'
import { seededLetters } from '../../support/random.js'
import { scratch } from '../../support/scratch.js'
import { vectors } from '../../support/vectors.js'
import { LONG, run, wrapped } from './support.js'

const translation = vectors('translation')
const convert = (input, options) => run(convertFiles, input, options)
const protein = (input, options) => convert(input, { to: 'protein', ...options })

describe('between DNA and RNA', () => {
  test('case, codes, gaps, titles and line width stay', async () => {
    expect(await convert('>a b\xe9\r\ntRy-\r\nT.\r\n', { to: 'rna' })).toBe('>a b\xc3\xa9\nuRy-\nU.\n')
    expect(await convert('@a\nACGU\n+\nIIJJ', { to: 'dna' })).toBe('@a\nACGT\n+\nIIJJ\n')
  })

  test('the other strand has its qualities reversed', async () => {
    expect(await convert('@a\nAAcRN\n+\nABCDE\n@b\n\n+\n\n', { reverseComplement: true })).toBe(
      '@a\nNYgTT\n+\nEDCBA\n@b\n\n+\n\n',
    )
  })

  test('the other strand of RNA is RNA, also where a record has no U', async () => {
    expect(await convert('>a\nAAG\n>b\nAUG\n>c\nATG\n', { reverseComplement: true })).toBe(
      '>a\nCUU\n>b\nCAU\n>c\nCAT\n',
    )
    expect(await convert('>a\nAUG\n', { reverseComplement: true, to: 'dna' })).toBe('>a\nCAT\n')
  })

  test('a letter that is no base is named, and no file is left', async () => {
    const folder = scratch()
    const failure = convertFiles(folder.write('in.fa', '>a\nAC\n>p1 x\nMKE\n'), {
      to: 'rna',
      output: folder.path('out.fa'),
    })
    await expect(failure).rejects.toMatchObject({
      _tag: 'mismatch_alpha',
      line: 3,
      reason: "record 'p1': 'E' at position 2 is no code for a base",
    })
    expect(folder.list()).toEqual(['in.fa'])
  })
})

describe('to protein', () => {
  test.each(translation.six_frames)('six frames of $sequence', async ({ sequence, table, frames }) => {
    const expected = Object.entries(frames).map(
      ([frame, residues]) => `>s_frame=${Number(frame)} note\n${residues}\n`,
    )
    expect(await protein(`>s note\n${sequence}\n`, { table, frame: 'all' })).toBe(expected.join(''))
  })

  test('every ambiguous codon', async () => {
    const { letters, amino_acids } = translation.ambiguous_standard
    const codons = [...letters].flatMap((a) =>
      [...letters].flatMap((b) => [...letters].map((c) => a + b + c)),
    )
    expect(await protein(`>s\n${codons.join('').toLowerCase()}\n`)).toBe(`>s\n${amino_acids}\n`)
  })

  test('a part-codon and the qualities are dropped', async () => {
    expect(await protein('@a\nAUGGC\n+\nIIIII\n@b\n\n+\n\n')).toBe('>a\nM\n>b\n\n')
  })

  test('the modes, the other strand, and a table of your own', async () => {
    expect(await protein('>a\nATGAAATAGCCC\n', { mode: 'to-stop' })).toBe('>a\nMK\n')
    expect(await protein('>a\nGTGAAATAG\n', { mode: 'cds', table: 11 })).toBe('>a\nMK\n')
    expect(await protein('>a\nTTTCATG\n', { reverseComplement: true, frame: 2 })).toBe('>a\nMK\n')
    expect(await protein('>a\nTGA\n', { table: GeneticCode.ncbi(1).with({ TGA: 'U' }), threads: 2 })).toBe(
      '>a\nU\n',
    )
  })

  test.each([
    ['ATG-AA', {}, 'invalid_codon', '"-AA" at 3'],
    ['ATG-AAA', { frame: -1 }, 'invalid_codon', '"TG-" at 1'],
    ['ATGYTN', { strict: true }, 'ambiguous_translation', '"YTN" at 3'],
    ['ATGTAATAA', { mode: 'cds' }, 'internal_stop', 'at 3'],
  ])('%s with %o fails', async (sequence, options, _tag, detail) => {
    await expect(protein(`>a\n${sequence}\n`, options)).rejects.toMatchObject({
      _tag,
      line: 1,
      reason: expect.stringContaining(detail),
    })
  })
})

describe('between formats', () => {
  test('records that need no change leave as they came', async () => {
    expect(await convert('>p\r\nMK*\r\n')).toBe('>p\r\nMK*\r\n')
  })

  test("the output's name chooses the format", async () => {
    expect(await convert('@a x\nAC\n+\nII\n', { name: 'out.fa' })).toBe('>a x\nAC\n')
    expect(JSON.parse(await convert('>a\nAC\n>b\nG\n', { name: 'out.json', to: 'rna' }))).toEqual([
      { id: 'a', sequence: 'AC' },
      { id: 'b', sequence: 'G' },
    ])
    expect(await convert('', { name: 'out.json' })).toBe('[]\n')
  })

  test('records that are left out are counted', async () => {
    const folder = scratch()
    const warnings = []
    const options = {
      to: 'protein',
      skipEmpty: true,
      output: folder.path('out'),
      onWarning: (text) => warnings.push(text),
    }
    expect(await convertFiles(folder.write('in', '>a\nAC\n>b\nATG\n'), options)).toEqual({
      records: 2,
      written: 1,
    })
    expect(warnings).toEqual(['empty records left out: 1'])
  })
})

describe('a record that comes in pieces', () => {
  const sequence = seededLetters(LONG, 1, 'ACGTacgtN')
  const around = (lines) => `>first\nATG\n>long one\n${lines}>last\nATG\n`
  const translated = (frame) => orThrow(Polymer.translate(DnaStrand.make(sequence), { frame })).sequence
  const middle = (text) => text.slice(text.indexOf('>long one\n') + 10, text.indexOf('>last'))

  test.each([
    [1, 70],
    [2, 0],
    [3, 61],
    [-2, 70],
  ])('is translated in frame %i, in lines of %i', async (frame, width) => {
    const written = await protein(around(wrapped(sequence, width)), { frame })
    expect(middle(written) === wrapped(translated(frame), width)).toBe(true)
    expect(written.match(/>.*/g)).toEqual(['>first', '>long one', '>last'])
  })

  test('is wrapped anew, or put on one line', async () => {
    const input = around(wrapped(sequence, 70))
    expect(middle(await convert(input, { lineWidth: 1000 })) === wrapped(sequence, 1000)).toBe(true)
    expect(
      (await convert(input, { format: 'id-sequence' })) === `first\tATG\nlong\t${sequence}\nlast\tATG\n`,
    ).toBe(true)
    expect(
      (await convert(input, { normalize: 'json' })).includes(
        `}\n${wrapped(sequence.toLowerCase(), 60)}>last`,
      ),
    ).toBe(true)
  })

  test('has its faults placed in the whole', async () => {
    await expect(protein(around(`${sequence.slice(1)}A?A\n`), { frame: 2 })).rejects.toThrow(
      `"A?A" at ${LONG - 1} `,
    )
    await expect(convert(around(`${sequence}?\n`), { to: 'rna' })).rejects.toThrow(
      `line 3: record 'long': '?' at position ${LONG} `,
    )
  })
})

test.each([
  [{ to: 'peptide' }, 'to must be one of'],
  [{ frame: 2 }, 'frame applies only when converting to protein'],
  [{ to: 'rna', mode: 'to-stop' }, 'to-stop applies only'],
  [{ to: 'protein', frame: 4 }, 'frame must be one of'],
  [{ to: 'protein', frame: [] }, 'at least one frame'],
  [{ to: 'protein', table: 7 }, 'NCBI has no genetic code 7'],
  [{ to: 'protein', table: 27, mode: 'to-stop' }, 'a stop codon also gives a residue'],
  [{ to: 'protein', name: 'out.fq' }, 'no qualities'],
  [{ name: 'out.bam' }, 'cannot be written as .bam'],
  [{ name: 'out.gb.gz' }, 'cannot be written as .gb'],
])('%o is refused', async (options, message) => {
  await expect(convert('', options)).rejects.toMatchObject({
    _tag: 'invalid_argument',
    message: expect.stringContaining(message),
  })
})
