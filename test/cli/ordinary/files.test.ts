import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { PolymericError, Query } from 'polymeric'
import { countToFile, readQueries, tagAlignments } from 'polymeric/node'
import { beforeAll, describe, expect, test } from 'vitest'
import { asFile } from '../../node/alignments/files.js'
import { compress } from '../../node/compression/samples.js'
import { seededNumbers } from '../../support/random.js'
import { scratch } from '../../support/scratch.js'
import { COMMANDS, makeIndex, MOTIF, READERS, RECORD_WRITERS, SHAPE } from './readers.js'

const bytes = (data) => (typeof data === 'string' ? Buffer.from(data, 'latin1') : data)
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
const joined = (...parts) => Buffer.concat(parts)
const bgzf = (text) => compress(bytes(text), 'bgzf')

const FASTA = '>a\nACGT\n'
const FASTQ = '@a\nACGT\n+\nII@I\n'
const SAM = '@HD\tVN:1.6\na\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tII@I\n'
const BAM = await asFile(SAM, 'bam')

/** The ways in which any text file is saved. */
const SAVED = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'a UTF-8 mark': (text) => `\xef\xbb\xbf${text}`,
  'UTF-16': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'blank lines around': (text) => `\n${text}\n\n`,
  'no last newline': (text) => text.trimEnd(),
  'gzip under a plain name': (text) => gzipSync(text),
}

/** Each with the clean file that must give the same result. */
const ORDINARY = [
  ...Object.entries(SAVED).flatMap(([kind, save]) => [
    [`FASTA with ${kind}`, save('>a\nAC\nGT\n'), FASTA],
    [`FASTQ with ${kind}`, save(FASTQ), FASTQ],
    [`CSV with ${kind}`, save('id,sequence\na,ACGT\n'), FASTA],
  ]),
  ['trailing blanks, and blank lines between', '>a\nAC \n\nGT\t\n\n>a\nACGT \n', FASTA + FASTA],
  ['wrapped FASTQ', '@a\nAC\nGT\n+\nII\n@I\n', FASTQ],
  ['joined gzip', joined(gzipSync(FASTQ), gzipSync(FASTQ)), FASTQ + FASTQ],
  ['joined BGZF', joined(await bgzf(FASTQ), await bgzf(FASTQ)), FASTQ + FASTQ],
  ['BAM under a plain name', BAM, SAM],
]

const CUT = [
  ['gzip', gzipSync(FASTQ)],
  ['BGZF', await bgzf(FASTQ)],
  ['BAM', BAM],
]

/** Only Node's readers unpack these. */
const CUT_IN_NODE = [
  ['zstd', await compress(bytes(FASTQ), 'zstd')],
  ['bzip2', Buffer.from('QlpoOTFBWSZTWScLiQMAAAFPAAAQAAEogAQAIAAgADEMAQaZpBY4FF3JFOFCQJwuJAw=', 'base64')],
  [
    'xz',
    Buffer.from(
      '/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAHPmEKQUNHVAoAbuCU7DNzjuoAASAIuxnZux+2830BAAAAAARZWg==',
      'base64',
    ),
  ],
]

const withoutLastBytes = ([kind, data]) => [
  `${kind} without its last 4 bytes`,
  data.subarray(0, -4),
  /cut short/,
]

const FAULTY = [
  ...CUT.map(withoutLastBytes),
  ['gzip with a wrong checksum', gzipSync(FASTQ).fill(0, 24, 26), /gzip/],
  ['a quality that is too long', `${FASTQ}@b\nAC\n+\nIII\n`, /line [58]: .*qualit/],
  ['a quality that is too short', `${FASTQ}@b\nACGT\n+\nIII\n${FASTQ}`, /line \d+: .*qualit/],
  ['a last record cut short', `${FASTQ}@b\nAC`, /line [56]: /],
  ['an HTML error page', '<!DOCTYPE html>\n<h1>404</h1>\n', /looks like an HTML page/],
  ['a spreadsheet', 'PK\x03\x04\x14\0\0\0', /looks like .*spreadsheet/],
  ['another format than was forced', FASTA, /looks like FASTA/, { inputFormat: 'fastq' }],
]

