import { PolymericError } from '../../error.js'
import { locationOf, type RecordBatch } from '../../format/batch.js'
import { attributeText, isList, type AttributeValue } from '../../format/record/attributes.js'
import { parsedTitleOf } from '../../format/record/row.js'
import { excerpt } from '../../message.js'
import { RowBuilder } from '../../search/taxonomy/rows.js'
import { parseTaxid } from '../../search/taxonomy/taxid.js'
import type { Tree } from '../../search/taxonomy/tree.js'

/** Builds the tree that the records' `taxonomic_path` attributes trace from the root down. */
export async function readTaxonomicPaths(
  batches: AsyncIterable<RecordBatch>,
  file: string,
  withLeaves: boolean,
): Promise<Tree> {
  const rows = new RowBuilder('taxon', (line) => ({ file, line }))
  const malformed = (reason: string, line: number): PolymericError =>
    new PolymericError('malformed_input', reason, { file, line })

  /** Gives the last taxid. */
  function addPath(path: AttributeValue | undefined, line: number): string {
    if (!isList(path) || path.length === 0)
      throw malformed(
        'not a taxonomy: the record has no taxonomic_path, a list of taxids from the root down',
        line,
      )
    const taxids = path.map(attributeText)
    for (const [depth, taxid] of taxids.entries()) {
      const { name, rank } = parseTaxid(taxid) ?? {}
      if (name === undefined || rank === undefined)
        throw malformed(
          `${excerpt(taxid)} is not a full taxid, like "taxon:9606 [Homo sapiens]@species"`,
          line,
        )
      rows.addAgain({ taxid, parent: taxids[depth - 1], name, rank }, line)
    }
    return taxids.at(-1)!
  }

  for await (const batch of batches) {
    for (let index = 0; index < batch.count; index++) {
      const { id, attributes } = parsedTitleOf(batch, index)
      const line = locationOf(batch, index).line ?? 0
      const parent = addPath(attributes.taxonomic_path, line)
      if (withLeaves) rows.add({ taxid: `${rows.code}:${id}`, parent, name: id, rank: 'sequence' }, line)
    }
  }
  return rows.build()
}
