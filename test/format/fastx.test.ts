import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readFastx } from '../../src/format/fastx/read.js'
import { readBatches } from '../../src/format/read.js'
import { recordsOf } from '../support/batches.js'
import { lend } from '../support/streams.js'

const read = (data, options = {}, chunk = 7) =>
  recordsOf(readBatches(lend(data, chunk), { file: 'in', ...options }))

const over = (letters, constraints) => fc.string({ unit: fc.constantFrom(...letters), ...constraints })
const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g')) ?? ['']

const record = fc
  .tuple(over('ab @>+\té'), over('ACGTNacgu-', { maxLength: 90, size: 'max' }))
  .chain(([title, sequence]) =>
    fc.record({
      title: fc.constant(title),
      sequence: fc.constant(sequence),
      quality: over('@+I!>;', { minLength: sequence.length, maxLength: sequence.length }),
      width: fc.constantFrom(1, 3, 16, 40, 1000, 1000),
      blank: fc.constantFrom('', '', ' ', '\t '),
      gap: fc.nat(2),
      mark: fc.constantFrom('', '', '', '\xef\xbb\xbf'),
    }),
  )

/** A file, and the records that it was made from. */
function render(format, records, eol, hasLastEol) {
  let file = ''
  let line = 1
  const expected = records.map(({ title, sequence, quality, width, blank, gap, mark }) => {
    const body = (letters) => wrap(letters, width).map((part) => part + blank)
    const lines =
      format === 'fasta'
        ? [`>${title}`, ...(sequence ? body(sequence) : [])]
        : [`@${title}`, ...body(sequence), '+', ...body(quality)]
    const raw = lines.join(eol) + eol
    const made = { title, sequence, quality: format === 'fastq' ? quality : undefined, raw, line: line + gap }
    file += eol.repeat(gap) + mark + raw
    line += gap + lines.length
    return made
  })
  if (!hasLastEol && expected.length > 0) {
    file = file.slice(0, -eol.length)
    expected.at(-1).raw = `${expected.at(-1).raw.slice(0, -eol.length)}\n`
  }
  return { file, expected }
}

const layout = [
  fc.array(record, { maxLength: 6 }),
  fc.constantFrom('\n', '\r\n'),
  fc.boolean(),
  fc.integer({ min: 1, max: 200 }),
]

describe('the scanner', () => {
  it.each(['fasta', 'fastq'])('reads %s of any layout, wherever a block ends', async (format) => {
    await fc.assert(
      fc.asyncProperty(...layout, async (records, eol, hasLastEol, batchBytes) => {
        const { file, expected } = render(format, records, eol, hasLastEol)
        expect(await recordsOf(readFastx(format, lend(file, 13), { file: 'in', batchBytes }))).toEqual(
          expected,
        )
      }),
      { numRuns: 1500 },
    )
  })

  it('cuts long FASTA records into overlapping pieces', async () => {
    const withoutRaw = (records) => records.map((each) => ({ ...each, raw: '' }))
    await fc.assert(
      fc.asyncProperty(...layout, fc.nat(33), async (records, eol, hasLastEol, batchBytes, overlap) => {
        const { file, expected } = render('fasta', records, eol, hasLastEol)
        const batches = readFastx('fasta', lend(file, 13), { file: 'in', batchBytes, overlap })
        expect(withoutRaw(await recordsOf(batches))).toEqual(withoutRaw(expected))
      }),
      { numRuns: 1500 },
    )
  })

  it('never holds a whole chromosome when pieces will do', async () => {
    const sizes = []
    const batches = readBatches(lend(`>x\n${'ACGT'.repeat(2e6)}`), { file: 'in', overlap: 30 })
    for await (const batch of batches) sizes.push(batch.bytes.length)
    expect(sizes.length).toBeGreaterThan(5)
    expect(Math.max(...sizes)).toBeLessThan(3e6)
  })

  it('reads more records than one batch has rows for', async () => {
    const records = await read('>\nA\n'.repeat(70_000), {}, 2 ** 18)
    expect(records).toHaveLength(70_000)
    expect(records.at(-1)).toMatchObject({ sequence: 'A', line: 139_999 })
  })
})

describe('ordinary files', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  it.each([
    ['CR alone', '>a\rAC\rGT\r'],
    ['mixed line ends', '>a\nAC\rGT\r\n'],
    ['a UTF-8 mark', '\xef\xbb\xbf>a\nACGT\n'],
    ['UTF-16', utf16('\ufeff>a\r\nACGT\r\n')],
    ['big-endian UTF-16', utf16('\ufeff>a\nACGT\n').swap16()],
    ['UTF-16 with no mark', utf16('>a\nACGT\n')],
    ['blanks among the letters', ' \n>a\nAC GT \n\n'],
    ['comment lines', ';one\n>a\nAC\n;two\nGT'],
  ])('%s', async (_, data) => {
    expect(await read(data)).toMatchObject([{ title: 'a', sequence: 'ACGT' }])
  })

  it.each(['', '\n \n', '\xef\xbb\xbf'])('%j has no records', async (data) => {
    expect(await read(data)).toEqual([])
    expect(await read(data, { inputFormat: 'fastq' })).toEqual([])
  })
})

describe('faults', () => {
  it.each([
    ['@a\nACGT\n+\nII\n@b\nAC\n+\nII\n', 4, /quality has length 2, but its sequence has length 4/],
    ['@a\nAC\n+\nII\n@b\nAC\n+\nIII\n', 8, /quality has length 3/],
    ['@a\nAC\n+\nII\n@b\nAC\n+\nI', 5, /cut short/],
    ['@a\nAC\n+\nII\n@b\nAC', 5, /cut short/],
    ['@a\nAC\n+\nII\n@b', 5, /cut short/],
    ['@a\nAC\n@b\nAC\n+\nII\n', 3, /'\+' line/],
    ['@a\nAC\n+\nII\nAC\n', 5, /should start here with '@', not 'A'/],
    ['>a\nAC>b\nAC\n', 2, /middle of a line/],
    ['>a\nAC\n@b\nAC\n+\nII\n', 3, /FASTA and FASTQ/],
    ['>a\nACGT\nAC\0\0\0', 3, /0x00 is not text/],
  ])('%j is refused at line %i, wherever a block ends', async (data, line, message) => {
    for (let batchBytes = 1; batchBytes <= data.length + 1; batchBytes++) {
      const batches = readFastx(data[0] === '>' ? 'fasta' : 'fastq', lend(data), { file: 'in', batchBytes })
      await expect(recordsOf(batches)).rejects.toMatchObject({
        _tag: 'malformed_input',
        file: 'in',
        line,
        message: expect.stringMatching(message),
      })
    }
  })

  it.each([
    ['<!DOCTYPE html><html>', /HTML page/],
    ['PK\x03\x04\x14\0', /spreadsheet/],
    ['ACGTACGT\n', /bare sequence/],
    ['\x01\x02\x03\x04', /binary data/],
  ])('%j is named for what it looks like', async (data, message) => {
    await expect(read(data)).rejects.toThrow(message)
  })

  it('refuses a format other than the one demanded', async () => {
    await expect(read('>a\nAC\n', { inputFormat: 'fastq' })).rejects.toThrow('not FASTQ: it looks like FASTA')
  })

  it.each(['>', '@'])('refuses a %s title past the limit before the input ends', async (mark) => {
    async function* endless() {
      yield Buffer.from(mark)
      while (true) yield Buffer.alloc(2 ** 20, 'x')
    }
    await expect(recordsOf(readBatches(endless(), { file: 'in' }))).rejects.toThrow(
      /line 1: a title may be at most/,
    )
  })
})