let index
beforeAll(async () => {
  index = mkdtempSync(join(tmpdir(), 'polymeric-test-'))
  await makeIndex(index)
  return () => rmSync(index, { recursive: true })
})

function run(name, data, options = {}) {
  const files = scratch()
  return READERS[name](files.write('in.fq', bytes(data)), files.path('out'), { index, ...options })
}

describe.each(Object.keys(READERS))('%s', (name) => {
  // Records otherwise leave as they came.
  const rewritten = RECORD_WRITERS.includes(name) ? { format: 'json' } : {}

  test('gives every ordinary file the result of the clean one', async () => {
    const results = new Map()
    const ofEmpty = await run(name, '', rewritten)
    for (const [kind, data, clean] of ORDINARY) {
      if (!results.has(clean)) results.set(clean, await run(name, clean, rewritten))
      expect(results.get(clean), kind).not.toBe(ofEmpty)
      expect(await run(name, data, rewritten), kind).toBe(results.get(clean))
    }
  })

  test('names the file and the cause of every fault, and keeps the old output', async () => {
    const unpacksAll = name in COMMANDS || name === 'readRecords'
    for (const [kind, data, cause, options] of [
      ...FAULTY,
      ...(unpacksAll ? CUT_IN_NODE.map(withoutLastBytes) : []),
    ]) {
      const files = scratch()
      const [input, output] = [files.write('in', bytes(data)), files.write('out', 'old')]
      const error = await READERS[name](input, output, { index, ...options }).catch((thrown) => thrown)
      expect(error, kind).toBeInstanceOf(PolymericError)
      expect(error.file, kind).toBe(input)
      expect(error.message, kind).toMatch(cause)
      expect([files.list(), readFileSync(output, 'utf8')], kind).toEqual([['in', 'out'], 'old'])
    }
  })
})

test.each(Object.keys(COMMANDS).filter((name) => name !== 'index add'))(
  '%s will not write over its input',
  async (name) => {
    const input = scratch().write('in.fa', FASTA)
    await expect(COMMANDS[name](input, input, { index })).rejects.toThrow(/is also an input/)
    expect(readFileSync(input, 'utf8')).toBe(FASTA)
  },
)

describe.each(RECORD_WRITERS)('%s writes', (name) => {
  test.each(['Z\xfcrich', 'Z\xc3\xbcrich', '\xd2\xe0\x81\x8f'])(
    'the bytes of the header %j as they came',
    async (title) => {
      expect(await run(name, `>${title}\nACGT\n`)).toContain(title)
    },
  )

  test('a last newline that the input lacks', async () => {
    expect(await run(name, FASTQ.trimEnd())).toMatch(/[^\n]\n$/)
  })

  test('nothing for an empty file', async () => {
    expect(await run(name, '')).toBe('')
  })
})

describe.each([
  ['wrapped FASTA', '>a\nACG\nTAC\n', 'ACG 1,CGT 1,GTA 1,TAC 1', ['a']],
  ['qualities that start with @ or +', '@a\nACG\n+\n@II\n@b\nCGT\n+\n+II\n', 'ACG 1,CGT 1', ['a', 'b']],
  ['reads trimmed to nothing', '@a\n\n+\n\n@b\nACG\n+\nIII\n', 'ACG 1', ['a', 'b']],
  ['lower case and RNA', '>a\nACgu\n', 'ACG 1,CGT 1', ['a']],
  ['an empty file', '', '', []],
])('%s', (_, data, counts, ids) => {
  const sorted = (text) => text.replaceAll('\t', ' ').trim().split(/[,\n]/).sort().join()

  test.each(['count', 'countStream', 'index add', 'table query'])('gives its k-mers to %s', async (name) => {
    expect(sorted(await run(name, data))).toBe(counts)
  })

  test.each(['readRecords', 'parseRecords', 'convert', 'mask', 'index match'])(
    'gives its records to %s',
    async (name) => {
      expect(JSON.parse(await run(name, data, { format: 'json' })).map(({ id }) => id)).toEqual(ids)
    },
  )

  test('gives its records to grep and validate', async () => {
    expect(
      JSON.parse(await run('grep', data, { format: 'json', queries: undefined })).map(({ id }) => id),
    ).toEqual(ids)
    expect(JSON.parse(await run('validate', data))[0].records).toBe(ids.length)
  })
})

