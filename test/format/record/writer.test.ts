import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ByteWriter } from '../../../src/format/bytes/byte-writer.js'
import { chunksOf } from '../../../src/format/bytes/source.js'
import { readBatches } from '../../../src/format/read.js'
import { RecordFraming } from '../../../src/format/record/framing.js'
import { RecordWriter } from '../../../src/format/record/writer.js'

const bytes = (text) => Buffer.from(text, 'latin1')

/** Bytes in and out are shown as Latin-1. Each record has a writer of its own, as on separate threads. */
async function rewrite(input, options = {}, edit?) {
  const framing = new RecordFraming(options)
  const pieces = []
  for await (const batch of readBatches(chunksOf(bytes(input)), { file: 'in', ...options })) {
    for (let index = 0; index < batch.count; index++) {
      const out = new ByteWriter(1)
      new RecordWriter(options).write(out, batch, index, edit)
      pieces.push(framing.next(out.view()))
    }
  }
  return Buffer.concat([...pieces, framing.end()]).toString('latin1')
}

const FASTA = '>a caf\xe9\r\nACG\r\nT\r\n>b {weird\nac\n'
const FASTQ = '@a x\nACGT\n+a x\n@III\n@b\nAC\nG\n+\nII\n+\n'

describe('records that leave as they came', () => {
  test.each([FASTA, FASTQ, '@a\n\n+\n\n@b\nA\n+\nI\n'])('%j', async (text) => {
    expect(await rewrite(text)).toBe(text)
    expect(await rewrite(text.slice(0, -1))).toBe(text)
  })

  test('an empty last read keeps the line of its qualities', async () => {
    expect(await rewrite('@a\n\n+\n')).toBe('@a\n\n+\n\n')
  })

  test('a name converts only records that are something else', async () => {
    expect(await rewrite(FASTQ, { name: 'out.FQ.gz' })).toBe(FASTQ)
    expect(await rewrite(FASTQ, { name: 'out.fa' })).toBe('>a x\nACGT\n>b\nACG\n')
    expect(await rewrite(FASTQ, { name: 'out.fa.txt' })).toBe(FASTQ)
  })

  test('a range is its records, one after another', async () => {
    const text = '>a\nA\n>b\nC\nC\n\n>c\n>d\nT\n'
    for (const options of [{}, { skipEmpty: true }, { format: 'fastq' }]) {
      const out = new ByteWriter()
      for await (const batch of readBatches(chunksOf(text), { file: 'in' }))
        new RecordWriter(options).writeRange(out, batch)
      expect(Buffer.from(out.view()).toString()).toBe(await rewrite(text, options))
    }
  })
})

test.each([
  [FASTA, { format: 'fasta' }, '>a caf\xe9\nACGT\n>b {weird\nac\n'],
  [FASTA, { format: 'fastq' }, '@a caf\xe9\nACGT\n+\nIIII\n@b {weird\nac\n+\nII\n'],
  [FASTA, { lineWidth: 2 }, '>a caf\xe9\nAC\nGT\n>b {weird\nac\n'],
  [FASTA, { format: 'sequence' }, 'ACGT\nac\n'],
  [FASTA, { format: 'id-sequence' }, 'a\tACGT\nb\tac\n'],
  ['>a {"id":"x\\ty"}\nA\n', { format: 'id-sequence' }, 'x y\tA\n'],
  [FASTQ, { format: 'fastq' }, '@a x\nACGT\n+\n@III\n@b\nACG\n+\nII+\n'],
  ['>a\n>b\nA\n', { skipEmpty: true }, '>b\nA\n'],
  [
    FASTA,
    { normalize: 'json', titleStyle: 'obi' },
    '>a {"definition":"caf\xe9"}\nacgt\n>b {"definition":"{weird"}\nac\n',
  ],
  [FASTQ, { normalize: 'json' }, '@a {"definition":"x"}\nacgt\n+\n@III\n@b \nacg\n+\nII+\n'],
  [
    '>a {"taxid":9,"m":{"9":1,"10":2}}\nA\n',
    { normalize: 'json' },
    '>a {"m":{"10":2,"9":1},"taxid":"9"}\na\n',
  ],
  ['>a taxid=9;\nA\n', { normalize: 'json' }, '>a {"taxid":9}\na\n'],
  ['>a {"taxid":9,"l":["x"]} d\nA\n', { normalize: 'obi' }, ">a l=['x']; taxid=9;  d\na\n"],
  [`>a\n${'A'.repeat(61)}\n`, { normalize: 'obi' }, `>a \n${'a'.repeat(60)}\na\n`],
])('%j with %j', async (input, options, expected) => expect(await rewrite(input, options)).toBe(expected))

test('FASTA wraps at any width', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.stringMatching(/^[ACGT]{1,99}$/),
      fc.integer({ min: 1, max: 12 }),
      async (letters, lineWidth) => {
        const lines = letters.match(new RegExp(`.{1,${lineWidth}}`, 'g'))
        expect(await rewrite(`>a\n${letters}`, { lineWidth })).toBe(`>a\n${lines.join('\n')}\n`)
      },
    ),
  )
})

