import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { LIMITS } from '../../../src/limits.js'
import { parsePlain } from '../../support/records.js'
import { inPieces } from '../../support/streams.js'

const GENBANK = readFileSync('examples/data/entry.gb', 'utf8')
const ENTRY = {
  id: 'DEMO0001',
  definition: 'An invented fragment, with a definition that runs on to a second line.',
  scientific_name: 'synthetic construct',
  taxid: 32630,
  sequence: 'atggctaaaggtgaagaactgttcaccggtgttgttccgatcctggttgaactggacggtgacgttaactaa',
}

const EMBL = `ID   DEMO0001; SV 1; linear; other DNA; STD; SYN; 72 BP.
XX
DE   An invented fragment, with a definition that runs on
DE   to a second line.
OS   something else
OS   synthetic construct
FT   source          1..72
FT                   /db_xref="taxon:5"
FT                   /db_xref="taxon:32630"
SQ   Sequence 72 BP;
     atggctaaag gtgaagaact gttcaccggt gttgttccga tcctggttga actggacggt        60
     gacgttaact aa                                                            72
//
`

const row = (tm) =>
  `X1 | 900 | 11 | species | 11 | Aus bus | 10 | Aus | -1 | ### | 2 | Bacteria | D | ACGA | 1 |${tm} TTGA | 0 |${tm} 4 | GATC | a | b\n`
const COMMENTS = `# direct  strand oligo1 : ACGT   ; oligo2c : TCAA
# reverse strand oligo2 : TTGA   ; oligo1c : ACGT
# output in kingdom mode
`
const ECOPCR = `#@ecopcr-v2\n${COMMENTS}${row(' 51.25 |')}`
const AMPLICON_1 = {
  ...{ id: 'X1', ac: 'X1', seq_length: 900, taxid: 11, rank: 'species', strand: 'D', amplicon_length: 4 },
  ...{ species_taxid: 11, species_name: 'Aus bus', genus_taxid: 10, genus_name: 'Aus' },
  ...{ family_taxid: -1, family_name: '###', kingdom_taxid: 2, kingdom_name: 'Bacteria' },
  ...{ forward_primer: 'ACGT', forward_match: 'ACGA', forward_mismatch: 1 },
  ...{
    reverse_primer: 'TTGA',
    reverse_match: 'TTGA',
    reverse_mismatch: 0,
    sequence: 'GATC',
    definition: 'a | b',
  },
}
const AMPLICON = { ...AMPLICON_1, forward_tm: 51.25, reverse_tm: 51.25 }

const CSV = 'id,note,sequence\na,"two\nlines",ACGT\n'

describe.each([
  ['GenBank', GENBANK, ENTRY],
  ['EMBL', EMBL, ENTRY],
  ['ecoPCR', ECOPCR, AMPLICON],
  ['CSV', CSV, { id: 'a', note: 'two\nlines', sequence: 'ACGT' }],
])('%s', (_, text, record) => {
  test.each([
    ['as it is', text],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['among blank lines', `\n \n${text}\n\n`],
    ['with no last newline', text.trimEnd()],
  ])('%s', async (_, source) => expect(await parsePlain(source)).toEqual([record]))

  test('in many batches, wherever the chunks end', async () => {
    const copies = Math.ceil(700_000 / JSON.stringify(record).length)
    const records = await parsePlain(inPieces(Buffer.from(text.replaceAll('\n', '\r\n').repeat(copies)), 61))
    expect(records).toHaveLength(copies)
    const distinct = new Set(records.map((each) => JSON.stringify({ ...each, id: record.id })))
    expect([...distinct].map((each) => JSON.parse(each))).toEqual([record])
  })
})

describe.each([
  ['GenBank', GENBANK],
  ['EMBL', EMBL],
])('%s entries', (_, text) => {
  const nextLine = text.split('\n').length

  test('take nothing from the one before', async () => {
    const [, bare] = await parsePlain(`${text}${text.split('\n')[0]}\n//\n`)
    expect(bare).toEqual({ id: 'DEMO0001', sequence: '', taxid: 1 })
  })

  test('cut anywhere are an error', async () => {
    for (let length = 1; length < text.length - 1; length += 3) {
      const error = await parsePlain(text + text.slice(0, length)).catch((error) => error)
      expect(error).toMatchObject({ _tag: 'malformed_input', file: 'in' })
      expect(error.line).toBeGreaterThanOrEqual(nextLine)
    }
  })

  test('cut and then followed by another are an error', async () => {
    await expect(parsePlain(text.slice(0, -3) + text)).rejects.toThrow(
      `line 1: record "DEMO0001" is cut short: line ${nextLine - 1} begins another`,
    )
    await expect(parsePlain(text.slice(0, -6) + text)).rejects.toThrow('expected more sequence or //')
  })

  test('refuse a line or a definition past the limit', async () => {
    const long = 'x'.repeat(LIMITS.titleBytes / 2)
    for (const definition of [long + long, `${long}\n${text === EMBL ? 'DE' : ''}          ${long}`]) {
      await expect(parsePlain(text.replace('An invented', definition))).rejects.toMatchObject({
        _tag: 'limit_exceeded',
      })
    }
  })
})

test('the banners of a GenBank release are skipped', async () => {
  const release = `GBSYN1.SEQ   Genetic Sequence Data Bank\n   October 15 2026\n\n${GENBANK}`
  expect(await parsePlain(release + release)).toEqual([ENTRY, ENTRY])
  await expect(parsePlain(`${release}junk\n`)).rejects.toThrow(
    `expected a record's LOCUS line, but found "junk"`,
  )
})

test('a definition does not make GenBank look like CSV', async () => {
  expect(await parsePlain('LOCUS       a\nDEFINITION  b, sequence\n//\n')).toMatchObject([
    { definition: 'b, sequence' },
  ])
})

describe('ecoPCR', () => {
  test('numbers the repeats of an id', async () => {
    expect((await parsePlain(ECOPCR.repeat(3))).map(({ id }) => id)).toEqual(['X1', 'X1_1', 'X1_2'])
  })

  test('version 1 must be asked for', async () => {
    const text = `# ecoPCR version 0.1\n${COMMENTS}${row('')}`
    await expect(parsePlain(text)).rejects.toThrow('give ecopcr as the input format')
    expect(await parsePlain(text, { inputFormat: 'ecopcr' })).toEqual([AMPLICON_1])
  })

  test.each([
    [ECOPCR.slice(0, -11), 'line 5: an ecoPCR row has 22 columns, but this has 21'],
    [ECOPCR.replace('900', '9e2'), 'line 5: seq_length must be a whole number, not "9e2"'],
    [ECOPCR.replace('GATC', 'GA7C'), 'line 5: the sequence holds "7" at position 2'],
  ])('names a fault', (text, message) => expect(parsePlain(text)).rejects.toThrow(message))
})

test.each([
  [GENBANK, 'embl', 'not EMBL: it looks like GENBANK'],
  ['>a\nA\n', 'csv', 'not CSV: it looks like FASTA'],
  ['PK\x03\x04', 'csv', 'not CSV: it looks like a zip archive'],
])('a format that was forced wrongly is named', (text, inputFormat, message) =>
  expect(parsePlain(text, { inputFormat })).rejects.toThrow(message),
)
