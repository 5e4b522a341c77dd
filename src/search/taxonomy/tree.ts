import { decodeShared, findText, NOT_FOUND, textAt, type TextIndex } from '../filter/text-index.js'
import { parseTaxid, type Taxid } from './taxid.js'

/** A taxonomy as columns that threads share. A node is the number of an id in `ids`. */
export interface Tree {
  readonly code: string
  readonly ids: TextIndex
  /** The root is its own parent. For a merged id, this is the taxon that took its place. */
  readonly parents: Uint32Array
  /** `UNDECLARED`, `MERGED`, or `FIRST_RANK` plus a place in `rankNames`. */
  readonly ranks: Uint32Array
  readonly rankNames: readonly string[]
  readonly names: Uint8Array
  /** The start and the end in `names` of each node's name. */
  readonly nameBounds: Uint32Array
}

export const UNDECLARED = 0
export const MERGED = 1
export const FIRST_RANK = 2

/** The node of a taxon or of a merged id, or `NOT_FOUND`. */
export function entryOf(tree: Tree, taxid: Taxid): number {
  const parts = parseTaxid(taxid)
  if (!parts) return NOT_FOUND
  // What looks like another code may be the start of a leaf's id, since the ids of reads hold colons.
  const { code = tree.code, id } = parts
  const node = findText(tree.ids, code === tree.code ? id : `${code}:${id}`)
  return node === NOT_FOUND || tree.ranks[node] === UNDECLARED ? NOT_FOUND : node
}

export const currentOf = (tree: Tree, node: number): number =>
  node !== NOT_FOUND && tree.ranks[node] === MERGED ? tree.parents[node]! : node

/** The node of the taxon that a taxid stands for today, or `NOT_FOUND`. */
export const nodeOf = (tree: Tree, taxid: Taxid): number => currentOf(tree, entryOf(tree, taxid))

export const nameOf = ({ names, nameBounds }: Tree, node: number): string =>
  decodeShared(names, nameBounds[2 * node]!, nameBounds[2 * node + 1]!)

export const rankOf = (tree: Tree, node: number): string => tree.rankNames[tree.ranks[node]! - FIRST_RANK]!

export const fullTaxidOf = (tree: Tree, node: number): string =>
  `${tree.code}:${textAt(tree.ids, node)} [${nameOf(tree, node)}]@${rankOf(tree, node)}`

/** The node and its ancestors, up to the root. */
export function lineageOf({ parents }: Tree, node: number): number[] {
  const lineage = [node]
  for (let member = node; parents[member] !== member;) lineage.push((member = parents[member]!))
  return lineage
}

const UNVISITED = 0
const YES = 1
const NO = 2

/** Tests whether a lineage has a wanted member. Answers are kept, so a deep tree is climbed only once. */
export function lineageTest(tree: Tree, isWanted: (node: number) => boolean): (node: number) => boolean {
  const { parents } = tree
  const answers = new Uint8Array(parents.length)
  return (node) => {
    let top = node
    while (answers[top] === UNVISITED) {
      if (isWanted(top)) answers[top] = YES
      else if (parents[top] === top) answers[top] = NO
      else top = parents[top]!
    }
    for (let member = node; member !== top; member = parents[member]!) answers[member] = answers[top]!
    return answers[top] === YES
  }
}
