// Times packing, printing, translating and reverse-complementing beside NtSeq, in one process.
// Usage: node bench/library.js FASTA NTSEQ_PATH
// Prints JSON [{ name, ours, peer }]: median speeds in millions of bases a second.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { orThrow, Packed } from '../dist/esm/index.js'

/** The sides take turns, so that both meet the same machine, and long ones, so that each collects its own garbage. */
const TURNS = 3
const TURN_MS = 400

const [fasta, ntseqPath] = process.argv.slice(2)
if (!fasta || !ntseqPath) {
  console.error('usage: node bench/library.js FASTA NTSEQ_PATH')
  process.exit(2)
}
const { Seq } = createRequire(import.meta.url)(resolve(ntseqPath))

const letters = readFileSync(fasta, 'latin1').replace(/^>.*|\s/gm, '')
const text = Buffer.from(letters.toUpperCase(), 'latin1').toString('latin1')
const ours = orThrow(Packed.parse(text))
const peer = new Seq().read(text)
const codons = Packed.truncate(ours, ours.length - (ours.length % 3))

// Reading a letter makes the engine join a string that was built from parts.
const flat = (string) => (string.charCodeAt(0), string)

const WORKLOADS = [
  {
    name: 'pack',
    ours: () => orThrow(Packed.parse(text)),
    peer: () => new Seq().read(text),
  },
  {
    name: 'print',
    ours: () => flat(Packed.toString(ours)),
    peer: () => flat(peer.sequence()),
  },
  {
    name: 'translate',
    ours: () => flat(Packed.toString(orThrow(Packed.translate(codons)))),
    peer: () => flat(peer.translate()),
  },
  {
    name: 'reverse complement',
    ours: () => Packed.reverseComplement(ours),
    peer: () => {
      // NtSeq keeps the answer of its first call; without this, later ones would only copy it.
      peer.__complement = null
      return peer.complement()
    },
  },
]

// NtSeq writes the three stop codons as *, & and $.
const lettersOf = (result) =>
  result instanceof Seq ? result.sequence() : String(result).replace(/[&$]/g, '*')

function takeTurn(run, times) {
  const deadline = performance.now() + TURN_MS
  do {
    const start = performance.now()
    run()
    times.push(performance.now() - start)
  } while (performance.now() < deadline)
}

const speedOf = (times) => Math.round(text.length / 100 / times.sort((a, b) => a - b)[times.length >> 1]) / 10

const results = WORKLOADS.map((workload) => {
  assert.ok(lettersOf(workload.ours()) === lettersOf(workload.peer()), `${workload.name}: the results differ`)
  const times = { ours: [], peer: [] }
  for (let turn = 0; turn < TURNS; turn++) {
    takeTurn(workload.ours, times.ours)
    takeTurn(workload.peer, times.peer)
  }
  return { name: workload.name, ours: speedOf(times.ours), peer: speedOf(times.peer) }
})
console.log(JSON.stringify(results))
