import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { formatRecords, parseRecords, PolymericError } from 'polymeric'
import { readBatches } from '../../src/format/read.js'
import { recordsOf } from '../support/batches.js'
import { lend } from '../support/streams.js'
import { fuzz, mustSucceed, outcomeOf } from './harness.js'

const example = (name) => readFileSync(`examples/data/${name}`)

const EMBL = `ID   X1; SV 1; linear; DNA; STD; SYN; 24 BP.
AC   X1;
DE   A fragment,
DE   invented.
OS   Aus bus
FT   source          1..24
FT                   /db_xref="taxon:11"
SQ   Sequence 24 BP;
     atggctaaag gtgaagaact gttc        24
//
`

const ECOPCR = `#@ecopcr-v2
# direct  strand oligo1 : ACGT   ; oligo2c : TCAA
# reverse strand oligo2 : TTGA   ; oligo1c : ACGT
# output in superkingdom mode
X1 | 900 | 11 | species | 11 | Aus bus | 10 | Aus | -1 | ### | 2 | Bacteria | D | ACGA | 1 | 51.2 | TTGA | 0 | 49.0 | 4 | GATC | a gene
`

const WRITE_OPTIONS = [
  {},
  { format: 'fasta', lineWidth: 7 },
  { format: 'fastq' },
  { normalize: 'json' },
  { normalize: 'obi' },
]

const lettersOf = (records) => records.map(({ sequence }) => sequence.sequence.toLowerCase())

/** Reads the records and all that they parse lazily, writes them, and reads that back. */
async function readAndWrite(bytes, below) {
  const records = await parseRecords(bytes, { uToT: below(8) === 0 }).toArray()
  for (const record of records)
    JSON.stringify([record.id, record.attributes, record.definition, record.count, record.scores()])
  JSON.parse(formatRecords(records, { format: 'json' }))
  const written = formatRecords(records, WRITE_OPTIONS[below(WRITE_OPTIONS.length)])
  if (!lettersOf(records).every((letters) => /^[a-z*-]*$/.test(letters))) return
  deepStrictEqual(lettersOf(await mustSucceed(() => parseRecords(written).toArray())), lettersOf(records))
}

/** Where chunks happen to end must change nothing. */
async function checkFile(bytes, { below }) {
  const read = (size, overlap) =>
    outcomeOf(() => recordsOf(readBatches(lend(bytes, size), { file: 'in', overlap })))
  const brief = (outcome) =>
    outcome instanceof PolymericError
      ? 'refused'
      : outcome.map(({ title, sequence, quality }) => [title, sequence, quality])
  deepStrictEqual(
    brief(await read(1 + below(bytes.length + 1), below(2) ? below(40) : undefined)),
    brief(await read()),
  )
  await readAndWrite(bytes, below)
}

const FASTA = [
  '>a one\nACGT\nacgu\n>b\n\n>c\nNNAC-\n',
  ';note\n>a\r\nAC\r\nGT\r\n\r\n>b\r\nA',
  `>long\n${'ACGTTGCA'.repeat(8)}\n`.repeat(2),
]
fuzz('FASTA', { percent: 11, seeds: [...FASTA, Buffer.from(`\ufeff${FASTA[0]}`, 'utf16le')] }, checkFile)

const FASTQ = [
  '@a one\nACGT\n+\n@III\n@b\n\n+\n\n@c\nAC\nGT\n+c\n+I\nII\n',
  '@a\r\nACG\r\n+\r\nI#I\r\n@b\r\nT\r\n+\r\n5',
  `@r\n${'ACGTN'.repeat(8)}\n+\n${'F:,@+'.repeat(8)}\n`.repeat(3),
]
fuzz('FASTQ', { percent: 11, seeds: FASTQ }, checkFile)

const FLAT_WORDS = [
  '//\n',
  'LOCUS       ',
  'ORIGIN\n',
  'CONTIG',
  'ID   ',
  'SQ   ',
  'CO   ',
  '/db_xref="taxon:',
  '\n            ',
]
fuzz('GenBank', { percent: 7, seeds: [example('entry.gb')], words: FLAT_WORDS }, checkFile)
fuzz('EMBL', { percent: 7, seeds: [EMBL + EMBL], words: FLAT_WORDS }, checkFile)
fuzz('ecoPCR', { percent: 5, seeds: [ECOPCR], words: [' | ', '#', '###', 'kingdom'] }, checkFile)

const CSV = [
  example('barcodes.csv'),
  'id,note,sequence,qualities,taxid\r\na,"two\nlines, ""x""",ACGT,IIII,9\r\n,,,,\r\nb,"{""k"":[1]}",AC,II,\r\n',
  'ID\tcount\tSequence\na\t2\tACGT\n',
]
fuzz(
  'CSV',
  { percent: 7, seeds: CSV, words: ['sequence', 'id', 'count', 'definition', 'qualities', '""', 'sep=;\n'] },
  checkFile,
)

const TITLES = [
  'a {"count":2,"id":"b c","taxid":9606,"merged":{"x":[1,2.5e3,null,true],"y":"\\u00e9\\n"}} a definition',
  "a count=3; merged_sample={'x':2,'y':1}; name='Canis; lupus'; ok=True; list=[1, 2]; score=-1.5e3; a definition",
]
const TITLE_WORDS = [
  'count',
  'id',
  'definition',
  'taxid',
  'null',
  '{}',
  '[]',
  '{"a":',
  'x={',
  '=;',
  'None',
  '1e999',
]
fuzz('headers', { percent: 11, seeds: TITLES, words: TITLE_WORDS }, (title, { below }) =>
  readAndWrite(Buffer.concat([Buffer.from('>'), title, Buffer.from('\nACGT\n')]), below),
)