describe('JSON', () => {
  test('is one indented array in UTF-8', async () => {
    const records = [
      {
        annotations: { definition: 'café', l: [], m: { k: [1] } },
        id: 'a',
        qualities: '"\\',
        sequence: 'Ac',
      },
      { id: 'b', qualities: '', sequence: '' },
    ]
    const written = await rewrite('@a {"m":{"k":[1]},"l":[]} caf\xe9\nAc\n+\n"\\\n@b\n\n+\n\n', {
      format: 'json',
    })
    expect(bytes(written).toString()).toBe(`${JSON.stringify(records, null, 2)}\n`)
  })

  test('of no records is an empty array', async () =>
    expect(await rewrite('', { name: 'x.json' })).toBe('[]\n'))
})

test.each([
  ['>a x\r\nAC\r\nG\r\n', {}, { titleSuffix: ' 3' }, '>a x 3\r\nAC\r\nG\r\n'],
  ['@a\nAC\n+a\nII\n', { format: 'fasta' }, { titleSuffix: bytes(' 3') }, '>a 3\nAC\n'],
  ['>a\nA\n', { normalize: 'json' }, { titleSuffix: ' 3' }, '>a {"definition":"3"}\na\n'],
  ['>a\r\nAC\r\nG\r\n', {}, { sequence: bytes('NNN') }, '>a\nNN\nN\n'],
  ['@a\nAC\n+\n12\n', {}, { sequence: bytes('GT'), quality: bytes('21') }, '@a\nGT\n+\n21\n'],
  ['@a\nAC\n+\n12\n', {}, { sequence: bytes('NN') }, '@a\nNN\n+\n12\n'],
  ['@a\nATG\n+\n123\n', {}, { sequence: bytes('M') }, '>a\nM\n'],
  ['>a n=1;\nAC\nG\n', {}, { attributes: { n: 2 } }, '>a n=2; \nAC\nG\n'],
  ['>a note\nA\n', {}, { attributes: { n: 2 } }, '>a {"n":2}\nA\n'],
])('%j with %j takes an edit', async (input, options, edit, expected) => {
  expect(await rewrite(input, options, edit)).toBe(expected)
})

test('what cannot be written is named', async () => {
  await expect(rewrite('>a\nA\n>b\n', { normalize: 'json' })).rejects.toThrow(
    'in, line 3: the sequence is empty',
  )
  await expect(rewrite(FASTA, { format: 'json' })).rejects.toThrow('in, line 4: the { in this title')
  expect(() => new RecordWriter({ name: 'x.fq', lineWidth: 60 })).toThrow('only FASTA has a line width')
  expect(() => new RecordWriter({ format: 'genbank' })).toThrow('format must be one of')
})

test('a ByteWriter grows to hold whatever is written', () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.string({ unit: 'grapheme' }), fc.maxSafeNat(), fc.uint8Array({ maxLength: 60 }))),
      (parts) => {
        const out = new ByteWriter(0)
        for (const part of parts)
          out[{ string: 'text', number: 'integer', object: 'write' }[typeof part]](part)
        const expected = Buffer.concat(
          parts.map((part) => Buffer.from(typeof part === 'number' ? String(part) : part)),
        )
        expect(Buffer.from(out.view())).toEqual(expected)
      },
    ),
  )
})

describe('recoding on the way in', () => {
  test.each([
    ['@u\nUuA\n+u\nUuU\n', { uToT: true }, '@u\nTtA\n+u\nUuU\n'],
    ['>u\nAU\nuU\n', { uToT: true }, '>u\nAT\ntT\n'],
    ['>u\nAU\nuU\n', { uToT: true, format: 'sequence' }, 'ATtT\n'],
    ['@u\nU\nU\n+uh\nh\nu\n', { uToT: true, qualityEncoding: 'phred64' }, '@u\nT\nT\n+uh\nI\nV\n'],
    ['@u\nA\nA\n+\nh\n@\n', { qualityEncoding: 'phred64', format: 'fastq' }, '@u\nAA\n+\nI!\n'],
    ['@a\nACGT\n+\n;@Jh\n', { qualityEncoding: 'solexa' }, '@a\nACGT\n+\n"$+I\n'],
    ['id,sequence,qualities\nu,Uu,hh\n', { uToT: true, qualityEncoding: 'phred64' }, '@u\nTt\n+\nII\n'],
    ['LOCUS       U1\nORIGIN\n  1 acgu\n//\n', { uToT: true }, '>U1 {"taxid":1}\nacgt\n'],
  ])('%j with %j', async (input, options, expected) => expect(await rewrite(input, options)).toBe(expected))

  test('a quality out of range is an error, not a wrapped score', async () => {
    await expect(rewrite('@a\nA\n+\nh\n@b\nA\n+\n5\n', { qualityEncoding: 'phred64' })).rejects.toThrow(
      "in, line 5: '5' is no phred64 quality",
    )
  })
})
