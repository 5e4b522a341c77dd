import { PolymericError, type ErrorLocation } from '../../error.js'
import { copyBytes, textAt, TextIndexBuilder } from '../filter/text-index.js'
import { withRoom } from '../shared-array.js'
import { FIRST_RANK, MERGED, UNDECLARED, type Tree } from './tree.js'

/** How many taxids of a cycle its message spells out. */
const CYCLE_SHOWN = 6

/** Gathers taxa in any order, and checks at the end that they form one tree. */
export class TreeBuilder {
  readonly ids = new TextIndexBuilder()
  readonly ranks = new TextIndexBuilder()
  #parents = new Uint32Array(0)
  #ranks = new Uint32Array(0)
  #lines = new Uint32Array(0)
  #names = new Uint8Array(0)
  #nameBytes = 0
  #nameBounds = new Uint32Array(0)
  readonly #locate: (line: number, isMerge: boolean) => ErrorLocation

  /** `locate` says where the line of a taxon, or of a merged id, is found. */
  constructor(locate: (line: number, isMerge: boolean) => ErrorLocation) {
    this.#locate = locate
  }

  /** `node` and `parent` are numbers from `ids`, and `rank` is one from `ranks`. */
  addTaxon(node: number, parent: number, rank: number, line: number): void {
    this.#declare(node, parent, FIRST_RANK + rank, line)
  }

  addMerge(old: number, current: number, line: number): void {
    this.#declare(old, current, MERGED, line)
  }

  setName(node: number, bytes: Uint8Array, start: number, end: number): void {
    this.#names = withRoom(this.#names, this.#nameBytes + end - start)
    copyBytes(bytes, start, end, this.#names, this.#nameBytes)
    this.#nameBounds = withRoom(this.#nameBounds, 2 * this.ids.size)
    this.#nameBounds[2 * node] = this.#nameBytes
    this.#nameBounds[2 * node + 1] = this.#nameBytes += end - start
  }

  /** The parent that a node was added with, if it was. */
  parentOf(node: number): number | undefined {
    return (this.#ranks[node] ?? UNDECLARED) === UNDECLARED ? undefined : this.#parents[node]
  }

  build(code: string): Tree {
    this.#makeRoom()
    this.#nameBounds = withRoom(this.#nameBounds, 2 * this.ids.size)
    this.#checkEach()
    this.#checkForCycles()
    this.#skipMergedParents()
    return {
      code,
      ids: this.ids.build(),
      parents: this.#parents.subarray(0, this.ids.size),
      ranks: this.#ranks,
      rankNames: Array.from({ length: this.ranks.size }, (_, rank) => textAt(this.ranks, rank)),
      names: this.#names,
      nameBounds: this.#nameBounds,
    }
  }

  #makeRoom(): void {
    if (this.ids.size <= this.#parents.length) return
    this.#parents = withRoom(this.#parents, this.ids.size)
    this.#ranks = withRoom(this.#ranks, this.ids.size)
    this.#lines = withRoom(this.#lines, this.ids.size)
  }

  #declare(node: number, parent: number, rank: number, line: number): void {
    this.#makeRoom()
    const earlier = this.#ranks[node]!
    this.#parents[node] = parent
    this.#ranks[node] = rank
    this.#lines[node] = line
    if (earlier === UNDECLARED) return
    const isSameKind = (earlier === MERGED) === (rank === MERGED)
    throw this.#fault(node, isSameKind ? 'is listed twice' : 'is both a taxon and a merged id')
  }

  #checkEach(): void {
    let root: number | undefined
    for (let node = 0; node < this.ids.size; node++) {
      if (this.#ranks[node] === UNDECLARED) continue
      const parent = this.#parents[node]!
      const isMerge = this.#ranks[node] === MERGED
      if (this.#ranks[parent] === UNDECLARED) {
        const relation = isMerge ? 'is merged into' : 'has the parent'
        throw this.#fault(node, `${relation} ${textAt(this.ids, parent)}, which is not in the taxonomy`)
      }
      if (isMerge && parent === node) throw this.#cycle(node)
      if (isMerge) continue
      if (this.#nameBounds[2 * node] === this.#nameBounds[2 * node + 1])
        throw this.#fault(node, 'has no scientific name')
      if (parent !== node) continue
      if (root !== undefined)
        throw this.#fault(
          node,
          `is its own parent, a cycle that only the root (${textAt(this.ids, root)}) may have`,
        )
      root = node
    }
    if (this.ranks.size === 0)
      throw new PolymericError('malformed_input', 'the taxonomy holds no taxon', this.#locate(0, false))
  }

  /** Climbs from each node until it meets ground covered before: by this same climb, if there is a cycle. */
  #checkForCycles(): void {
    const parents = this.#parents
    const climbs = new Uint32Array(this.ids.size)
    for (let start = 0; start < climbs.length; start++) {
      if (this.#ranks[start] === UNDECLARED) continue
      let node = start
      for (; climbs[node] === 0; node = parents[node]!) climbs[node] = start + 1
      if (climbs[node] === start + 1 && parents[node] !== node) throw this.#cycle(node)
    }
  }

  /** An id may be merged into one that was merged in its turn. */
  #skipMergedParents(): void {
    const parents = this.#parents
    for (let node = 0; node < this.ids.size; node++) {
      if (this.#ranks[node] === UNDECLARED) continue
      let current = parents[node]!
      while (this.#ranks[current] === MERGED) current = parents[current]!
      for (let step = node; parents[step] !== current;) {
        const next = parents[step]!
        parents[step] = current
        step = next
      }
    }
  }

  #cycle(start: number): PolymericError {
    const members = [start]
    do members.push(this.#parents[members.at(-1)!]!)
    while (members.at(-1) !== start && members.length < CYCLE_SHOWN)
    const path = members.map((node) => textAt(this.ids, node)).join(' -> ')
    return this.#fault(start, `is in a cycle: ${path}${members.at(-1) === start ? '' : ' -> ...'}`)
  }

  #fault(node: number, trouble: string): PolymericError {
    const location = this.#locate(this.#lines[node]!, this.#ranks[node] === MERGED)
    return new PolymericError('malformed_input', `taxid ${textAt(this.ids, node)} ${trouble}`, location)
  }
}
