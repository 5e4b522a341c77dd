import { PolymericError, type ErrorLocation } from '../../error.js'
import { textAt } from '../filter/text-index.js'
import { TreeBuilder } from './builder.js'
import { parseTaxid, type Taxid } from './taxid.js'
import type { Tree } from './tree.js'

/**
 * A taxon as `Taxonomy.make` takes it.
 *
 * @category Taxonomy
 */
export interface TaxonRow {
  readonly taxid: Taxid
  /** The root needs none. */
  readonly parent?: Taxid | undefined
  readonly rank: string
  readonly name: string
}

const encoder = /* @__PURE__ */ new TextEncoder()

/** Builds a tree from taxa whose ids are text in any form. The first is the root, and its code is the tree's. */
export class RowBuilder {
  readonly #tree: TreeBuilder
  readonly #locate: (line: number) => ErrorLocation
  code: string
  #root: { node: number; parent: number; line: number } | undefined

  constructor(defaultCode: string, locate: (line: number) => ErrorLocation) {
    this.#tree = new TreeBuilder(locate)
    this.#locate = locate
    this.code = defaultCode
  }

  add({ taxid, parent = '', rank, name }: TaxonRow, line: number): void {
    const isRoot = this.#root === undefined
    if (isRoot) this.code = parseTaxid(taxid)?.code ?? this.code
    const node = this.#nodeOf(taxid, line)
    const parentNode = isRoot && !parseTaxid(parent) ? node : this.#nodeOf(parent, line, 'parent')
    this.#root ??= { node, parent: parentNode, line }
    this.#tree.addTaxon(node, isRoot ? node : parentNode, this.#tree.ranks.addText(rank), line)
    const bytes = encoder.encode(name)
    this.#tree.setName(node, bytes, 0, bytes.length)
  }

  /** Adds a taxon that may have been met before, as the taxa of a path are, provided that it has not moved. */
  addAgain(row: TaxonRow, line: number): void {
    const { parent = row.taxid } = row
    const known = this.#root && this.#tree.parentOf(this.#nodeOf(row.taxid, line))
    if (known === undefined) this.add({ ...row, parent }, line)
    else if (known !== this.#nodeOf(parent, line)) {
      const earlier = textAt(this.#tree.ids, known)
      throw this.#fault(`taxid ${row.taxid} has another parent here than before (${earlier})`, line)
    }
  }

  build(): Tree {
    // A subtree's root may name a parent outside the tree, but not one inside it.
    const root = this.#root
    if (root && root.parent !== root.node && this.#tree.parentOf(root.parent) !== undefined) {
      const parent = textAt(this.#tree.ids, root.parent)
      throw this.#fault(
        `the first taxon must be the root, but it has the parent ${parent}: wrong order, or a cycle`,
        root.line,
      )
    }
    return this.#tree.build(this.code)
  }

  #nodeOf(taxid: Taxid, line: number, role = 'taxid'): number {
    const parts = parseTaxid(taxid)
    if (!parts) throw this.#fault(taxid === '' ? `the ${role} is missing` : `'${taxid}' is not a taxid`, line)
    if ((parts.code ?? this.code) !== this.code)
      throw this.#fault(`'${taxid}' does not have this taxonomy's code, '${this.code}'`, line)
    return this.#tree.ids.addText(parts.id)
  }

  #fault(reason: string, line: number): PolymericError {
    return new PolymericError('malformed_input', reason, this.#locate(line))
  }
}