test.each(['grep', 'convert', 'mask', 'index match'])(
  '%s keeps a read of no letters as FASTQ',
  async (name) => {
    expect(await run(name, `@e\n\n+\n\n${FASTQ}`, { queries: undefined })).toMatch(/^@e\n\n\+\n\n@a/)
  },
)

describe('a file large enough to be shared between threads', () => {
  const below = seededNumbers(3)
  const line = (letters) => Array.from({ length: 50 }, () => letters[below(letters.length)]).join('')
  const reads = Array.from({ length: 499 }, () => [line('ACGT'), line('ACGT'), line('@+'), line('@+')])
  const fastq = (wrap) =>
    reads
      .map(([a, b, p, q], n) => `@r${n}\n${a}${wrap}${b}\n+\n${p}${wrap}${q}\n`)
      .join('')
      .repeat(50)
  const clean = fastq('')
  const files = [
    ...Object.entries(SAVED).map(([kind, save]) => [kind, save(clean)]),
    ['wrapped', fastq('\n')],
  ]

  test.each([
    ['count', {}],
    ['tally', { queries: [Query.motif('ACGTAC')] }],
    ['grep', { queries: [Query.motif('ACGTAC')], format: 'fastq' }],
  ])('gives %s the result of the clean one on one thread', async (name, options) => {
    const expected = await run(name, clean, { ...options, threads: 1 })
    expect(expected).toMatch(/[1-9]\d/)
    for (const [kind, data] of files)
      expect(await run(name, data, { ...options, threads: 3 }), kind).toBe(expected)
  })
})

test('a high count is exact, and has its row in the spectrum', async () => {
  const files = scratch()
  const { spectrum } = await countToFile(
    files.write('in', `>a\n${'A'.repeat(70_000)}`),
    files.path('out'),
    SHAPE,
  )
  expect(readFileSync(files.path('out'), 'utf8')).toBe('AAA\t69998\n')
  expect(spectrum).toEqual([[69_998, 1]])
})

describe('tag', () => {
  async function tag(data) {
    const files = scratch()
    const output = files.path('out.sam')
    await tagAlignments(files.write('in', bytes(data)), { queries: [MOTIF], output })
    return readFileSync(output, 'utf8')
      .split(/\r?\n/)
      .filter((line) => line && !line.startsWith('@'))
  }

  test.each(Object.entries(SAVED))('reads SAM with %s', async (_, save) => {
    expect(await tag(save(SAM))).toEqual([`${SAM.split('\n')[1]}\tkm:Z:AC,GT`])
  })

  test('finds no record in an empty file, and a fault in a cut one', async () => {
    expect(await tag('')).toEqual([])
    await expect(tag(BAM.subarray(0, -4))).rejects.toThrow(/cut short/)
  })
})

describe.each([
  ['lines', 'ACGT\nGGCC\n'],
  ['FASTA', '>a\nACGT\n>b\nGG\nCC\n'],
  [
    'JSON',
    JSON.stringify(
      {
        regexSet: {
          regexSetName: 's',
          regex: ['ACGT', 'GGCC'].map((regexString) => ({ regexName: regexString, regexString })),
        },
      },
      null,
      2,
    ) + '\n',
  ],
])('patterns as %s', (_, text) => {
  async function read(data) {
    const { queries } = await readQueries(scratch().write('patterns', bytes(data)))
    return queries.map((query) => ({ ...query, location: undefined }))
  }

  test.each(Object.entries(SAVED))('are read with %s', async (_, save) => {
    const clean = await read(text)
    expect(clean).toHaveLength(2)
    expect(await read(save(text))).toEqual(clean)
  })
})
