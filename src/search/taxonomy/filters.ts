import { invalidArgument } from '../../error.js'
import type { TaxonRule } from '../filter/rule.js'
import type { Subject, Test } from '../filter/subject.js'
import { NOT_FOUND } from '../filter/text-index.js'
import { isTaxid, parseTaxid, type Taxid } from './taxid.js'
import { FIRST_RANK, lineageOf, lineageTest, nodeOf, type Tree } from './tree.js'

export function requireTaxon(tree: Tree, taxid: Taxid): number {
  const node = nodeOf(tree, taxid)
  if (node !== NOT_FOUND) return node
  const code = parseTaxid(taxid)?.code ?? tree.code
  const hint = code === tree.code ? '' : `, whose code is '${tree.code}'`
  throw invalidArgument(`'${taxid}' is not a taxid of this taxonomy${hint}`)
}

export function requireRank({ rankNames }: Tree, rank: string): number {
  if (rankNames.includes(rank)) return FIRST_RANK + rankNames.indexOf(rank)
  throw invalidArgument(`no taxon has the rank '${rank}'; the ranks are ${rankNames.toSorted().join(', ')}`)
}

function nodeNamedBy(tree: Tree, { attributes }: Subject, name: string): number {
  const taxid = attributes[name]
  return isTaxid(taxid) ? nodeOf(tree, taxid) : NOT_FOUND
}

function testOfNode(rule: TaxonRule): (node: number, subject: Subject) => boolean {
  const { tree } = rule
  switch (rule.kind) {
    case 'taxon': {
      const wanted = new Set(rule.nodes)
      return lineageTest(tree, (node) => wanted.has(node))
    }
    case 'rank':
      return lineageTest(tree, (node) => tree.ranks[node] === rule.rank)
    case 'taxonFrom':
      return (node, subject) => lineageOf(tree, node).includes(nodeNamedBy(tree, subject, rule.name))
    case 'validTaxid':
      return () => true
  }
}

/** A record whose taxid is missing or unknown lies in no taxon. */
export function compileTaxonRule(rule: TaxonRule): Test {
  const test = testOfNode(rule)
  return (subject) => {
    const node = nodeNamedBy(rule.tree, subject, 'taxid')
    return node !== NOT_FOUND && test(node, subject)
  }
}
