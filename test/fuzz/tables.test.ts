import { ok } from 'node:assert'
import { readFileSync } from 'node:fs'
import { KmerTable, orThrow } from 'polymeric'
import { FOOTER_BYTES, HEADER_BYTES } from '../../src/count/table/file/layout.js'
import { accessTo, parseTable } from '../../src/count/table/file/parse.js'
import { checksumOf } from '../../src/kernel/table.js'
import { fuzz } from './harness.js'

const CHECKSUM_BYTES = 8

/** One slice of two blocks, with counts of every width. */
const DENSE = KmerTable.fromEntries(
  Array.from({ length: 1100 }, (_, n) => [
    `AAAAAAAA${Array.from((37 * n).toString(4).padStart(8, '0'), (digit) => 'ACGT'[digit]).join('')}`,
    n % 50 === 0 ? 2 ** (n / 25) : 1 + (n % 3),
  ]),
  { k: 16, strand: 'forward' },
)

const SEEDS = [
  ...['dna-40-extensions', 'protein-5'].map((name) => readFileSync(`test/fixtures/version-1/${name}.kmers`)),
  KmerTable.toBytes(DENSE),
  KmerTable.toBytes(
    KmerTable.fromEntries(
      [
        ['A', 3],
        ['C', 70_000],
      ],
      { k: 1 },
    ),
  ),
]

/** Each checksum's place in a sound file, and the stretches that it covers. */
function checksumsOf(file) {
  const table = parseTable(accessTo(file))
  const checksums = []
  let start = HEADER_BYTES
  for (const row of table.rows) {
    const ends = Array.from(table.readIndex(row).offsets, (offset) => start + offset)
    ends.slice(1).forEach((end, block) => checksums.push([ends[block], [ends[block] + CHECKSUM_BYTES, end]]))
    start += row.byteLength
    checksums.push([start - CHECKSUM_BYTES, [ends.at(-1), start - CHECKSUM_BYTES]])
  }
  const footer = file.length - FOOTER_BYTES
  return [...checksums, [footer + 8, [0, HEADER_BYTES], [start, footer]]]
}

const layouts = new Map()

function repair(bytes, seed) {
  if (!layouts.has(seed)) layouts.set(seed, checksumsOf(seed))
  for (const [at, ...stretches] of layouts.get(seed)) {
    bytes.writeBigUInt64LE(checksumOf(Buffer.concat(stretches.map((ends) => bytes.subarray(...ends)))), at)
  }
  return bytes
}

function use(bytes) {
  const table = orThrow(KmerTable.fromBytes(bytes))
  const lines = KmerTable.toText(table).split('\n').slice(0, -1)
  ok(lines.length === table.size, 'the table is not of the size that it states')
  for (const line of [lines[0], lines.at(-1)].filter(Boolean)) table.get(line.split('\t')[0])
  JSON.stringify([
    KmerTable.stats(table),
    KmerTable.storedSpectrum(table),
    table.entries().next().value?.[0].toString(),
  ])
  KmerTable.toBytes(KmerTable.intersect([table, table]))
}

fuzz('.kmers', { percent: 2, seeds: SEEDS }, use)
fuzz(
  '.kmers with its checksums repaired',
  { percent: 7, seeds: SEEDS, keepsLength: true },
  (bytes, { seed }) => use(repair(bytes, seed)),
)
