// An invented taxonomy with the size, layout and line lengths of NCBI's taxdump.
import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs'
import { join } from 'node:path'

export const NCBI_TAXA = 2_700_000

/** Top down, with each rank's share of the taxa. Clades make lineages about as deep as NCBI's. */
const LEVELS = [
  ['domain', 0],
  ['kingdom', 0.00001],
  ['phylum', 0.0001],
  ...Array.from({ length: 18 }, () => ['clade', 0.0002]),
  ['class', 0.0003],
  ['order', 0.001],
  ['family', 0.005],
  ['genus', 0.045],
  ['species', 0.83],
  ['no rank', 1],
]

const SYLLABLES = 'ba cte ri um my ces phi la stre pto co ccus vi rus ne ma to da pse u do mo nas'.split(' ')
const NODE_TAIL = ['XX', 11, 1, 11, 1, 0, 1, 1, 0, 'code compliant']
const LINES_PER_WRITE = 10_000

function randomBelow(seed) {
  let state = seed
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
}

function writeDump(path, rows) {
  const file = openSync(path, 'w')
  let lines = []
  for (const fields of rows) {
    if (lines.push(`${fields.join('\t|\t')}\t|\n`) < LINES_PER_WRITE) continue
    writeSync(file, lines.join(''))
    lines = []
  }
  writeSync(file, lines.join(''))
  closeSync(file)
}

/** Writes `nodes.dmp`, `names.dmp` and `merged.dmp`: the same bytes each time. The root is taxid 1. */
export function writeTaxdump(folder, taxa = NCBI_TAXA) {
  const random = randomBelow(1)
  const word = () => Array.from({ length: 3 + random(3) }, () => SYLLABLES[random(SYLLABLES.length)]).join('')

  // Ids are shuffled over the tree, so that a parent is as often listed after its child as before.
  const ids = Uint32Array.from({ length: taxa }, (_, index) => index + 1)
  for (let index = taxa - 1; index > 1; index--) {
    const other = 1 + random(index)
    ;[ids[index], ids[other]] = [ids[other], ids[index]]
  }
  const parents = new Uint32Array(taxa + 1).fill(1)
  const levels = new Uint8Array(taxa + 1).fill(LEVELS.length - 1)
  let [above, start] = [0, 1]
  for (const [level, [, share]] of LEVELS.entries()) {
    const end = Math.min(start + Math.max(Math.round(share * taxa), 3), taxa)
    for (const id of ids.subarray(start, end)) {
      parents[id] = ids[above + random(start - above)]
      levels[id] = level
    }
    ;[above, start] = [start, end]
  }

  function* nodes() {
    for (let id = 1; id <= taxa; id++) yield [id, parents[id], LEVELS[levels[id]][0], ...NODE_TAIL]
  }
  function* names() {
    for (let id = 1; id <= taxa; id++) {
      const name = id === 1 ? 'root' : `${word()} ${word()} ${id}`
      if (random(10) < 6) yield [id, `${name} (${word()}, 1958)`, '', 'authority']
      yield [id, name, '', 'scientific name']
    }
  }
  function* merged() {
    for (let old = 1; old <= taxa / 30; old++) yield [taxa + old, 1 + random(taxa)]
  }

  mkdirSync(folder, { recursive: true })
  for (const rows of [nodes, names, merged]) writeDump(join(folder, `${rows.name}.dmp`), rows())
}
